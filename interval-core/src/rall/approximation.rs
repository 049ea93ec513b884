//! A point with an error bound.

use super::measure::{Coordinates, Measure};
use crate::Interval;
use std::fmt;

/// A point and a bound on its error in the measure `M`: the set of the reals that it approximates
/// so well.
///
/// Both are doubles. Where a conversion or an operation rounds the point, the bound grows to make up
/// for it, so the set always encloses. `==` compares the coordinates.
///
/// ```
/// # use interval_core::{Interval, rall::{Absolute, Approximation}};
/// let x = Approximation::new(Absolute, 1.0, 1e-30); // far narrower than an Interval can be
/// assert_eq!(x.checked_add(x), Some(Approximation::new(Absolute, 2.0, 2e-30)));
/// assert_eq!(x.to_interval(), Interval::new(1.0_f64.next_down(), 1.0_f64.next_up()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Approximation<M> {
    measure: M,
    point: f64,
    error_bound: f64,
}

/// No coordinate is NaN.
impl<M: Measure> Eq for Approximation<M> {}

/// Why a point and an error bound do not describe an interval.
///
/// ```
/// # use interval_core::rall::{Approximation, CoordinatesError, Ratio};
/// assert_eq!(Approximation::try_new(Ratio, 2.0, 0.5), Err(CoordinatesError::ErrorBound));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CoordinatesError {
    /// The point is infinite or NaN.
    PointNotFinite,
    /// The point is 0, and the measure is not [`Absolute`](super::Absolute).
    PointZero,
    /// The error bound is infinite, NaN, or outside the range that its measure states.
    ErrorBound,
}

impl fmt::Display for CoordinatesError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::PointNotFinite => "the point of an approximation is infinite or NaN",
            Self::PointZero => "the point of an approximation is zero, where only absolute error is defined",
            Self::ErrorBound => "the error bound of an approximation is outside the range of its measure",
        })
    }
}

impl std::error::Error for CoordinatesError {}

impl<M: Measure> Approximation<M> {
    /// The reals that `point` approximates with an error of at most `error_bound`.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) gives an error.
    #[track_caller]
    pub fn new(measure: M, point: f64, error_bound: f64) -> Self {
        match Self::try_new(measure, point, error_bound) {
            Ok(approximation) => approximation,
            Err(error) => panic!("{error}"),
        }
    }

    /// The reals that `point` approximates with an error of at most `error_bound`.
    ///
    /// # Errors
    /// If a coordinate is not finite, or is outside the range that the measure allows.
    pub fn try_new(measure: M, point: f64, error_bound: f64) -> Result<Self, CoordinatesError> {
        if !point.is_finite() {
            Err(CoordinatesError::PointNotFinite)
        } else if point == 0.0 && !M::ADMITS_ZERO {
            Err(CoordinatesError::PointZero)
        } else if !M::BOUNDS.contains(&error_bound) {
            Err(CoordinatesError::ErrorBound)
        } else {
            // Adding zero hides the sign of a zero, which differs between back ends.
            Ok(Self { measure, point: point + 0.0, error_bound: error_bound + 0.0 })
        }
    }

    /// The midpoint, harmonic point or geometric point.
    #[must_use]
    pub const fn point(self) -> f64 {
        self.point
    }

    /// The radius, relative width, ratio, relative precision or approximate relative precision.
    #[must_use]
    pub const fn error_bound(self) -> f64 {
        self.error_bound
    }

    /// Encloses the set, to within a few ulps.
    pub fn to_interval(self) -> Interval {
        let [first, second] = M::ends(self.coordinates());
        first.hull(second)
    }

    pub(super) fn coordinates(self) -> Coordinates {
        Coordinates { point: self.point.into(), error: self.error_bound.into() }
    }

    /// Encloses the interval that has these exact coordinates, if doubles can.
    pub(super) fn enclosing(exact: Coordinates) -> Option<Self> {
        let rounded = exact.point.approximate_by(M::default(), exact.point.mid())?;
        // The rounded point is this near the exact one, and that is so near every member.
        let error = M::chain(rounded.error_bound.into(), exact.error);
        Self::try_new(rounded.measure, rounded.point, error.sup()).ok()
    }
}

/// As [`Approximation::to_interval`].
impl<M: Measure> From<Approximation<M>> for Interval {
    fn from(approximation: Approximation<M>) -> Self {
        approximation.to_interval()
    }
}
