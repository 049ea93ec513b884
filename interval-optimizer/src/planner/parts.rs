//! Tightens a block that is too large for the algebra from the inside out.
//!
//! A part may have an exact form in its own quantities, though the rest of the block shares them. Its users then
//! start from its range, so an iteration blows up less.

use super::block::Block;
use super::egraph::Equivalents;
use super::regroup::{self, Chain, Link};
use super::structure::{Dependence, Structure, variables_of};
use super::{Planner, Quantity, samples, within};
use crate::{Graph, Id, Kind, Node};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The work that all parts of a block may take, and that one may.
const PARTS_BUDGET: i64 = 600_000;
const PART_BUDGET: i64 = 25_000;
/// A larger part seldom has an exact form.
const MAX_NODES: usize = 16;
const MAX_LINKS: usize = 64;

struct Parts<'a> {
    block: &'a Block,
    /// The block's, with the pairs that its chains are taken apart into.
    graph: Graph,
    /// The enclosure of each node so far.
    planned: BTreeMap<Id, Id>,
}

impl Planner<'_> {
    /// Adds an enclosure of the block to `out`. It is never unknown.
    pub(super) fn by_exact_parts(&mut self, block: &Block, out: &mut Graph) -> Id {
        let budget = self.budget;
        if !block.can_be_taken_apart(budget) {
            return block.as_written(out);
        }
        budget.with_reserve(PARTS_BUDGET, || self.inside_search(|this| this.tighten_parts(block, out)))
    }

    fn tighten_parts(&mut self, block: &Block, out: &mut Graph) -> Id {
        let source = &block.graph;
        let (repeats, uses) = (Dependence::of(source, block.variables()).repeats, source.use_counts(&[block.root]));
        let inside_chain = regroup::inside_chains(source, block.root, &uses);
        let mut parts = Parts { block, graph: source.clone(), planned: BTreeMap::new() };
        for id in source.reachable(&[block.root]) {
            let mut value = match source[id].kind {
                Kind::Input(index) => block.inputs[index].id,
                _ => out.add(source[id].with_args(|arg| parts.planned[&arg])),
            };
            if repeats[id] && !inside_chain[id] {
                let by_pairs = |this: &mut Self, parts: &mut Parts<'_>, out: &mut Graph| {
                    let chain = Chain::of(source, id)?;
                    this.by_pairs(parts, chain, chain.links(source, id, &uses), out)
                };
                let tight = self.exact_part(&parts, id, out).or_else(|| by_pairs(self, &mut parts, out));
                value = tight.map_or(value, |tight| within(out, tight, value));
            }
            parts.planned.insert(id, value);
        }
        parts.planned[&block.root]
    }

    /// Pairs links whose variables are much the same, as in `… * z / (r + z)`. `None` if no pair has an exact form.
    fn by_pairs(&mut self, parts: &mut Parts<'_>, chain: Chain, links: Vec<Link>, out: &mut Graph) -> Option<Id> {
        let count = (3..=MAX_LINKS).contains(&links.len()).then_some(links.len())?;
        let sets: Vec<_> =
            links.iter().map(|link| variables_of(&parts.graph, link.1, parts.block.variables())).collect();
        let percent_shared =
            |[a, b]: [usize; 2]| 100 * (sets[a] & sets[b]).count_ones() / (sets[a] | sets[b]).count_ones().max(1);
        let mut pairs: Vec<_> =
            (0..count).flat_map(|b| (0..b).map(move |a| [a, b])).filter(|&pair| percent_shared(pair) >= 50).collect();
        pairs.sort_by_key(|&pair| Reverse(percent_shared(pair)));
        let (mut single, mut planned): (Vec<_>, _) = (links.into_iter().map(Some).collect(), Vec::new());
        for [a, b] in pairs.into_iter().take(2 * count) {
            let pair = single[a].zip(single[b]).and_then(|pair| chain.join(&mut parts.graph, <[Link; 2]>::from(pair)));
            if let Some(pair) =
                pair.and_then(|(is_inverted, pair)| Some((is_inverted, self.exact_part(parts, pair, out)?)))
            {
                planned.push(pair);
                (single[a], single[b]) = (None, None);
            }
        }
        planned.extend(single.into_iter().flatten().map(|(is_inverted, link)| (is_inverted, parts.planned[&link])));
        planned.sort_by_key(|link| link.0);
        // Two links with one enclosure need not have one value, so nothing here may simplify.
        let joined = |total: (bool, Id), (is_inverted, link): (bool, Id)| {
            (total.0, out.add(Node::op(if is_inverted == total.0 { chain.0 } else { chain.1 }, &[total.1, link])))
        };
        // A chain always has a link that is not inverted, and so has a pair with it.
        planned.iter().copied().reduce(joined).filter(|_| planned.len() < count).map(|total| total.1)
    }

    /// The range of a part from the enclosures of its quantities, if it has an exact form. It is never unknown.
    fn exact_part(&mut self, parts: &Parts<'_>, root: Id, out: &mut Graph) -> Option<Id> {
        let (block, budget) = (parts.block, self.budget);
        budget.spend(parts.graph.len());
        let structure =
            (!budget.is_spent()).then(|| Structure::of(&parts.graph, root, &|index| block.inputs[index].varies))?;
        let is_leaf = |id: Id| {
            id != root
                && parts.graph.as_number(id).is_none()
                && (structure.is_quantity(id) || structure.is_constant(id))
        };
        let (graph, top, leaves) = parts.graph.cut_out_in_order(root, is_leaf, |id| structure.is_constant(id));
        if !structure.is_block(&parts.graph, root) || graph.len() > MAX_NODES {
            return None;
        }
        let samples = samples::of_graph(&parts.graph, &leaves, &block.samples(), budget);
        let quantity = |leaf: &Id| {
            let (id, varies) = (*parts.planned.get(leaf)?, !structure.is_constant(*leaf));
            Some(Quantity { id, varies, samples: samples[*leaf].clone(), meaning: block.meaning })
        };
        let part = Block {
            graph,
            root: top,
            meaning: block.meaning,
            inputs: leaves.iter().map(quantity).collect::<Option<_>>()?,
        };
        let mut equivalents = Equivalents::new(part.variables(), self.memo, budget);
        let class = budget.at_most(PART_BUDGET, || equivalents.saturate(&part.graph, &[part.root])[0]);
        let (exact, as_written) = (self.exact(&part, &equivalents, class, out)?, part.as_written(out));
        Some(within(out, exact.id, as_written))
    }
}
