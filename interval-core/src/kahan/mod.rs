//! Kahan's intervals on the projective line: construction and membership.

mod arithmetic;
mod binary;
mod cover;
mod display;
mod elementary;
mod metric;
mod omega;
mod operators;
mod power;
mod projective;
mod sets;
mod span;
mod trigonometric;
mod union;

use crate::{BoundsError, Interval};
use omega::Origin;
use span::{End, Span};
use std::hash::{Hash, Hasher};
use std::ops::Bound;

pub use omega::OmegaCause;
pub use projective::{Projective, evaluate_projective};

/// An arc of the projective line, the circle that the reals form with one unsigned point ∞.
///
/// These sets are closed under `+ - * /`, so a division by zero loses nothing: `1/0` is ∞ and `1/∞`
/// is 0. A result is [Ω](Self::OMEGA), the whole circle, if the operands allow `0/0`, `∞/∞`, `0·∞`
/// or `∞ ± ∞`, and [`omega_cause`](Self::omega_cause) tells where it came from.
///
/// Each end is open or closed, and an end that had to be rounded is open. So an overflow reaches
/// towards ∞ without holding it, and an underflow does not hold 0.
///
/// ```
/// # use interval_core::{Interval, Kahan};
/// let x = Kahan::new(-1.0, 1.0);
/// assert_eq!(3.0 / x, Kahan::new(3.0, -3.0)); // from 3 through ∞ to -3
/// let y: Kahan = 1.0 / (1.0 + 3.0 / x);
/// assert_eq!(y.to_interval(), Interval::new(-0.5, 0.25));
/// ```
///
/// # Functions
///
/// A function skips the members outside its domain, as on [`Interval`]. At a pole it is ∞. At ∞ it
/// takes its limits from both sides, so `exp` of ∞ holds both 0 and ∞: leave an end at ∞ open where
/// only real numbers are meant. Values that form several arcs are enclosed in
/// one. The ends are as tight as those of the same function on [`Interval`].
///
/// ```
/// # use interval_core::{Interval, Kahan};
/// assert_eq!(Kahan::new(-4.0, 1.0).ln().to_string(), "[∞, 0]");
/// assert_eq!(Kahan::new(f64::INFINITY, 0.0).exp().to_string(), "[0, ∞]");
/// assert_eq!(Kahan::from(Interval::new(f64::NEG_INFINITY, 0.0)).exp().to_string(), "]0, 1]");
/// ```
#[derive(Clone, Copy, PartialEq)]
#[must_use]
pub struct Kahan(Shape);

/// Each set has one shape, so the derived equality is that of sets.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Empty,
    /// Real numbers only, bounded or not.
    Reals(Span),
    /// A span that is unbounded on exactly one side, and ∞.
    Ray(Span),
    /// From `start` up through ∞ to `end`. Both are finite, and some real lies in the gap.
    Exterior {
        start: End,
        end: End,
    },
    Infinity,
    Omega(Origin),
}

/// No end is NaN.
impl Eq for Kahan {}

impl Hash for Kahan {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ends().map(|(start, end)| (start.map(f64::to_bits), end.map(f64::to_bits))).hash(state);
    }
}

impl Kahan {
    /// The set with no members.
    pub const EMPTY: Self = Self(Shape::Empty);
    /// The point ∞ alone.
    pub const INFINITY: Self = Self(Shape::Infinity);
    /// Ω: all real numbers and ∞.
    pub const OMEGA: Self = Self::omega(OmegaCause::Construction);
    /// `[0, 0]`.
    pub const ZERO: Self = Self::from_reals(Span::ZERO);
    /// `[1, 1]`.
    pub const ONE: Self = Self::from_reals(Span::closed(1.0, 1.0));

    /// The closed arc from `start` upward to `end`, which passes through ∞ if `start > end`.
    ///
    /// An infinity of either sign is the point ∞; from `-∞` to `+∞` is the whole way round.
    ///
    /// # Panics
    /// If an end is NaN.
    #[track_caller]
    pub fn new(start: f64, end: f64) -> Self {
        Self::with_ends(Bound::Included(start), Bound::Included(end))
    }

    /// As [`new`](Self::new), without the panic.
    ///
    /// # Errors
    /// [`BoundsError::Nan`] if an end is NaN. Any other two ends make an arc.
    pub fn try_new(start: f64, end: f64) -> Result<Self, BoundsError> {
        if start.is_nan() || end.is_nan() { Err(BoundsError::Nan) } else { Ok(Self::new(start, end)) }
    }

    /// As [`new`](Self::new), with each end closed or open. `Unbounded` is an open end at ∞.
    ///
    /// Equal ends follow Kahan, who turns the bracket of an open end outward:
    ///
    /// | `[a, a]`  | `[a, a[`          | `]a, a]` | `]a, a[` |
    /// |-----------|-------------------|----------|----------|
    /// | the point | all but the point | Ω        | empty    |
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// use std::ops::Bound::{Excluded, Included};
    /// let x = Kahan::with_ends(Excluded(0.0), Included(1.0));
    /// assert_eq!((x / x).to_string(), "]0, ∞[");
    /// ```
    ///
    /// # Panics
    /// If an end is NaN.
    #[track_caller]
    pub fn with_ends(start: Bound<f64>, end: Bound<f64>) -> Self {
        let (start, end) = (End::from_bound(start, f64::NEG_INFINITY), End::from_bound(end, f64::INFINITY));
        assert!(!start.value.is_nan() && !end.value.is_nan(), "an end of a Kahan interval is NaN");
        let (starts_at_infinity, ends_at_infinity) = (start.value.is_infinite(), end.value.is_infinite());
        if start.value == end.value || (starts_at_infinity && ends_at_infinity && start.value > end.value) {
            Self::with_equal_ends(start, end)
        } else if starts_at_infinity || ends_at_infinity {
            let lower = if starts_at_infinity { Span::ENTIRE.lower } else { start };
            let upper = if ends_at_infinity { Span::ENTIRE.upper } else { end };
            let holds_infinity = (starts_at_infinity && start.closed) || (ends_at_infinity && end.closed);
            Self::from_span(Span { lower, upper }, holds_infinity)
        } else if start.value < end.value {
            Self(Shape::Reals(Span { lower: start, upper: end }))
        } else {
            Self(Shape::Exterior { start, end })
        }
    }

    fn with_equal_ends(start: End, end: End) -> Self {
        Self(match (start.closed, end.closed) {
            (true, true) if start.value.is_infinite() => Shape::Infinity,
            (true, true) => Shape::Reals(Span { lower: start, upper: end }),
            (true, false) if start.value.is_infinite() => Shape::Reals(Span::ENTIRE),
            (true, false) => Shape::Exterior { start: end, end },
            (false, true) => Self::OMEGA.0,
            (false, false) => Shape::Empty,
        })
    }

    #[inline]
    fn from_span(span: Span, with_infinity: bool) -> Self {
        Self(if !with_infinity {
            Shape::Reals(span)
        } else if span.lower.value.is_finite() != span.upper.value.is_finite() {
            Shape::Ray(span)
        } else {
            Self::OMEGA.0
        })
    }

    /// The start and the end, from which [`with_ends`](Self::with_ends) makes the same set; `None`
    /// when empty.
    ///
    /// An arc starts at ∞ as `-∞` and ends there as `+∞`, so Ω runs from one to the other. The point ∞
    /// is `+∞` twice. In Kahan's convention, `(Included(a), Excluded(a))` is all but the point `a`.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// use std::ops::Bound::Included;
    /// assert_eq!(Kahan::new(-1.0, 2.0).recip().ends(), Some((Included(0.5), Included(-1.0))));
    /// ```
    #[must_use]
    pub fn ends(self) -> Option<(Bound<f64>, Bound<f64>)> {
        let bound = |End { value, closed }| {
            let closed = closed || (value.is_infinite() && self.holds_infinity());
            // Adding zero hides the sign of a zero, which differs between back ends.
            if closed { Bound::Included(value + 0.0) } else { Bound::Excluded(value + 0.0) }
        };
        let (start, end) = match self.0 {
            Shape::Empty => return None,
            Shape::Reals(span) | Shape::Ray(span) => (span.lower, span.upper),
            Shape::Exterior { start, end } => (End { closed: start.closed || start == end, ..start }, end),
            Shape::Infinity => (Span::ENTIRE.upper, Span::ENTIRE.upper),
            Shape::Omega(_) => (Span::ENTIRE.lower, Span::ENTIRE.upper),
        };
        Some((bound(start), bound(end)))
    }

    /// Whether `value` is a member. An infinity of either sign asks for the point ∞; NaN is never one.
    #[inline]
    #[must_use]
    pub fn contains(self, value: f64) -> bool {
        if value.is_infinite() { self.holds_infinity() } else { self.spans().any(|span| span.contains(value)) }
    }

    /// Whether the set is two rays that ∞ joins. Ω, which has no gap, is not.
    #[inline]
    #[must_use]
    pub const fn is_exterior(self) -> bool {
        matches!(self.0, Shape::Exterior { .. })
    }

    /// Whether every real number and ∞ are members.
    #[inline]
    #[must_use]
    pub const fn is_omega(self) -> bool {
        matches!(self.0, Shape::Omega(_))
    }

    /// Whether there is no member, not even ∞.
    #[inline]
    #[must_use]
    pub const fn is_empty(self) -> bool {
        matches!(self.0, Shape::Empty)
    }

    /// The smallest [`Interval`] that holds the real members: entire for an exterior interval,
    /// empty for ∞ alone.
    #[inline]
    pub fn to_interval(self) -> Interval {
        match self.0 {
            Shape::Empty | Shape::Infinity => Interval::EMPTY,
            Shape::Reals(span) | Shape::Ray(span) => span.closure(),
            Shape::Exterior { .. } | Shape::Omega(_) => Interval::ENTIRE,
        }
    }

    /// The smallest [`Interval`] that holds the members of both. Unlike an intersection after
    /// [`to_interval`](Self::to_interval), it makes use of the gap in an exterior interval.
    #[inline]
    pub fn intersect_interval(self, other: Interval) -> Interval {
        let Some(other) = Span::from_interval(other) else { return Interval::EMPTY };
        self.spans()
            .filter_map(|span| span.intersection(other))
            .reduce(Span::hull)
            .map_or(Interval::EMPTY, Span::closure)
    }

    #[inline]
    const fn holds_infinity(self) -> bool {
        !matches!(self.0, Shape::Empty | Shape::Reals(_))
    }

    /// The real members, in at most two parts.
    #[inline]
    fn spans(self) -> impl Iterator<Item = Span> {
        let (first, second) = match self.0 {
            Shape::Empty | Shape::Infinity => (None, None),
            Shape::Reals(span) | Shape::Ray(span) => (Some(span), None),
            Shape::Exterior { start, end } => {
                (Some(Span { upper: end, ..Span::ENTIRE }), Some(Span { lower: start, ..Span::ENTIRE }))
            }
            Shape::Omega(_) => (Some(Span::ENTIRE), None),
        };
        first.into_iter().chain(second)
    }

    fn positive_parts(self) -> impl Iterator<Item = Span> {
        self.spans().filter_map(Span::positive_part)
    }

    fn has_positive(self) -> bool {
        self.positive_parts().next().is_some()
    }
}

/// The same set. An infinite bound becomes an open end, as ∞ is no member of an [`Interval`].
impl From<Interval> for Kahan {
    #[inline]
    fn from(interval: Interval) -> Self {
        Self(Span::from_interval(interval).map_or(Shape::Empty, Shape::Reals))
    }
}

/// The point itself. An infinity may come from an overflow or from a pole, so it gives the ray
/// beyond `f64::MAX` together with ∞. A NaN gives Ω.
impl From<f64> for Kahan {
    #[inline]
    fn from(value: f64) -> Self {
        match Span::from_interval(value.into()) {
            Some(span) if !value.is_nan() => Self::from_span(span, value.is_infinite()),
            _ => Self::omega(OmegaCause::Nan),
        }
    }
}

macro_rules! from_integer {
    ($($Integer:ty)*) => {$(
        /// The point itself, or the open interval between the two doubles around it.
        impl From<$Integer> for Kahan {
            #[inline]
            fn from(value: $Integer) -> Self {
                let (below, above) = Interval::from(value).bounds();
                Self(Shape::Reals(Span::around(below, above, true)))
            }
        }
    )*};
}

from_integer!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
