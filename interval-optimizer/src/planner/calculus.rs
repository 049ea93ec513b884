//! What the run-time search needs to know of a block: its derivatives, where it is continuous, and
//! in which variables it has its extremes at the ends.

use super::algebra::Polynomial;
use super::builder::Builder;
use super::egraph::normal_form;
use super::structure::Dependence;
use crate::{CallMode, Graph, Id, Kind, PerNode, Rational};
use interval_core::plan::{Builtin, Machine, Op, derivative, singular_divisor};
use std::cell::RefCell;
use std::collections::BTreeMap;

/// The partial derivatives of a block, as further nodes of its graph.
pub struct Gradient {
    pub graph: Graph,
    /// By the chain rule, for each variable. Valid wherever the block is continuous.
    pub everywhere: Vec<Id>,
    /// The same with no opaque slopes, so fit for algebra. Valid where no `singular` node is zero.
    pub smooth: Vec<Id>,
    pub singular: Vec<Id>,
}

/// Larger gradients cost more compile time than they are worth.
const MAX_GRADIENT_NODES: usize = 2500;

impl Gradient {
    pub fn of(block: &Graph, root: Id, variables: u64) -> Option<Self> {
        let (graph, dependence) = (RefCell::new(block.clone()), Dependence::of(block, variables));
        let (m, ids) = (Builder(&graph), block.reachable(&[root]));
        let mut singular = Vec::new();
        for &id in ids.iter().filter(|&&id| dependence.on[id] != 0 && is_singular(block, id)) {
            singular
                .extend(block[id].function().and_then(|function| singular_divisor(m, function, &block[id].args, id)));
        }
        let partials = |smooth: bool| -> Option<Vec<Id>> {
            let partial = |variable: usize| {
                let mut slopes = BTreeMap::new();
                for &id in ids.iter().filter(|&&id| dependence.on[id] >> variable & 1 == 1) {
                    let args = block[id]
                        .args
                        .iter()
                        .map(|arg| slopes.get(arg).copied().unwrap_or_else(|| m.constant(0.0, 0.0)));
                    let slope = chain_rule(m, block, id, &args.collect::<Vec<_>>(), smooth);
                    slopes.insert(id, slope);
                }
                let partial = slopes.get(&root).copied().unwrap_or_else(|| m.constant(0.0, 0.0));
                (graph.borrow().len() <= block.len() + MAX_GRADIENT_NODES).then_some(partial)
            };
            (0..64).filter(|variable| variables >> variable & 1 == 1).map(partial).collect()
        };
        let everywhere = partials(false)?;
        let smooth = if singular.is_empty() { everywhere.clone() } else { partials(true)? };
        Some(Self { graph: graph.into_inner(), everywhere, smooth, singular })
    }
}

/// Whether the node's derivative can be undefined where the node is continuous.
fn is_singular(graph: &Graph, id: Id) -> bool {
    use Builtin::*;
    match graph[id].function() {
        Some(Powf) => graph.as_number(graph[id].args[1]).is_none_or(|exponent| exponent.enclosure().inf() < 1.0),
        function => matches!(function, Some(Sqrt | Cbrt | Hypot | Asin | Acos | Acosh)),
    }
}

/// The derivative of a node, from those of its arguments.
fn chain_rule(m: Builder<'_>, block: &Graph, id: Id, slopes: &[Id], smooth: bool) -> Id {
    let number = |value: f64| m.constant(value, value);
    let args = &block[id].args;
    let combine = |partial: &dyn Fn(usize) -> Id| {
        let varying = (0..args.len()).filter(|&index| slopes[index] != number(0.0));
        varying.fold(number(0.0), |sum, index| m.add(sum, m.mul(partial(index), slopes[index])))
    };
    let opaque = |function: Builtin| combine(&|index| m.apply(Op::Slope(function, index as u8), args));
    let op = match &block[id].kind {
        Kind::Op(op) => op,
        Kind::Call(_) => {
            return combine(&|index| {
                block[id].in_mode(CallMode::Slope(index)).map_or(id, |slope| m.0.borrow_mut().add(slope))
            });
        }
        _ => return number(1.0),
    };
    match *op {
        Op::Add | Op::Sub | Op::Neg => m.apply(*op, slopes),
        Op::Mul => combine(&|index| args[1 - index]),
        Op::Div => m.div(m.sub(slopes[0], m.mul(id, slopes[1])), args[1]),
        Op::Powi(i32::MIN) => combine(&|_| m.div(m.mul(number(i32::MIN.into()), id), args[0])),
        Op::Powi(exponent) => combine(&|_| m.mul(number(exponent.into()), m.powi(args[0], exponent - 1))),
        Op::PowiBy => opaque(Builtin::Powf),
        Op::Apply(function) if !smooth && is_singular(block, id) => opaque(function),
        Op::Apply(function) => combine(&|index| derivative(m, function, index, args, id)),
        Op::Select => m.apply(Op::Select, &[args[0], slopes[1], slopes[2]]),
        Op::IfOrdered => slopes[0],
        // A truth value is constant wherever the block is known to be continuous.
        _ => number(0.0),
    }
}

/// Adds a node that is unknown unless the expression as written is defined and continuous on the box.
pub fn add_witness(graph: &mut Graph, root: Id) -> Id {
    let (zero, half) = (graph.integer(0), graph.number(Rational::Small(1, 2)));
    let mut witnesses = PerNode::filled(zero, graph.len());
    for id in graph.reachable(&[root]) {
        let node = graph[id].clone();
        let both = |graph: &mut Graph, a: Id, b: Id| if a == b { a } else { graph.simplified(Op::Add, &[a, b]) };
        let args: Vec<_> = node.args.iter().map(|&arg| witnesses[arg]).collect();
        let below = if node.is(Op::Select) {
            let taken = graph.simplified(Op::Select, &[node.args[0], args[1], args[2]]);
            both(graph, args[0], taken)
        } else {
            args.iter().fold(zero, |all, &next| both(graph, all, next))
        };
        if let Some(own) = node.in_mode(CallMode::Continuity) {
            let own = graph.add(own);
            witnesses[id] = both(graph, below, own);
        }
        let Kind::Op(op) = node.kind else { continue };
        let mut unless_zero = |divisor: Id| match graph.as_number(divisor) {
            Some(number) if !number.is_zero() => below,
            _ => graph.op(Op::Guard, &[below, divisor]),
        };
        witnesses[id] = match op {
            Op::Div => unless_zero(node.args[1]),
            Op::Powi(..0) => unless_zero(node.args[0]),
            Op::Select | Op::Less | Op::LessOrEqual | Op::Equal => {
                let zero_if_undecided = graph.op(Op::Sub, &[if op == Op::Select { node.args[0] } else { id }, half]);
                graph.op(Op::Guard, &[below, zero_if_undecided])
            }
            Op::PowiBy | Op::Apply(_) if !node.function().is_some_and(Builtin::is_continuous_everywhere) => {
                let own = graph.op(Op::Continuous(node.function().unwrap_or(Builtin::Powf)), &node.args);
                both(graph, below, own)
            }
            _ => below,
        };
    }
    witnesses[root]
}

/// The variables that give the least value at an end, and those that give the greatest, where the
/// block is continuous and the rest are fixed.
pub fn extreme_at_ends(block: &Graph, root: Id, variables: u64) -> [u64; 2] {
    let on = Dependence::of(block, variables).on;
    let monotonic = monotonic_variables(block, root, &on);
    let mut found = [monotonic[root] & variables; 2];
    let Some((fraction, atoms)) = normal_form(block, root) else { return found };
    for variable in (0..64).map(|index| variables & 1 << index) {
        // The block sees the variable through one atom, which takes its ends at the variable's.
        let holders: Vec<_> = (0..atoms.len()).filter(|&slot| on[atoms[slot]] & variable != 0).collect();
        let [slot] = holders[..] else { continue };
        let bend =
            fraction.denominator.is_constant().then(|| sign(&fraction.numerator.derivative(slot).derivative(slot)));
        let (concave, convex) =
            if fraction.degrees().exponent(slot) <= 1 { (true, true) } else { bend.unwrap_or_default() };
        for (set, holds) in found.iter_mut().zip([concave, convex]) {
            *set |= if holds { monotonic[atoms[slot]] & variable } else { 0 };
        }
    }
    found
}

/// Whether a polynomial is never positive, and whether it is never negative, going by its terms.
fn sign(polynomial: &Polynomial) -> (bool, bool) {
    let terms = polynomial.terms();
    let even = terms.iter().all(|term| term.0.powers().iter().all(|power| power.1 % 2 == 0));
    (even && terms.iter().all(|term| term.1.is_negative()), even && terms.iter().all(|term| !term.1.is_negative()))
}

/// The variables in which each node, where continuous and with the rest fixed, is monotonic.
fn monotonic_variables(block: &Graph, root: Id, on: &PerNode<u64>) -> PerNode<u64> {
    use Builtin::*;
    // A node is linear and monotonic in every variable that it lacks.
    let (mut linear, mut monotonic) = (PerNode::filled(u64::MAX, block.len()), PerNode::filled(u64::MAX, block.len()));
    for id in block.reachable(&[root]) {
        if matches!(block[id].kind, Kind::Call(_)) {
            (linear[id], monotonic[id]) = (!on[id], !on[id]);
        }
        let (Kind::Op(op), args) = (&block[id].kind, &block[id].args) else { continue };
        let in_all = |sets: &PerNode<u64>| args.iter().fold(u64::MAX, |all, &arg| all & sets[arg]);
        let (first, last) = (on[args[0]], on[args[args.len() - 1]]);
        let in_both = if args.len() == 2 { first & last } else { 0 };
        linear[id] = match op {
            Op::Add | Op::Sub | Op::Neg => in_all(&linear),
            Op::Mul => in_all(&linear) & !in_both,
            Op::Div => in_all(&linear) & !last,
            _ => !on[id],
        };
        monotonic[id] = match op {
            // A quotient of linear functions is monotonic between its poles.
            Op::Div => in_all(&monotonic) & !in_both | in_all(&linear),
            Op::Powi(exponent) if exponent % 2 == 0 && *exponent > 0 => !on[id],
            Op::Add
            | Op::Sub
            | Op::Neg
            | Op::Mul
            | Op::Powi(_)
            | Op::Apply(
                Min | Max | Sqrt | Cbrt | Exp | Exp2 | Exp10 | ExpM1 | Ln | Log2 | Log10 | Ln1p | Tan | Asin | Acos
                | Atan | Sinh | Tanh | Asinh | Acosh | Atanh | ToDegrees | ToRadians,
            ) => in_all(&monotonic) & !in_both | linear[id],
            _ => !on[id],
        };
    }
    monotonic
}
