//! The range of a rational function from its values at two ends and at its turning points.

use super::UNKNOWN;
use crate::Interval;
use crate::rounding::Pair;

/// A place where a function may stop being monotonic: a turning point, a pole or an infinite end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    /// Holds the place.
    pub place: Interval,
    /// Holds the function's values on `place`, or its limit there; unknown at a pole.
    pub value: Interval,
}

/// The function is monotonic between marks, so its extremes over `x` are among these values.
#[inline(always)]
pub fn range_from_marks(marks: &[Mark], x: Interval, at_lower_end: Interval, at_upper_end: Interval) -> Interval {
    let hull_or_unknown = |a: Pair, b: Pair| a.ordered(b).select(a.max(b), UNKNOWN.0);
    let mut range = hull_or_unknown(at_lower_end.0, at_upper_end.0);
    let negated_ends = x.0.swap().negate();
    for mark in marks {
        if !mark.place.0.less(negated_ends).any() {
            range = hull_or_unknown(range, mark.value.0);
        }
    }
    Interval(range)
}
