//! Set relations and comparisons. All are exact.
//!
//! There is no `PartialOrd`: `a < b` could mean certainly, possibly or bound by bound.

use crate::Interval;

/// Relations between sets. See also [`is_subset`](Self::is_subset), and `==` for equality.
///
/// ```
/// # use interval_core::Interval;
/// let (part, whole) = (Interval::new(0.0, 1.0), Interval::new(0.0, 2.0));
/// assert!(part.is_proper_subset(whole) && whole.is_superset(part));
/// assert!(!part.is_interior(whole));
/// assert!(part.is_disjoint(whole + 2));
/// ```
impl Interval {
    /// Whether every member of `other` is also in `self`.
    #[inline]
    #[must_use]
    pub const fn is_superset(self, other: Self) -> bool {
        other.is_subset(self)
    }

    /// Whether `other` has every member of `self`, and more.
    #[inline]
    #[must_use]
    pub const fn is_proper_subset(self, other: Self) -> bool {
        self.is_subset(other) && !other.is_subset(self)
    }

    /// Whether `self` has every member of `other`, and more.
    #[inline]
    #[must_use]
    pub const fn is_proper_superset(self, other: Self) -> bool {
        other.is_proper_subset(self)
    }

    /// Whether every member is in `other` and is not a bound of it.
    #[inline]
    #[must_use]
    pub const fn is_interior(self, other: Self) -> bool {
        self.is_empty() || (is_below(other.inf(), self.inf()) && is_below(self.sup(), other.sup()))
    }

    /// Whether no number is in both.
    #[inline]
    #[must_use]
    pub const fn is_disjoint(self, other: Self) -> bool {
        self.is_empty() || other.is_empty() || self.sup() < other.inf() || other.sup() < self.inf()
    }
}

/// Comparisons of members. A *certainly* comparison holds for every pair of members, so it is true
/// if either interval is empty. A *possibly* comparison holds for some pair, so it is false then.
///
/// ```
/// # use interval_core::Interval;
/// let (x, y) = (Interval::new(1.0, 3.0), Interval::new(2.0, 4.0));
/// assert!(x.possibly_lt(y) && x.possibly_gt(y) && !x.certainly_lt(y));
/// assert!(x.certainly_gt(0) && x.certainly_le(3.0));
/// ```
impl Interval {
    /// Whether `x < y` for all `x` in `self` and `y` in `other`: IEEE 1788's `strictPrecedes`.
    #[inline]
    #[must_use]
    pub fn certainly_lt(self, other: impl Into<Self>) -> bool {
        !self.possibly_ge(other)
    }

    /// Whether `x ≤ y` for all `x` in `self` and `y` in `other`: IEEE 1788's `precedes`.
    #[inline]
    #[must_use]
    pub fn certainly_le(self, other: impl Into<Self>) -> bool {
        !self.possibly_gt(other)
    }

    /// Whether `x > y` for all `x` in `self` and `y` in `other`.
    #[inline]
    #[must_use]
    pub fn certainly_gt(self, other: impl Into<Self>) -> bool {
        !self.possibly_le(other)
    }

    /// Whether `x ≥ y` for all `x` in `self` and `y` in `other`.
    #[inline]
    #[must_use]
    pub fn certainly_ge(self, other: impl Into<Self>) -> bool {
        !self.possibly_lt(other)
    }

    /// Whether `x = y` for all `x` in `self` and `y` in `other`. Unlike `==`, it needs single points.
    #[inline]
    #[must_use]
    pub fn certainly_eq(self, other: impl Into<Self>) -> bool {
        !self.possibly_ne(other)
    }

    /// Whether `x ≠ y` for all `x` in `self` and `y` in `other`.
    #[inline]
    #[must_use]
    pub fn certainly_ne(self, other: impl Into<Self>) -> bool {
        !self.possibly_eq(other)
    }

    /// Whether `x < y` for some `x` in `self` and `y` in `other`.
    #[inline]
    #[must_use]
    pub fn possibly_lt(self, other: impl Into<Self>) -> bool {
        // The stored bounds of the empty set are NaN, and fail every comparison.
        self.bounds().0 < other.into().bounds().1
    }

    /// Whether `x ≤ y` for some `x` in `self` and `y` in `other`.
    #[inline]
    #[must_use]
    pub fn possibly_le(self, other: impl Into<Self>) -> bool {
        self.bounds().0 <= other.into().bounds().1
    }

    /// Whether `x > y` for some `x` in `self` and `y` in `other`.
    #[inline]
    #[must_use]
    pub fn possibly_gt(self, other: impl Into<Self>) -> bool {
        other.into().possibly_lt(self)
    }

    /// Whether `x ≥ y` for some `x` in `self` and `y` in `other`.
    #[inline]
    #[must_use]
    pub fn possibly_ge(self, other: impl Into<Self>) -> bool {
        other.into().possibly_le(self)
    }

    /// Whether `x = y` for some `x` in `self` and `y` in `other`.
    #[inline]
    #[must_use]
    pub fn possibly_eq(self, other: impl Into<Self>) -> bool {
        !self.is_disjoint(other.into())
    }

    /// Whether `x ≠ y` for some `x` in `self` and `y` in `other`.
    #[inline]
    #[must_use]
    pub fn possibly_ne(self, other: impl Into<Self>) -> bool {
        let other = other.into();
        self.possibly_lt(other) || self.possibly_gt(other)
    }
}

/// The order of bounds. The empty set is related only to itself. The other intervals form a lattice,
/// with [`min`](Self::min) as the greatest lower bound and [`max`](Self::max) as the least upper.
///
/// ```
/// # use interval_core::Interval;
/// let (x, y) = (Interval::new(1.0, 4.0), Interval::new(2.0, 3.0));
/// assert!(!x.bounds_le(y) && !y.bounds_le(x));
/// assert!(x.min(y).bounds_le(x) && x.min(y).bounds_le(y));
/// ```
impl Interval {
    /// Whether each bound is at most that of `other`: Kulisch's `≤` and IEEE 1788's `less`.
    #[inline]
    #[must_use]
    pub fn bounds_le(self, other: impl Into<Self>) -> bool {
        let other = other.into();
        self.inf() <= other.inf() && self.sup() <= other.sup()
    }

    /// Whether each bound is below that of `other`, or the same infinity: IEEE 1788's `strictLess`.
    #[inline]
    #[must_use]
    pub fn bounds_lt(self, other: impl Into<Self>) -> bool {
        let other = other.into();
        is_below(self.inf(), other.inf()) && is_below(self.sup(), other.sup())
    }
}

/// An infinite bound is not a member, so it counts as below itself.
#[inline]
const fn is_below(a: f64, b: f64) -> bool {
    a < b || (a == b && a.is_infinite())
}
