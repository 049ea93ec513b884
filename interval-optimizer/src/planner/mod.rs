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
mod expression;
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

use crate::{Effort, Formula, Graph, Id, Limit, Plan, Program, Tables};
use algebra::Memo;
use budget::Budget;
use context::Context;
use expression::Expression;
use interval_core::plan::{NoteKind, Op};
use outline::{Description, Draft, Entry, Journal};
use random::Random;
use samples::Samples;
use std::collections::BTreeMap;

/// The work that one formula may take, in the units of a [`Budget`].
const BUDGET: i64 = 10_000_000;

/// Plans a formula. The same formula gives the same plan on every machine.
pub fn optimize(formula: &Formula) -> Plan {
    optimize_within(BUDGET, formula)
}

fn optimize_within(units: i64, formula: &Formula) -> Plan {
    let (renumbered, old_numbers) = input_order::by_first_use(formula);
    let source = calls::with_sites(&renumbered.program);
    let (budget, memo, mut out) = (Budget::new(units), Memo::default(), Graph::default());
    let mut planner = Planner::new(&budget, &memo, Journal::new(&formula.program.graph), source.outputs.len() == 1);
    let input = |(index, samples): (usize, Samples)| Quantity {
        id: out.input(index),
        varies: !formula.operands[index].is_point,
        samples,
        meaning: planner.journal.graph.input(index),
    };
    let inputs: Vec<_> = old_numbers.into_iter().zip(samples::draw(&renumbered)).map(input).collect();

    let planned = planner.outputs(&source, &formula.program.outputs, &inputs, formula.effort, &mut out);
    let (outputs, drafts): (Vec<_>, _) = planned.into_iter().unzip();
    let outputs = singular::without_overflow(&mut out, &outputs);
    let Description { outlines, inputs: input_names, names } = outline::describe(formula, planner.journal, drafts);
    let mut explained = Program { graph: out, input_count: source.input_count, outputs };
    let program = explained.folded();
    explained.outputs.extend(planner.noted);
    let (tables, dropped) = (planner.tables, planner.dropped);
    Plan { program, explained: explained.folded(), outlines, input_names, names, tables, dropped }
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
    memo: &'a Memo,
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
    fn new(budget: &'a Budget, memo: &'a Memo, journal: Journal, has_one_output: bool) -> Self {
        Self {
            budget,
            memo,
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

    /// Adds the plan of each output to `out`, with its draft. `meanings` are the outputs in the journal.
    fn outputs(
        &mut self,
        Program { graph: source, outputs: roots, .. }: &Program,
        meanings: &[Id],
        inputs: &[Quantity],
        effort: Effort,
        out: &mut Graph,
    ) -> Vec<(Id, Draft)> {
        let mut planned = Vec::new();
        for (&root, &meaning) in roots.iter().zip(meanings) {
            // In a graph of its own, no step pays for the nodes of other outputs.
            let (graph, root) = source.extract(root);
            let output = Expression { graph: &graph, root, meaning, inputs };
            if !self.budget.visit(output.size()) {
                break;
            }
            planned.push(self.output(output, effort, out));
        }
        // The others are copied in one pass, however much they share.
        let (done, ids) = (planned.len(), Vec::from_iter(inputs.iter().map(|input| input.id)));
        for (id, &meaning) in out.inline_all(source, &roots[done..], &ids).into_iter().zip(&meanings[done..]) {
            self.record(Entry { kind: NoteKind::AsWritten, part: meaning, form: meaning }, id);
            self.draft.outline.limits = [Limit::Work].into();
            planned.push((id, std::mem::take(&mut self.draft)));
        }
        planned
    }

    fn output(&mut self, output: Expression<'_>, effort: Effort, out: &mut Graph) -> (Id, Draft) {
        let (Expression { graph, root, meaning, inputs }, as_written) = (output, output.as_written(out));
        (self.draft.outline.exact, self.pieces_left) = (true, cases::MAX_PIECES);
        self.record(Entry { kind: NoteKind::AsWritten, part: meaning, form: meaning }, as_written);
        // Such a root only says where the result is undefined, which the formula as written takes care of.
        let root = if graph[root].is(Op::IfOrdered) { graph[root].args[0] } else { root };
        let cancelled = regroup::with_constants_cancelled(graph, root, &|index| inputs[index].varies);
        let (graph, root) = cancelled.as_ref().map_or((graph, root), |(graph, root)| (graph, *root));
        let output = Expression { graph, root, ..output };
        let tight = if let Some(tight) = self.across_wrap(output, effort, out) {
            tight
        } else if output.can_gain() {
            self.tighten(output, effort, out)
        } else if cancelled.is_some() {
            let (id, form) = (output.as_written(out), self.journal.add_form(graph, root, &meanings(inputs), &[]));
            self.record(Entry { kind: NoteKind::Form, part: meaning, form }, id);
            id
        } else {
            as_written
        };
        self.draft.outline.limits = self.budget.take_reached();
        (within(out, tight, as_written), std::mem::take(&mut self.draft))
    }
}
