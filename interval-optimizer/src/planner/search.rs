//! Prepares the run-time search of a block: its slopes, and the programs that the search evaluates.

use super::block::{Block, SELECTION_BUDGET};
use super::calculus::Gradient;
use super::egraph::{Equivalents, Goal};
use super::{Planner, Quantity, continuity, ends, samples, verify};
use crate::{Graph, Id, Kind, Limit, Node, Program, SearchPlan};
use interval_core::plan::{NoteKind, Op, Survey};

/// The work that finding the forms of a block's derivatives may take.
const DERIVATIVES_BUDGET: i64 = 400_000;
/// The work of finding the extremes at ends. It is granted even past the budget, since corners make a search exact.
const ENDS_BUDGET: i64 = 50_000;

impl Planner<'_> {
    /// `None` if it is too large.
    pub(super) fn gradient(&self, block: &Block) -> Option<Gradient> {
        let gradient = Gradient::of(&block.graph, block.root, block.variables());
        if gradient.is_none() {
            self.budget.record(Limit::GradientSize);
        }
        gradient
    }

    /// Each partial derivative, in its best forms.
    pub(super) fn slopes(
        &mut self,
        block: &Block,
        gradient: &Gradient,
        equivalents: &mut Equivalents<'_>,
        out: &mut Graph,
    ) -> Vec<Id> {
        let Gradient { graph, everywhere, smooth, singular } = gradient;
        let (ids, inputs) = (block.input_ids(), block.samples());
        let plain: Vec<_> = everywhere.iter().map(|&slope| out.inline(graph, slope, &ids)).collect();
        if self.budget.is_spent() {
            return plain;
        }
        let roots = self.budget.at_most(DERIVATIVES_BUDGET, || equivalents.saturate(graph, smooth));
        let samples = samples::of_graph(graph, smooth, &inputs, self.budget);
        let baselines: Vec<_> = smooth.iter().map(|&slope| samples[slope].clone()).collect();
        let goal = Goal {
            roots: &roots,
            inputs: &inputs,
            baselines: &baselines,
            derivatives: true,
            source: (&block.graph, block.root),
        };
        let Some(form) = self.budget.at_most(SELECTION_BUDGET, || equivalents.select(&goal)) else { return plain };
        if !verify::agrees(&form, &equivalents.curves, graph, smooth, block.root, &inputs, self.budget) {
            self.dropped += 1;
            return plain;
        }
        let tight = self.lower(&form, &equivalents.curves, &ids, out);
        // The algebra took every derivative to exist, so its forms hold only away from singularities.
        let guards: Vec<_> = singular.iter().map(|&divisor| out.inline(graph, divisor, &ids)).collect();
        let guarded = |(tight, plain): (Id, Id)| {
            let guarded = guards.iter().fold(tight, |slope, &divisor| out.op(Op::Guard, &[slope, divisor]));
            if guards.is_empty() { tight } else { out.op(Op::Meet, &[guarded, plain]) }
        };
        tight.into_iter().zip(plain).map(guarded).collect()
    }

    /// `over` holds the value and the slopes, in terms of the block's inputs.
    pub(super) fn search(&mut self, block: &Block, mut over: Graph, value: Id, slopes: Vec<Id>, out: &mut Graph) -> Id {
        let (input_count, variables) = (block.inputs.len(), block.variables());
        let inputs: Vec<_> = (0..input_count).map(|index| over.input(index)).collect();
        let as_written = over.inline(&block.graph, block.root, &inputs);
        let continuity = continuity::add_check(&mut over, as_written);
        let (zero, mut slopes) = (over.integer(0), slopes.into_iter());
        let slope_of = |input: &Quantity| if input.varies { slopes.next() } else { Some(zero) };
        let outputs = Survey::outputs(value, continuity, block.inputs.iter().filter_map(slope_of));
        self.tables.searches.push(SearchPlan {
            at: Program { graph: block.graph.clone(), input_count, outputs: vec![block.root] }.folded(),
            over: Program { graph: over, input_count, outputs }.folded(),
            variables,
            extreme_at_ends: self
                .budget
                .with_reserve(ENDS_BUDGET, || ends::extreme_at_ends(&block.graph, block.root, variables, self.budget)),
        });
        let search = out.add(Node { kind: Kind::Search(self.tables.searches.len() - 1), args: block.input_ids() });
        self.note(block, NoteKind::Search, search);
        out.op(Op::OrEntire, &[search])
    }
}
