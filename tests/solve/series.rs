use crate::{assert_near, function, iv};
use tight_interval::solve::{Integral, Settings, Stop, integral, taylor};
use tight_interval::{Interval, interval};

#[test]
fn shayers_sine_of_an_uncertain_argument() {
    for (centre, order) in [(0.0, 11), (1.0, 3)] {
        let result = taylor(function!(x => x.sin()), centre, order).at(interval!([0.99, 1.01]));
        assert!(interval!([0.8360259787, 0.8468318446]).is_subset(result));
        assert!(result.is_subset(interval!([0.836025, 0.846832])), "{result}");
    }
}

#[test]
fn coefficients_of_known_series() {
    let cases = [
        (function!(x => x.tan()), [(0, 1), (1, 1), (0, 1), (1, 3), (0, 1), (2, 15)]),
        (function!(x => x.asin()), [(0, 1), (1, 1), (0, 1), (1, 6), (0, 1), (3, 40)]),
        (function!(x => (1.0 + x).powf(0.5)), [(1, 1), (1, 2), (-1, 8), (1, 16), (-5, 128), (7, 256)]),
        (function!(x => (1.0 - x).powi(-2) + x.powi(5)), [(1, 1), (2, 1), (3, 1), (4, 1), (5, 1), (7, 1)]),
        (function!(x => x.ln_1p() - x.sinh()), [(0, 1), (0, 1), (-1, 2), (1, 6), (-1, 4), (23, 120)]),
        (function!(x => (1.0 + x).powf(x)), [(1, 1), (0, 1), (1, 1), (-1, 2), (5, 6), (-3, 4)]),
        (
            function!(x => if x < 1.0 { x.atan2(1.0).max(-1.0) } else { 0.0 }),
            [(0, 1), (1, 1), (0, 1), (-1, 3), (0, 1), (1, 5)],
        ),
    ];
    for (f, expected) in cases {
        for (&coefficient, (above, below)) in taylor(f, 0.0, 5).coefficients().iter().zip(expected) {
            assert_near(coefficient, Interval::from(above) / below, 1e-14);
        }
    }
    let high = taylor(function!(x => 1.0 / (1.0 - x)), 0.0, 500);
    assert_eq!(high.coefficients(), [Interval::ONE; 501]);
}

#[test]
fn no_remainder_is_claimed_across_a_kink_a_jump_or_a_pole() {
    for f in [function!(x => x.abs()), function!(x => x.floor()), function!(x => 1.0 / x), function!(x => x.cbrt())] {
        assert_eq!(taylor(f, 0.5, 3).at(-0.5), Interval::ENTIRE);
        assert!(taylor(f, 0.5, 3).at(0.6).is_common());
    }
    assert!(taylor(function!(x => x.abs()), 0.0, 2).at(-1.0).contains(1.0));
    let f = function!(x => x.exp());
    assert!(taylor(f, Interval::EMPTY, 2).at(1.0).is_empty() && taylor(f, 0.0, 2).at(Interval::EMPTY).is_empty());
    assert!(iv(0.0, 1.0).exp().is_subset(taylor(f, iv(0.4, 0.6), 6).at(iv(0.0, 1.0))));
    assert_eq!(taylor(function!(x => x), 0.0, usize::MAX).stop(), Some(Stop::Budget));
}

#[test]
fn integrals_with_known_values() {
    let cases = [
        (function!(x => 4.0 / (1.0 + x * x)), 0.0, 1.0, Interval::PI),
        (function!(x => 1.0 / x), 10.0, 1.0, -Interval::LN_10),
        (function!(x => x.sqrt()), 0.0, 1.0, interval!(2 / 3)),
        (function!(x => (1.0 - x * x).sqrt()), -1.0, 1.0, Interval::FRAC_PI_2),
        (function!(x => (x - 0.3).abs()), 0.0, 1.0, interval!(0.29)),
        (function!(x => x.floor()), 0.1, 3.5, interval!(4.5)),
        (function!(x => (50.0 * x).cos()), 0.0, 2.0, interval!(sin(100) / 50)),
        (function!(x => x), 2.0, 2.0, Interval::ZERO),
    ];
    for (f, from, to, truth) in cases {
        let result = integral(f, from, to, 1e-12);
        assert!(result.converged() && result.steps() < 2000, "{result:?}");
        assert_near(result.enclosure(), truth, 1e-12);
    }
}

#[test]
fn integrals_that_cannot_be_had() {
    let outcome = |result: Integral| (result.enclosure(), result.stop());
    let (pole, smooth) = (function!(x => 1.0 / x), function!(x => x.exp()));
    assert_eq!(outcome(integral(pole, -1.0, 2.0, 1e-9)), (Interval::ENTIRE, Some(Stop::Stalled)));
    assert_eq!(outcome(integral(function!(x => x.sqrt()), -1.0, 1.0, 1e-9)), (Interval::ENTIRE, Some(Stop::Stalled)));
    assert_eq!(outcome(integral(smooth, f64::NEG_INFINITY, 0.0, 1e-9)), (Interval::ENTIRE, Some(Stop::InvalidInput)));
    assert_eq!(outcome(integral(smooth, Interval::EMPTY, 0.0, 1e-9)), (Interval::EMPTY, None));
    for (settings, stop) in [
        (Settings::new(0.0), Stop::Stalled),
        (Settings::new(0.0).budget(0), Stop::Budget),
        (f64::NAN.into(), Stop::InvalidInput),
    ] {
        let result = integral(smooth, 0.0, 20.0, settings);
        assert!(result.stop() == Some(stop) && result.enclosure().contains(485_165_194.409_790_3), "{result:?}");
    }
    assert!(iv(0.0, 1.718).is_subset(integral(smooth, 0.0, iv(0.0, 1.0), 1e-9).enclosure()));
}

#[test]
fn equal_limits_do_not_hide_an_undefined_integrand() {
    for (f, limit) in [(function!(x => 1.0 / x), 0.0), (function!(x => x.ln()), -1.0), (function!(x => x / x), 0.0)] {
        let result = integral(f, limit, limit, 1e-9);
        assert_eq!((result.enclosure(), result.stop()), (Interval::ENTIRE, Some(Stop::Stalled)));
    }
    let overflowing = integral(function!(x => x.exp()), 1000.0, 1000.0, 1e-9);
    assert_eq!((overflowing.enclosure(), overflowing.stop()), (Interval::ZERO, None));
}

#[test]
fn a_zero_factor_does_not_hide_a_missing_derivative() {
    let cases = [
        (function!(x => x.sqrt().cos()), 1, interval!(-1 / 2)),
        (function!(x => x.cbrt().powi(3)), 1, Interval::ONE),
        (function!(x => x.sqrt() * x.sqrt().sin()), 1, Interval::ONE),
        (function!(x => if x == 0.0 { 1.0 } else { x.sin() / x }), 2, interval!(-1 / 6)),
    ];
    for (f, order, truth) in cases {
        assert!(truth.is_subset(taylor(f, 0.0, 3).coefficients()[order]));
    }
    assert_eq!(taylor(function!(x => if x < 0.0 { 0.0 } else { x * x }), 0.0, 2).coefficients()[2], Interval::ONE);
}

#[test]
#[allow(clippy::excessive_precision)]
fn constants_with_the_same_bounds_stay_different() {
    // Halfway between the two zeros the value is -(5e-20)².
    let f = function!(x => (x - 0.1) * (x - 0.1000000000000000001));
    assert!(f.enclose([iv(0.0, 0.2)])[0].contains(-2.5e-39));
    assert!(taylor(f, iv(0.0, 0.2), 0).coefficients()[0].contains(-2.5e-39));
}

#[test]
fn integrals_at_extreme_scales_and_over_flat_stretches() {
    let (inverse, huge) = (function!(x => 1.0 / x), 2_f64.powi(600));
    let cases = [
        (inverse, 1.0, huge, Interval::LN_2 * 600),
        (inverse, 1.0 / huge, 1.0, Interval::LN_2 * 600),
        (function!(x => x * x + x.max(0.0).sqrt()), -1.0, 1.0, interval!(4 / 3)),
        // The sigmoid less one half is odd.
        (function!(x => 1.0 / (1.0 + (-900.0 * x).exp()) + x * x), -2.0, 2.0, interval!(22 / 3)),
        (function!(x => x.sin().abs()), 0.0, 10.0, interval!(7 + cos(10))),
    ];
    for (f, from, to, truth) in cases {
        let result = integral(f, from, to, 1e-9);
        assert!(result.converged() && result.steps() < 20_000, "{result:?}");
        assert_near(result.enclosure(), truth, 1e-9);
    }
}
