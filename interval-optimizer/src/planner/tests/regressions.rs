//! Formulas on which the optimizer once went wrong.

use super::{EFFORTS, Planned, formula_of, program_of};
use crate::Effort;
use interval_core::Interval;
use interval_core::plan::Plain;
use testkit::{Expr, NAMES};

fn enclosures(formula: &str, variables: &[(&str, Interval)]) -> [Interval; 2] {
    EFFORTS.map(|effort| Planned::new(&Expr::read(formula), effort).enclose(variables))
}

#[track_caller]
fn assert_range(formula: &str, variables: &[(&str, Interval)], [least, most]: [f64; 2]) {
    for result in enclosures(formula, variables) {
        assert!(Interval::new(least, most).is_subset(result), "{result:?} loses part of [{least}, {most}]");
        assert!(result.is_subset(Interval::new(least - 1e-9, most + 1e-9)), "{result:?} is not [{least}, {most}]");
    }
}

/// The first branch is `10(x³ + x²)` but for a hole at 1, where rounded arithmetic makes it `0 / ±ε = 0`.
#[test]
fn a_hole_at_an_end_of_the_box_does_not_empty_a_branch() {
    let formula = "if y < 0.0 { (x.powi(4) - x * x) / (0.1 * x - 0.1) } else { 0.0 }";
    assert_range(formula, &[("x", Interval::new(1.0, 2.0)), ("y", Interval::new(-1.0, 1.0))], [0.0, 120.0]);
}

/// This is `x³ + x² + 10⁻¹⁹` but for a hole at 1, so it exceeds 2 just below there.
#[test]
fn a_hole_at_an_end_of_the_box_keeps_its_limit() {
    let formula = "x.powi(3) + x * x + 1e-20 * (x - 1.0) / (0.1 * x - 0.1)";
    for result in enclosures(formula, &[("x", Interval::new(0.5, 1.0))]) {
        assert!(result.sup() > 2.0, "{result:?}");
    }
}

/// With `zero` as an unknown, `x²/zero` and `(x² + x·zero)/zero` look alike but differ by `x`.
/// The parabola is `x - 2x²`.
#[test]
fn forms_that_divide_by_a_hidden_zero_prove_nothing() {
    let formula = "{
        let zero = x - x;
        let one = (zero * x + x) / (zero * x + x);
        let line = (one * x + zero) / (one * zero - 0.5);
        let parabola = line * x + x;
        parabola * parabola
    }";
    assert_range(formula, &[("x", Interval::new(1.0, 2.0))], [1.0, 36.0]);
}

/// This is `(q + 1)² + 1`, where `q = (x + 1)/y` ranges over [-3, 2].
#[test]
fn a_shifted_square_of_a_quotient_is_exact() {
    let formula = "(x * x + 2.0 * x * y + 2.0 * y * y + 2.0 * x + 2.0 * y + 1.0) / (y * y)";
    assert_range(formula, &[("x", Interval::new(-4.0, 1.0)), ("y", Interval::new(1.0, 2.0))], [1.0, 10.0]);
}

/// This is `1 - (9q - 1)²`, where `q = z(y - 1)` ranges over [-1, 1].
#[test]
fn a_shifted_square_of_a_product_is_exact() {
    let formula = "-81.0 * y * y * z * z + 162.0 * y * z * z + 18.0 * y * z - 81.0 * z * z - 18.0 * z";
    assert_range(formula, &[("y", Interval::new(0.0, 2.0)), ("z", Interval::new(0.5, 1.0))], [-99.0, 1.0]);
}

/// This is `(3q - 1)²/(z - 1) + 1`, where `q = (x + 2)(y + 2)` ranges over [-1, 2].
#[test]
fn a_product_deep_in_a_single_use_form_is_found() {
    let formula = "(9.0 * x * x * y * y + 36.0 * x * x * y + 36.0 * x * x + 36.0 * x * y * y + 138.0 * x * y
        + 132.0 * x + 36.0 * y * y + 132.0 * y + z + 120.0) / (z - 1.0)";
    let [x, y, z] = [(-3.0, 0.0), (-2.0, -1.0), (2.0, 3.0)].map(|(inf, sup)| Interval::new(inf, sup));
    assert_range(formula, &[("x", x), ("y", y), ("z", z)], [1.0, 26.0]);
}

/// Each mean gets a bound of its own before the quotient does. At `(2, 1, 1)` the means are 2/3 and 1/2.
#[test]
fn a_difference_quotient_sees_the_slope_of_a_bounded_part() {
    let formula = "((x * z / (x + z)).erf() - (y * z / (y + z)).erf()) / (x - y)";
    let (side, value) = (Interval::new(1.0, 2.0), (Interval::from(2.0) / 3.0).erf() - Interval::from(0.5).erf());
    let [fast, full] = enclosures(formula, &[("x", side), ("y", side), ("z", side)]);
    assert!(value.is_subset(fast) && value.is_subset(full), "{fast:?} and {full:?} should hold {value:?}");
    assert!(fast.is_common(), "the slope should bound the quotient");
}

/// The derivative in `z` is a difference of two steps over `x - y`. It is 1 where `y + z < 0 < x + z`, and else 0.
#[test]
fn a_difference_quotient_of_steps_is_not_zero() {
    let program = program_of(&Expr::read("((x + z).max(0.0) - (y + z).max(0.0)) / (x - y)"));
    let plan = crate::plan_gradient(&formula_of(program, Effort::Full), 3).expect("it is small");
    let mut sides = NAMES.map(|_| Interval::ZERO);
    sides[..3].copy_from_slice(&[Interval::ONE, Interval::ZERO, Interval::new(-0.5, 0.5)]);
    let slope = plan.program.run(Plain, &plan.tables, &sides)[2];
    assert_eq!((slope, plan.dropped), (Interval::new(0.0, 1.0), 0));
}

/// Each root is in the next two, so the last one has about 10¹⁶ paths to `x`. All of them are 4 if `x` and `y` are.
#[test]
fn a_chain_of_shared_roots_is_planned_in_time() {
    let steps = "let a = (a * b).sqrt(); let b = (a * b).sqrt(); ".repeat(40);
    let (formula, four) = (format!("{{ let a = x; let b = y; {steps} x * b.log2() }}"), Interval::from(4.0));
    assert_range(&formula, &[("x", four), ("y", four)], [8.0, 8.0]);
}
