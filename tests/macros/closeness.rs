//! The comparisons of `approx`.

use crate::iv;
use approx::{abs_diff_eq, ulps_eq};
use tight_interval::enclose;

#[enclose]
fn near_one(x: f64) -> [f64; 3] {
    [
        if abs_diff_eq!(x, 1.0, epsilon = 0.25) { 1.0 } else { 0.0 },
        if approx::relative_ne!(x, 1.0, max_relative = 0.5) { 0.0 } else { 1.0 },
        if ulps_eq!(x, 1.0) { 1.0 } else { 0.0 },
    ]
}

#[test]
fn a_tolerance_is_read_over_the_reals() {
    let (no, yes, either) = (iv(0.0, 0.0), iv(1.0, 1.0), iv(0.0, 1.0));
    assert_eq!(near_one::enclose(1.0), [yes; 3]);
    assert_eq!(near_one::enclose(iv(1.125, 1.25)), [yes, yes, no]);
    assert_eq!(near_one::enclose(1.75), [no, yes, no]);
    assert_eq!(near_one::enclose(iv(2.5, 3.0)), [no; 3]);
    assert_eq!(near_one::enclose(iv(0.0, 3.0)), [either; 3]);
}

#[test]
fn the_last_bits_decide_nothing() {
    for steps in -20..20 {
        let x = f64::from_bits(1f64.to_bits().wrapping_add_signed(steps));
        assert!(near_one::enclose(x)[2].contains(near_one(x)[2]), "{x}");
    }
}

#[enclose]
fn at_pole(x: f64) -> f64 {
    if ulps_eq!(1.0 / x, 2.0, epsilon = 0.0, max_ulps = 1) { 1.0 } else { 0.0 }
}

#[test]
fn an_undefined_side_goes_either_way() {
    assert!(at_pole::enclose(0.0).contains(at_pole(0.0)));
    assert_eq!(at_pole::enclose(0.5), iv(1.0, 1.0));
}

#[enclose]
fn in_either_order(x: f64) -> f64 {
    if approx::relative_eq!(x, 1.0, max_relative = 0.25, epsilon = 0.5) { 1.0 } else { 0.0 }
}

#[test]
fn the_options_come_in_either_order() {
    assert_eq!(in_either_order::enclose(iv(0.5, 1.5)), iv(1.0, 1.0));
    assert_eq!(in_either_order::enclose(1.75), iv(0.0, 0.0));
}

#[enclose]
fn with_negative_options(x: f64) -> [f64; 2] {
    [
        if approx::relative_eq!(x, 1.0, epsilon = -1.0, max_relative = -1.0) { 1.0 } else { 0.0 },
        if ulps_eq!(x, -x, epsilon = -1.0) { 1.0 } else { 0.0 },
    ]
}

#[test]
fn negative_options_mean_what_they_do_in_rust() {
    for x in [0.0, 1.0, 2.0] {
        for (bounds, value) in with_negative_options::enclose(x).into_iter().zip(with_negative_options(x)) {
            assert!(bounds.contains(value), "{bounds:?} lacks {value} at {x}");
        }
    }
}

#[enclose]
fn of_integers(x: f64, a: i8, b: i8) -> f64 {
    if abs_diff_eq!(a, b, epsilon = 60) { x } else { 0.0 }
}

#[test]
fn a_difference_of_integers_may_overflow() {
    assert_eq!(of_integers::enclose(1.0, 30, -30), iv(1.0, 1.0));
    assert_eq!(of_integers::enclose(1.0, 31, -30), iv(0.0, 0.0));
    // 200 wraps to -56, or panics.
    assert!(of_integers::enclose(1.0, 100, -100).contains(1.0));
    assert!(!of_integers::decorated(1.0, 100, -100).is_defined());
}

struct Limits(f64);

#[enclose]
fn with_itself(x: f64, limits: &Limits) -> [f64; 4] {
    [
        if abs_diff_eq!(f64::INFINITY, f64::INFINITY) { x } else { 0.0 },
        if abs_diff_eq!(f64::NAN, f64::NAN) { x } else { 0.0 },
        if abs_diff_eq!(limits.0, limits.0) { x } else { 0.0 },
        if approx::relative_eq!(x + limits.0, x + limits.0) { x } else { 0.0 },
    ]
}

#[test]
fn an_infinity_or_a_nan_does_not_cancel() {
    for limit in [f64::INFINITY, f64::NEG_INFINITY, f64::NAN, 2.0] {
        for (bounds, value) in
            with_itself::enclose(1.0, &Limits(limit)).into_iter().zip(with_itself(1.0, &Limits(limit)))
        {
            assert!(bounds.contains(value), "{bounds:?} lacks {value} for {limit}");
        }
    }
    assert_eq!(with_itself::enclose(1.0, &Limits(2.0))[2..], [iv(1.0, 1.0); 2]);
}
