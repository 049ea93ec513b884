//! The reverses of even functions, whose solutions are two mirrored pieces.

use super::NONNEGATIVE;
use crate::Interval;

impl Interval {
    /// The members of `x` whose absolute value is in `self`: IEEE 1788's `absRev`. Exact.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let distance = Interval::new(1.0, 2.0);
    /// assert_eq!(distance.abs_rev(Interval::new(-0.5, 9.0)), distance);
    /// assert_eq!(distance.abs_rev(Interval::ENTIRE), Interval::new(-2.0, 2.0));
    /// ```
    #[inline]
    pub fn abs_rev(self, x: impl Into<Self>) -> Self {
        either_sign(self.intersection(NONNEGATIVE), x.into())
    }

    /// Encloses the members of `x` whose square is in `self`: IEEE 1788's `sqrRev`.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let square = Interval::new(4.0, 9.0);
    /// assert_eq!(square.sqr_rev(Interval::new(-10.0, 1.0)), Interval::new(-3.0, -2.0));
    /// assert!(square.sqr_rev(Interval::new(-1.0, 1.0)).is_empty());
    /// ```
    #[inline]
    pub fn sqr_rev(self, x: impl Into<Self>) -> Self {
        either_sign(self.sqrt(), x.into())
    }

    /// Encloses the members of `x` whose hyperbolic cosine is in `self`: IEEE 1788's `coshRev`.
    #[inline]
    pub fn cosh_rev(self, x: impl Into<Self>) -> Self {
        either_sign(self.acosh(), x.into())
    }
}

/// The hull of the members of `x` that lie in `magnitude` or in its mirror image.
#[inline(always)]
fn either_sign(magnitude: Interval, x: Interval) -> Interval {
    x.intersection(magnitude).hull(x.intersection(-magnitude))
}
