//! Plans one block: an exact form if there is one, else complementary forms and a search.

use super::algebra::Curve;
use super::egraph::{Allowed, ClassId, Equivalents, Form, Goal};
use super::samples::{self, Samples};
use super::structure::Structure;
use super::{Planner, Quantity, opaque, regroup, verify, within};
use crate::{Effort, Graph, Id, Limit};
use interval_core::plan::NoteKind;

/// The work that each stage of one block may take, in the units of a [`Budget`](super::Budget).
const SATURATION_BUDGET: i64 = 4_000_000;
pub const SELECTION_BUDGET: i64 = 400_000;
/// Sets of a block's inputs are the bits of a word.
const MAX_INPUTS: usize = 64;

/// An expression that repeats one of its inputs.
pub struct Block {
    pub graph: Graph,
    pub root: Id,
    /// What it stands for, as a node of the journal.
    pub meaning: Id,
    pub(super) inputs: Vec<Quantity>,
}

impl Block {
    pub fn input_ids(&self) -> Vec<Id> {
        self.inputs.iter().map(|input| input.id).collect()
    }

    pub fn samples(&self) -> Vec<Samples> {
        self.inputs.iter().map(|input| input.samples.clone()).collect()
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

    pub fn as_written(&self, out: &mut Graph) -> Id {
        out.inline(&self.graph, self.root, &self.input_ids())
    }
}

impl Planner<'_> {
    /// Adds an enclosure of a block to `out`. It is never unknown.
    pub(super) fn block(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        self.note_as_written(block, out);
        if !self.budget.allows(Limit::BlockInputs, block.inputs.len() <= MAX_INPUTS) {
            self.draft.outline.exact = false;
            return block.as_written(out);
        }
        if block.graph.ids().any(|id| opaque::is_opaque(&block.graph[id])) {
            return self.with_opaque_nodes(block, effort, out);
        }
        let mut equivalents = Equivalents::new(block.variables(), self.budget);
        // Later blocks need a share too.
        let share = SATURATION_BUDGET.min(self.budget.remaining() / 2);
        let class = self.budget.at_most(share, || equivalents.saturate(&block.graph, &[block.root])[0]);
        match self.exact(block, &equivalents, class, out) {
            Some(exact) if exact.blind_at_poles => {
                let form = self.complementary_forms(block, &equivalents, class, out);
                let forms = self.intersection(block, form.as_ref(), &equivalents.curves, out);
                return within(out, exact.id, forms);
            }
            Some(exact) => return exact.id,
            None => {}
        }
        if let Some(form) = self.separated(block, &equivalents, class) {
            let entry = self.entry(block, NoteKind::Form, &form.graph, form.roots[0], &[]);
            let tight = self.tighten(&form.graph, form.roots[0], block.meaning, &block.inputs, effort, out);
            self.record(entry, tight);
            let as_written = block.as_written(out);
            return within(out, tight, as_written);
        }
        let form = self.complementary_forms(block, &equivalents, class, out);
        let gradient = (effort == Effort::Full).then(|| self.gradient(block));
        let Some(gradient) = gradient.flatten() else {
            self.note_no_search();
            return self.intersection(block, form.as_ref(), &equivalents.curves, out);
        };
        let (inner, mut over) = block.standalone();
        let value = self.intersection(&inner, form.as_ref(), &equivalents.curves, &mut over);
        let slopes = self.slopes(&inner, &gradient, &mut equivalents, &mut over);
        self.search(block, over, value, slopes, out)
    }

    pub(super) fn verified(&mut self, form: Form, block: &Block, curves: &[Curve]) -> Option<Form> {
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
        within(out, tight, as_written)
    }
}
