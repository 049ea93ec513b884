//! The geometric point, with the ratio or one of its two functions.

use super::measure::{Coordinates, Measure, Rules};
use crate::Interval;
use std::ops::Range;

/// Error as a factor. The geometric point `g` and the ratio `ρ ≥ 1` stand for `[g/ρ, gρ]`.
///
/// ```
/// # use interval_core::{Interval, rall::{Approximation, Ratio}};
/// assert_eq!(Approximation::new(Ratio, 6.0, 3.0).to_interval(), Interval::new(2.0, 18.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ratio;

/// Olver's relative precision. The geometric point `g` and `σ ≥ 0` stand for `[g·exp(-σ), g·exp(σ)]`.
///
/// ```
/// # use interval_core::{Interval, rall::RelativePrecision};
/// let precision = Interval::new(1.0, 4.0).optimal_error(RelativePrecision).unwrap();
/// assert!(Interval::LN_2.is_subset(precision));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct RelativePrecision;

/// Olver's approximate relative precision. The geometric point `g` and `0 ≤ τ < 1` stand for
/// `[g(1 - τ), g/(1 - τ)]`.
///
/// ```
/// # use interval_core::{Interval, rall::{ApproximateRelativePrecision, Approximation}};
/// let x = Approximation::new(ApproximateRelativePrecision, 2.0, 0.5);
/// assert_eq!(x.to_interval(), Interval::new(1.0, 4.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ApproximateRelativePrecision;

impl Measure for Ratio {}
impl Measure for RelativePrecision {}
impl Measure for ApproximateRelativePrecision {}

fn geometric_point(a: Interval, b: Interval) -> Interval {
    (a * b).sqrt().intersection(a.sqrt() * b.sqrt())
}

impl Rules for Ratio {
    const BOUNDS: Range<f64> = 1.0..f64::INFINITY;

    fn error(y: Interval, z: Interval) -> Interval {
        (y / z).max(z / y)
    }

    fn chain(first: Interval, second: Interval) -> Interval {
        first * second
    }

    fn optimum(a: Interval, b: Interval) -> Coordinates {
        Coordinates { point: geometric_point(a, b), error: (b / a).sqrt().intersection(b.sqrt() / a.sqrt()) }
    }

    fn ends(x: Coordinates) -> [Interval; 2] {
        [x.point / x.error, x.point * x.error]
    }
}

impl Rules for RelativePrecision {
    const BOUNDS: Range<f64> = 0.0..f64::INFINITY;

    fn error(y: Interval, z: Interval) -> Interval {
        ((y - z).abs() / y.min(z)).ln_1p().intersection((y.ln() - z.ln()).abs())
    }

    fn chain(first: Interval, second: Interval) -> Interval {
        first + second
    }

    fn optimum(a: Interval, b: Interval) -> Coordinates {
        Coordinates { point: geometric_point(a, b), error: Self::error(a, b) / 2.0 }
    }

    fn ends(x: Coordinates) -> [Interval; 2] {
        [-x.error, x.error].map(|exponent| {
            let root = (exponent / 2.0).exp();
            (x.point * exponent.exp()).intersection(x.point * root * root)
        })
    }
}

impl Rules for ApproximateRelativePrecision {
    const BOUNDS: Range<f64> = 0.0..1.0;

    fn error(y: Interval, z: Interval) -> Interval {
        (y - z).abs() / y.max(z)
    }

    fn chain(first: Interval, second: Interval) -> Interval {
        first + second * (1.0 - first)
    }

    fn optimum(a: Interval, b: Interval) -> Coordinates {
        let root = (a / b).sqrt();
        // The second form does not cancel on a narrow interval.
        Coordinates { point: geometric_point(a, b), error: (1.0 - root).intersection(Self::error(a, b) / (1.0 + root)) }
    }

    fn ends(x: Coordinates) -> [Interval; 2] {
        [x.point * (1.0 - x.error), x.point / (1.0 - x.error)]
    }
}
