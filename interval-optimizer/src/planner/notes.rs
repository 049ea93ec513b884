//! Records what each step of a plan computes, for `explain`.

use super::algebra::Curve;
use super::block::Block;
use super::egraph::Form;
use super::outline::Entry;
use super::{Planner, meanings};
use crate::{Graph, Id};
use interval_core::plan::{NoteKind, Op};

impl Planner<'_> {
    /// Records what the node `id` of the plan encloses.
    pub(super) fn record(&mut self, entry: Entry, id: Id) {
        if !self.context.in_search && (!self.context.is_quiet || entry.kind == NoteKind::Search) {
            self.draft.entries.push(entry);
            self.noted.push(id);
        }
    }

    /// Records that `id` encloses the block, by a step that has no form to show.
    pub(super) fn note(&mut self, block: &Block, kind: NoteKind, id: Id) {
        self.record(Entry { kind, part: block.meaning, form: block.meaning }, id);
    }

    /// A form of the block, as an entry that awaits its node of the plan.
    pub(super) fn entry(&mut self, block: &Block, kind: NoteKind, graph: &Graph, root: Id, curves: &[Curve]) -> Entry {
        Entry { kind, part: block.meaning, form: self.journal.add_form(graph, root, &meanings(&block.inputs), curves) }
    }

    pub(super) fn note_as_written(&mut self, block: &Block, out: &mut Graph) {
        if !self.draft.entries.iter().any(|entry| entry.part == block.meaning) {
            self.note(block, NoteKind::AsWritten, block.as_written(out));
        }
    }

    /// Records that a block goes without the search that it needs.
    pub(super) fn note_no_search(&mut self) {
        (self.draft.outline.exact, self.draft.outline.lacks_search) = (false, true);
    }

    /// Records each form that is intersected at the root.
    pub(super) fn note_forms(&mut self, block: &Block, form: &Form, curves: &[Curve], out: &mut Graph) {
        let is_meet = |id: Id| form.graph[id].is(Op::Meet);
        let mut roots = form.graph.reachable_until(&form.roots, |id| !is_meet(id));
        roots.retain(|&id| !is_meet(id));
        let forms = Form { graph: form.graph.clone(), roots };
        let as_written = block.as_written(out);
        for (&root, id) in forms.roots.iter().zip(self.lower(&forms, curves, &block.input_ids(), out)) {
            if id != as_written {
                let entry = self.entry(block, NoteKind::Form, &form.graph, root, curves);
                self.record(entry, id);
            }
        }
    }
}
