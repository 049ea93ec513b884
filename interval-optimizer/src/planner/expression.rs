//! What the planner is asked to enclose.

use super::Quantity;
use super::structure::Structure;
use crate::{Graph, Id, Kind};

/// An output, or a part or a form of one, before it is split into blocks.
#[derive(Clone, Copy)]
pub(super) struct Expression<'a> {
    pub graph: &'a Graph,
    pub root: Id,
    /// What it stands for, as a node of the journal.
    pub meaning: Id,
    pub inputs: &'a [Quantity],
}

impl Expression<'_> {
    pub fn input_ids(self) -> Vec<Id> {
        self.inputs.iter().map(|input| input.id).collect()
    }

    pub fn as_written(self, out: &mut Graph) -> Id {
        out.inline(self.graph, self.root, &self.input_ids())
    }

    /// The work of going over it, in nodes. An input counts even if it is not used, since its samples are copied.
    pub fn size(self) -> usize {
        const INPUTS_PER_NODE: usize = 64;
        self.graph.reachable(&[self.root]).len() + self.inputs.len() / INPUTS_PER_NODE
    }

    /// Whether it repeats a variable, or calls a function that may.
    pub fn can_gain(self) -> bool {
        let Self { graph, root, inputs, .. } = self;
        let structure = Structure::of(graph, root, &|index| inputs[index].varies);
        let gains = |id: Id| structure.is_block(graph, id) || matches!(graph[id].kind, Kind::Call(_));
        graph.reachable(&[root]).into_iter().any(gains)
    }
}
