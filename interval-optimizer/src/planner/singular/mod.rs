//! Rewrites that take away a 0/0, a 0·∞ or a cancellation, by way of the [auxiliary functions](Auxiliary).

mod addition;
mod cancel;
mod decay;
mod direction;
mod holes;
mod logarithm;
mod mean;
mod mean_value;
mod overflow;
mod plan;
mod powers;
mod quotient;
mod rounding;
mod series;
mod shared;

pub use holes::Divide;
pub use overflow::without_overflow;
pub use plan::{Extended, Extension};

use super::Budget;
use super::block::Block;
use super::regroup;
use super::samples::Samples;
use super::structure::{Dependence, variables_of};
use crate::{Graph, Id, Kind, PerNode};
use holes::Hole;
use interval_core::plan::{Aspect, Auxiliary, Builtin, Op};

/// A block's graph, to which rewrites add.
#[derive(Clone)]
struct Rewriter<'a> {
    graph: Graph,
    variables: u64,
    samples: Vec<Samples>,
    budget: &'a Budget,
    /// Where these nodes are defined and the block is, each rewrite so far is defined and equal to what it replaces.
    premises: Vec<Id>,
    /// The one hole to remove, if the block has several.
    hole: Option<Hole>,
    /// The roots that stand as variables in the quotient at hand, so that no series is taken of them.
    kept_roots: Vec<Id>,
    /// The number, which stands for a negation among [`Factors`].
    minus_one: Id,
}

/// A product as its factors, each with its exponent.
type Factors = Vec<(Id, i32)>;

impl<'a> Rewriter<'a> {
    fn new(block: &Block, budget: &'a Budget) -> Self {
        let mut graph = block.graph.clone();
        Self {
            minus_one: graph.integer(-1),
            graph,
            variables: block.variables(),
            samples: block.samples(),
            budget,
            premises: Vec::new(),
            hole: None,
            kept_roots: Vec::new(),
        }
    }

    /// Tries a rewrite on each sum, product and power that repeats a variable, the innermost first.
    /// `None` if it applies nowhere.
    fn throughout(&mut self, block: &Block, rewrite: fn(&mut Self, Id) -> Option<Id>) -> Option<Id> {
        let (source, mut has_applied) = (&block.graph, false);
        let repeats = Dependence::of(source, self.variables).repeats;
        let inside_chain: PerNode<bool> = regroup::inside_chains(source, block.root, &source.use_counts(&[block.root]));
        let root = source.rebuild(&[block.root], |id, node| {
            let is_candidate = repeats[id] && !inside_chain[id] && !self.budget.is_spent();
            let rebuilt = self.graph.add_simplified(node);
            let mut rewritten = is_candidate.then(|| rewrite(self, rebuilt)).flatten();
            if is_candidate && has_applied && rewritten.is_none() && rebuilt != id && self.graph[id].is(Op::Div) {
                // What was done to its sides may hide their common factor.
                rewritten = rewrite(self, id);
            }
            has_applied |= rewritten.is_some();
            rewritten.unwrap_or(rebuilt)
        })[0];
        has_applied.then_some(root)
    }

    fn varies(&self, id: Id) -> bool {
        variables_of(&self.graph, id, self.variables) != 0
    }

    fn op(&mut self, op: Op, args: &[Id]) -> Id {
        self.budget.spend(4);
        self.graph.simplified(op, args)
    }

    fn of(&mut self, function: Builtin, u: Id) -> Id {
        self.op(Op::Apply(function), &[u])
    }

    fn auxiliary(&mut self, function: Auxiliary, args: &[Id]) -> Id {
        self.graph.op(Op::Auxiliary(function, Aspect::Value), args)
    }

    /// The functions that the arithmetic at a node is applied to.
    fn functions_in(&self, root: Id) -> Vec<Id> {
        let graph = &self.graph;
        let mut ids = graph.reachable_until(&[root], |id| !graph[id].is_rational_op());
        ids.retain(|&id| {
            !graph[id].args.is_empty() && (!graph[id].is_rational_op() || series::is_high_power(&graph[id]))
        });
        ids
    }

    /// A base may come more than once. Past a limit, a product stays one factor.
    fn factors(&self, product: Id) -> Factors {
        const MAX_FACTORS: usize = 32;
        let (mut factors, mut pending) = (Vec::new(), vec![(product, 1_i32)]);
        while let Some((id, exponent)) = pending.pop() {
            let args = &self.graph[id].args;
            match self.graph[id].kind {
                _ if factors.len() + pending.len() > MAX_FACTORS => factors.push((id, exponent)),
                Kind::Op(Op::Mul) => pending.extend([(args[0], exponent), (args[1], exponent)]),
                Kind::Op(Op::Neg) => pending.extend([(args[0], exponent), (self.minus_one, exponent)]),
                Kind::Op(Op::Div) => pending.extend([(args[0], exponent), (args[1], -exponent)]),
                Kind::Op(Op::Powi(power @ -8..=8)) if exponent.abs() <= 8 => pending.push((args[0], exponent * power)),
                _ => factors.push((id, exponent)),
            }
        }
        factors
    }

    /// Each factor is defined where the product is, and none that it divides by is zero there.
    fn product(&mut self, factors: impl IntoIterator<Item = (Id, i32)>) -> Id {
        let one = self.graph.integer(1);
        factors.into_iter().fold(one, |product, (base, exponent)| {
            let power = self.op(Op::Powi(exponent.abs()), &[base]);
            self.op(if exponent < 0 { Op::Div } else { Op::Mul }, &[product, power])
        })
    }
}
