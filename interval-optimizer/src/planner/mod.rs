//! From a formula to a plan. `docs/optimizer.md` describes the steps and why each is sound.

mod algebra;
mod block;
mod budget;
mod builder;
mod calculus;
mod calls;
mod cases;
mod context;
mod continuity;
mod dominators;
mod egraph;
mod ends;
mod exact;
mod gradient;
mod input_order;
mod lower;
mod monotonic;
mod notes;
mod opaque;
mod outline;
mod parts;
mod random;
mod regroup;
mod samples;
mod search;
mod singular;
mod spelling;
mod split;
mod structure;
#[cfg(test)]
mod tests;
mod verify;
mod wraps;

pub use gradient::plan_gradient;

use crate::{Effort, Formula, Graph, Id, Kind, Plan, Program, Tables};
use budget::Budget;
use context::Context;
use interval_core::plan::{NoteKind, Op};
use outline::{Description, Draft, Entry, Journal};
use random::Random;
use samples::Samples;
use std::collections::BTreeMap;
use structure::Structure;

/// The work that one formula may take, in the units of a [`Budget`].
const BUDGET: i64 = 10_000_000;

/// Plans a formula. The same formula gives the same plan on every machine.
pub fn optimize(formula: &Formula) -> Plan {
    optimize_within(BUDGET, formula)
}

fn optimize_within(units: i64, formula: &Formula) -> Plan {
    let (renumbered, old_numbers) = input_order::by_first_use(formula);
    let Program { graph: source, input_count, outputs: roots } = &calls::with_sites(&renumbered.program);
    let (budget, mut out) = (Budget::new(units), Graph::default());
    let mut planner = Planner::new(&budget, Journal::new(&formula.program.graph), roots.len() == 1);
    let input = |(index, samples): (usize, Samples)| Quantity {
        id: out.input(index),
        varies: !formula.operands[index].is_point,
        samples,
        meaning: planner.journal.graph.input(index),
    };
    let inputs: Vec<_> = old_numbers.into_iter().zip(samples::draw(&renumbered)).map(input).collect();

    let output = |(&root, &meaning)| planner.output(source, root, meaning, &inputs, formula.effort, &mut out);
    let (outputs, drafts): (Vec<_>, _) = roots.iter().zip(&formula.program.outputs).map(output).unzip();
    let outputs = singular::without_overflow(&mut out, &outputs);
    let Description { outlines, inputs: input_names, names } = outline::describe(formula, planner.journal, drafts);
    let mut explained = Program { graph: out, input_count: *input_count, outputs };
    let program = explained.folded();
    explained.outputs.extend(planner.noted);
    let (tables, dropped) = (planner.tables, planner.dropped);
    Plan { program, explained: explained.folded(), outlines, input_names, names, tables, dropped }
}

/// Whether the expression repeats a variable, or calls a function that may.
fn can_gain(graph: &Graph, root: Id, inputs: &[Quantity]) -> bool {
    let structure = Structure::of(graph, root, &|index| inputs[index].varies);
    graph
        .reachable(&[root])
        .into_iter()
        .any(|id| structure.is_block(graph, id) || matches!(graph[id].kind, Kind::Call(_)))
}

fn meanings(quantities: &[Quantity]) -> Vec<Id> {
    quantities.iter().map(|quantity| quantity.meaning).collect()
}

/// A tighter enclosure that may be unknown, intersected with one that is not.
fn within(out: &mut Graph, tight: Id, known: Id) -> Id {
    if tight == known { known } else { out.op(Op::Within, &[tight, known]) }
}

/// An input of the expression at hand.
#[derive(Clone)]
struct Quantity {
    /// Its enclosure in the plan; empty only if it has no value on the box.
    id: Id,
    varies: bool,
    samples: Samples,
    /// What it stands for, as a node of the journal.
    meaning: Id,
}

/// What planning has made so far. Its steps are in the modules named after them.
struct Planner<'a> {
    budget: &'a Budget,
    tables: Tables,
    dropped: usize,
    journal: Journal,
    /// That of the output at hand.
    draft: Draft,
    /// The node of each note so far, of all outputs.
    noted: Vec<Id>,
    /// How many `if`s and calls enclose the expression at hand.
    opaque_depth: usize,
    context: Context,
    /// How many more pieces the blocks of this output may have.
    pieces_left: usize,
    has_one_output: bool,
    /// The nodes of the plan with which each call so far runs its callee's plan.
    arguments_of_site: BTreeMap<usize, Vec<Id>>,
}

impl<'a> Planner<'a> {
    fn new(budget: &'a Budget, journal: Journal, has_one_output: bool) -> Self {
        Self {
            budget,
            tables: Tables::default(),
            dropped: 0,
            journal,
            draft: Draft::default(),
            noted: Vec::new(),
            opaque_depth: 0,
            context: Context::default(),
            pieces_left: 0,
            has_one_output,
            arguments_of_site: BTreeMap::new(),
        }
    }

    /// Adds the plan of one output to `out`.
    fn output(
        &mut self,
        source: &Graph,
        root: Id,
        meaning: Id,
        inputs: &[Quantity],
        effort: Effort,
        out: &mut Graph,
    ) -> (Id, Draft) {
        let ids: Vec<_> = inputs.iter().map(|input| input.id).collect();
        let as_written = out.inline(source, root, &ids);
        (self.draft.outline.exact, self.pieces_left) = (true, cases::MAX_PIECES);
        self.record(Entry { kind: NoteKind::AsWritten, part: meaning, form: meaning }, as_written);
        // Such a root only says where the result is undefined, which the formula as written takes care of.
        let root = if source[root].is(Op::IfOrdered) { source[root].args[0] } else { root };
        let cancelled = regroup::with_constants_cancelled(source, root, &|index| inputs[index].varies);
        let (source, root) = cancelled.as_ref().map_or((source, root), |(graph, root)| (graph, *root));
        let tight = if let Some(tight) = self.across_wrap(source, root, meaning, inputs, effort, out) {
            tight
        } else if can_gain(source, root, inputs) {
            self.tighten(source, root, meaning, inputs, effort, out)
        } else if cancelled.is_some() {
            let (id, form) =
                (out.inline(source, root, &ids), self.journal.add_form(source, root, &meanings(inputs), &[]));
            self.record(Entry { kind: NoteKind::Form, part: meaning, form }, id);
            id
        } else {
            as_written
        };
        self.draft.outline.limits = self.budget.take_reached();
        (within(out, tight, as_written), std::mem::take(&mut self.draft))
    }
}
