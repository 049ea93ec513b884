//! The right side of a system of differential equations, recorded with its parameters and its linearization.

use super::recording::{Recorder, Recording};
use crate::Interval;
use interval_core::plan::{Machine, Op, derivative};
use interval_optimizer::{Graph, Id, Kind, Node, PerNode};

/// Each parameter is a variable of every polynomial, and may need a copy of the formula.
const MAX_PARAMETERS: usize = 32;

/// Whether an interval is bounded, and wider than the rounding of a short calculation would make it.
pub fn is_wide(value: Interval) -> bool {
    value.is_common() && value.rad() > 256.0 * f64::EPSILON * value.mag() + f64::MIN_POSITIVE
}

/// A vector field.
#[derive(Clone, Debug)]
pub struct Field {
    /// `f`, from the time, the unknowns and the parameters.
    pub slopes: Recording,
    /// `f` and then `∂f/∂y · V`, from the time, the unknowns, the matrix `V` and the parameters. Both matrices are
    /// listed by columns.
    pub variational: Recording,
    /// The ranges of the function's wide constants. As variables, they keep one value from step to step.
    pub parameters: Vec<Interval>,
}

impl Field {
    /// The function's variables are the unknowns, after the time if it takes that.
    pub fn new(function: &Recording, takes_time: bool) -> Self {
        let mut parameters = Vec::new();
        let slopes = Recording::made_by(|recorder| with_parameters(recorder, function, takes_time, &mut parameters));
        let variational = Recording::made_by(|recorder| with_tangents(recorder, &slopes));
        Self { slopes, variational, parameters }
    }

    pub fn unknowns(&self) -> usize {
        self.slopes.outputs.len()
    }
}

fn input(recorder: Recorder<'_>, index: usize) -> Id {
    recorder.record(Node::leaf(Kind::Input(index)))
}

fn wide_constant(node: &Node) -> Option<Interval> {
    let Kind::Bounds(bounds) = node.kind else { return None };
    Some(bounds.into()).filter(|&value| is_wide(value))
}

/// Copies a function with a parameter for each use of a wide constant. Two constants with equal bounds share a node, as
/// do equal formulas in them, though they may be different numbers. So no two paths may lead to one parameter.
fn with_parameters(
    recorder: Recorder<'_>,
    function: &Recording,
    takes_time: bool,
    parameters: &mut Vec<Interval>,
) -> Vec<Id> {
    let (graph, outputs) = (&function.graph, &function.outputs);
    let paths = paths_to_wide_constants(graph, outputs);
    let mut copies = PerNode::filled(Vec::new(), graph.len());
    let take = |copies: &mut PerNode<Vec<Id>>, id: Id| {
        if paths[id] == 0 { copies[id][0] } else { copies[id].pop().expect("each path has a copy") }
    };
    for id in graph.reachable(outputs) {
        for _ in 0..paths[id].max(1) {
            let copy = if let Some(range) = wide_constant(&graph[id]).filter(|_| paths[id] > 0) {
                parameters.push(range);
                input(recorder, outputs.len() + parameters.len())
            } else if let Kind::Input(index) = graph[id].kind {
                input(recorder, index + usize::from(!takes_time))
            } else {
                let mut node = graph[id].clone();
                node.args.iter_mut().for_each(|arg| *arg = take(&mut copies, *arg));
                recorder.record(node)
            };
            copies[id].push(copy);
        }
    }
    outputs.iter().map(|&output| take(&mut copies, output)).collect()
}

/// For each node that depends on a wide constant, the number of paths to it from the outputs. It is zero for the
/// others, and for all if there would be too many parameters.
fn paths_to_wide_constants(graph: &Graph, outputs: &[Id]) -> PerNode<usize> {
    let mut depends = PerNode::filled(false, graph.len());
    for id in graph.ids() {
        depends[id] = wide_constant(&graph[id]).is_some() || graph[id].args.iter().any(|&arg| depends[arg]);
    }
    let mut paths = PerNode::filled(0_usize, graph.len());
    outputs.iter().filter(|&&output| depends[output]).for_each(|&output| paths[output] += 1);
    for id in graph.ids().rev() {
        for &arg in graph[id].args.iter().filter(|&&arg| depends[arg]) {
            paths[arg] = paths[arg].saturating_add(paths[id]);
        }
    }
    let uses = graph.ids().filter(|&id| graph[id].args.is_empty()).map(|id| paths[id]).fold(0, usize::saturating_add);
    if uses <= MAX_PARAMETERS { paths } else { PerNode::filled(0, graph.len()) }
}

/// Copies the slopes, and differentiates them forward along each column of `V`.
fn with_tangents(recorder: Recorder<'_>, slopes: &Recording) -> Vec<Id> {
    let (graph, unknowns) = (&slopes.graph, slopes.outputs.len());
    let mut copies = PerNode::filled(Id::from(0), graph.len());
    let mut outputs = graph.rebuild(&slopes.outputs, |id, node| {
        copies[id] = match node.kind {
            Kind::Input(index) if index > unknowns => input(recorder, index + unknowns * unknowns),
            _ => recorder.record(node),
        };
        copies[id]
    });
    let ids = graph.reachable(&slopes.outputs);
    for column in 1..=unknowns {
        let mut tangents = PerNode::filled(None, graph.len());
        for &id in &ids {
            tangents[id] = match graph[id].kind {
                Kind::Input(index @ 1..) if index <= unknowns => Some(input(recorder, index + column * unknowns)),
                Kind::Op(op) => {
                    let (values, changes): (Vec<_>, Vec<_>) =
                        graph[id].args.iter().map(|&arg| (copies[arg], tangents[arg])).unzip();
                    tangent(recorder, op, &values, &changes, copies[id])
                }
                _ => None,
            };
        }
        let zero = recorder.lift(Interval::ZERO);
        outputs.extend(slopes.outputs.iter().map(|&output| tangents[output].unwrap_or(zero)));
    }
    outputs
}

/// The chain rule, where the operation does not jump. `None` stands for zero.
fn tangent(m: Recorder<'_>, op: Op, args: &[Id], tangents: &[Option<Id>], result: Id) -> Option<Id> {
    let term = |position: usize, change: Id| match (op, position) {
        (Op::Add, _) | (Op::Sub | Op::IfOrdered, 0) => Some(change),
        (Op::Sub | Op::Neg, _) => Some(m.neg(change)),
        (Op::Mul, _) => Some(m.mul(args[1 - position], change)),
        (Op::Div, 0) => Some(m.div(change, args[1])),
        (Op::Div, _) => Some(m.neg(m.mul(m.div(result, args[1]), change))),
        (Op::Powi(2), _) => Some(m.mul(m.add(args[0], args[0]), change)),
        // Where a derivative has no value, an argument that does not change still gives zero.
        (Op::Apply(function), _) => Some(m.mul(m.or_entire(derivative(m, function, position, args, result)), change)),
        (Op::Select, 1) => Some(m.apply(op, &[args[0], change, m.lift(Interval::ZERO)])),
        (Op::Select, 2) => Some(m.apply(op, &[args[0], m.lift(Interval::ZERO), change])),
        (Op::Select | Op::IfOrdered | Op::Less | Op::LessOrEqual | Op::Equal, _) => None,
        _ => Some(m.lift(Interval::ENTIRE)),
    };
    let terms = tangents.iter().enumerate().filter_map(|(position, &change)| term(position, change?));
    terms.reduce(|sum, term| m.add(sum, term))
}
