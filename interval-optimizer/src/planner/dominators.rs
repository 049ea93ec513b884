//! A node's dominator is the nearest node on all its paths from the root. It has a larger id.

use crate::{Graph, Id, PerNode};

/// A node's place in the tree of dominators.
#[derive(Clone, Copy)]
struct Place {
    depth: usize,
    /// An ancestor, so spaced that any other is a few such leaps away (Myers, 1983).
    leap: Id,
}

/// The dominator of each of `ids` that `counts`, but for the root. They are what the root reaches, in order.
pub fn dominators(graph: &Graph, root: Id, ids: &[Id], counts: impl Fn(Id) -> bool) -> PerNode<Option<Id>> {
    let mut dominator: PerNode<Option<Id>> = PerNode::filled(None, graph.len());
    let mut places = PerNode::filled(Place { depth: 0, leap: root }, graph.len());
    for &id in ids.iter().rev() {
        if let Some(parent) = dominator[id] {
            let (near, far) = (places[parent], places[places[parent].leap]);
            let are_equal_leaps = near.depth - far.depth == far.depth - places[far.leap].depth;
            places[id] = Place { depth: near.depth + 1, leap: if are_equal_leaps { far.leap } else { parent } };
        }
        for &arg in graph[id].args.iter().filter(|&&arg| counts(arg)) {
            let (mut a, mut b) = (id, dominator[arg].unwrap_or(id));
            while a != b {
                let (lower, upper) = (a.min(b), a.max(b));
                let leap = places[lower].leap;
                (a, b) = (if leap <= upper { leap } else { dominator[lower].unwrap_or(root) }, upper);
            }
            dominator[arg] = Some(a);
        }
    }
    dominator
}
