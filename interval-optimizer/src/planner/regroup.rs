//! Reorders sums and products, so that their constants cancel and more of their parts are quantities.

use super::structure::Structure;
use crate::{Graph, Id, PerNode, Rational};
use interval_core::plan::Op;
use num_bigint::BigUint;
use num_traits::Zero;
use std::collections::BTreeSet;

/// An operand of a chain of sums or products, and whether it is subtracted or divides.
pub type Link = (bool, Id);

/// The two operations of a chain.
#[derive(Clone, Copy, PartialEq)]
pub struct Chain(pub Op, pub Op);

impl Chain {
    pub const SUM: Self = Self(Op::Add, Op::Sub);
    pub const PRODUCT: Self = Self(Op::Mul, Op::Div);

    pub fn of(graph: &Graph, id: Id) -> Option<Self> {
        [Self::SUM, Self::PRODUCT].into_iter().find(|chain| graph[id].is(chain.0) || graph[id].is(chain.1))
    }

    /// The operands in source order. A divisor stays whole, so no new one can arise.
    pub fn links(self, graph: &Graph, root: Id, uses: &PerNode<usize>) -> Vec<Link> {
        let (mut links, mut pending) = (Vec::new(), vec![(false, root)]);
        while let Some((inverted, id)) = pending.pop() {
            let opens =
                Self::of(graph, id) == Some(self) && (id == root || uses[id] == 1) && !(inverted && self.1 == Op::Div);
            if opens {
                pending.extend([(inverted != graph[id].is(self.1), graph[id].args[1]), (inverted, graph[id].args[0])]);
            } else {
                links.push((inverted, id));
            }
        }
        links
    }

    pub fn join(self, graph: &mut Graph, links: impl IntoIterator<Item = Link>) -> Option<Link> {
        links.into_iter().reduce(|total, link| match (total, link) {
            ((true, a), (false, b)) | ((false, b), (true, a)) => (false, graph.simplified(self.1, &[b, a])),
            ((inverted, a), (_, b)) => (inverted, graph.simplified(self.0, &[a, b])),
        })
    }

    /// The links with their numbers joined into one, and without each constant that meets its own
    /// inverse. `None` if nothing cancels. Exact arithmetic keeps the value wherever there is one.
    fn cancelled(self, graph: &mut Graph, links: Vec<Link>, is_constant: impl Fn(Id) -> bool) -> Option<Vec<Link>> {
        let (numbers, others): (Vec<_>, Vec<_>) = links.into_iter().partition(|link| graph.as_number(link.1).is_some());
        let mut kept: Vec<Link> = Vec::new();
        for &(inverted, id) in &others {
            match kept.iter().position(|&link| link == (!inverted, id) && is_constant(id)) {
                Some(inverse) => _ = kept.remove(inverse),
                None => kept.push((inverted, id)),
            }
        }
        let neutral = graph.integer(if self.0 == Op::Add { 0 } else { 1 });
        let total = self.join(graph, [(false, neutral)].into_iter().chain(numbers.iter().copied()))?;
        let parts = numbers.iter().filter_map(|link| graph.as_number(link.1));
        let numbers_cancel = numbers.len() > 1 && self.is_cancellation(parts, graph.as_number(total.1)?);
        (numbers_cancel || kept.len() < others.len()).then(|| [kept, vec![total]].concat())
    }

    /// Whether the parts, applied one by one, would round more than their total does.
    fn is_cancellation<'a>(self, mut parts: impl Iterator<Item = &'a Rational>, total: &Rational) -> bool {
        let total = total.enclosure();
        parts.any(|part| match self.0 {
            Op::Add => part.enclosure().mig() > 2.0 * total.mag(),
            _ => total.is_singleton() && (!part.enclosure().is_singleton() || total.mag() == 1.0),
        })
    }
}

/// Which nodes are links of a longer chain that nothing else uses.
pub fn inside_chains(graph: &Graph, root: Id, uses: &PerNode<usize>) -> PerNode<bool> {
    let mut inside_chain = PerNode::filled(false, graph.len());
    for id in graph.reachable(&[root]) {
        for (position, &arg) in graph[id].args.iter().enumerate() {
            let divides = graph[id].is(Op::Div) && position == 1;
            inside_chain[arg] = uses[arg] == 1 && !divides && Chain::of(graph, id) == Chain::of(graph, arg);
        }
    }
    inside_chain
}

/// The expression with the constants that cancel in a sum or product taken out, as in `(1e17 + x) - 1e17`.
/// `None` if there are none.
pub fn with_constants_cancelled(source: &Graph, root: Id, varies: &dyn Fn(usize) -> bool) -> Option<(Graph, Id)> {
    let mut graph = Graph::default();
    let root = source.rebuild(&[root], |_, node| graph.add_simplified(node))[0];
    let (structure, uses) = (Structure::of(&graph, root, varies), graph.use_counts(&[root]));
    let inside_chain = inside_chains(&graph, root, &uses);

    let (mut result, mut rebuilt) = (Graph::default(), PerNode::filled(root, graph.len()));
    let (mut constants, mut any_cancelled) = (BTreeSet::new(), false);
    let root = graph.rebuild(&[root], |id, node| {
        let shorter = Chain::of(&graph, id).filter(|_| !inside_chain[id]).and_then(|chain| {
            let links = chain.links(&graph, id, &uses).into_iter().map(|link| (link.0, rebuilt[link.1])).collect();
            let links = chain.cancelled(&mut result, links, |link| constants.contains(&link))?;
            // The total of the numbers is never inverted, so neither is the whole.
            chain.join(&mut result, links).map(|link| link.1)
        });
        any_cancelled |= shorter.is_some();
        rebuilt[id] = shorter.unwrap_or_else(|| result.add_simplified(node));
        constants.extend(structure.is_constant(id).then_some(rebuilt[id]));
        rebuilt[id]
    })[0];
    any_cancelled.then_some((result, root))
}

/// Simplifies an expression, and reorders its sums and products so that more parts are quantities.
pub fn regrouped(source: &Graph, root: Id, varies: &dyn Fn(usize) -> bool) -> (Graph, Id) {
    let mut graph = Graph::default();
    let root = source.rebuild(&[root], |_, node| graph.add_simplified(node))[0];
    let (structure, uses) = (Structure::of(&graph, root, varies), graph.use_counts(&[root]));
    let inside_chain = inside_chains(&graph, root, &uses);

    let (mut result, mut rebuilt) = (Graph::default(), PerNode::filled(root, graph.len()));
    let root = graph.rebuild(&[root], |id, node| {
        let regrouped = Chain::of(&graph, id).filter(|_| !inside_chain[id]).and_then(|chain| {
            let groups = useful_groups(&structure, id, chain.links(&graph, id, &uses))?;
            let mut join_each = |groups: Vec<Vec<Link>>| -> Vec<Link> {
                let join =
                    |group: Vec<Link>| chain.join(&mut result, group.into_iter().map(|link| (link.0, rebuilt[link.1])));
                groups.into_iter().filter_map(join).collect()
            };
            let [private, shared] = groups.map(&mut join_each);
            let private = chain.join(&mut result, private);
            // The first operand of a chain is never inverted, so neither is the whole.
            chain.join(&mut result, private.into_iter().chain(shared)).map(|link| link.1)
        });
        rebuilt[id] = regrouped.unwrap_or_else(|| result.add_simplified(node));
        rebuilt[id]
    })[0];
    (result, root)
}

/// The operands in groups with no variable in common: those whose variables occur only in this
/// chain, and the others. `None` if the order of the source is as good.
fn useful_groups(structure: &Structure, chain: Id, links: Vec<Link>) -> Option<[Vec<Vec<Link>>; 2]> {
    let mut groups: Vec<(BigUint, Vec<Link>)> = Vec::new();
    let (constants, links): (Vec<_>, Vec<_>) = links.into_iter().partition(|link| structure.is_constant(link.1));
    for link in links {
        let mut merged = (structure.variables[link.1].clone(), Vec::new());
        groups.retain_mut(|(variables, members)| {
            let apart = (&*variables & &merged.0).is_zero();
            if !apart {
                merged.0 |= &*variables;
                merged.1.append(members);
            }
            apart
        });
        merged.1.push(link);
        groups.push(merged);
    }
    let group_count = groups.len();
    let (private, shared): (Vec<_>, Vec<_>) =
        groups.into_iter().partition(|group| &group.0 & &structure.private[chain] == group.0);
    let useful =
        (private.len() > 1 && !shared.is_empty()) || (group_count > 1 && private.iter().any(|group| group.1.len() > 1));
    let members = |groups: Vec<(BigUint, Vec<Link>)>| groups.into_iter().map(|group| group.1);
    useful.then(|| [members(private).collect(), members(shared).chain([constants]).collect()])
}
