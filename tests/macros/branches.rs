//! Conditions narrow their branches, and the algebra sees through them.

use crate::{assert_close, iv};
use tight_interval::{enclose, interval};

#[test]
fn a_threshold_narrows_at_both_efforts() {
    let x = iv(-3.0, 3.0);
    assert_both!(x.clamp(-1.0, 1.0) / x, iv(1.0 / 3.0, 1.0));
    let x = iv(-1e6, 1e6);
    assert_both!(
        if x < 0.0 {
            0.0
        } else if x > 1.0 {
            1.0
        } else {
            x
        },
        iv(0.0, 1.0)
    );
    assert_both!(if x.exp() < 2.0 && x > 0.0 { x } else { 0.0 }, iv(0.0, std::f64::consts::LN_2));
    let x = iv(0.0, 1e6);
    assert_both!(if x > 0.01 { 1.0 / x } else { 100.0 }, iv(1e-6, 100.0));
}

#[test]
fn a_condition_in_two_variables_narrows_their_difference() {
    let (x, y) = (iv(0.0, 10.0), iv(0.0, 1.0));
    assert_both!(if x < y { x } else { y }, iv(0.0, 1.0));
    assert_both!(if x > y { x - y } else { 2.0 * (y - x) }, iv(0.0, 10.0));
}

#[test]
fn what_rounding_leaves_is_one_operation() {
    let x = iv(-1e6, 1e6);
    assert_both!(x - x.floor(), iv(0.0, 1.0));
    assert_both!(x - 3.0 * (x / 3.0).floor(), iv(0.0, 3.0));
    assert_both!(x - 360.0 * (x / 360.0).round(), iv(-180.0, 180.0));
}

#[test]
fn a_condition_inside_a_branch_says_nothing_of_the_other() {
    let x = iv(-4.0, 4.0);
    assert_both!(if x > 0.0 { if x.ln() > 0.0 { 1.0 } else { 0.0 } } else { x }, iv(-4.0, 1.0));
}

#[test]
fn a_border_on_the_end_of_the_box_counts() {
    let x = iv(0.0, 1.0);
    assert_both!(if x <= 0.0 { x - 5.0 } else { x }, iv(-5.0, 1.0));
    assert_both!(if x < 0.0 { x - 5.0 } else { x }, iv(0.0, 1.0));
    assert_both!(if x == 1.0 { x + 5.0 } else { x }, iv(0.0, 6.0));
}

#[test]
fn slopes_do_not_cross_a_jump_that_hides_behind_a_kink() {
    // Both pieces rise with `x - y`, and the function drops by 3 between them.
    let (x, y) = (iv(0.0, 2.0), iv(0.5, 1.0));
    let range = interval!(3.0 * (x - y) + (x - y).abs() - if x < y { 0.0 } else { 3.0 });
    assert_close(range, iv(-3.0, 3.0));
}

#[enclose]
fn root(x: f64) -> f64 {
    x.sqrt() - x
}

#[enclose]
fn calls_on_one_side(x: f64) -> f64 {
    if x < 1.0 { root(x) } else { 0.0 }
}

#[enclose]
fn calls_in_two_results(x: f64) -> (f64, f64) {
    (if x < 1.0 { root(x) } else { 0.0 }, root(x))
}

#[test]
fn a_call_gets_the_narrowed_box_only_where_nothing_else_needs_it() {
    assert_close(calls_on_one_side::enclose(iv(0.0, 100.0)), iv(0.0, 0.25));
    assert_close(calls_in_two_results::enclose(iv(0.0, 100.0)).1, iv(-90.0, 0.25));
}
