//! One formula for each kind of singularity. Each range is that of limits, ends and known turning points.

use super::{assert_tight, assert_within};
use crate::Effort;
use std::f64::consts::{E, FRAC_2_SQRT_PI, FRAC_PI_2, FRAC_PI_4, LN_2, LN_10, SQRT_2};

#[test]
fn difference_quotients_have_the_range_of_the_slope() {
    let square = [[1.0, 2.0]; 2];
    assert_tight("(x.exp2() - y.exp2()) / (x - y)", &square, [2.0 * LN_2, 4.0 * LN_2]);
    assert_tight("(x.exp_m1() - y.exp_m1()) / (x - y)", &square, [E, E * E]);
    assert_tight("(x.log10() - y.log10()) / (x - y)", &square, [0.5 / LN_10, 1.0 / LN_10]);
    assert_tight("(x.ln_1p() - y.ln_1p()) / (x - y)", &square, [1.0 / 3.0, 0.5]);
    assert_tight("(x.atan() - y.atan()) / (x - y)", &square, [0.2, 0.5]);
    assert_tight("(x * x.ln() - y * y.ln()) / (x - y)", &square, [1.0, 1.0 + LN_2]);
    assert_tight("(x.erf() - y.erf()) / (x - y)", &square, [FRAC_2_SQRT_PI / E.powi(4), FRAC_2_SQRT_PI / E]);
}

#[test]
fn a_hole_may_lie_at_an_exact_power() {
    assert_tight("(x.log2() - 1) / (x - 2)", &[[1.0, 4.0]], [0.5, 1.0]);
    assert_tight("(x.cbrt() - 2) / (x - 8)", &[[1.0, 27.0]], [1.0 / 19.0, 1.0 / 7.0]);
    assert_tight("(y.powf(x) - y) / (x - 1)", &[[0.0, 2.0], [2.0, 3.0]], [1.0, 6.0]);
}

#[test]
fn roots_and_fractional_powers_cancel() {
    assert_tight("(x.sqrt() - x.sqrt().sin()) / x.powf(1.5)", &[[0.0, 1.0]], [1.0 - 1_f64.sin(), 1.0 / 6.0]);
    assert_tight("(4 / x).sqrt() * x.sqrt().sin()", &[[0.0, 1.0]], [2.0 * 1_f64.sin(), 2.0]);
    assert_tight("x.sin() / x.powf(0.25)", &[[0.0, 1.0]], [0.0, 1_f64.sin()]);
    assert_tight("x.acos().powi(2) / (1 - x)", &[[0.0, 1.0]], [2.0, FRAC_PI_2 * FRAC_PI_2]);
    assert_tight("x.acosh() / (x * x - 1).sqrt()", &[[1.0, 3.0]], [3_f64.acosh() / (2.0 * SQRT_2), 1.0]);
}

#[test]
fn a_whole_power_is_tight_on_negative_bases() {
    // This is the sum of `(1 + x)ᵏ` for `k < 50`, which rises.
    let at = |x: f64| ((1.0 + x).powi(50) - 1.0) / x;
    assert_tight("((1 + x).powi(50) - 1) / x", &[[-2.1, 0.01]], [at(-2.1), at(0.01)]);
}

#[test]
fn an_exponential_outweighs_a_pole() {
    // `uᵖ·exp(-u)` is greatest at `u = p`.
    let peak = |p: f64| (p / E).powf(p);
    assert_tight("(-1 / (x * x)).exp() / x", &[[-1.0, 2.0]], [-1.0 / E, peak(0.5)]);
    assert_tight("(-1 / x).exp() / x.powf(1.5)", &[[0.0, 3.0]], [0.0, peak(1.5)]);
    assert_tight("(-y * y / x).exp() / x.sqrt()", &[[0.0, 4.0], [1.0, 2.0]], [0.0, peak(0.5)]);
    assert_tight("1 / (x.powi(5) * ((1 / x).exp() - 1))", &[[0.0, 0.125]], [0.0, 8_f64.powi(5) / 8_f64.exp_m1()]);
    assert_tight("(-x.ln().powi(2) / 2).exp() / x", &[[0.0, 4.0]], [0.0, 0.5_f64.exp()]);
}

#[test]
fn a_vanishing_factor_outweighs_a_logarithm() {
    assert_tight("x * x.sqrt().ln()", &[[0.0, 1.0]], [-0.5 / E, 0.0]);
    assert_tight("x.powf(y) * x.ln()", &[[0.0, 1.0], [0.5, 2.0]], [-2.0 / E, 0.0]);
    assert_tight("x * x * (x * x + y * y).ln()", &[[-0.7, 0.7]; 2], [-1.0 / E, 0.0]);
    assert_tight("x * x.sin().ln()", &[[0.0, 0.25]], [0.25 * 0.25_f64.sin().ln(), 0.0]);
}

#[test]
fn each_of_two_holes_is_removed() {
    assert_tight("x.ln() * (1 - x).ln()", &[[0.0, 1.0]], [0.0, LN_2 * LN_2]);
    assert_tight("x * x.ln() / (x - 1)", &[[0.0, 2.0]], [0.0, 2.0 * LN_2]);
    let at_two = -1.5 * 3_f64.ln();
    assert_tight("(1 - x * x) / x * ((1 + x) / (1 - x)).abs().ln()", &[[0.0, 2.0]], [at_two, 2.0]);
}

#[test]
fn a_factor_cancels_the_divisor_of_an_argument() {
    assert_tight("x * (1 / x).atan()", &[[1.0, f64::INFINITY]], [FRAC_PI_4, 1.0]);
    assert_tight("(1 + 1 / x).powf(x)", &[[1.0, 1e12]], [2.0, E]);
}

#[test]
fn a_product_in_two_spellings_is_one_quantity() {
    // With `u = x/y`, it rises until `u` is about 1.79.
    assert_tight("(1 - (-x / y).exp()) * y / x - (-x / y).exp()", &[[0.0, 1.0], [1.0, 3.0]], [0.0, 1.0 - 2.0 / E]);
}

#[test]
fn means_and_directions_need_no_search() {
    assert_within(3.01, Effort::Fast, "x * x * y / (2 * x * x + y.abs())", &[[-1.0, 1.0]; 2], [-1.0 / 3.0, 1.0 / 3.0]);
    let corner = 0.25_f64.sin() * SQRT_2;
    assert_within(1.5, Effort::Fast, "(x * y).sin() / (x * x + y * y).sqrt()", &[[-0.5, 0.5]; 2], [-corner, corner]);
}
