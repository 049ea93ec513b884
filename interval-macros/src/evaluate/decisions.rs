//! Makes a formula decide a condition once where the code decides it in several places.
//!
//! An undecided condition takes the hull at each place, which mixes sides that no point has together: the
//! coefficients of two polynomials, or arms of a `match` on several truths.

use super::Evaluator;
use interval_core::plan::Op;
use interval_optimizer::{Id, Kind, Node};
use std::collections::{BTreeMap, BTreeSet};

const MAX_SPLITS: usize = 16;
/// A split copies the arithmetic between a test and its last use. The formula may grow to this multiple of its size.
const MAX_GROWTH: usize = 4;
const MAX_NODES: usize = 1000;

/// A node that is to become `if test { .. } else { .. }`. It is undefined wherever the test is.
struct Split {
    node: Id,
    test: Id,
    /// The nodes that each side gets a copy of, arguments first.
    region: Vec<Id>,
}

/// Whether it is undefined wherever an argument is.
fn is_arithmetic(node: &Node) -> bool {
    matches!(node.kind, Kind::Op(Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Neg | Op::Powi(_) | Op::Apply(_)))
}

impl Evaluator<'_> {
    /// The same functions, with the same domains.
    pub fn deciding_once(&mut self, mut outputs: Vec<Id>) -> Vec<Id> {
        let mut nodes = self.builder.graph.reachable(&outputs);
        let limit = MAX_NODES.min(MAX_GROWTH * nodes.len());
        if nodes.len() > limit {
            return outputs;
        }
        for _ in 0..MAX_SPLITS {
            let Some(split) = self.next_split(&nodes) else { break };
            let [then, otherwise] = [self.builder.yes, self.builder.no]
                .map(|truth| self.substituted(&split.region, split.test, truth)[&split.node]);
            // At each point the test is true or false, and that side computes what the node does.
            let decided = self.builder.select(split.test, then, otherwise);
            let new_ids = self.substituted(&nodes, split.node, decided);
            let new_outputs: Vec<_> = outputs.iter().map(|output| new_ids[output]).collect();
            nodes = self.builder.graph.reachable(&new_outputs);
            if nodes.len() > limit {
                break;
            }
            outputs = new_outputs;
        }
        outputs
    }

    /// The outermost, which may make others needless.
    fn next_split(&self, nodes: &[Id]) -> Option<Split> {
        let (graph, varying) = (&self.builder.graph, self.varying(nodes));
        let shared_tests = self.shared_tests(nodes, &varying);
        nodes.iter().rev().find_map(|&node| {
            if let Some(&test) = shared_tests.get(&node) {
                let region = self.region(node, |inner| inner.is(Op::Select) || is_arithmetic(inner));
                return Some(Split { node, test, region });
            }
            let test = self.first_test(node).filter(|test| varying.contains(test))?;
            let region = self.region(node, |inner| inner.is(Op::Select));
            let is_repeated = region.iter().filter(|&&inner| graph[inner].args[0] == test).count() > 1;
            is_repeated.then_some(Split { node, test, region })
        })
    }

    /// The nodes that depend on the box. A test of anything else is one for the whole box.
    fn varying(&self, nodes: &[Id]) -> BTreeSet<Id> {
        let mut varying = BTreeSet::new();
        for &id in nodes {
            if self.builder.is_parameter(id) || self.builder.graph[id].args.iter().any(|arg| varying.contains(arg)) {
                varying.insert(id);
            }
        }
        varying
    }

    /// For arithmetic of which two arguments have constants that one test chooses: that test.
    fn shared_tests(&self, nodes: &[Id], varying: &BTreeSet<Id>) -> BTreeMap<Id, Id> {
        let (mut choices, mut shared) = (BTreeSet::new(), BTreeMap::new());
        let mut tests_in = BTreeMap::<Id, BTreeSet<Id>>::new();
        for &id in nodes {
            let (node, mut tests) = (&self.builder.graph[id], BTreeSet::new());
            if node.is(Op::Select)
                && node.args[1..].iter().all(|side| !varying.contains(side) || choices.contains(side))
            {
                choices.insert(id);
                tests.extend(self.first_test(id).filter(|test| varying.contains(test)));
            } else if is_arithmetic(node) {
                for &test in node.args.iter().flat_map(|arg| &tests_in[arg]) {
                    if !tests.insert(test) {
                        shared.entry(id).or_insert(test);
                    }
                }
            }
            tests_in.insert(id, tests);
        }
        shared
    }

    /// What a choice tests before all else, as `a` in `if !a && b`.
    fn first_test(&self, choice: Id) -> Option<Id> {
        let condition =
            |&id: &Id| Some(&self.builder.graph[id]).filter(|node| node.is(Op::Select)).map(|node| node.args[0]);
        std::iter::successors(condition(&choice), condition).last()
    }

    /// The nodes of a kind that `root` reaches through such nodes.
    fn region(&self, root: Id, is_inside: impl Fn(&Node) -> bool) -> Vec<Id> {
        let graph = &self.builder.graph;
        let mut region = graph.reachable_until(&[root], |id| !is_inside(&graph[id]));
        region.retain(|&id| is_inside(&graph[id]));
        region
    }

    /// What becomes of each of `nodes` with `new` in the place of `old`. They keep their names.
    fn substituted(&mut self, nodes: &[Id], old: Id, new: Id) -> BTreeMap<Id, Id> {
        let mut new_ids = BTreeMap::from([(old, new)]);
        for &id in nodes {
            let node = self.builder.graph[id].with_args(|arg| new_ids.get(&arg).copied().unwrap_or(arg));
            let new_id = match node.args[..] {
                _ if id == old => new,
                [condition, then, otherwise] if node.is(Op::Select) => self.builder.select(condition, then, otherwise),
                _ => self.builder.graph.add(node),
            };
            if let Some(label) = self.labels.get(&id).cloned() {
                self.labels.entry(new_id).or_insert(label);
            }
            new_ids.insert(id, new_id);
        }
        new_ids
    }
}
