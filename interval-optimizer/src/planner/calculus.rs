//! The derivatives of an expression, as further expressions.

use super::builder::Builder;
use super::structure::Dependence;
use crate::{CallMode, Graph, Id, Kind};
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
