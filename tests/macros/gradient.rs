//! A gradient holds the derivative at each point of the box, also on thresholds, kinks and edges of the domain.

use crate::iv;
use tight_interval::{Function, Interval, enclose, solve};

/// An annotated function, as a value.
macro_rules! function {
    ($($x:ident),* => $body:expr) => {{
        #[enclose]
        fn f($($x: f64),*) -> f64 {
            $body
        }
        f::FN
    }};
}

#[enclose]
fn ramp(x: f64) -> f64 {
    x.max(0.0)
}

#[enclose]
fn scaled(x: f64, is_doubled: bool) -> f64 {
    if is_doubled { 2.0 * x } else { x }
}

#[enclose]
fn from_one(x: f64) -> Option<f64> {
    if x < 1.0 { None } else { Some(x) }
}

#[enclose]
fn checked(x: f64, is_valid: bool) -> f64 {
    assert!(is_valid);
    x
}

/// Checks the point itself, and sides that end at it or lie around it.
#[track_caller]
fn assert_derivative(f: Function<1, 1>, x: f64, derivative: f64) {
    for side in [iv(x, x), iv(x, x + 0.25), iv(x - 0.25, x), iv(x - 0.25, x + 0.25), iv(x.next_down(), x)] {
        let [[slope]] = f.gradient([side]);
        assert!(slope.contains(derivative), "{slope:?} on {side:?} lacks {derivative}");
        let coefficient = solve::taylor(f, side, 1).coefficients()[1];
        assert!(coefficient.contains(derivative), "the series about {side:?} has {coefficient:?}");
    }
}

/// Checks the derivative by `y` at `(x, 0)`, on boxes whose side in `y` is a point.
#[track_caller]
fn assert_derivative_by_y(f: Function<2, 1>, x: f64, derivative: f64) {
    for side in [iv(x, x), iv(x, x + 1.0), iv(x - 1.0, x), iv(x - 1.0, x + 1.0)] {
        let [[_, slope]] = f.gradient([side, Interval::ZERO]);
        assert!(slope.contains(derivative), "{slope:?} on {side:?} lacks {derivative}");
    }
}

#[test]
fn a_branch_that_holds_at_one_point() {
    assert_derivative(function!(x => if x * x > 0.0 { x } else { 0.0 }), 0.0, 1.0);
    assert_derivative(function!(x => x * (if x == 0.0 { 2.0 } else { 1.0 })), 0.0, 1.0);
    assert_derivative(function!(x => if x.cos() >= 1.0 { 0.0 } else { 3.0 * x }), 0.0, 3.0);
    let sinc = function!(x, y => {
        let r2 = x * x + y * y;
        if r2 > 0.0 { y * r2.sqrt().sin() / r2.sqrt() } else { 0.0 }
    });
    assert_derivative_by_y(sinc, 0.0, 1.0);
    assert!(sinc.gradient([Interval::ZERO; 2])[0][0].contains(0.0));
    assert_derivative_by_y(function!(x, y => if y * y > x { y } else { 0.0 }), 0.0, 1.0);
}

#[test]
fn an_infinite_slope_times_zero() {
    assert_derivative(function!(x => x.cbrt().powi(3)), 0.0, 1.0);
    assert_derivative(function!(x => x.powi(3).cbrt()), 0.0, 1.0);
    assert_derivative(function!(x => x.sqrt().cos()), 0.0, -0.5);
    assert_derivative(function!(x => x.sqrt() * x.sqrt()), 0.0, 1.0);
    assert_derivative(function!(x => x.powf(0.25).powi(4)), 0.0, 1.0);
    assert_derivative(function!(x => x.acos().cos()), 1.0, 1.0);
    assert_derivative(function!(x => x.acosh().cosh()), 1.0, 1.0);
    assert_derivative_by_y(function!(x, y => (x + y).cbrt().powi(3)), 0.0, 1.0);
}

#[test]
fn kinks_that_cancel() {
    assert_derivative_by_y(function!(x, y => (x + y).max(x) + x.min(x + y)), 0.0, 1.0);
    assert_derivative_by_y(function!(x, y => (x + y).abs() - (-x - y).abs()), 0.0, 0.0);
    assert_derivative_by_y(function!(x, y => (x + y).max(0.0) + (x + y).min(0.0)), 0.0, 1.0);
    assert_derivative_by_y(function!(x, y => x.hypot(y) - y.abs()), 0.0, 0.0);
    assert_derivative(function!(x => x.copysign(1.0) - (-x).copysign(1.0)), 0.0, 0.0);
}

#[test]
fn jumps_that_cancel() {
    assert_derivative(function!(x => (x.floor() - x.ceil()) * (x - 1.0)), 1.0, -1.0);
    assert_derivative(function!(x => (x.fract() + (2.0 - x).fract()) * (x - 1.0)), 1.0, 1.0);
    assert_derivative(function!(x => (x.round() + (1.0 - x).round()) * (x - 0.5)), 0.5, 1.0);
    assert_derivative(function!(x => (x * x).ceil() * x), 0.0, 1.0);
}

#[test]
fn a_domain_that_only_touches_the_box() {
    assert_derivative(function!(x => x.powf(1.5) + x.max(0.0)), 0.0, 1.0);
    assert_derivative(function!(x => (-x).sqrt().cos()), 0.0, 0.5);
}

#[test]
fn a_kink_or_a_border_where_a_condition_ends_the_domain() {
    assert_derivative(function!(x => { assert!(x >= 1.0); x.min(1.0) }), 1.0, 0.0);
    assert_derivative(function!(x => { assert!(x <= 0.0); x.abs() }), 0.0, -1.0);
    assert_derivative(function!(x => if x < 1.0 { panic!() } else { x.max(1.0) }), 1.0, 1.0);
    assert_derivative(function!(x => if x < 1.0 { f64::NAN } else { x.clamp(0.0, 1.0) }), 1.0, 0.0);
    assert_derivative(function!(x => (x >= 1.0).then_some(x.max(1.0)).unwrap()), 1.0, 1.0);
    assert_derivative(function!(x => { assert!(x >= 1.0); if x <= 1.0 { 3.0 } else { 3.0 * x } }), 1.0, 3.0);
    assert_derivative(function!(x => { assert!(x.floor() >= 1.0); x.min(1.0) }), 1.0, 0.0);
    assert_derivative(function!(x => if x < 1.0 { (x - 2.0).ln() } else { x }.min(1.0)), 1.0, 0.0);
    assert_derivative(function!(x => (x - 1.0).sqrt().powi(4) + x.min(1.0)), 1.0, 0.0);
    assert_derivative(function!(x => x.min(1.0) / x.floor()), 1.0, 0.0);
    assert_derivative(function!(x => from_one(x).unwrap().min(1.0)), 1.0, 0.0);
    assert_derivative(function!(x => checked(x.min(1.0), x >= 1.0)), 1.0, 0.0);
    assert_derivative(function!(x => scaled(x.min(1.0), (x - 1.0).sqrt() >= 0.0)), 1.0, 0.0);
}

#[test]
fn a_domain_that_begins_at_a_corner() {
    let f = function!(x, y => { assert!(x + y >= 2.0); x.min(1.0) + 3.0 * y.max(1.0) });
    let [[by_x, by_y]] = f.gradient([iv(0.0, 1.0); 2]);
    assert!(by_x.contains(0.0) && by_y.contains(3.0), "{by_x:?} {by_y:?}");
}

#[test]
fn what_lies_beyond_an_end_inside_the_domain_does_not_count() {
    let f = function!(x => { assert!(x >= 0.5); if x <= 1.0 { x } else { 5.0 } });
    assert_eq!(f.gradient([iv(0.0, 1.0)]), [[Interval::ONE]]);
}

#[test]
fn through_calls() {
    assert_derivative(function!(x => ramp(x) - ramp(-x)), 0.0, 1.0);
    assert_derivative(function!(x => ramp(x).sqrt().powi(2) - ramp(-x).sqrt().powi(2)), 0.0, 1.0);
    assert_derivative(function!(x => scaled(x, x == 0.0)), 0.0, 1.0);
    assert_derivative_by_y(function!(x, y => ramp(x + y) - ramp(-x - y)), 0.0, 1.0);
}

#[test]
fn a_call_is_undefined_where_a_condition_that_it_takes_is() {
    let f = function!(x => scaled(x, x.sqrt() >= 0.0));
    assert!(!f.decorated([iv(-1.0, 1.0)])[0].is_defined());
    assert!(f.decorated([iv(0.0, 1.0)])[0].is_continuous());
}

#[test]
fn what_is_smooth_stays_exact() {
    let f = function!(x, y => x.abs() + y * y);
    assert_eq!(f.gradient([iv(0.0, 1.0), 3.into()]), [[Interval::ONE, 6.into()]]);
    assert_eq!(f.gradient([0.into(), 3.into()]), [[iv(-1.0, 1.0), 6.into()]]);
    let branch = function!(x => if x < 1.0 { x * x } else { x.abs().sqrt() });
    for x in [0.0, 1.0_f64.next_down()] {
        assert_eq!(branch.gradient([x.into()]), [[(2.0 * x).into()]]);
    }
    assert_eq!(function!(x => x.sqrt()).gradient([iv(-1.0, 4.0)]), [[iv(0.25, f64::INFINITY)]]);
    assert_eq!(function!(x => x.max(0.0).sqrt()).gradient([(-1).into()]), [[Interval::ZERO]]);
    assert_eq!(function!(x => x.sqrt()).gradient([(-1).into()]), [[Interval::EMPTY]]);
}
