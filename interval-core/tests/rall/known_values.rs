//! Rall's formulas on small numbers, and where the measures are undefined.

use crate::precise::assert_encloses;
use crate::rational::Exact;
use interval_core::Interval;
use interval_core::rall::{
    Absolute, ApproximateRelativePrecision, Approximation, CoordinatesError, Measure, Ratio, Relative,
    RelativePrecision,
};

fn ratio(numerator: i32, denominator: i32) -> Interval {
    let (below, above) = Exact::ratio(numerator, denominator).neighbours();
    Interval::new(below, above)
}

#[track_caller]
fn assert_coordinates(x: Interval, measure: impl Measure, point: Interval, error: Interval) {
    for (x, point) in [(x, point), (-x, -point)] {
        assert_encloses(x.optimal_point(measure).unwrap(), point, 2, measure);
        assert_encloses(x.optimal_error(measure).unwrap(), error, 2, measure);
        assert_encloses(x.approximate(measure).unwrap().into(), x, 8, measure);
    }
}

#[track_caller]
fn assert_near<M: Measure>(result: Option<Approximation<M>>, point: f64, error: f64) {
    let result = result.unwrap();
    assert!(
        (result.point() / point - 1.0).abs() < 1e-14 && (result.error_bound() / error - 1.0).abs() < 1e-14,
        "{result:?}"
    );
}

#[test]
fn one_to_four() {
    let x = Interval::new(1.0, 4.0);
    assert_coordinates(x, Absolute, 2.5.into(), 1.5.into());
    assert_coordinates(x, Relative, ratio(8, 5), ratio(3, 5));
    assert_coordinates(x, Ratio, 2.into(), 2.into());
    assert_coordinates(x, RelativePrecision, 2.into(), Interval::LN_2);
    assert_coordinates(x, ApproximateRelativePrecision, 2.into(), 0.5.into());
}

/// `[2, 18] + [1, 4] = [3, 22]`, and `[20, 180] - [1, 4] = [16, 179]`.
#[test]
fn geometric_sums() {
    let [x, y, z] = [(6.0, 3.0), (2.0, 2.0), (60.0, 3.0)].map(|(point, ratio)| Approximation::new(Ratio, point, ratio));
    // (5.18) gives 3·22 only with a plus sign.
    let square: f64 = (6.0 + 2.0) * (6.0 + 2.0) + (6.0 * 2.0) / (3.0 * 2.0) * (3.0 - 2.0) * (3.0 - 2.0);
    assert_eq!(square, 3.0 * 22.0);
    assert_near(x.checked_add(y), square.sqrt(), (22.0_f64 / 3.0).sqrt());
    assert_near(z.checked_sub(y), (16.0_f64 * 179.0).sqrt(), (179.0_f64 / 16.0).sqrt());
    // (5.22): equal ratios stay.
    assert_eq!(x.checked_add(z), Some(Approximation::new(Ratio, 66.0, 3.0)));
}

/// `[1, 3] + [12, 20] = [13, 23]`, and `[12, 20] - [1, 3] = [9, 19]`.
#[test]
fn harmonic_sums() {
    let (x, y) = (Approximation::new(Relative, 1.5, 0.5), Approximation::new(Relative, 15.0, 0.25));
    assert_near(x.checked_add(y), 2.0 * 13.0 * 23.0 / 36.0, 10.0 / 36.0);
    assert_near(y.checked_sub(x), 2.0 * 9.0 * 19.0 / 28.0, 10.0 / 28.0);
}

#[test]
fn midpoint_products_of_every_sign() {
    let all: Vec<_> = (-3..=3).flat_map(|mid| (0..=3).map(move |rad| (f64::from(mid), f64::from(rad)))).collect();
    for (&(m, a), &(n, b)) in all.iter().flat_map(|x| all.iter().map(move |y| (x, y))) {
        let product = Approximation::new(Absolute, m, a).checked_mul(Approximation::new(Absolute, n, b)).unwrap();
        assert_eq!(product.to_interval(), Interval::new(m - a, m + a) * Interval::new(n - b, n + b));
    }
}

#[test]
fn excess_widths() {
    // (6.6): Olver's bound on (3 ± 1)(5 ± 2) is 15 ± 13, too wide by 2·1·2.
    let olver = Approximation::new(Absolute, 15.0, 13.0).to_interval();
    assert_eq!(olver.excess_width(Interval::new(6.0, 28.0)), Some(4.into()));
    // (6.10): his bound on [2, 18] + [1, 4] has the point 8 and the ratio 22/8.
    let olver = Approximation::new(Ratio, 8.0, 2.75).to_interval();
    assert!((olver.excess_width(Interval::new(3.0, 22.0)).unwrap() - ratio(1, 11)).mag() < 1e-15);
    for inner in [Interval::EMPTY, Interval::ENTIRE, Interval::ZERO] {
        assert_eq!(olver.excess_width(inner), None);
    }
    assert_eq!(Interval::ENTIRE.excess_width(olver), None);
}

#[test]
fn undefined_measures() {
    fn is_undefined(x: Interval, measure: impl Measure) -> bool {
        x.optimal_point(measure).is_none() && x.optimal_error(measure).is_none() && x.approximate(measure).is_none()
    }
    for x in [Interval::EMPTY, Interval::new(1.0, f64::INFINITY), Interval::new(0.0, 1.0), Interval::new(-1.0, 2.0)] {
        assert_eq!(is_undefined(x, Absolute), !x.is_common());
        assert!(is_undefined(x, Relative) && is_undefined(x, Ratio));
        assert!(is_undefined(x, RelativePrecision) && is_undefined(x, ApproximateRelativePrecision));
    }
    assert_eq!(Interval::new(1.0, 1e30).approximate(Relative), None);
    assert_eq!([-1.0, 0.0, f64::NAN].map(|point| Interval::ONE.approximate_by(Ratio, point)), [None; 3]);
    assert_eq!(Approximation::new(Absolute, 1.0, 1.0).checked_recip(), None);
}

#[test]
fn bad_coordinates() {
    use CoordinatesError::*;
    assert_eq!(Approximation::try_new(Absolute, f64::NAN, 1.0), Err(PointNotFinite));
    assert_eq!(Approximation::try_new(Ratio, 0.0, 2.0), Err(PointZero));
    assert_eq!(Approximation::try_new(Ratio, 1.0, 0.5), Err(ErrorBound));
    for percent in [-5e-324, 100.0, f64::NAN, f64::INFINITY] {
        assert_eq!(Approximation::from_percent(1.0, percent), Err(ErrorBound));
    }
}
