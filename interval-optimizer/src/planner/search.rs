//! Prepares the run-time search of a block: its slopes, and the programs that the search evaluates.

use super::block::{Block, SELECTION_BUDGET};
use super::calculus::Gradient;
use super::egraph::{Equivalents, Goal};
use super::{Planner, continuity, ends, opaque, samples, singular, verify, within};
use crate::{Effort, Graph, Id, Kind, Node, Program, SearchPlan};
use interval_core::plan::{NoteKind, Op, Survey, has_model};

/// The work that finding the forms of a block's derivatives may take.
const DERIVATIVES_BUDGET: i64 = 400_000;
/// The work of finding the extremes at ends. It is granted even past the budget, since corners make a search exact.
const ENDS_BUDGET: i64 = 50_000;

/// For a search in which no variable is known to have an extreme at its ends.
pub const NO_EXTREME_AT_ENDS: [u64; 2] = [0; 2];

/// The nodes of a search's program that make up its [`Survey`].
pub struct Surveyed {
    pub value: Id,
    pub continuity: Id,
    /// One for each variable.
    pub slopes: Vec<Id>,
}

impl Surveyed {
    /// With the continuity of the block as written.
    pub fn of(block: &Block, value: Id, slopes: Vec<Id>, over: &mut Graph) -> Self {
        let as_written = block.as_written(over);
        Self { value, continuity: continuity::add_check(over, as_written), slopes }
    }
}

impl Planner<'_> {
    /// [`slopes`](Self::slopes) for an expression that is in no e-graph yet.
    pub(super) fn slopes_alone(&mut self, block: &Block, gradient: &Gradient, out: &mut Graph) -> Vec<Id> {
        if gradient.graph.reachable(&[block.root]).into_iter().any(|id| opaque::is_opaque(&gradient.graph[id])) {
            return gradient.as_written(&block.input_ids(), out);
        }
        self.slopes(block, gradient, &mut Equivalents::new(block.variables(), self.memo, self.budget), out)
    }

    /// Each partial derivative, in its best forms.
    pub(super) fn slopes(
        &mut self,
        block: &Block,
        gradient: &Gradient,
        equivalents: &mut Equivalents<'_>,
        out: &mut Graph,
    ) -> Vec<Id> {
        let Gradient { graph, smooth, singular, .. } = gradient;
        let (ids, inputs) = (block.input_ids(), block.samples());
        let plain = gradient.as_written(&ids, out);
        if self.budget.is_spent() || !block.can_be_taken_apart(self.budget) {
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

    /// `over` holds what is surveyed, in terms of the block's inputs.
    pub(super) fn search(&mut self, block: &Block, over: Graph, surveyed: Surveyed, out: &mut Graph) -> Id {
        let find_ends = || ends::extreme_at_ends(&block.graph, block.root, block.variables(), self.budget);
        let extreme_at_ends = self.budget.with_reserve(ENDS_BUDGET, find_ends);
        self.search_with(block, block.program(), over, surveyed, extreme_at_ends, out)
    }

    /// For a block with too many variables for the algebra: a search on the chain rule alone.
    pub(super) fn search_as_written(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        let as_written = block.as_written(out);
        if effort == Effort::Fast {
            self.note_no_search();
            return as_written;
        }
        let (inner, mut over) = block.standalone();
        let gradient = Gradient::backward(&block.graph, block.root, &Vec::from_iter(0..block.variable_count()));
        let (value, slopes) = (inner.as_written(&mut over), gradient.as_written(&inner.input_ids(), &mut over));
        let surveyed = Surveyed::of(&inner, value, slopes, &mut over);
        let searched = self.search_with(block, block.program(), over, surveyed, NO_EXTREME_AT_ENDS, out);
        within(out, searched, as_written)
    }

    /// A search of the function whose values `at` gives.
    pub(super) fn search_with(
        &mut self,
        block: &Block,
        at: Program,
        over: Graph,
        Surveyed { value, continuity, slopes }: Surveyed,
        extreme_at_ends: [u64; 2],
        out: &mut Graph,
    ) -> Id {
        let (input_count, variable_count) = (block.inputs.len(), block.variable_count());
        assert_eq!(slopes.len(), variable_count, "a survey has a slope in each variable");
        let over = Program { graph: over, input_count, outputs: Survey::outputs(value, continuity, slopes) };
        let [at, over] = [at, over].map(|mut program| {
            program.outputs = singular::without_overflow(&mut program.graph, &program.outputs);
            program.folded()
        });
        self.tables.searches.push(SearchPlan {
            has_model: is_worth_modelling(&at),
            at,
            over,
            variable_count,
            extreme_at_ends,
        });
        let search = out.add(Node { kind: Kind::Search(self.tables.searches.len() - 1), args: block.input_ids() });
        self.note(block, NoteKind::Search, search);
        out.op(Op::OrEntire, &[search])
    }
}

/// Whether Taylor models can follow each step. A call would run its callee once more.
fn is_worth_modelling(program: &Program) -> bool {
    program.graph.ids().all(|id| match program.graph[id].kind {
        Kind::Op(op) => has_model(op),
        _ => program.graph[id].args.is_empty(),
    })
}
