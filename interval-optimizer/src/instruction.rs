//! A program as the steps that a machine takes. The interpreter runs these and the macros write them
//! as Rust, so the two cannot differ in what they fuse or specialize.

use crate::{Call, CallMode, Graph, Id, Kind, Node, Program};
use interval_core::Interval;
use interval_core::plan::{Builtin, Op};
use std::collections::HashMap;

/// Computes one node of a program from earlier ones, or several nodes that share their work.
#[derive(Clone, Debug, PartialEq)]
pub enum Instruction {
    /// Sets one node.
    Set(Id, Computation),
    /// Sets both functions of one angle, which together cost little more than one.
    SinCos {
        /// The node for the sine.
        sine: Id,
        /// The node for the cosine.
        cosine: Id,
        /// Their argument.
        angle: Id,
    },
    /// Makes a call once, and sets the node of each answer that is used.
    Call(Invocation, Vec<Answer>),
}

/// How a single node is computed.
#[derive(Clone, Debug, PartialEq)]
pub enum Computation {
    /// The input with this index.
    Input(usize),
    /// A constant.
    Constant(Interval),
    /// An operation on these nodes.
    Apply(Op, Vec<Id>),
    /// A product with a bounded constant of one sign, which needs one multiplication and not four.
    Scale {
        /// The other factor.
        value: Id,
        /// The constant's absolute value.
        size: Interval,
        /// Whether the constant is negative.
        negate: bool,
    },
    /// See [`Kind::Turning`].
    Turning(usize, [Id; 3]),
    /// See [`Kind::Projective`].
    Projective {
        /// The index of the form.
        form: usize,
        /// The value, unless it is unknown.
        known: Id,
        /// The inputs of the form.
        inputs: Vec<Id>,
    },
    /// See [`Kind::Search`].
    Search(usize, Vec<Id>),
}

/// One call of another function.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Invocation {
    /// The front end's number for the function.
    pub callee: usize,
    /// What is asked of it.
    pub request: Request,
    /// Its arguments.
    pub args: Vec<Id>,
}

/// What a callee is asked for, about all its results at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Request {
    /// Each result, by its formula as written.
    AsWritten,
    /// Each result, by its plan.
    Tight,
    /// The continuity check of each result.
    Continuity,
    /// For each result, the partial derivative in each argument.
    Slopes,
}

/// One of the values that a call gives, and the node that takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Answer {
    /// The node.
    pub id: Id,
    /// Which result of the callee it is about.
    pub output: usize,
    /// For a slope, the argument that it is in.
    pub argument: Option<usize>,
}

impl Program {
    /// Instructions that set each node once, after its arguments.
    pub fn instructions(&self) -> Vec<Instruction> {
        let graph = &self.graph;
        let mut instructions = Vec::new();
        // Only ever looked up, so its order cannot reach the output.
        let mut position_of_call = HashMap::new();
        for id in graph.ids() {
            if let Kind::Call(call) = &graph[id].kind {
                let (invocation, answer) = split_call(id, call, &graph[id].args);
                let position = *position_of_call.entry(invocation.clone()).or_insert(instructions.len());
                match instructions.get_mut(position) {
                    Some(Instruction::Call(_, answers)) => answers.push(answer),
                    _ => instructions.push(Instruction::Call(invocation, vec![answer])),
                }
            } else if let Some([sine, cosine]) = sine_and_cosine(graph, id) {
                if id == sine.min(cosine) {
                    instructions.push(Instruction::SinCos { sine, cosine, angle: graph[id].args[0] });
                }
            } else {
                instructions.push(Instruction::Set(id, computation(graph, id)));
            }
        }
        instructions
    }
}

fn split_call(id: Id, call: &Call, args: &[Id]) -> (Invocation, Answer) {
    let (request, argument) = match call.mode {
        CallMode::AsWritten => (Request::AsWritten, None),
        CallMode::Tight => (Request::Tight, None),
        CallMode::Continuity => (Request::Continuity, None),
        CallMode::Slope(argument) => (Request::Slopes, Some(argument)),
    };
    (Invocation { callee: call.callee, request, args: args.to_vec() }, Answer { id, output: call.output, argument })
}

/// Both functions of one angle, if the graph has both and this node is one of them.
fn sine_and_cosine(graph: &Graph, id: Id) -> Option<[Id; 2]> {
    graph[id].function().filter(|function| matches!(function, Builtin::Sin | Builtin::Cos))?;
    let find = |function| graph.find(&Node::op(Op::Apply(function), &graph[id].args));
    Some([find(Builtin::Sin)?, find(Builtin::Cos)?])
}

fn computation(graph: &Graph, id: Id) -> Computation {
    let Node { kind, args } = &graph[id];
    match *kind {
        Kind::Input(index) => Computation::Input(index),
        Kind::Number(ref number) => Computation::Constant(number.enclosure()),
        Kind::Bounds(bounds) => Computation::Constant(bounds.into()),
        Kind::Op(op) => scaling(graph, id).unwrap_or_else(|| Computation::Apply(op, args.clone())),
        Kind::Turning(marks) => Computation::Turning(marks, [args[0], args[1], args[2]]),
        Kind::Projective(form) => Computation::Projective { form, known: args[0], inputs: args[1..].to_vec() },
        Kind::Search(search) => Computation::Search(search, args.clone()),
        Kind::Call(_) | Kind::Curve(_) => unreachable!("a call is its own instruction, and curves are lowered"),
    }
}

fn scaling(graph: &Graph, id: Id) -> Option<Computation> {
    let args = graph[id].is(Op::Mul).then_some(&graph[id].args)?;
    [(args[0], args[1]), (args[1], args[0])].into_iter().find_map(|(constant, value)| {
        let Kind::Bounds(bounds) = graph[constant].kind else { return None };
        let factor = Interval::from(bounds);
        let has_one_sign = factor.is_common() && !factor.contains(0.0);
        has_one_sign.then(|| Computation::Scale { value, size: factor.abs(), negate: factor.inf() < 0.0 })
    })
}
