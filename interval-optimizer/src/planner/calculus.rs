//! The derivatives of an expression, as further expressions.

use super::builder::Builder;
use super::structure::{Dependence, bits};
use crate::{CallMode, Graph, Id, Kind, Node, PerNode};
use interval_core::plan::{Aspect, Builtin, Machine, Op, derivative, singular_divisor};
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

/// Past this size, the chain rule runs backward. That takes one pass for all variables, but shows the algebra less.
const MAX_FORWARD_NODES: usize = 2500;

impl Gradient {
    pub fn of(block: &Graph, root: Id, variables: u64) -> Self {
        Self::forward(block, root, variables)
            .unwrap_or_else(|| Self::backward(block, root, &Vec::from_iter(bits(variables))))
    }

    /// For any number of variables, given by their indices in order.
    pub fn backward(block: &Graph, root: Id, variables: &[usize]) -> Self {
        let mut varies = PerNode::filled(false, block.len());
        for id in block.ids() {
            varies[id] = match block[id].kind {
                Kind::Input(index) => variables.binary_search(&index).is_ok(),
                _ => block[id].args.iter().any(|&arg| varies[arg]),
            };
        }
        Self::by(
            block,
            root,
            |id| varies[id],
            |m, ids, smooth| Some(backward(m, block, ids, &varies, variables, smooth)),
        )
        .expect("it has no limit")
    }

    /// `None` if it is too large.
    pub fn forward(block: &Graph, root: Id, variables: u64) -> Option<Self> {
        let dependence = Dependence::of(block, variables);
        Self::by(
            block,
            root,
            |id| dependence.on[id] != 0,
            |m, ids, smooth| {
                let partial = |variable: usize| {
                    let (mut slopes, zero) = (BTreeMap::new(), m.constant(0.0, 0.0));
                    for &id in ids.iter().filter(|&&id| dependence.on[id] >> variable & 1 == 1) {
                        let args: Vec<_> = block[id].args.iter().map(|arg| *slopes.get(arg).unwrap_or(&zero)).collect();
                        slopes.insert(id, chain_rule(m, block, id, &args, smooth));
                    }
                    (m.0.borrow().len() <= block.len() + MAX_FORWARD_NODES).then(|| *slopes.get(&root).unwrap_or(&zero))
                };
                bits(variables).map(partial).collect()
            },
        )
    }

    /// `partials` gets the nodes that the root needs, and whether the slopes are to be smooth.
    fn by(
        block: &Graph,
        root: Id,
        varies: impl Fn(Id) -> bool,
        partials: impl Fn(Builder<'_>, &[Id], bool) -> Option<Vec<Id>>,
    ) -> Option<Self> {
        let graph = RefCell::new(block.clone());
        let (m, ids) = (Builder(&graph), block.reachable(&[root]));
        let mut singular = Vec::new();
        for &id in ids.iter().filter(|&&id| varies(id) && is_singular(block, id)) {
            singular
                .extend(block[id].function().and_then(|function| singular_divisor(m, function, &block[id].args, id)));
        }
        let everywhere = partials(m, &ids, false)?;
        let smooth = if singular.is_empty() { everywhere.clone() } else { partials(m, &ids, true)? };
        Some(Self { graph: graph.into_inner(), everywhere, smooth, singular })
    }

    /// Adds the slopes by the chain rule alone.
    pub fn as_written(&self, inputs: &[Id], out: &mut Graph) -> Vec<Id> {
        self.graph.rebuild(&self.everywhere, |_, node| match node.kind {
            Kind::Input(index) => inputs[index],
            _ => out.add(node),
        })
    }
}

/// Finds the derivative of the last node in each other, from the last to the first.
fn backward(
    m: Builder<'_>,
    block: &Graph,
    ids: &[Id],
    varies: &PerNode<bool>,
    variables: &[usize],
    smooth: bool,
) -> Vec<Id> {
    let [zero, one] = [0.0, 1.0].map(|number| m.constant(number, number));
    let has_branches = ids.iter().any(|&id| block[id].is(Op::Select));
    let (mut weights, mut slopes) = (BTreeMap::from([(ids[ids.len() - 1], one)]), BTreeMap::new());
    while let Some((id, weight)) = weights.pop_last() {
        if let Kind::Input(index) = block[id].kind {
            slopes.insert(index, weight);
        }
        let args = &block[id].args;
        for (position, &arg) in args.iter().enumerate().filter(|(_, arg)| varies[**arg]) {
            let unit: Vec<_> = (0..args.len()).map(|own| if own == position { one } else { zero }).collect();
            let partial = chain_rule(m, block, id, &unit, smooth);
            // A branch that is not taken has the weight zero, and may have no slope.
            let is_number = m.0.borrow().as_number(partial).is_some();
            let partial = if has_branches && !is_number { m.or_entire(partial) } else { partial };
            weights.insert(arg, m.add(*weights.get(&arg).unwrap_or(&zero), m.mul(weight, partial)));
        }
    }
    variables.iter().map(|variable| *slopes.get(variable).unwrap_or(&zero)).collect()
}

/// Whether the node's derivative can be undefined where the node is continuous.
fn is_singular(graph: &Graph, id: Id) -> bool {
    use Builtin::*;
    match graph[id].function() {
        Some(Powf) => graph.as_number(graph[id].args[1]).is_none_or(|exponent| exponent.enclosure().inf() < 1.0),
        function => matches!(function, Some(Sqrt | Cbrt | Hypot | Asin | Acos | Acosh)),
    }
}

/// Whether a [`Gradient`] can pass through the node. A formula as written has no others, but a derivative or a plan may.
pub fn has_chain_rule(node: &Node) -> bool {
    use Op::*;
    let Kind::Op(op) = node.kind else { return true };
    matches!(op, Add | Sub | Mul | Div | Neg | Powi(_) | PowiBy | Apply(_) | Auxiliary(_, Aspect::Value))
        || matches!(op, Less | LessOrEqual | Equal | Select | IfOrdered)
}

/// The derivative of a node that [has one](has_chain_rule), from those of its arguments.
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
        Op::Auxiliary(function, _) => {
            combine(&|index| m.apply(Op::Auxiliary(function, Aspect::Slope(index as u8)), args))
        }
        Op::Select => m.apply(Op::Select, &[args[0], slopes[1], slopes[2]]),
        Op::IfOrdered => slopes[0],
        // A truth value is constant wherever the block is known to be continuous.
        Op::Less | Op::LessOrEqual | Op::Equal => number(0.0),
        _ => unreachable!("{op:?} has no chain rule"),
    }
}
