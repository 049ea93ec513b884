//! Midpoint and radius.

use super::measure::{Coordinates, Measure, Rules};
use crate::Interval;
use std::ops::Range;

/// Absolute error. The midpoint `m` and the radius `α ≥ 0` stand for `[m - α, m + α]`.
///
/// ```
/// # use interval_core::{Interval, rall::{Absolute, Approximation}};
/// assert_eq!(Approximation::new(Absolute, 2.5, 1.5).to_interval(), Interval::new(1.0, 4.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Absolute;

impl Measure for Absolute {}

impl Rules for Absolute {
    const ADMITS_ZERO: bool = true;
    const BOUNDS: Range<f64> = 0.0..f64::INFINITY;

    fn error(y: Interval, z: Interval) -> Interval {
        (y - z).abs()
    }

    fn chain(first: Interval, second: Interval) -> Interval {
        first + second
    }

    fn optimum(a: Interval, b: Interval) -> Coordinates {
        let mean = |a: Interval, b: Interval| ((a + b) / 2.0).intersection(a / 2.0 + b / 2.0);
        Coordinates { point: mean(a, b), error: mean(-a, b) }
    }

    fn ends(x: Coordinates) -> [Interval; 2] {
        [x.point - x.error, x.point + x.error]
    }

    fn sum(x: Coordinates, y: Coordinates) -> Option<Coordinates> {
        Some(Coordinates { point: x.point + y.point, error: x.error + y.error })
    }

    // With midpoints that are not negative, the upper end is the product of the midpoints plus the
    // three terms below. Of Rall's six cases, the widest puts only the least term into the midpoint.
    fn product(x: Coordinates, y: Coordinates) -> Coordinates {
        let (left, right, both) = (x.point.abs() * y.error, x.error * y.point.abs(), x.error * y.error);
        let shift = left.min(right).min(both) * x.point.sign() * y.point.sign();
        Coordinates { point: x.point * y.point + shift, error: (left + right).max(left + both).max(right + both) }
    }

    // (3.9), with `m² - α²` in factors so that it neither cancels nor overflows.
    fn reciprocal(x: Coordinates) -> Option<Coordinates> {
        let (near, far) = (x.point.abs() - x.error, x.point.abs() + x.error);
        (near.inf() > 0.0).then(|| Coordinates { point: x.point / far / near, error: x.error / far / near })
    }
}
