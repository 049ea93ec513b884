//! Identities of the named functions. Polynomial algebra is left to the normal form.
//!
//! Wherever a left side is defined, its right side is defined and equal, or has a `quot` by zero.

use super::language::{ClassId, EGraph, ENode};
use crate::budget;
use egg::{ENodeOrVar, Pattern, PatternAst, Searcher, Var};
use interval_core::plan::Op;
use std::sync::LazyLock;

const ROUNDS: usize = 2;
const MATCHES_PER_RULE: usize = 24;

/// Name, left side, right side. `?p` matches only what is known not to be negative.
const RULES: &[(&str, &str, &str)] = &[
    ("ln-exp", "(ln (exp ?a))", "?a"),
    ("exp-ln", "(exp (ln ?a))", "?a"),
    ("ln-sum", "(+ (ln ?a) (ln ?b))", "(ln (* ?a ?b))"),
    ("ln-difference", "(- (ln ?a) (ln ?b))", "(ln (/ ?a ?b))"),
    ("ln-sqrt", "(ln (sqrt ?a))", "(/ (ln ?a) 2)"),
    ("ln-minus-exponent", "(- (ln (+ ?b (exp ?a))) ?a)", "(ln (+ 1 (/ ?b (exp ?a))))"),
    ("exp-product", "(* (exp ?a) (exp ?b))", "(exp (+ ?a ?b))"),
    ("exp-quotient", "(/ (exp ?a) (exp ?b))", "(exp (- ?a ?b))"),
    ("exp-odd-part", "(- (exp ?a) (exp (neg ?a)))", "(* 2 (sinh ?a))"),
    ("exp-even-part", "(+ (exp ?a) (exp (neg ?a)))", "(* 2 (cosh ?a))"),
    ("sinh-over-cosh", "(/ (sinh ?a) (cosh ?a))", "(tanh ?a)"),
    ("sinh-times-cosh", "(* (sinh ?a) (cosh ?a))", "(/ (sinh (* 2 ?a)) 2)"),
    ("cosh-plus-sinh", "(+ (cosh ?a) (sinh ?a))", "(exp ?a)"),
    ("cosh-minus-sinh", "(- (cosh ?a) (sinh ?a))", "(exp (neg ?a))"),
    ("sqrt-square", "(sqrt (sqr ?a))", "(abs ?a)"),
    ("square-sqrt", "(sqr (sqrt ?a))", "?a"),
    ("cube-cbrt", "(cube (cbrt ?a))", "?a"),
    ("sqrt-product", "(* (sqrt ?a) (sqrt ?b))", "(sqrt (* ?a ?b))"),
    ("sqrt-quotient", "(/ (sqrt ?a) (sqrt ?b))", "(sqrt (/ ?a ?b))"),
    ("sqrt-difference", "(- (sqrt ?a) (sqrt ?b))", "(quot (- ?a ?b) (+ (sqrt ?a) (sqrt ?b)))"),
    ("sqrt-minus", "(- (sqrt (+ (sqr ?a) ?b)) ?a)", "(quot ?b (+ (sqrt (+ (sqr ?a) ?b)) ?a))"),
    ("under-the-root", "(/ ?p (sqrt ?b))", "(sqrt (/ (sqr ?p) ?b))"),
    ("sine-of-slope", "(/ ?a (sqrt (+ 1 (sqr ?a))))", "(sin (atan ?a))"),
    ("abs-nonnegative", "(abs ?p)", "?p"),
    ("abs-neg", "(abs (neg ?a))", "(abs ?a)"),
    ("abs-product", "(* (abs ?a) (abs ?b))", "(abs (* ?a ?b))"),
    ("plus-abs", "(+ ?a (abs ?a))", "(* 2 (max ?a 0))"),
    ("minus-abs", "(- ?a (abs ?a))", "(* 2 (min ?a 0))"),
    ("abs-minus", "(- (abs ?a) ?a)", "(* -2 (min ?a 0))"),
    ("max-minus-min", "(- (max ?a ?b) (min ?a ?b))", "(abs (- ?a ?b))"),
    ("max-plus-min", "(+ (max ?a ?b) (min ?a ?b))", "(+ ?a ?b)"),
    ("max-minus", "(- (max ?a ?b) ?a)", "(max (- ?b ?a) 0)"),
    ("min-minus", "(- (min ?a ?b) ?a)", "(min (- ?b ?a) 0)"),
    ("minus-max", "(- ?a (max ?a ?b))", "(min (- ?a ?b) 0)"),
    ("minus-min", "(- ?a (min ?a ?b))", "(max (- ?a ?b) 0)"),
    ("max-same", "(max ?a ?a)", "?a"),
    ("min-same", "(min ?a ?a)", "?a"),
    ("max-opposite", "(max ?a (neg ?a))", "(abs ?a)"),
    ("max-shifted", "(max (+ ?a ?b) (+ ?a ?c))", "(+ ?a (max ?b ?c))"),
    ("min-shifted", "(min (+ ?a ?b) (+ ?a ?c))", "(+ ?a (min ?b ?c))"),
    ("sin-over-cos", "(/ (sin ?a) (cos ?a))", "(tan ?a)"),
    ("tan-times-cos", "(* (tan ?a) (cos ?a))", "(sin ?a)"),
    ("sin-times-cos", "(* (sin ?a) (cos ?a))", "(/ (sin (* 2 ?a)) 2)"),
    ("sin-of-sum", "(+ (* (sin ?a) (cos ?b)) (* (cos ?a) (sin ?b)))", "(sin (+ ?a ?b))"),
    ("sin-of-difference", "(- (* (sin ?a) (cos ?b)) (* (cos ?a) (sin ?b)))", "(sin (- ?a ?b))"),
    ("cos-of-sum", "(- (* (cos ?a) (cos ?b)) (* (sin ?a) (sin ?b)))", "(cos (+ ?a ?b))"),
    ("cos-of-sum-negated", "(- (* (sin ?a) (sin ?b)) (* (cos ?a) (cos ?b)))", "(neg (cos (+ ?a ?b)))"),
    ("cos-of-difference", "(+ (* (cos ?a) (cos ?b)) (* (sin ?a) (sin ?b)))", "(cos (- ?a ?b))"),
    ("sin-difference", "(- (sin ?a) (sin ?b))", "(* 2 (* (cos (/ (+ ?a ?b) 2)) (sin (/ (- ?a ?b) 2))))"),
    ("cos-difference", "(- (cos ?a) (cos ?b))", "(* -2 (* (sin (/ (+ ?a ?b) 2)) (sin (/ (- ?a ?b) 2))))"),
    ("tan-difference", "(- (tan ?a) (tan ?b))", "(/ (sin (- ?a ?b)) (* (cos ?a) (cos ?b)))"),
    ("atan-difference", "(- (atan ?a) (atan ?b))", "(atan2 (- ?a ?b) (+ 1 (* ?a ?b)))"),
    ("minus-trunc", "(- ?a (trunc ?a))", "(fract ?a)"),
];

struct Rule {
    /// The left side in each order of its commuting arguments.
    patterns: Vec<Pattern<ENode>>,
    replacement: PatternAst<ENode>,
    /// A function that the left side needs; most rules are skipped for the lack of it.
    functions: Vec<ENode>,
}

static PARSED: LazyLock<Vec<Rule>> = LazyLock::new(|| RULES.iter().map(|rule| Rule::parse(rule.1, rule.2)).collect());

impl Rule {
    fn parse(left: &str, right: &str) -> Self {
        let [left, replacement] =
            [left, right].map(|text| text.parse::<PatternAst<ENode>>().expect("the rules are tested"));
        let (mut orders, mut functions) = (vec![left.clone()], Vec::new());
        for (id, node) in left.items() {
            let ENodeOrVar::ENode(node) = node else { continue };
            functions.extend(node.function().map(|_| node.clone()));
            if node.is(Op::Add)
                || node.is(Op::Mul)
                || node.function().is_some_and(|f| matches!(f.name(), "min" | "max"))
            {
                for mut swapped in orders.clone() {
                    egg::Language::children_mut(&mut swapped[id]).swap(0, 1);
                    orders.push(swapped);
                }
            }
        }
        Self { patterns: orders.into_iter().map(Pattern::new).collect(), replacement, functions }
    }
}

/// Applies the rules for a fixed number of rounds, or until they find nothing.
pub fn apply(egraph: &mut EGraph) {
    let nonnegative: Var = "?p".parse().expect("this is a variable");
    if !egraph.classes().flat_map(|class| &class.nodes).any(|node| node.function().is_some()) {
        return;
    }
    for _ in 0..ROUNDS {
        let mut found = Vec::new();
        let is_present = |node: &ENode| egraph.classes_for_op(&node.kind).is_some_and(|classes| classes.len() > 0);
        for rule in PARSED.iter().filter(|rule| rule.functions.iter().all(is_present)) {
            for pattern in rule.patterns.iter().take_while(|_| !budget::is_spent()) {
                budget::spend(egraph.total_size() / 2);
                for matches in pattern.search_with_limit(egraph, MATCHES_PER_RULE) {
                    found.extend(matches.substs.into_iter().map(|subst| (rule, matches.eclass, subst)));
                }
            }
        }
        let mut changed = false;
        for (rule, class, subst) in found {
            let facts = |class: &ClassId| egraph[*class].data;
            // An identity says nothing where a matched part is undefined.
            let total = rule.patterns[0].vars().iter().all(|&var| facts(&subst[var]).total);
            if total && subst.get(nonnegative).is_none_or(|class| facts(class).nonnegative) {
                budget::spend(60);
                let replacement = egraph.add_instantiation(&rule.replacement, &subst);
                changed |= egraph.union(class, replacement);
            }
        }
        egraph.rebuild();
        if !changed {
            break;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Kind;
    use crate::planner::tests::random::assert_sound;
    use testkit::{Formula, Real};

    /// The value by the oracle, and whether a `quot` met a zero divisor.
    fn evaluate(side: &str, point: [&Real; 3]) -> (Option<Real>, bool) {
        let (mut values, mut new_zero_divisor) = (Vec::<Option<Real>>::new(), false);
        for node in side.parse::<PatternAst<ENode>>().unwrap().iter() {
            let value = match node {
                ENodeOrVar::Var(var) => Some(
                    point[["?ap", "?b", "?c"].iter().position(|names| names.contains(&var.to_string()[1..])).unwrap()]
                        .clone(),
                ),
                ENodeOrVar::ENode(ENode { kind: Kind::Number(number), .. }) => {
                    let (numerator, denominator) = number.parts();
                    Some(Real::ratio(numerator, denominator))
                }
                ENodeOrVar::ENode(ENode { kind: Kind::Op(op), args }) => {
                    let args: Option<Vec<_>> = args.iter().map(|&arg| values[usize::from(arg)].clone()).collect();
                    let value = args.as_ref().and_then(|args| Real::apply(*op, args));
                    new_zero_divisor |= *op == Op::Quot && args.is_some() && value.is_none();
                    value
                }
                ENodeOrVar::ENode(node) => panic!("{node:?} in a rule"),
            };
            values.push(value);
        }
        (values.pop().unwrap(), new_zero_divisor)
    }

    #[test]
    fn each_rule_holds_wherever_its_left_side_is_defined() {
        let points = [-4.0, -1.0, -0.25, 0.0, 0.25, 1.0, 2.5, 4.0].map(Real::from);
        for (name, left, right) in RULES {
            let some = |var: &str| if left.contains(var) { &points[..] } else { &points[..1] };
            let mut compared = 0;
            for a in &points[if left.contains("?p") { 3 } else { 0 }..] {
                for point in some("?b").iter().flat_map(|b| some("?c").iter().map(move |c| [a, b, c])) {
                    let (Some(expected), _) = evaluate(left, point) else { continue };
                    match evaluate(right, point) {
                        (Some(value), _) => assert!(value.agrees_with(&expected), "{name} is false at {point:?}"),
                        (None, new_zero_divisor) => assert!(new_zero_divisor, "{name} narrows the domain at {point:?}"),
                    }
                    compared += 1;
                }
            }
            assert!(compared >= 4, "{name} is hardly ever defined");
        }
    }

    #[test]
    fn formulas_around_each_left_side_lose_no_point() {
        assert_sound(3 * RULES.len() as u64, |seed| Formula::matching(RULES[seed as usize % RULES.len()].1, seed));
    }
}
