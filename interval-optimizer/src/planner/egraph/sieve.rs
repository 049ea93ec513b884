//! Keeps egg's matcher from the many sums and products whose arguments cannot fit a pattern.

use super::language::{ClassId, EGraph, ENode, PerClass, nodes_by_class};
use crate::table::Digest;
use egg::{ENodeOrVar, Pattern, SearchMatches, Searcher};

pub struct Sieve<'a> {
    egraph: &'a EGraph,
    nodes: PerClass<&'a [ENode]>,
    /// The [`bit`] of each node.
    kinds: PerClass<u64>,
}

/// Nodes of one kind have the same.
fn bit(node: &ENode) -> u64 {
    1 << (node.kind.digest() >> 58)
}

impl<'a> Sieve<'a> {
    pub fn of(egraph: &'a EGraph) -> Self {
        let count = egraph.nodes().len();
        let mut sieve = Self { egraph, nodes: nodes_by_class(egraph), kinds: PerClass::filled(0, count) };
        for class in egraph.classes() {
            for node in &class.nodes {
                sieve.kinds[class.id] |= bit(node);
            }
        }
        sieve
    }

    /// What egg's own search finds, up to `limit` matches.
    pub fn search(&self, pattern: &'static Pattern<ENode>, mut limit: usize) -> Vec<SearchMatches<'static, ENode>> {
        let Some(ENodeOrVar::ENode(root)) = pattern.ast.last() else { unreachable!("a left side is an operation") };
        let needed = |&arg: &ClassId| if let ENodeOrVar::ENode(node) = &pattern.ast[arg] { bit(node) } else { 0 };
        let needs = Vec::from_iter(root.args().iter().map(needed));
        let mut found = Vec::new();
        let Some(classes) = self.egraph.classes_for_op(&root.kind) else { return found };
        for class in classes {
            if limit > 0
                && self.may_match(class, root, &needs)
                && let Some(matches) = pattern.search_eclass_with_limit(self.egraph, class, limit)
            {
                limit -= matches.substs.len();
                found.push(matches);
            }
        }
        found
    }

    /// Whether a node like `root` has arguments with the needed bits.
    fn may_match(&self, class: ClassId, root: &ENode, needs: &[u64]) -> bool {
        for node in self.nodes[class] {
            let mut rest = (node.args(), needs);
            while let ([arg, args @ ..], [need, needs @ ..]) = rest
                && self.kinds[*arg] & *need == *need
            {
                rest = (args, needs);
            }
            if matches!(rest, ([], [])) && node.kind == root.kind {
                return true;
            }
        }
        false
    }
}
