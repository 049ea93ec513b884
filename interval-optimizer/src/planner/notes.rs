//! Records what each step of a plan computes, for `explain`.

use super::Planner;
use super::algebra::Curve;
use super::block::Block;
use super::egraph::Form;
use crate::{Graph, Id, Note};
use interval_core::plan::{NoteKind, Op};

impl Planner<'_> {
    /// Records that the node `id` of the plan encloses the block.
    pub(super) fn note(&mut self, block: &Block, kind: NoteKind, notation: String, id: Id) {
        if !self.in_search {
            self.outline.notes.push(Note { kind, part: block.name.text.clone(), notation });
            self.noted.push(id);
        }
    }

    pub(super) fn note_as_written(&mut self, block: &Block, out: &mut Graph) {
        if !self.outline.notes.iter().any(|note| note.part == block.name.text) {
            self.note(block, NoteKind::AsWritten, block.name.text.clone(), block.as_written(out));
        }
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
                self.note(block, NoteKind::Form, block.write(&form.graph, root, curves), id);
            }
        }
    }
}
