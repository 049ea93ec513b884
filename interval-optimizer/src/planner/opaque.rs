//! Blocks with an `if` or a call.
//!
//! Such a node can be defined where an argument is not, and what holds in one branch need not hold
//! outside it. So each argument is planned alone, and the algebra sees the node as a variable. The
//! search sees through it.

use super::block::Block;
use super::calculus::Gradient;
use super::search::Surveyed;
use super::{Expression, Planner, Quantity, meanings, samples, within};
use crate::{Effort, Graph, Id, Kind, Limit, Node};
use interval_core::plan::Op;

/// Nodes nested deeper are evaluated as written.
const MAX_DEPTH: usize = 4;

pub fn is_opaque(node: &Node) -> bool {
    node.is(Op::Select) || matches!(node.kind, Kind::Call(_))
}

impl Planner<'_> {
    pub(super) fn with_opaque_nodes(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        let is_root = is_opaque(&block.graph[block.root]);
        // In a chain of `else if`, the first search covers the rest.
        let wants_search = effort == Effort::Full && !(is_root && self.opaque_depth > 0);
        if !wants_search {
            self.note_no_search();
            return self.by_parts(block, effort, out);
        }
        let ((inner, mut over), exact) = (block.standalone(), self.draft.outline.exact);
        let value = self.inside_search(|this| this.by_parts(&inner, Effort::Fast, &mut over));
        let slopes =
            Gradient::of(&block.graph, block.root, block.variables()).as_written(&inner.input_ids(), &mut over);
        let surveyed = Surveyed::of(&inner, value, slopes, &mut over);
        let searched = self.search(block, over, surveyed, out);
        if !is_root && !block.graph.ids().any(|id| matches!(block.graph[id].kind, Kind::Call(_))) {
            return searched;
        }
        let by_parts = self.by_parts(block, if is_root { effort } else { Effort::Fast }, out);
        self.draft.outline.exact = exact;
        within(out, searched, by_parts)
    }

    fn by_parts(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        if !self.budget.allows(Limit::Nesting, self.opaque_depth < MAX_DEPTH) || self.budget.is_spent() {
            return block.as_written(out);
        }
        let graph = &block.graph;
        let (outer, root, leaves) =
            graph.cut_out(block.root, |id| is_opaque(&graph[id]) || matches!(graph[id].kind, Kind::Input(_)));
        let samples = samples::of_graph(graph, &leaves, &block.samples(), self.budget);
        let mut meanings = self.journal.add_parts(graph, block.root, &meanings(&block.inputs));
        meanings[block.root] = block.meaning;
        let mut as_written = None;
        let mut quantity = |leaf: Id| {
            if let Kind::Input(index) = graph[leaf].kind {
                return block.inputs[index].clone();
            }
            self.opaque_depth += 1;
            let node = graph[leaf].with_args(|part| {
                if self.budget.is_spent() || !self.budget.has_visits_left() {
                    // The parts may share most of the block, so it is copied once for all.
                    let copy_all = || out.inline_all(graph, &Vec::from_iter(graph.ids()), &block.input_ids());
                    as_written.get_or_insert_with(copy_all)[usize::from(part)]
                } else {
                    self.tighten(Expression { meaning: meanings[part], ..block.spelled_as(graph, part) }, effort, out)
                }
            });
            self.opaque_depth -= 1;
            Quantity {
                id: out.add(self.tightened_call(node)),
                varies: true,
                samples: samples[leaf].clone(),
                meaning: meanings[leaf],
            }
        };
        let quantities: Vec<_> = leaves.iter().copied().map(&mut quantity).collect();
        self.tighten(Expression { graph: &outer, root, meaning: block.meaning, inputs: &quantities }, effort, out)
    }
}
