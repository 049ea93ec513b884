//! "Unknown": what a step of a plan gives where it learns nothing.
//!
//! It has the bits of the empty set, so that it spreads through arithmetic at no cost. Only the
//! formula as written can prove a result empty, so a rewritten form never means that.

use crate::Interval;
use crate::arithmetic::excludes_zero;
use crate::rounding::Pair;

/// The result of a step that says nothing about the value.
pub const UNKNOWN: Interval = Interval::EMPTY;

/// Whether a value that may be [`UNKNOWN`] is.
#[inline(always)]
pub fn is_unknown(value: Interval) -> bool {
    value.is_empty()
}

/// A continuity check: zero if the function is known to be defined and continuous, otherwise unknown.
/// So the sum of several checks is the check of them all.
#[inline(always)]
pub fn continuity_check(is_continuous: bool) -> Interval {
    if is_continuous { Interval::ZERO } else { UNKNOWN }
}

/// See [`Op::Meet`](super::Op::Meet).
#[inline(always)]
pub(super) fn meet(a: Interval, b: Interval) -> Interval {
    Interval::empty_if_reversed(b.0.ordered(b.0).select(a.0.min(b.0), a.0))
}

/// See [`Op::Within`](super::Op::Within).
#[inline(always)]
pub(super) fn within(a: Interval, b: Interval) -> Interval {
    Interval::empty_if_reversed(a.0.min(b.0))
}

/// See [`Op::Guard`](super::Op::Guard).
#[inline(always)]
pub(super) fn guard(a: Interval, divisor: Interval) -> Interval {
    if excludes_zero(divisor) { a } else { UNKNOWN }
}

/// See [`Op::OrEntire`](super::Op::OrEntire).
#[inline(always)]
pub(super) fn or_entire(a: Interval) -> Interval {
    Interval(a.0.min(Pair::splat(f64::INFINITY)))
}
