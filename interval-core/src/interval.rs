//! The interval type: construction, measures and set operations.

use crate::rounding::{Detected, Pair, Rounding};
use std::fmt;
use std::hash::{Hash, Hasher};

/// A closed, connected set of real numbers with `f64` bounds: bounded, unbounded or empty.
///
/// An operation gives an interval that holds its result for all members of the operands at which
/// it is defined, as in the set-based flavour of IEEE 1788. An infinite bound is not a member.
///
/// ```
/// # use interval_core::Interval;
/// let x = Interval::new(1.0, 2.0);
/// assert_eq!(3.0 - x, x);
/// assert_eq!(x / Interval::new(0.0, 1.0), Interval::new(1.0, f64::INFINITY));
/// ```
// The lanes are `(-inf, sup)`, both NaN when empty. Neither is `-∞`, and a zero has either sign.
#[derive(Clone, Copy)]
#[repr(transparent)]
#[must_use]
pub struct Interval(pub(crate) Pair);

/// Why two numbers do not bound an interval.
///
/// ```
/// # use interval_core::{BoundsError, Interval};
/// assert_eq!(Interval::try_new(2.0, 1.0), Err(BoundsError::Reversed));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BoundsError {
    /// A bound is NaN.
    Nan,
    /// The lower bound is above the upper.
    Reversed,
    /// Both bounds are the same infinity, so no real number lies between them.
    InfinitePoint,
}

impl BoundsError {
    const fn message(self) -> &'static str {
        match self {
            Self::Nan => "an interval bound is NaN",
            Self::Reversed => "the lower bound of an interval is above its upper bound",
            Self::InfinitePoint => "both bounds of an interval are the same infinity",
        }
    }
}

impl fmt::Display for BoundsError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())
    }
}

impl std::error::Error for BoundsError {}

impl Interval {
    /// The set with no members.
    pub const EMPTY: Self = Self(Pair::NAN);
    /// All real numbers.
    pub const ENTIRE: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    /// `[0, 0]`.
    pub const ZERO: Self = Self::new(0.0, 0.0);
    /// `[1, 1]`.
    pub const ONE: Self = Self::new(1.0, 1.0);

    /// The reals from `inf` to `sup`.
    ///
    /// The bounds are the doubles given, and `0.1` is not one tenth: `interval!([0.1, 0.3])`
    /// encloses decimals.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) gives an error.
    #[inline]
    #[track_caller]
    pub const fn new(inf: f64, sup: f64) -> Self {
        match Self::try_new(inf, sup) {
            Ok(interval) => interval,
            Err(error) => panic!("{}", error.message()),
        }
    }

    /// The reals from `inf` to `sup`.
    ///
    /// # Errors
    /// If a bound is NaN, the bounds are reversed, or both are the same infinity.
    #[inline]
    pub const fn try_new(inf: f64, sup: f64) -> Result<Self, BoundsError> {
        if inf.is_nan() || sup.is_nan() {
            Err(BoundsError::Nan)
        } else if inf > sup {
            Err(BoundsError::Reversed)
        } else if inf == f64::INFINITY || sup == f64::NEG_INFINITY {
            Err(BoundsError::InfinitePoint)
        } else {
            Ok(Self::from_bounds(inf, sup))
        }
    }

    /// For bounds known to be valid, or both NaN.
    #[inline(always)]
    pub(crate) const fn from_bounds(inf: f64, sup: f64) -> Self {
        Self(Pair::new(-inf, sup))
    }

    /// The stored bounds: both NaN when empty, and a zero has either sign.
    #[inline(always)]
    pub(crate) const fn bounds(self) -> (f64, f64) {
        let [negated_inf, sup] = self.0.lanes();
        (-negated_inf, sup)
    }

    /// The lower bound; `+∞` when empty.
    #[inline]
    #[must_use]
    pub const fn inf(self) -> f64 {
        // Adding zero hides the sign of a zero, which differs between back ends.
        if self.is_empty() { f64::INFINITY } else { self.bounds().0 + 0.0 }
    }

    /// The upper bound; `-∞` when empty.
    #[inline]
    #[must_use]
    pub const fn sup(self) -> f64 {
        if self.is_empty() { f64::NEG_INFINITY } else { self.bounds().1 + 0.0 }
    }

    /// The double nearest the midpoint: 0 for the entire line, `±f64::MAX` for a ray, NaN when empty.
    #[inline]
    #[must_use]
    pub fn mid(self) -> f64 {
        let (inf, sup) = self.bounds();
        let mid = 0.5 * (inf + sup);
        if mid.is_finite() {
            mid + 0.0
        } else if self.is_entire() {
            0.0
        } else {
            (0.5 * inf + 0.5 * sup).clamp(f64::MIN, f64::MAX)
        }
    }

    /// The least double `r` for which `mid() ± r` holds the interval; NaN when empty.
    #[inline]
    #[must_use]
    pub fn rad(self) -> f64 {
        (self - self.mid()).mag()
    }

    /// `(self.mid(), self.rad())`.
    #[inline]
    #[must_use]
    pub fn mid_rad(self) -> (f64, f64) {
        (self.mid(), self.rad())
    }

    /// The width, rounded up; NaN when empty.
    #[inline]
    #[must_use]
    pub fn wid(self) -> f64 {
        Detected.add_up(self.0, self.0.swap()).lanes()[0] + 0.0
    }

    /// The largest absolute value of a member; NaN when empty.
    #[inline]
    #[must_use]
    pub fn mag(self) -> f64 {
        self.abs().bounds().1 + 0.0
    }

    /// The smallest absolute value of a member; NaN when empty.
    #[inline]
    #[must_use]
    pub fn mig(self) -> f64 {
        self.abs().bounds().0 + 0.0
    }

    /// Whether there is no member.
    #[inline(always)]
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.0.lanes()[0].is_nan()
    }

    /// Whether every real number is a member.
    #[inline]
    #[must_use]
    pub const fn is_entire(self) -> bool {
        let (inf, sup) = self.bounds();
        inf == f64::NEG_INFINITY && sup == f64::INFINITY
    }

    /// Whether there is exactly one member.
    #[inline]
    #[must_use]
    pub const fn is_singleton(self) -> bool {
        let (inf, sup) = self.bounds();
        inf == sup
    }

    /// Whether the interval is bounded and not empty.
    #[inline]
    #[must_use]
    pub const fn is_common(self) -> bool {
        let (inf, sup) = self.bounds();
        inf > f64::NEG_INFINITY && sup < f64::INFINITY
    }

    /// Whether `value` is a member. An infinity or NaN never is.
    #[inline]
    #[must_use]
    pub const fn contains(self, value: f64) -> bool {
        let (inf, sup) = self.bounds();
        inf <= value && value <= sup && value.is_finite()
    }

    /// Whether every member is also in `other`.
    #[inline]
    #[must_use]
    pub const fn is_subset(self, other: Self) -> bool {
        other.inf() <= self.inf() && self.sup() <= other.sup()
    }

    /// The members of both.
    #[inline]
    pub fn intersection(self, other: Self) -> Self {
        let both = self.0.ordered(other.0).select(self.0.min(other.0), Pair::NAN);
        Self::empty_if_reversed(both)
    }

    /// The smallest interval that holds both.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self(other.0.ordered(other.0).select(self.0.max(other.0), self.0))
    }

    #[inline(always)]
    pub(crate) fn empty_if_reversed(lanes: Pair) -> Self {
        // A mask of all ones is a NaN.
        Self(lanes.or(lanes.less(lanes.swap().negate())))
    }
}

/// Equality of sets.
impl PartialEq for Interval {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.inf() == other.inf() && self.sup() == other.sup()
    }
}

impl Eq for Interval {}

impl Hash for Interval {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.inf().to_bits(), self.sup().to_bits()).hash(state);
    }
}
