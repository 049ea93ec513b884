//! `x·ln x`, continued to zero.

use super::{NONNEGATIVE, around, end};
use crate::Interval;

/// `1/e`. The function falls until there, to `-1/e`, and then rises.
const TURNING_POINT: Interval = around(0.367_879_441_171_442_33);

pub(super) fn value(x: Interval) -> Interval {
    let x = x.intersection(NONNEGATIVE);
    if x.is_empty() {
        return x;
    }
    let at = |bound: f64| if bound == 0.0 { Interval::ZERO } else { end(bound) * end(bound).ln() };
    let ends = if x.is_singleton() { at(x.inf()) } else { at(x.inf()).hull(at(x.sup())) };
    // An extreme lies at an end or at the turning point.
    if x.intersection(TURNING_POINT).is_empty() { ends } else { ends.hull(-TURNING_POINT) }
}

pub(super) fn slope(x: Interval) -> Interval {
    x.ln() + 1.0
}
