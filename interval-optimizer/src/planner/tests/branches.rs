//! One formula for each kind of branch that takes more than narrowing.

use super::{Planned, assert_tight};
use crate::Effort;
use testkit::Expr;

#[test]
fn conditions_decide_each_other() {
    // The soft knee of a compressor. The last branch is taken only for `2·x > y`.
    let knee = "if 2 * x < -y { 0 } else { if 2 * x.abs() <= y { -(x + y / 2).powi(2) / (2 * y) } else { -x } }";
    assert_tight(knee, &[[-20.0, 10.0], [4.0, 10.0]], [-10.0, 0.0]);
}

#[test]
fn the_sign_of_a_product_gives_quadrants() {
    // The harmonic mean rises with both numbers.
    assert_tight("if x * y > 0 { 2 * x * y / (x + y) } else { 0 }", &[[-1.0, 2.0], [-3.0, 6.0]], [-1.5, 3.0]);
}

#[test]
fn a_limit_on_a_length_is_split() {
    assert_tight("x / (x * x + y * y).sqrt().max(0.001)", &[[-3.0, 4.0], [-2.0, 2.0]], [-1.0, 1.0]);
}

#[test]
fn a_relative_difference_is_bounded_at_the_origin() {
    assert_tight("(x - y).abs() / x.abs().max(y.abs())", &[[-0.4, 0.3], [-0.3, 0.7]], [0.0, 2.0]);
    let saturation = "(x.max(y).max(z) - x.min(y).min(z)) / x.max(y).max(z)";
    assert_tight(saturation, &[[0.0, 1.0], [0.0, 0.8], [0.0, 0.6]], [0.0, 1.0]);
}

#[test]
fn a_wave_is_tight_across_the_jump_of_its_sawtooth() {
    assert_tight("(x - 2 * (x / 2).floor() - 1).abs()", &[[1.75, 2.125]], [0.75, 1.0]);
    assert_tight("x.fract() * (1 - x.fract())", &[[2.75, 3.125]], [0.0, 0.1875]);
    assert_tight("(x - x.round()).abs()", &[[0.25, 2.75]], [0.0, 0.5]);
}

#[test]
fn the_distance_to_a_box_needs_no_search() {
    let distance = "{ let a = x.abs() - 1; let b = y.abs() - 2; a.max(0).hypot(b.max(0)) + a.max(b).min(0) }";
    assert!(Planned::new(&Expr::read(distance), Effort::Full).plan.tables.searches.is_empty());
    assert_tight(distance, &[[-4.0, 2.0], [-1.0, 6.0]], [-1.0, 5.0]);
}
