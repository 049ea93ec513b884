//! A part of a formula that is planned as a whole.

mod steps;

pub use steps::SELECTION_BUDGET;

use super::samples::Samples;
use super::{Budget, Expression, Quantity};
use crate::{Graph, Id, Limit, Program, Rational};
use interval_core::plan::{Builtin, Op, Relation};

/// The steps that walk the graph again from each node would take too long on a larger block.
const MAX_NODES_TO_TAKE_APART: usize = 2000;

/// An expression that repeats one of its inputs.
pub struct Block {
    pub graph: Graph,
    pub root: Id,
    /// What it stands for, as a node of the journal.
    pub meaning: Id,
    /// Those that vary come first.
    pub(super) inputs: Vec<Quantity>,
}

impl Block {
    pub fn input_ids(&self) -> Vec<Id> {
        self.inputs.iter().map(|input| input.id).collect()
    }

    pub fn samples(&self) -> Vec<Samples> {
        self.inputs.iter().map(|input| input.samples.clone()).collect()
    }

    /// Whether it may be searched for pieces, singularities and parts. If not, that is recorded.
    pub fn can_be_taken_apart(&self, budget: &Budget) -> bool {
        budget.allows(Limit::BlockSize, self.graph.len() <= MAX_NODES_TO_TAKE_APART)
    }

    pub fn variable_count(&self) -> usize {
        self.inputs.iter().filter(|input| input.varies).count()
    }

    /// The inputs that vary, one bit each.
    pub fn variables(&self) -> u64 {
        self.inputs.iter().rev().fold(0, |set, input| set << 1 | u64::from(input.varies))
    }

    /// The same block as a program of its own, to be written into the returned graph.
    pub fn standalone(&self) -> (Self, Graph) {
        let (mut graph, mut inputs) = (Graph::default(), self.inputs.clone());
        inputs.iter_mut().enumerate().for_each(|(index, input)| input.id = graph.input(index));
        (Self { graph: self.graph.clone(), root: self.root, meaning: self.meaning, inputs }, graph)
    }

    /// Another expression in the same inputs, for the same value.
    pub fn with(&self, source: &Graph, root: Id) -> Self {
        let (graph, root) = source.extract(root);
        Self { graph, root, meaning: self.meaning, inputs: self.inputs.clone() }
    }

    /// The same, to be split into blocks anew.
    pub(super) fn spelled_as<'a>(&'a self, graph: &'a Graph, root: Id) -> Expression<'a> {
        Expression { graph, root, meaning: self.meaning, inputs: &self.inputs }
    }

    /// The same block, whose box is empty unless `value` is unbounded. A search then ends at once.
    fn if_unbounded(&self, value: Id, out: &mut Graph) -> Self {
        let (size, greatest) = (out.op(Op::Apply(Builtin::Abs), &[value]), out.number(Rational::from_double(f64::MAX)));
        let (excess, mut block) =
            (out.op(Op::Where(Relation::Above), &[size, greatest]), self.with(&self.graph, self.root));
        block.inputs[0].id = out.op(Op::IfAny, &[block.inputs[0].id, excess]);
        block
    }

    /// The same block on the part of the box where an input stands so to a number.
    fn where_input(&self, index: usize, relation: Relation, number: &Rational, out: &mut Graph) -> Self {
        let (number, mut block) = (out.number(number.clone()), self.with(&self.graph, self.root));
        block.inputs[index].id = out.op(Op::Where(relation), &[block.inputs[index].id, number]);
        block
    }

    pub fn program(&self) -> Program {
        Program { graph: self.graph.clone(), input_count: self.inputs.len(), outputs: vec![self.root] }
    }

    pub fn as_written(&self, out: &mut Graph) -> Id {
        out.inline(&self.graph, self.root, &self.input_ids())
    }
}
