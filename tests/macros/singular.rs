//! Formulas with a 0/0, a 0·∞ or an overflow. Each range follows from monotonicity and a limit.

use crate::{assert_close, iv};
use std::f64::consts::{E, LN_2};
use tight_interval::{Interval, enclose, interval};

/// `sin x / x`, for `|x| <= 0.001`.
fn sinc(x: f64) -> f64 {
    1.0 - x * x / 6.0 + x.powi(4) / 120.0
}

#[test]
fn a_removable_singularity_is_bounded_at_both_efforts() {
    let x = iv(-0.001, 0.001);
    assert_both!(if x == 0.0 { 1.0 } else { x.sin() / x }, iv(sinc(0.001), 1.0));
    let x = iv(1e-6, 1e-3);
    assert_both!(x.sin() / x, iv(sinc(1e-3), sinc(1e-6)));
    let x = iv(-0.5, 1.0);
    assert_both!((1.0 + x).ln() / x, iv(LN_2, 2.0 * LN_2));
    assert_both!((1.0 + x).powf(1.0 / x), iv(2.0, 4.0));
    assert_both!(x / (x.exp() - 1.0), iv(1.0 / (E - 1.0), 0.5 / (1.0 - E.sqrt().recip())));
}

#[test]
fn a_singularity_may_lie_away_from_zero_or_along_a_line() {
    let x = iv(1.0, 27.0);
    assert_close(interval!((x.cbrt() - 1.0) / (x - 1.0)), iv(1.0 / 13.0, 1.0 / 3.0));
    // The mean of `exp` between two numbers grows with each.
    let (a, b) = (iv(0.0, 1.0), iv(0.0, 1.0));
    assert_close(interval!((a.exp() - b.exp()) / (a - b)), iv(1.0, E));
    let (x, l) = (iv(0.5, 3.0), iv(-1.0, 1.0));
    assert_close(interval!((x.powf(l) - 1.0) / l), iv(-1.0, 2.0));
}

#[test]
fn a_power_beats_a_logarithm() {
    let x = iv(0.0, 1.0);
    assert_both!(x * x.ln(), iv(-1.0 / E, 0.0));
    assert_both!(x.sqrt() * x.ln(), iv(-2.0 / E, 0.0));
    assert_both!(x * x * x.ln(), iv(-0.5 / E, 0.0));
    assert_both!(x.powf(x), iv(E.powf(-1.0 / E), 1.0));
}

#[test]
fn a_near_miss_is_a_pole() {
    let x = iv(-1.0, 1.0);
    assert_eq!(interval!((x.sin() + 1e-20) / x), Interval::ENTIRE);
    let x = iv(1e-21, 1e-20);
    assert!(iv(2.0001, 10.9999).is_subset(interval!((x.sin() + 1e-20) / x)));
}

#[test]
fn a_rewrite_that_needs_a_positive_base_keeps_the_other_points() {
    let (x, l) = (iv(-2.0, 0.0), Interval::from(3));
    assert!(iv(-3.0, -0.34).is_subset(interval!((x.powf(l) - 1.0) / l)));
}

#[test]
fn a_quotient_by_a_length_or_a_total_is_bounded() {
    let (x, y) = (iv(-1.0, 2.0), iv(-1.0, 1.0));
    assert_both!(x / x.hypot(y), iv(-1.0, 1.0));
    let x = Interval::ENTIRE;
    assert_both!(x / (1.0 + x.abs()), iv(-1.0, 1.0));
    let (x, y) = (iv(0.0, 2.0), iv(0.0, 3.0));
    assert_close(interval!(x * y / (x + y)), iv(0.0, 1.2));
}

#[test]
fn a_weighted_mean_lies_between_its_values_only_if_no_weight_is_negative() {
    let (x, y) = (iv(-1.0, 2.0), iv(-1.0, 2.0));
    assert_both!((x * x.exp() + y * y.exp()) / (x.exp() + y.exp()), iv(-1.0, 2.0));
    // The weights 2 and -1 give 4 for the values 2 and 0.
    let (a, b) = (iv(2.0, 3.0), iv(-1.0, 1.0));
    assert!(interval!((a * x + b * y) / (a + b); effort = fast).contains(4.0));
}

#[test]
fn a_logarithm_undoes_an_overflow() {
    let x = iv(700.0, 800.0);
    assert_both!((1.0 + x.exp()).ln(), x);
    assert_both!(((-x).exp() + (-2.0 * x).exp()).ln(), -x);
    assert_both!(x.cosh().ln(), iv(700.0 - LN_2, 800.0 - LN_2));
}

#[enclose]
fn unguarded(x: f64) -> f64 {
    x.sin() / x
}

#[enclose]
fn nowhere(x: f64) -> f64 {
    x + (0.3_f64 - 0.1 * 3.0 - 1e-30).sqrt()
}

#[test]
fn decorations_are_those_of_the_formula_as_written() {
    let across = unguarded::decorated(iv(-1.0, 1.0));
    assert!(!across.is_defined() && across.interval().is_common());
    assert!(unguarded::enclose(0.0).is_empty());
    assert!(unguarded::decorated(iv(0.5, 1.0)).is_continuous());
    assert!(!nowhere::decorated(1.0).is_defined());
}
