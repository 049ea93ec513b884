//! Applies the rules to an e-graph.

use super::language::{self, ClassId, EGraph, ENode};
use super::rules::{self, Rule};
use super::sieve::Sieve;
use crate::planner::Budget;
use egg::{ENodeOrVar, Pattern, PatternAst, Var};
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
                for matches in sieve.search(pattern, MATCHES_PER_RULE) {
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

#[cfg(test)]
mod tests {
    use super::super::tests::saturated;
    use super::*;
    use crate::planner::algebra::Memo;
    use egg::{SearchMatches, Searcher};

    #[test]
    fn the_sieve_lets_through_all_that_egg_finds() {
        let (memo, budget, mut count) = (Memo::default(), Budget::new(i64::MAX), 0);
        let listed =
            |found: Vec<SearchMatches<'_, ENode>>| Vec::from_iter(found.into_iter().map(|m| (m.eclass, m.substs)));
        for text in [
            "x.sin() * x.cos() + (x + y).sin() - x.sin() * y.cos()",
            "x.exp() * y.exp() / (x.exp() + 1) + x.ln() - (x * y).ln()",
            "(x * x).sqrt() * y.sqrt() + x.abs().max(y) - x.min(y)",
        ] {
            let egraph = saturated(text, &memo, &budget).0.egraph;
            for pattern in REWRITES.iter().flat_map(|rule| &rule.patterns) {
                let expected = listed(pattern.search_with_limit(&egraph, MATCHES_PER_RULE));
                assert_eq!(listed(Sieve::of(&egraph).search(pattern, MATCHES_PER_RULE)), expected, "{text}");
                count += expected.len();
            }
        }
        assert!(count > 0);
    }
}
