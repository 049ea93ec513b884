//! Integrands that are undefined somewhere.

use crate::{assert_near, function, iv};
use tight_interval::solve::{Settings, Stop, integral};
use tight_interval::{Function, Interval, enclose, interval};

#[track_caller]
fn assert_integral(f: Function<1, 1>, from: f64, to: f64, truth: Interval, tolerance: f64) {
    let result = integral(f, from, to, tolerance);
    assert!(result.converged() && result.steps() < 5000, "{result:?}");
    assert_near(result.enclosure(), truth, tolerance);
}

/// `Si(x) = Σ (-1)ⁿ x²ⁿ⁺¹ / ((2n + 1)·(2n + 1)!)`, for `|x| ≤ 2`.
fn sine_integral(x: f64) -> Interval {
    let (mut power, mut terms) = (Interval::from(x), vec![iv(-1e-20, 1e-20)]);
    for n in (1..30).step_by(2) {
        terms.push(power / n);
        power = -power * x * x / ((n + 1) * (n + 2));
    }
    Interval::exact_sum(terms)
}

#[test]
fn rational_holes_inside_and_at_the_limits() {
    let f = function!(x => (x * x - 1.0) / (x - 1.0));
    for (from, to, truth) in [(0.0, 3.0, 7.5), (0.0, 2.0, 4.0), (1.0, 2.0, 2.5), (1.0, 0.0, -1.5)] {
        assert_integral(f, from, to, truth.into(), 1e-10);
    }
    let uncertain = integral(f, iv(0.75, 1.25), 2.0, 1e-10);
    assert!(iv(1.96875, 2.96875).is_subset(uncertain.enclosure()), "{uncertain:?}");
    assert!(uncertain.enclosure().wid() < 1.2 && uncertain.steps() < 100, "{uncertain:?}");
    assert_integral(function!(x => x.powi(12) / x.powi(10)), -1.0, 2.0, 3.into(), 1e-10);
    assert_integral(function!(x => (x.powi(3) - x.powi(0)) / (x - 1.0)), 0.0, 3.0, 16.5.into(), 1e-10);
}

#[test]
fn bounded_integrands_without_a_limit_at_the_hole() {
    // By parts, twice, after substituting 1/x.
    let truth = (interval!(sin(1) + cos(1)) + sine_integral(1.0) - Interval::FRAC_PI_2) / 2;
    assert_integral(function!(x => x * (1.0 / x).sin()), 0.0, 1.0, truth, 1e-5);
    assert_integral(function!(x => (1.0 / x).atan()), -1.0, 1.0, Interval::ZERO, 1e-10);
    assert_integral(function!(x => x.ln().sin()), 0.0, 1.0, interval!(-1 / 2), 1e-10);
    assert_integral(function!(x => x.abs().ln().cos()), -1.0, 1.0, Interval::ONE, 1e-10);
}

#[test]
fn guards_and_assertions_at_a_hole() {
    #[enclose]
    fn asserted(x: f64) -> f64 {
        assert!(x != 1.0);
        x
    }
    assert_integral(asserted::FN, 0.0, 3.0, 4.5.into(), 1e-10);
    assert_integral(
        function!(x => if x == 1.0 { 7.0 } else { (x * x - 1.0) / (x - 1.0) }),
        0.0,
        3.0,
        7.5.into(),
        1e-10,
    );
    assert_integral(function!(x => if x >= 0.0 { x.ln().sin() } else { 0.0 }), -1.0, 1.0, interval!(-1 / 2), 1e-10);
}

#[test]
fn a_logarithm_over_its_argument() {
    assert_integral(function!(x => (1.0 + x).ln() / x), 0.0, 1.0, Interval::PI.sqr() / 12, 1e-10);
}

#[test]
fn the_sine_integral() {
    for f in [function!(x => x.sin() / x), function!(x => if x == 0.0 { 1.0 } else { x.sin() / x })] {
        assert_integral(f, -1.0, 2.0, sine_integral(1.0) + sine_integral(2.0), 1e-10);
    }
}

#[test]
fn entropy() {
    assert_integral(function!(x => x * x.ln()), 0.0, 1.0, interval!(-1 / 4), 1e-10);
}

#[test]
fn debyes_integral() {
    // The integral to infinity is π²/6, and the part beyond 40 is below 2e-16.
    let truth = Interval::PI.sqr() / 6 - iv(0.0, 2e-16);
    assert_integral(function!(x => x / (x.exp() - 1.0)), 0.0, 40.0, truth, 1e-10);
}

#[test]
#[allow(clippy::eq_op)]
fn an_undefined_stretch_or_a_pole_leaves_no_integral() {
    #[enclose]
    fn asserted(x: f64) -> f64 {
        assert!(x.floor() != 0.0);
        x
    }
    let cases = [
        asserted::FN,
        function!(x => (x.sqrt() / x).sin()),
        function!(x => x.ln().sin()),
        function!(x => (x.max(0.0) / x.max(0.0)).sin()),
        function!(x => (1.0 / (x + x.abs())).sin()),
        function!(x => (x / x.floor()).sin()),
        function!(x => (1.0 / (x - x)).sin()),
        function!(x => (1.0 / (x.sin().powi(2) + x.cos().powi(2) - 1.0)).sin()),
        function!(x => (x * x - 1e-30).sqrt()),
        function!(x => x.sqrt().powi(0)),
        function!(x => if x.floor() == 0.0 { (-1.0 - x).sqrt() } else { x }),
        function!(x => 1.0 / (x * x)),
        function!(x => (x.sin() + 1e-20) / x),
    ];
    for (index, f) in cases.into_iter().enumerate() {
        let result = integral(f, -1.0, 2.0, Settings::new(1e-9).budget(4000));
        assert!(result.enclosure().is_entire(), "case {index}: {result:?}");
        assert!(matches!(result.stop(), Some(Stop::Stalled | Stop::Budget)), "case {index}: {result:?}");
    }
}

#[test]
fn a_fixed_parameter_can_make_it_undefined_everywhere() {
    #[enclose]
    fn shifted(x: f64, n: i32) -> f64 {
        x / x + (0.1 * f64::from(n) - 0.3 - 1e-30).sqrt()
    }
    assert!(integral(shifted::FN(3), -1.0, 2.0, 1e-9).enclosure().is_entire());
    assert!(integral(shifted::FN(4), -1.0, 2.0, 1e-9).converged());
}
