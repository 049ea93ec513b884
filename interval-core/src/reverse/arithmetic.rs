//! The reverses of products and sums: division in two pieces, and cancellation.

use super::unless_only;
use crate::rounding::{Detected, Rounding};
use crate::{Interval, exact_sum};

impl Interval {
    /// Every `x` with `b * x = a` for some `a` in `self` and `b` in `divisor`, with the tightest bounds.
    ///
    /// This is Kulisch's division, and IEEE 1788's `mulRevToPair` with the operands swapped. The lower
    /// piece comes first, and the second is empty if there is only one. Unlike `/`, it gives all reals
    /// when both operands hold 0, as Newton's method needs. Two pieces may touch at 0.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let (lower, upper) = Interval::from(2).div_pieces(Interval::new(-1.0, 1.0));
    /// assert_eq!(lower, Interval::new(f64::NEG_INFINITY, -2.0));
    /// assert_eq!(upper, Interval::new(2.0, f64::INFINITY));
    /// assert_eq!(Interval::ZERO.div_pieces(0), (Interval::ENTIRE, Interval::EMPTY));
    /// ```
    #[inline]
    #[must_use = "this returns the pieces and changes nothing"]
    pub fn div_pieces(self, divisor: impl Into<Self>) -> (Self, Self) {
        let divisor = divisor.into();
        if self.contains(0.0) && divisor.contains(0.0) {
            return (Self::ENTIRE, Self::EMPTY);
        }
        // From here on `0 * x = a` has no solution, so `/` loses nothing by leaving out a zero divisor.
        let (inf, sup) = divisor.bounds();
        if inf < 0.0 && sup > 0.0 {
            let (by_negative, by_positive) = (self / Self::from_bounds(inf, 0.0), self / Self::from_bounds(0.0, sup));
            if self.inf() > 0.0 { (by_negative, by_positive) } else { (by_positive, by_negative) }
        } else {
            (self / divisor, Self::EMPTY)
        }
    }

    /// Encloses the members of `x` whose product with some member of `factor` is in `self`: IEEE 1788's `mulRev`.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let (product, factor) = (Interval::from(2), Interval::new(-1.0, 1.0));
    /// assert_eq!(product.mul_rev(factor, Interval::new(-1.0, 5.0)), Interval::new(2.0, 5.0));
    /// ```
    #[inline]
    pub fn mul_rev(self, factor: impl Into<Self>, x: impl Into<Self>) -> Self {
        let (x, (lower, upper)) = (x.into(), self.div_pieces(factor));
        if self.contains(0.0) {
            // There is only one piece.
            return x.intersection(lower);
        }
        // Every product with zero is zero.
        unless_only(0.0, x.intersection(lower)).hull(unless_only(0.0, x.intersection(upper)))
    }

    /// Undoes an addition: the tightest `z` for which `term + z` holds `self`.
    ///
    /// It is the entire line if `term` is wider than `self` or either is unbounded. The empty set
    /// counts as narrower than any other.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let (x, y) = (Interval::new(1.0, 2.0), Interval::new(10.0, 20.0));
    /// assert_eq!((x + y).cancel_minus(y), x);
    /// assert_eq!((x + y) - y, Interval::new(-9.0, 12.0));
    /// ```
    pub fn cancel_minus(self, term: impl Into<Self>) -> Self {
        let term = term.into();
        if self.is_empty() && (term.is_empty() || term.is_common()) {
            Self::EMPTY
        } else if self.is_common() && term.is_common() && !term.is_wider_than(self) {
            // Both lanes round up, which moves each bound outward.
            Self(Detected.add_up(self.0, term.0.negate()))
        } else {
            Self::ENTIRE
        }
    }

    /// Undoes a subtraction: [`cancel_minus`](Self::cancel_minus) of `-term`.
    pub fn cancel_plus(self, term: impl Into<Self>) -> Self {
        self.cancel_minus(-term.into())
    }

    /// Exact, for bounded intervals.
    fn is_wider_than(self, other: Self) -> bool {
        let (own, others) = (self.wid(), other.wid());
        // Rounding keeps the order of two widths, but can make them equal.
        if own == others { exact_sum([self.sup(), -self.inf(), -other.sup(), other.inf()]) > 0.0 } else { own > others }
    }
}
