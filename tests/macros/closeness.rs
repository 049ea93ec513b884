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
