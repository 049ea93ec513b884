//! Real intervals with open or closed ends: the parts that a Kahan interval is computed from.

use crate::Interval;
use crate::rounding::{Detected, Pair, Rounding};
use std::ops::{Bound, Neg};

#[derive(Clone, Copy, PartialEq)]
pub(super) struct End {
    pub value: f64,
    pub closed: bool,
}

impl End {
    #[inline]
    pub const fn open(value: f64) -> Self {
        Self { value, closed: false }
    }

    pub fn from_bound(bound: Bound<f64>, unbounded: f64) -> Self {
        match bound {
            Bound::Included(value) => Self { value, closed: true },
            Bound::Excluded(value) => Self::open(value),
            Bound::Unbounded => Self::open(unbounded),
        }
    }

    /// Whether this upper end admits a number that `other` does not.
    #[inline]
    pub fn exceeds(self, other: Self) -> bool {
        self.value > other.value || (self.value == other.value && self.closed && !other.closed)
    }

    #[inline]
    fn is_closed_zero(self) -> bool {
        self.value == 0.0 && self.closed
    }
}

impl Neg for End {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

/// A connected set of reals that is not empty. An infinite end is open.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Span {
    pub lower: End,
    pub upper: End,
}

impl Neg for Span {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { lower: -self.upper, upper: -self.lower }
    }
}

impl Span {
    pub const ENTIRE: Self = Self { lower: End::open(f64::NEG_INFINITY), upper: End::open(f64::INFINITY) };
    pub const ZERO: Self = Self::around(0.0, 0.0, true);
    pub const POSITIVE: Self = Self::open(0.0, f64::INFINITY);

    pub const fn open(lower: f64, upper: f64) -> Self {
        Self { lower: End::open(lower), upper: End::open(upper) }
    }

    /// Closed at each end that is finite.
    pub const fn closed(lower: f64, upper: f64) -> Self {
        Self {
            lower: End { value: lower, closed: lower.is_finite() },
            upper: End { value: upper, closed: upper.is_finite() },
        }
    }

    /// The ends to use for a number that rounds down to `below` and up to `above`, and that is
    /// either `attained` or only a limit.
    #[inline]
    pub const fn around(below: f64, above: f64, attained: bool) -> Self {
        // A number that is no double lies strictly between its roundings, so opening them keeps it.
        let closed = attained && below == above;
        Self { lower: End { value: below, closed }, upper: End { value: above, closed } }
    }

    #[inline]
    pub fn from_interval(interval: Interval) -> Option<Self> {
        let (inf, sup) = interval.bounds();
        (!interval.is_empty()).then(|| Self::closed(inf, sup))
    }

    /// The members of `range`, which is not empty, without the bounds that cannot be `attained`.
    pub fn from_range(range: Interval, attained: impl Fn(f64) -> bool) -> Self {
        let (inf, sup) = range.bounds();
        let end = |value: f64| End { value, closed: value.is_finite() && attained(value) };
        Self { lower: end(inf), upper: end(sup) }
    }

    /// The ends that are members.
    pub fn closed_ends(self) -> impl Iterator<Item = Interval> {
        [self.lower, self.upper].into_iter().filter(|end| end.closed).map(|end| end.value.into())
    }

    /// The image under a function that is defined and strictly monotonic on the whole span.
    pub fn image(self, function: impl Fn(Interval) -> Interval) -> Self {
        // Only an end can give an extreme, and a value that is not exact is strictly inside its bounds.
        let attained = |bound: f64| self.closed_ends().any(|end| function(end) == bound.into());
        Self::from_range(function(self.closure()), attained)
    }

    /// The image under a function of two arguments. Each extreme lies only at corners, or is the value
    /// `level` that the function takes along a line through the box.
    pub fn joint_image(self, other: Self, function: fn(Interval, Interval) -> Interval, level: Option<f64>) -> Self {
        // The value at a corner is exact or strictly inside its bounds.
        let attained = |bound: f64| {
            level == Some(bound)
                || self.closed_ends().any(|x| other.closed_ends().any(|y| function(x, y) == bound.into()))
        };
        Self::from_range(function(self.closure(), other.closure()), attained)
    }

    #[inline]
    pub fn closure(self) -> Interval {
        Interval::from_bounds(self.lower.value, self.upper.value)
    }

    #[inline]
    pub fn contains(self, value: f64) -> bool {
        let Self { lower, upper } = self;
        (lower.value < value || (lower.closed && lower.value == value))
            && (value < upper.value || (upper.closed && value == upper.value))
    }

    #[inline]
    pub fn hull(self, other: Self) -> Self {
        let outer = |a: End, b: End| if a.exceeds(b) { a } else { b };
        Self { lower: -outer(-self.lower, -other.lower), upper: outer(self.upper, other.upper) }
    }

    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        let inner = |a: End, b: End| if a.exceeds(b) { b } else { a };
        let (lower, upper) = (-inner(-self.lower, -other.lower), inner(self.upper, other.upper));
        let has_member = lower.value < upper.value || (lower.value == upper.value && lower.closed && upper.closed);
        has_member.then_some(Self { lower, upper })
    }

    #[inline]
    pub fn positive_part(self) -> Option<Self> {
        self.intersection(Self::POSITIVE)
    }

    #[inline]
    pub fn sum(self, other: Self) -> Self {
        let (a, b) = (self.closure().0, other.closure().0);
        let outward = Detected.add_up(a, b).lanes();
        let inward = Detected.add_up(a.negate(), b.negate()).negate().lanes();
        let upper_end =
            |lane: usize, a: End, b: End| Self::around(inward[lane], outward[lane], a.closed && b.closed).upper;
        Self { lower: -upper_end(0, self.lower, other.lower), upper: upper_end(1, self.upper, other.upper) }
    }

    /// A product is linear in each factor, so its extremes lie at the corners. One is attained
    /// elsewhere only along an edge where a factor is 0, and that closes the corner too.
    #[inline]
    pub fn product(self, other: Self) -> Self {
        let corner = |a: End, b: End| {
            if a.value == 0.0 || b.value == 0.0 {
                // An infinite end is no member, so beside 0 it stands for finite numbers.
                return Self::around(0.0, 0.0, a.is_closed_zero() || b.is_closed_zero());
            }
            Self::rounded(Detected.mul_up(Pair::new(-a.value, a.value), Pair::splat(b.value)), a.closed && b.closed)
        };
        let scaled_by = |end: End| corner(self.lower, end).hull(corner(self.upper, end));
        scaled_by(other.lower).hull(scaled_by(other.upper))
    }

    /// The quotient by a span of positive numbers.
    #[inline]
    pub fn quotient(self, divisor: Self) -> Self {
        let upper_end = |a: End| {
            // A positive number is largest over the least divisor, and a negative over the greatest.
            let b = if a.value > 0.0 { divisor.lower } else { divisor.upper };
            if a.value == 0.0 {
                a
            } else if b.value == 0.0 {
                Self::ENTIRE.upper
            } else {
                let lanes = Detected.div_up(Pair::new(-a.value, a.value), Pair::splat(b.value));
                Self::rounded(lanes, a.closed && b.closed).upper
            }
        };
        Self { lower: -upper_end(-self.lower), upper: upper_end(self.upper) }
    }

    /// A power, other than the zeroth, of a span of positive numbers, on which it is monotonic.
    #[inline]
    pub fn power(self, exponent: i32) -> Self {
        let at = |end: End| {
            if end.value == 0.0 || end.value.is_infinite() {
                let limit = if exponent > 0 { end.value } else { end.value.abs().recip() };
                return Self::around(limit, limit, false);
            }
            // `powi` is exact where the power is a double, so the bounds of any other are not attained.
            let (below, above) = Interval::from(end.value).powi(exponent).bounds();
            Self::around(below, above, end.closed)
        };
        let (least, greatest) = if exponent > 0 { (self.lower, self.upper) } else { (self.upper, self.lower) };
        Self { lower: at(least).lower, upper: at(greatest).upper }
    }

    /// As [`around`](Self::around), from `(-x, x)` rounded up.
    #[inline]
    fn rounded(lanes: Pair, attained: bool) -> Self {
        let [negated_below, above] = lanes.lanes();
        Self::around(-negated_below, above, attained)
    }
}
