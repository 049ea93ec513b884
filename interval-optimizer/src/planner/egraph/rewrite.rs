//! Applies the rules to an e-graph.

use super::language::{self, ClassId, EGraph, ENode, PerClass};
use super::rules::{self, Rule};
use crate::planner::Budget;
use crate::table::Digest;
use egg::{ENodeOrVar, Pattern, PatternAst, SearchMatches, Searcher, Var};
use std::sync::LazyLock;

const ROUNDS: usize = 2;
const MATCHES_PER_RULE: usize = 24;

/// A rule, ready for matching.
struct Rewrite {
    /// The left side in each order of its commuting arguments.
    patterns: Vec<Pattern<ENode>>,
    replacement: PatternAst<ENode>,
    nonnegative: Option<Var>,
    /// The functions that the left side needs; most rules are skipped for the lack of one.
    functions: Vec<ENode>,
}

static REWRITES: LazyLock<Vec<Rewrite>> = LazyLock::new(|| rules::all().map(Rewrite::of).collect());

impl Rewrite {
    fn of(rule: &Rule) -> Self {
        let parse =
            |side: &str| side.parse::<PatternAst<ENode>>().unwrap_or_else(|error| panic!("{}: {error}", rule.name));
        let (left, replacement) = (parse(rule.left), parse(rule.right));
        let nonnegative = rule.nonnegative.map(|variable| variable.parse().expect("a variable starts with `?`"));
        let (mut orders, mut functions) = (vec![left.clone()], Vec::new());
        for (id, node) in left.items() {
            let ENodeOrVar::ENode(node) = node else { continue };
            functions.extend(node.function().map(|_| node.clone()));
            if node.is_sum_or_product() || node.function().is_some_and(|f| matches!(f.name(), "min" | "max")) {
                for mut swapped in orders.clone() {
                    egg::Language::children_mut(&mut swapped[id]).swap(0, 1);
                    orders.push(swapped);
                }
            }
        }
        Self { patterns: orders.into_iter().map(Pattern::new).collect(), replacement, nonnegative, functions }
    }
}

/// Keeps egg's matcher from the many sums and products whose arguments cannot fit a pattern.
struct Sieve<'a> {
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
    fn of(egraph: &'a EGraph) -> Self {
        let count = egraph.nodes().len();
        let mut sieve = Self { egraph, nodes: PerClass::filled(&[], count), kinds: PerClass::filled(0, count) };
        for class in egraph.classes() {
            sieve.nodes[class.id] = &class.nodes;
            for node in &class.nodes {
                sieve.kinds[class.id] |= bit(node);
            }
        }
        sieve
    }

    /// What egg's own search finds, up to [`MATCHES_PER_RULE`].
    fn search(&self, pattern: &'static Pattern<ENode>) -> Vec<SearchMatches<'static, ENode>> {
        let Some(ENodeOrVar::ENode(root)) = pattern.ast.last() else { unreachable!("a left side is an operation") };
        let needed = |&arg: &ClassId| if let ENodeOrVar::ENode(node) = &pattern.ast[arg] { bit(node) } else { 0 };
        let needs = Vec::from_iter(root.args().iter().map(needed));
        let (mut found, mut limit) = (Vec::new(), MATCHES_PER_RULE);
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

/// Applies the rules for a fixed number of rounds, or until they find nothing. Tells whether the e-graph has changed.
pub fn apply_rules(egraph: &mut EGraph, budget: &Budget) -> bool {
    if !egraph.classes().flat_map(|class| &class.nodes).any(|node| node.function().is_some()) {
        return false;
    }
    let mut has_changed = false;
    for _ in 0..ROUNDS {
        let mut found = Vec::new();
        let is_present = |node: &ENode| egraph.classes_for_op(&node.kind).is_some_and(|classes| classes.len() > 0);
        let sieve = Sieve::of(egraph);
        for rule in REWRITES.iter().filter(|rule| rule.functions.iter().all(is_present)) {
            for pattern in rule.patterns.iter().take_while(|_| !budget.is_spent()) {
                budget.spend(egraph.total_size() / 2);
                for matches in sieve.search(pattern) {
                    found.extend(matches.substs.into_iter().map(|subst| (rule, matches.eclass, subst)));
                }
            }
        }
        let mut joined_classes = false;
        for (rule, class, subst) in found {
            let facts = |class: &ClassId| egraph[*class].data;
            // An identity says nothing where a matched part is undefined.
            let total = rule.patterns[0].vars().iter().all(|&var| facts(&subst[var]).total);
            if total && rule.nonnegative.is_none_or(|var| facts(&subst[var]).nonnegative) {
                budget.spend(60);
                let replacement = egraph.add_instantiation(&rule.replacement, &subst);
                joined_classes |= language::union(egraph, class, replacement);
            }
        }
        if !egraph.clean {
            egraph.rebuild();
            has_changed = true;
        }
        if !joined_classes {
            break;
        }
    }
    has_changed
}
