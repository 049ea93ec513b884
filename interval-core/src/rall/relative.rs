//! Harmonic point and relative width.

use super::measure::{Coordinates, Measure, Rules};
use super::{Approximation, CoordinatesError};
use crate::Interval;
use std::ops::Range;

/// Error relative to the true value. The harmonic point `h` and the relative width `0 ≤ r < 1` stand
/// for `[h/(1 + r), h/(1 - r)]`.
///
/// ```
/// # use interval_core::{Interval, rall::{Approximation, Relative}};
/// assert_eq!(Approximation::new(Relative, 1.5, 0.5).to_interval(), Interval::new(1.0, 3.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Relative;

impl Measure for Relative {}

impl Rules for Relative {
    const BOUNDS: Range<f64> = 0.0..1.0;

    fn error(y: Interval, z: Interval) -> Interval {
        (y - z).abs() / z
    }

    fn chain(first: Interval, second: Interval) -> Interval {
        first + second + first * second
    }

    fn optimum(a: Interval, b: Interval) -> Coordinates {
        let scaled_sum = 1.0 + a / b;
        Coordinates {
            point: (2.0 * a * b / (a + b)).intersection(a * (2.0 / scaled_sum)),
            error: ((b - a) / (a + b)).intersection((b - a) / b / scaled_sum),
        }
    }

    fn ends(x: Coordinates) -> [Interval; 2] {
        [x.point / (1.0 + x.error), x.point / (1.0 - x.error)]
    }

    // (4.9)
    fn product(x: Coordinates, y: Coordinates) -> Coordinates {
        let scale = 1.0 + x.error * y.error;
        Coordinates { point: x.point * y.point / scale, error: (x.error + y.error) / scale }
    }

    // (4.10)
    fn reciprocal(x: Coordinates) -> Option<Coordinates> {
        Some(Coordinates { point: (1.0 - x.error) * (1.0 + x.error) / x.point, ..x })
    }
}

impl Approximation<Relative> {
    /// Rall's `point ± percent %`, where the percentage is one of the true value, not of `point`.
    ///
    /// ```
    /// # use interval_core::{Interval, rall::Approximation};
    /// let x = Approximation::from_percent(150.0, 25.0)?;
    /// assert_eq!(x.to_interval(), Interval::new(120.0, 200.0));
    /// assert_eq!(x.percent(), 25.0);
    /// # Ok::<(), interval_core::rall::CoordinatesError>(())
    /// ```
    ///
    /// # Errors
    /// If `point` is 0 or not finite, or `percent` is not from 0 to below 100.
    pub fn from_percent(point: f64, percent: f64) -> Result<Self, CoordinatesError> {
        if percent < 0.0 {
            // Rounding up could turn it into 0.
            return Err(CoordinatesError::ErrorBound);
        }
        Self::try_new(Relative, point, (Interval::from(percent) / 100.0).sup())
    }

    /// The error bound as a percentage, rounded up.
    #[must_use]
    pub fn percent(self) -> f64 {
        (Interval::from(self.error_bound()) * 100.0).sup()
    }
}
