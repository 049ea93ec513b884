//! The right side of a system of differential equations, recorded with its parameters and its linearization.

use super::recording::{Recorder, Recording};
use crate::Interval;
use crate::transcript::{Transcript, partial};
use interval_core::plan::{Machine, Op, Regularity};
use interval_optimizer::{Id, Kind, PerNode};

/// Each parameter is a variable of every polynomial. If there are more, they stay constants.
const MAX_PARAMETERS: usize = 64;

/// A parameter's model reaches beyond its range, by less than this share of the width.
const OVERSHOOT: f64 = 1e-5;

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
    pub fn new(function: &Transcript, takes_time: bool) -> Self {
        let function = &with_rough_constants_folded(function);
        let mut parameters: Vec<_> = function.parameters().into_iter().map(|(_, range)| range).collect();
        if parameters.len() > MAX_PARAMETERS {
            parameters.clear();
        }
        let function = if parameters.is_empty() { function } else { &function.with_free_parameters() };
        let slopes = Recording::made_by(|recorder| {
            // Input 0 is the time, whether the function takes it or not.
            let indices = (usize::from(!takes_time)..).take(function.variable_count);
            function.replay(recorder, &Vec::from_iter(indices.map(|index| recorder.input(index))))
        });
        let variational = Recording::made_by(|recorder| with_tangents(recorder, &slopes));
        Self { slopes, variational, parameters }
    }

    pub fn unknowns(&self) -> usize {
        self.slopes.outputs.len()
    }
}

/// With a new constant for each step on constants that is defined but not smooth around them, such as `√[0, 1]`. As a
/// step on a parameter it would have no series, and the flow would crawl or stall. Its result is one unknown number too,
/// so nothing is lost but its tie to the arguments.
fn with_rough_constants_folded(function: &Transcript) -> Transcript {
    let around = |arg: &Interval| arg + Interval::new(-OVERSHOOT, OVERSHOOT) * arg.wid();
    Transcript::written(function.variable_count, |scribe, variables| {
        function.graph.rebuild(&function.outputs, |_, node| {
            let op = match node.kind {
                Kind::Input(index) => return variables[index],
                Kind::Bounds(bounds) => return scribe.lift(bounds.into()),
                Kind::Op(op) => op,
                _ => unreachable!("a transcript has only inputs, constants and operations"),
            };
            // The enclosure of a node that varies, or may be undefined, is the entire line.
            let args: Vec<_> = node.args.iter().map(|&arg| scribe.enclosure(arg)).collect();
            let is_rough_constant = args.iter().all(|arg| arg.is_common())
                && op.regularity(&args) != Regularity::Partial
                && !op.is_smooth(&Vec::from_iter(args.iter().map(around)));
            if is_rough_constant { scribe.lift(op.apply(&args)) } else { scribe.apply(op, &node.args) }
        })
    })
}

/// Copies the slopes, and differentiates them forward along each column of `V`.
fn with_tangents(recorder: Recorder<'_>, slopes: &Recording) -> Vec<Id> {
    let (graph, unknowns) = (&slopes.graph, slopes.outputs.len());
    let mut copies = PerNode::filled(Id::from(0), graph.len());
    let mut outputs = graph.rebuild(&slopes.outputs, |id, node| {
        copies[id] = match node.kind {
            Kind::Input(index) if index > unknowns => recorder.input(index + unknowns * unknowns),
            _ => recorder.record(node),
        };
        copies[id]
    });
    let ids = graph.reachable(&slopes.outputs);
    // Unknown `index` is that input, and each column of `V` follows so many inputs later.
    for column in 1..=unknowns {
        let mut tangents = PerNode::filled(None, graph.len());
        for &id in &ids {
            tangents[id] = match graph[id].kind {
                Kind::Input(index @ 1..) if index <= unknowns => Some(recorder.input(index + column * unknowns)),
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

/// The chain rule, where the operation does not jump. `None` stands for zero. Sums, dividends and choices need no
/// product with a partial derivative, which would cost time and rounding.
fn tangent(m: Recorder<'_>, op: Op, args: &[Id], tangents: &[Option<Id>], result: Id) -> Option<Id> {
    let term = |position: usize, change: Id| match (op, position) {
        (Op::Add, _) | (Op::Sub | Op::IfOrdered, 0) => Some(change),
        (Op::Sub | Op::Neg, _) => Some(m.neg(change)),
        (Op::Div, 0) => Some(m.div(change, args[1])),
        (Op::Mul | Op::Div | Op::Powi(2), _) => Some(m.mul(partial(m, op, position, args, result), change)),
        // Where a derivative has no value, an argument that does not change still gives zero.
        (Op::Apply(_), _) => Some(m.mul(m.or_entire(partial(m, op, position, args, result)), change)),
        (Op::Select, 1) => Some(m.apply(op, &[args[0], change, m.lift(Interval::ZERO)])),
        (Op::Select, 2) => Some(m.apply(op, &[args[0], m.lift(Interval::ZERO), change])),
        (Op::Select | Op::IfOrdered | Op::Less | Op::LessOrEqual | Op::Equal, _) => None,
        _ => Some(m.lift(Interval::ENTIRE)),
    };
    let terms = tangents.iter().enumerate().filter_map(|(position, &change)| term(position, change?));
    terms.reduce(|sum, term| m.add(sum, term))
}
