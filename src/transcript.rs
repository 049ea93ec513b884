//! A function as written, as a graph that the solvers can take apart.

use crate::Interval;
use interval_core::plan::{Builtin, Kernel, Machine, Op, Regularity, derivative};
use interval_optimizer::{Graph, Id, Kind, PerNode};
use std::cell::RefCell;

/// A constant that is wider than this share of its size is more than a rounded number.
const ROUNDING: f64 = 1e-11;

/// The steps of a function, with its callees inlined. Each node stands for one number at each point.
#[derive(Clone, Debug)]
pub struct Transcript {
    /// Has only inputs, [`Kind::Bounds`] and operations.
    pub graph: Graph,
    pub variable_count: usize,
    pub outputs: Vec<Id>,
}

/// A machine whose values are the nodes of a transcript.
#[derive(Clone, Copy)]
pub struct Scribe<'a>(&'a RefCell<Draft>);

#[derive(Default)]
struct Draft {
    graph: Graph,
    /// The value of each node that depends on no variable. A kernel may ask for it, to choose its steps.
    constant_values: Vec<Option<Interval>>,
}

/// Whether a constant is a parameter: a bounded range of numbers, for each of which a solver's answer must hold.
pub fn is_parameter(constant: Interval) -> bool {
    constant.is_common() && constant.wid() > ROUNDING * constant.mag() + f64::MIN_POSITIVE
}

impl Transcript {
    /// Takes down what `write` does with so many variables.
    pub fn written(variable_count: usize, write: impl FnOnce(Scribe<'_>, &[Id]) -> Vec<Id>) -> Self {
        let draft = RefCell::default();
        let scribe = Scribe(&draft);
        let variables: Vec<_> =
            (0..variable_count).map(|index| scribe.record(None, |graph| graph.input(index))).collect();
        let outputs = write(scribe, &variables);
        Self { graph: draft.into_inner().graph, variable_count, outputs }
    }

    /// The first `variable_count` inputs vary; the rest have the given values.
    pub fn of_kernel<W: Kernel<K, M>, const K: usize, const M: usize>(
        inputs: [Interval; K],
        variable_count: usize,
    ) -> Self {
        Self::written(variable_count, |scribe, variables| {
            let input = |index: usize| variables.get(index).copied().unwrap_or_else(|| scribe.lift(inputs[index]));
            W::run(scribe, std::array::from_fn(input)).to_vec()
        })
    }

    /// Takes its steps on another machine, and gives the outputs.
    pub fn replay<M: Machine<Value = Id>>(&self, machine: M, variables: &[Id]) -> Vec<Id> {
        self.replay_nodes(&self.outputs, machine, variables)
    }

    /// The same for any of its nodes.
    pub fn replay_nodes<M: Machine<Value = Id>>(&self, nodes: &[Id], machine: M, variables: &[Id]) -> Vec<Id> {
        self.graph.rebuild(nodes, |_, node| match node.kind {
            Kind::Input(index) => variables[index],
            Kind::Bounds(bounds) => machine.lift(bounds.into()),
            Kind::Op(op) => machine.apply(op, &node.args),
            _ => unreachable!("a transcript has only inputs, constants and operations"),
        })
    }

    pub fn constant(&self, id: Id) -> Option<Interval> {
        if let Kind::Bounds(bounds) = self.graph[id].kind { Some(bounds.into()) } else { None }
    }

    /// For each node, whether it depends on a variable.
    pub fn varying_nodes(&self) -> PerNode<bool> {
        let mut varies = PerNode::filled(false, self.graph.len());
        for id in self.graph.ids() {
            let node = &self.graph[id];
            varies[id] = matches!(node.kind, Kind::Input(_)) || node.args.iter().any(|&arg| varies[arg]);
        }
        varies
    }

    /// The nodes that are [parameters](is_parameter), with their ranges.
    pub fn parameters(&self) -> Vec<(Id, Interval)> {
        let parameter = |id: Id| Some((id, self.constant(id).filter(|&value| is_parameter(value))?));
        self.graph.reachable(&self.outputs).into_iter().filter_map(parameter).collect()
    }

    /// The same function with its parameters as further variables.
    #[cfg(feature = "systems")]
    pub fn with_free_parameters(&self) -> Self {
        let parameters = self.parameters();
        Self::written(self.variable_count + parameters.len(), |scribe, variables| {
            let freed = |id: Id| parameters.binary_search_by_key(&id, |parameter| parameter.0).ok();
            self.graph.rebuild(&self.outputs, |id, node| match (freed(id), node.kind) {
                (Some(position), _) => variables[self.variable_count + position],
                (None, Kind::Op(op)) => scribe.apply(op, &node.args),
                (None, _) => self.replay_nodes(&[id], scribe, variables)[0],
            })
        })
    }
}

impl Scribe<'_> {
    fn record(self, constant_value: Option<Interval>, add_node: impl FnOnce(&mut Graph) -> Id) -> Id {
        let Draft { graph, constant_values } = &mut *self.0.borrow_mut();
        let id = add_node(graph);
        constant_values.resize(graph.len(), constant_value);
        id
    }

    fn constant_value(self, id: Id) -> Option<Interval> {
        self.0.borrow().constant_values[usize::from(id)]
    }
}

impl Machine for Scribe<'_> {
    type Value = Id;

    fn lift(self, value: Interval) -> Id {
        self.record(Some(value), |graph| graph.constant(value))
    }

    fn enclosure(self, value: Id) -> Interval {
        self.constant_value(value).unwrap_or(Interval::ENTIRE)
    }

    /// The usual form has a condition in [0, 1], which would pass for a parameter.
    fn anything(self, args: &[Id]) -> Id {
        let entire = || self.lift(Interval::ENTIRE);
        let with_argument = |sum, &arg| self.apply(Op::Select, &[entire(), sum, self.add(sum, arg)]);
        self.div(args.iter().fold(entire(), with_argument), entire())
    }

    fn apply(self, op: Op, args: &[Id]) -> Id {
        if op == Op::Select && self.enclosure(args[0]).is_singleton() {
            return args[if self.enclosure(args[0]) == Interval::ZERO { 2 } else { 1 }];
        }
        let constants: Option<Vec<_>> = args.iter().map(|&arg| self.constant_value(arg)).collect();
        let is_defined = |constants: &Vec<Interval>| op.regularity(constants) == Regularity::Continuous;
        self.record(constants.filter(is_defined).map(|constants| op.apply(&constants)), |graph| graph.op(op, args))
    }
}

/// The derivative of an operation in one argument, where it is smooth.
pub fn partial<M: Machine>(m: M, op: Op, position: usize, args: &[M::Value], result: M::Value) -> M::Value {
    let number = |value: f64| m.constant(value, value);
    match (op, position) {
        (Op::Add, _) | (Op::Sub | Op::IfOrdered | Op::Powi(1), 0) => number(1.0),
        (Op::Sub | Op::Neg, _) => number(-1.0),
        (Op::Mul, _) => args[1 - position],
        (Op::Div, 0) => m.div(number(1.0), args[1]),
        (Op::Div, _) => m.neg(m.div(result, args[1])),
        (Op::Powi(2), _) => m.mul(number(2.0), args[0]),
        (Op::Powi(exponent @ i32::MIN), _) => m.mul(number(exponent.into()), m.div(result, args[0])),
        (Op::Powi(0), _) => number(0.0),
        (Op::Powi(exponent), _) => m.mul(number(exponent.into()), m.powi(args[0], exponent - 1)),
        (Op::PowiBy, _) => derivative(m, Builtin::Powf, position, args, result),
        (Op::Apply(function), _) => derivative(m, function, position, args, result),
        (Op::Select, 1) => m.apply(Op::Select, &[args[0], number(1.0), number(0.0)]),
        (Op::Select, 2) => m.apply(Op::Select, &[args[0], number(0.0), number(1.0)]),
        (Op::Select | Op::IfOrdered | Op::Less | Op::LessOrEqual | Op::Equal | Op::Heaviside, _) => number(0.0),
        _ => unreachable!("a formula as written has no {op:?}"),
    }
}
