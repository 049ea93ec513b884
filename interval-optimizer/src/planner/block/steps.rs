//! Plans one block: an exact form if there is one, else complementary forms and a search.

use super::Block;
use crate::planner::algebra::Curve;
use crate::planner::calculus::Gradient;
use crate::planner::egraph::{Allowed, ClassId, Equivalents, Form, Goal, normal_form};
use crate::planner::exact::{AtPoles, Exact};
use crate::planner::search::Surveyed;
use crate::planner::singular::{Divide, Extended, Extension};
use crate::planner::structure::Structure;
use crate::planner::{Planner, monotonic, opaque, regroup, samples, verify, within};
use crate::{Effort, Graph, Id, Limit};
use interval_core::plan::{NoteKind, Op, Relation};

/// The work that each stage of one block may take, in the units of a [`Budget`](crate::planner::Budget).
const SATURATION_BUDGET: i64 = 4_000_000;
pub const SELECTION_BUDGET: i64 = 400_000;
const NORMAL_FORM_BUDGET: i64 = 100_000;
/// Sets of a block's variables are the bits of a word.
const MAX_VARIABLES: usize = 64;

impl Planner<'_> {
    /// Adds an enclosure of a block to `out`. It is never unknown.
    pub(in crate::planner) fn block(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        self.note_as_written(block, out);
        if !self.budget.allows(Limit::BlockInputs, block.variable_count() <= MAX_VARIABLES) {
            return self.search_as_written(block, effort, out);
        }
        if block.graph.ids().any(|id| opaque::is_opaque(&block.graph[id])) {
            return self.by_cases(block, effort, out).unwrap_or_else(|| self.with_opaque_nodes(block, effort, out));
        }
        let mut equivalents = Equivalents::new(block.variables(), self.memo, self.budget);
        // Later blocks need a share too.
        let share = SATURATION_BUDGET.min(self.budget.remaining() / 2);
        let class = self.budget.at_most(share, || equivalents.saturate(&block.graph, &[block.root])[0]);
        match self.exact(block, &equivalents, class, out) {
            Some(Exact { id, at_poles: AtPoles::Unknown }) => {
                let form = self.complementary_forms(block, &equivalents, class, out);
                let forms = self.intersection(block, form.as_ref(), &equivalents.curves, out);
                return within(out, id, forms);
            }
            Some(Exact { id, at_poles: AtPoles::Projective }) => {
                // Kahan's arithmetic knows nothing of a 0/0 on the edge of the box, as that of `x·y/(x + y)`.
                let Some(bounded) = self.bounded_form(block) else { return id };
                if effort == Effort::Fast {
                    let bounded = bounded.as_written(out);
                    return within(out, bounded, id);
                }
                let block = block.if_unbounded(id, out);
                let tight = self.aside(|this| {
                    this.quietly(|this| this.by_forms_and_search(&block, equivalents, class, effort, out))
                });
                return within(out, tight, id);
            }
            Some(exact) => return exact.id,
            None => {}
        }
        if monotonic::is_exact_as_written(block) {
            return block.as_written(out);
        }
        if let Some(tight) = self.by_simpler_form(block, effort, out) {
            return tight;
        }
        if let Some(form) = self.separated(block, &equivalents, class).or_else(|| self.with_product_shared(block)) {
            let entry = self.entry(block, NoteKind::Form, &form.graph, form.roots[0], &[]);
            let tight = self.tighten(block.spelled_as(&form.graph, form.roots[0]), effort, out);
            self.record(entry, tight);
            let as_written = block.as_written(out);
            return within(out, tight, as_written);
        }
        self.by_cases(block, effort, out)
            .unwrap_or_else(|| self.by_forms_and_search(block, equivalents, class, effort, out))
    }

    fn by_forms_and_search(
        &mut self,
        block: &Block,
        mut equivalents: Equivalents<'_>,
        class: ClassId,
        effort: Effort,
        out: &mut Graph,
    ) -> Id {
        let extension = self.extension(block);
        let Some(Divide { variable, at, extensions }) = extension.as_ref().and_then(|own| self.divide(block, own))
        else {
            return self.with_extension(block, extension.as_ref(), &mut equivalents, class, effort, out);
        };
        // Each point lies in one of the two parts, and either extension holds on all of the box.
        let values =
            [(Relation::AtMost, &extensions[0]), (Relation::Above, &extensions[1])].map(|(relation, extension)| {
                let part = block.where_input(variable, relation, &at, out);
                let value = self
                    .quietly(|this| this.with_extension(&part, Some(extension), &mut equivalents, class, effort, out));
                out.op(Op::IfAny, &[value, part.inputs[variable].id])
            });
        let hull = out.op(Op::Hull, &values);
        self.note(block, NoteKind::Form, hull);
        hull
    }

    fn with_extension(
        &mut self,
        block: &Block,
        extension: Option<&Extension>,
        equivalents: &mut Equivalents<'_>,
        class: ClassId,
        effort: Effort,
        out: &mut Graph,
    ) -> Id {
        let extended = extension.map(|extension| self.by_extension(extension, block, out));
        if let Some(Extended { id, is_range: true }) = extended {
            let as_written = block.as_written(out);
            return within(out, id, as_written);
        }
        let form = self.complementary_forms(block, equivalents, class, out);
        if effort == Effort::Fast {
            self.note_no_search();
            let forms = self.intersection(block, form.as_ref(), &equivalents.curves, out);
            return extended.map_or(forms, |extended| within(out, extended.id, forms));
        }
        let (inner, mut over) = block.standalone();
        let value = self.intersection(&inner, form.as_ref(), &equivalents.curves, &mut over);
        let gradient = Gradient::of(&block.graph, block.root, block.variables());
        let slopes = self.slopes(&inner, &gradient, equivalents, &mut over);
        let surveyed = Surveyed::of(&inner, value, slopes, &mut over);
        let Some(extension) = extension else { return self.search(block, over, surveyed, out) };
        let (searched, as_written) =
            (self.search_extended(extension, block, over, surveyed, out), block.as_written(out));
        within(out, searched, as_written)
    }

    pub(in crate::planner) fn verified(&mut self, form: Form, block: &Block, curves: &[Curve]) -> Option<Form> {
        let agrees =
            verify::agrees(&form, curves, &block.graph, &[block.root], block.root, &block.samples(), self.budget);
        self.dropped += usize::from(!agrees);
        agrees.then_some(form)
    }

    /// A form that falls apart into smaller blocks.
    fn separated(&mut self, block: &Block, equivalents: &Equivalents<'_>, class: ClassId) -> Option<Form> {
        let form = equivalents.fewest_uses(&[class], Allowed::TOTAL).filter(|_| !self.budget.is_spent())?;
        let varies = |index: usize| block.inputs[index].varies;
        let (graph, root) = regroup::regrouped(&form.graph, form.roots[0], &varies);
        let is_smaller =
            Structure::of(&graph, root, &varies).widest_block(&graph, root) < block.variables().count_ones() as usize;
        if is_smaller { self.verified(form, block, &[]) } else { None }
    }

    /// The forms that are worth their run time.
    fn complementary_forms(
        &mut self,
        block: &Block,
        equivalents: &Equivalents<'_>,
        class: ClassId,
        out: &mut Graph,
    ) -> Option<Form> {
        let inputs = (!self.budget.is_spent()).then(|| block.samples())?;
        self.draft.outline.compared_forms = true;
        let baselines = [samples::of_graph(&block.graph, &[block.root], &inputs, self.budget)[block.root].clone()];
        let goal = Goal {
            roots: &[class],
            inputs: &inputs,
            baselines: &baselines,
            derivatives: false,
            source: (&block.graph, block.root),
        };
        let form = self.budget.at_most(SELECTION_BUDGET, || equivalents.select(&goal))?;
        let form = self.verified(form, block, &equivalents.curves)?;
        self.note_forms(block, &form, &equivalents.curves, out);
        Some(form)
    }

    /// The intersection of the block as written with its other forms.
    fn intersection(&mut self, block: &Block, form: Option<&Form>, curves: &[Curve], out: &mut Graph) -> Id {
        let as_written = block.as_written(out);
        let tight = form.map_or(as_written, |form| self.lower(form, curves, &block.input_ids(), out)[0]);
        let forms = within(out, tight, as_written);
        let bounded = self.bounded_form(block).map(|form| form.as_written(out));
        let forms = bounded.map_or(forms, |bounded| within(out, bounded, forms));
        if self.budget.with_reserve(NORMAL_FORM_BUDGET, || normal_form(&block.graph, block.root, self.budget)).is_some()
        {
            return forms;
        }
        let by_parts = self.by_exact_parts(block, out);
        within(out, by_parts, forms)
    }
}
