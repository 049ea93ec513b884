//! From an interval to its point and error bound.

use super::measure::Coordinates;
use super::{Approximation, Measure};
use crate::Interval;

impl Interval {
    /// Encloses the point that approximates the members best: the midpoint, harmonic point or
    /// geometric point. `None` where the [measure](crate::rall) is undefined.
    ///
    /// ```
    /// # use interval_core::{Interval, rall::Relative};
    /// let x = Interval::new(1.0, 3.0);
    /// assert_eq!(x.optimal_point(Relative), Some(1.5.into()));
    /// assert_eq!(x.optimal_error(Relative), Some(0.5.into()));
    /// ```
    #[must_use]
    pub fn optimal_point<M: Measure>(self, _measure: M) -> Option<Self> {
        Some(self.optimum::<M>()?.point)
    }

    /// Encloses the greatest error of the [optimal point](Self::optimal_point) for a member. `None`
    /// where the [measure](crate::rall) is undefined.
    #[must_use]
    pub fn optimal_error<M: Measure>(self, _measure: M) -> Option<Self> {
        Some(self.optimum::<M>()?.error)
    }

    /// A double near the [optimal point](Self::optimal_point), with an error bound that holds for
    /// every member.
    ///
    /// `None` where the [measure](crate::rall) is undefined, or the bound rounds up out of its
    /// range, as a relative width does to 1 when one end is about 2^53 times the other.
    ///
    /// ```
    /// # use interval_core::{Interval, rall::{Absolute, Approximation}};
    /// assert_eq!(Interval::new(1.0, 4.0).approximate(Absolute), Some(Approximation::new(Absolute, 2.5, 1.5)));
    /// ```
    #[must_use]
    pub fn approximate<M: Measure>(self, measure: M) -> Option<Approximation<M>> {
        self.approximate_by(measure, self.optimal_point(measure)?.mid())
    }

    /// As [`approximate`](Self::approximate), by a `point` of your choice. `None` also if that is
    /// not finite, or if the measure is undefined on its hull with the interval.
    ///
    /// ```
    /// # use interval_core::{Interval, rall::Ratio};
    /// assert_eq!(Interval::new(1.0, 4.0).approximate_by(Ratio, 3.0).unwrap().error_bound(), 3.0);
    /// ```
    #[must_use]
    pub fn approximate_by<M: Measure>(self, measure: M, point: f64) -> Option<Approximation<M>> {
        if self.is_empty() || !self.hull(point.into()).admits::<M>() {
            return None;
        }
        // Mirroring both numbers changes no error.
        let (y, members) = (Self::from(point.abs()), if point < 0.0 { -self } else { self });
        // The error grows as a member moves away from the point, so it is greatest at an end.
        let error = M::error(y, members.inf().into()).max(M::error(y, members.sup().into()));
        Approximation::try_new(measure, point, error.sup()).ok()
    }

    /// Encloses the amount by which the width exceeds that of `inner`. `None` unless `inner` is a
    /// subset and both are bounded and not empty.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// assert_eq!(Interval::new(-2.0, 4.0).excess_width(Interval::new(0.0, 1.5)), Some(4.5.into()));
    /// ```
    #[must_use]
    pub fn excess_width(self, inner: Self) -> Option<Self> {
        // Two margins, unlike two widths, do not cancel.
        (self.is_common() && inner.is_common() && inner.is_subset(self))
            .then(|| (Self::from(inner.inf()) - self.inf()) + (Self::from(self.sup()) - inner.sup()))
    }

    fn admits<M: Measure>(self) -> bool {
        self.is_common() && (M::ADMITS_ZERO || !self.contains(0.0))
    }

    fn optimum<M: Measure>(self) -> Option<Coordinates> {
        if !self.admits::<M>() {
            return None;
        }
        if self.sup() < 0.0 {
            return (-self).optimum::<M>().map(|mirrored| Coordinates { point: -mirrored.point, ..mirrored });
        }
        let Coordinates { point, error } = M::optimum(self.inf().into(), self.sup().into());
        // The optimal point is a member.
        Some(Coordinates { point: point.intersection(self), error })
    }
}
