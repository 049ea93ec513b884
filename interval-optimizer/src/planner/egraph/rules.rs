//! Identities of the named functions. Polynomial algebra is left to the normal form.
//!
//! Wherever a left side is defined and its condition holds, the right side is defined and equal, or
//! has a `quot` by zero.

/// An identity, in the notation of `language`.
pub struct Rule {
    pub name: &'static str,
    pub left: &'static str,
    pub right: &'static str,
    /// A variable that may match only what is known not to be negative.
    pub nonnegative: Option<&'static str>,
}

const fn rule(name: &'static str, left: &'static str, right: &'static str) -> Rule {
    Rule { name, left, right, nonnegative: None }
}

impl Rule {
    const fn if_nonnegative(self, variable: &'static str) -> Self {
        Self { nonnegative: Some(variable), ..self }
    }
}

/// Every rule, in the order in which they are applied.
pub fn all() -> impl Iterator<Item = &'static Rule> {
    [EXPONENTIALS, HYPERBOLIC, ROOTS, ABSOLUTE_VALUES, MINIMA_AND_MAXIMA, TRIGONOMETRIC, ROUNDING, ERROR_FUNCTIONS]
        .into_iter()
        .flatten()
}

const EXPONENTIALS: &[Rule] = &[
    rule("ln-exp", "(ln (exp ?a))", "?a"),
    rule("exp-ln", "(exp (ln ?a))", "?a"),
    rule("ln-sum", "(+ (ln ?a) (ln ?b))", "(ln (* ?a ?b))"),
    rule("ln-difference", "(- (ln ?a) (ln ?b))", "(ln (/ ?a ?b))"),
    rule("ln-sqrt", "(ln (sqrt ?a))", "(/ (ln ?a) 2)"),
    rule("ln-minus-exponent", "(- (ln (+ ?b (exp ?a))) ?a)", "(ln (+ 1 (/ ?b (exp ?a))))"),
    rule("exp-product", "(* (exp ?a) (exp ?b))", "(exp (+ ?a ?b))"),
    rule("exp-quotient", "(/ (exp ?a) (exp ?b))", "(exp (- ?a ?b))"),
];

const HYPERBOLIC: &[Rule] = &[
    rule("exp-odd-part", "(- (exp ?a) (exp (neg ?a)))", "(* 2 (sinh ?a))"),
    rule("exp-even-part", "(+ (exp ?a) (exp (neg ?a)))", "(* 2 (cosh ?a))"),
    rule("sinh-over-cosh", "(/ (sinh ?a) (cosh ?a))", "(tanh ?a)"),
    rule("sinh-times-cosh", "(* (sinh ?a) (cosh ?a))", "(/ (sinh (* 2 ?a)) 2)"),
    rule("cosh-plus-sinh", "(+ (cosh ?a) (sinh ?a))", "(exp ?a)"),
    rule("cosh-minus-sinh", "(- (cosh ?a) (sinh ?a))", "(exp (neg ?a))"),
];

const ROOTS: &[Rule] = &[
    rule("sqrt-square", "(sqrt (sqr ?a))", "(abs ?a)"),
    rule("square-sqrt", "(sqr (sqrt ?a))", "?a"),
    rule("cube-cbrt", "(cube (cbrt ?a))", "?a"),
    rule("sqrt-product", "(* (sqrt ?a) (sqrt ?b))", "(sqrt (* ?a ?b))"),
    rule("sqrt-quotient", "(/ (sqrt ?a) (sqrt ?b))", "(sqrt (/ ?a ?b))"),
    rule("sqrt-difference", "(- (sqrt ?a) (sqrt ?b))", "(quot (- ?a ?b) (+ (sqrt ?a) (sqrt ?b)))"),
    rule("sqrt-minus", "(- (sqrt (+ (sqr ?a) ?b)) ?a)", "(quot ?b (+ (sqrt (+ (sqr ?a) ?b)) ?a))"),
    rule("under-the-root", "(/ ?a (sqrt ?b))", "(sqrt (/ (sqr ?a) ?b))").if_nonnegative("?a"),
    rule("sine-of-slope", "(/ ?a (sqrt (+ 1 (sqr ?a))))", "(sin (atan ?a))"),
];

const ABSOLUTE_VALUES: &[Rule] = &[
    rule("abs-nonnegative", "(abs ?a)", "?a").if_nonnegative("?a"),
    rule("abs-neg", "(abs (neg ?a))", "(abs ?a)"),
    rule("abs-product", "(* (abs ?a) (abs ?b))", "(abs (* ?a ?b))"),
    rule("plus-abs", "(+ ?a (abs ?a))", "(* 2 (max ?a 0))"),
    rule("minus-abs", "(- ?a (abs ?a))", "(* 2 (min ?a 0))"),
    rule("abs-minus", "(- (abs ?a) ?a)", "(* -2 (min ?a 0))"),
];

const MINIMA_AND_MAXIMA: &[Rule] = &[
    rule("max-minus-min", "(- (max ?a ?b) (min ?a ?b))", "(abs (- ?a ?b))"),
    rule("max-plus-min", "(+ (max ?a ?b) (min ?a ?b))", "(+ ?a ?b)"),
    rule("max-minus", "(- (max ?a ?b) ?a)", "(max (- ?b ?a) 0)"),
    rule("min-minus", "(- (min ?a ?b) ?a)", "(min (- ?b ?a) 0)"),
    rule("minus-max", "(- ?a (max ?a ?b))", "(min (- ?a ?b) 0)"),
    rule("minus-min", "(- ?a (min ?a ?b))", "(max (- ?a ?b) 0)"),
    rule("max-same", "(max ?a ?a)", "?a"),
    rule("min-same", "(min ?a ?a)", "?a"),
    rule("max-opposite", "(max ?a (neg ?a))", "(abs ?a)"),
    rule("max-shifted", "(max (+ ?a ?b) (+ ?a ?c))", "(+ ?a (max ?b ?c))"),
    rule("min-shifted", "(min (+ ?a ?b) (+ ?a ?c))", "(+ ?a (min ?b ?c))"),
];

const TRIGONOMETRIC: &[Rule] = &[
    rule("sin-over-cos", "(/ (sin ?a) (cos ?a))", "(tan ?a)"),
    rule("tan-times-cos", "(* (tan ?a) (cos ?a))", "(sin ?a)"),
    rule("sin-times-cos", "(* (sin ?a) (cos ?a))", "(/ (sin (* 2 ?a)) 2)"),
    rule("sin-of-sum", "(+ (* (sin ?a) (cos ?b)) (* (cos ?a) (sin ?b)))", "(sin (+ ?a ?b))"),
    rule("sin-of-difference", "(- (* (sin ?a) (cos ?b)) (* (cos ?a) (sin ?b)))", "(sin (- ?a ?b))"),
    rule("cos-of-sum", "(- (* (cos ?a) (cos ?b)) (* (sin ?a) (sin ?b)))", "(cos (+ ?a ?b))"),
    rule("cos-of-sum-negated", "(- (* (sin ?a) (sin ?b)) (* (cos ?a) (cos ?b)))", "(neg (cos (+ ?a ?b)))"),
    rule("cos-of-difference", "(+ (* (cos ?a) (cos ?b)) (* (sin ?a) (sin ?b)))", "(cos (- ?a ?b))"),
    rule("sin-difference", "(- (sin ?a) (sin ?b))", "(* 2 (* (cos (/ (+ ?a ?b) 2)) (sin (/ (- ?a ?b) 2))))"),
    rule("cos-difference", "(- (cos ?a) (cos ?b))", "(* -2 (* (sin (/ (+ ?a ?b) 2)) (sin (/ (- ?a ?b) 2))))"),
    rule("tan-difference", "(- (tan ?a) (tan ?b))", "(/ (sin (- ?a ?b)) (* (cos ?a) (cos ?b)))"),
    rule("atan-difference", "(- (atan ?a) (atan ?b))", "(atan2 (- ?a ?b) (+ 1 (* ?a ?b)))"),
];

const ROUNDING: &[Rule] = &[rule("minus-trunc", "(- ?a (trunc ?a))", "(fract ?a)")];

/// This undoes cancellation. `bases` goes the other way, and uses oddness, where that relates two atoms.
const ERROR_FUNCTIONS: &[Rule] = &[rule("one-minus-erf", "(- 1 (erf ?a))", "(erfc ?a)")];

#[cfg(test)]
mod tests {
    use super::super::language::ENode;
    use super::*;
    use crate::Kind;
    use crate::planner::tests::random::assert_sound;
    use egg::{ENodeOrVar, PatternAst};
    use interval_core::plan::Op;
    use testkit::{Formula, Real};

    /// The value by the oracle, and whether a `quot` met a zero divisor.
    fn evaluate(side: &str, point: [&Real; 3]) -> (Option<Real>, bool) {
        let (mut values, mut new_zero_divisor) = (Vec::<Option<Real>>::new(), false);
        for node in side.parse::<PatternAst<ENode>>().unwrap().iter() {
            let value = match node {
                ENodeOrVar::Var(var) => {
                    Some(point[["?a", "?b", "?c"].iter().position(|&name| name == var.to_string()).unwrap()].clone())
                }
                ENodeOrVar::ENode(ENode { kind: Kind::Number(number), .. }) => {
                    let (numerator, denominator) = number.parts();
                    Some(Real::ratio(numerator, denominator))
                }
                ENodeOrVar::ENode(node @ ENode { kind: Kind::Op(op), .. }) => {
                    let args: Option<Vec<_>> =
                        node.args().iter().map(|&arg| values[usize::from(arg)].clone()).collect();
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
        for &Rule { name, left, right, nonnegative } in all() {
            let some = |var: &str| {
                let allowed = if nonnegative == Some(var) { &points[3..] } else { &points[..] };
                if left.contains(var) { allowed } else { &points[..1] }
            };
            let mut compared = 0;
            for a in some("?a") {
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
        let rules: Vec<_> = all().collect();
        assert_sound(3 * rules.len() as u64, |seed| {
            let rule = rules[seed as usize % rules.len()];
            Formula::matching(rule.left, rule.nonnegative, seed)
        });
    }
}
