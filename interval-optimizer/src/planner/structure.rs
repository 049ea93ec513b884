//! Which parts of an expression share variables.
//!
//! A subexpression whose variables occur nowhere else is a *quantity*: the rest may treat it as a
//! variable, and nothing is lost. What is left between quantities is a single operation, which is
//! exact, or a *block* that repeats one of them.

use super::dominators::dominators;
use crate::{Graph, Id, Kind, PerNode};
use num_bigint::BigUint;
use num_traits::Zero;

/// The input with this index as a set, if it is among the variables. They come first, and are at most 64.
fn as_set(index: usize, variables: u64) -> u64 {
    if index < 64 { variables & 1 << index } else { 0 }
}

/// The members of a set of inputs, from the lowest up.
pub fn bits(set: u64) -> impl Iterator<Item = usize> {
    (0..64).filter(move |index| set >> index & 1 == 1)
}

/// Those of the variables that a node depends on.
pub fn variables_of(graph: &Graph, root: Id, variables: u64) -> u64 {
    let own = |id: Id| if let Kind::Input(index) = graph[id].kind { as_set(index, variables) } else { 0 };
    graph.reachable(&[root]).into_iter().fold(0, |set, id| set | own(id))
}

/// How often the variables occur in a node, written out as a tree.
pub fn occurrences(graph: &Graph, root: Id, variables: u64) -> u64 {
    let mut counts = PerNode::filled(0_u64, graph.len());
    for id in graph.reachable(&[root]) {
        counts[id] = match graph[id].kind {
            Kind::Input(index) => u64::from(as_set(index, variables) != 0),
            _ => graph[id].args.iter().fold(0, |count: u64, &arg| count.saturating_add(counts[arg])),
        };
    }
    counts[root]
}

pub struct Dependence {
    /// The variables of each node, one bit each.
    pub on: PerNode<u64>,
    /// Whether a variable occurs twice in the node, written out as a tree.
    pub repeats: PerNode<bool>,
}

impl Dependence {
    pub fn of(graph: &Graph, variables: u64) -> Self {
        let (mut on, mut repeats) = (PerNode::filled(0, graph.len()), PerNode::filled(false, graph.len()));
        for id in graph.ids() {
            if let Kind::Input(index) = graph[id].kind {
                on[id] = as_set(index, variables);
            }
            for &arg in &graph[id].args {
                repeats[id] |= repeats[arg] || on[id] & on[arg] != 0;
                on[id] |= on[arg];
            }
        }
        Self { on, repeats }
    }
}

pub struct Structure {
    /// The variables of each node, one bit each.
    pub variables: PerNode<BigUint>,
    /// Those that the root reaches only through the node.
    pub private: PerNode<BigUint>,
}

impl Structure {
    pub fn of(graph: &Graph, root: Id, varies: &dyn Fn(usize) -> bool) -> Self {
        let ids = graph.reachable(&[root]);
        let mut variables = PerNode::filled(BigUint::zero(), graph.len());
        let mut private = variables.clone();
        for &id in &ids {
            match graph[id].kind {
                Kind::Input(index) if varies(index) => private[id].set_bit(index as u64, true),
                _ => {}
            }
            variables[id] = graph[id].args.iter().fold(private[id].clone(), |set, &arg| set | &variables[arg]);
        }
        let dominator = dominators(graph, root, &ids, |id| !variables[id].is_zero());
        for &id in &ids {
            if let Some(above) = dominator[id] {
                private[above] = &private[above] | &private[id];
            }
        }
        Self { variables, private }
    }

    pub fn is_constant(&self, id: Id) -> bool {
        self.variables[id].is_zero()
    }

    pub fn is_quantity(&self, id: Id) -> bool {
        !self.is_constant(id) && self.variables[id] == self.private[id]
    }

    /// Whether a quantity is the root of a block.
    pub fn is_block(&self, graph: &Graph, id: Id) -> bool {
        let varying: Vec<_> = graph[id].args.iter().filter(|&&arg| !self.is_constant(arg)).collect();
        let repeated = |index: usize| varying[..index].contains(&varying[index]);
        self.is_quantity(id) && (0..varying.len()).any(|index| !self.is_quantity(*varying[index]) || repeated(index))
    }

    /// The most quantities that any block has.
    pub fn widest_block(&self, graph: &Graph, root: Id) -> usize {
        let width = |block: Id| {
            let is_input = |id: Id| id != block && self.is_quantity(id);
            graph.reachable_until(&[block], is_input).into_iter().filter(|&id| is_input(id)).count()
        };
        graph.reachable(&[root]).into_iter().filter(|&id| self.is_block(graph, id)).map(width).max().unwrap_or(0)
    }
}
