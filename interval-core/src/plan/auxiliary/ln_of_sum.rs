//! `ln(exp a + exp b)`, without overflow.

use super::end;
use crate::Interval;

pub(super) fn value(a: Interval, b: Interval) -> Interval {
    let least = at(a.inf(), b.inf());
    if a.is_singleton() && b.is_singleton() {
        return least;
    }
    // It rises with both arguments.
    Interval::from_bounds(least.inf(), at(a.sup(), b.sup()).sup())
}

/// The derivative in `a`. Each argument occurs once, so this is its range.
pub(super) fn slope(a: Interval, b: Interval) -> Interval {
    ((b - a).exp() + 1.0).recip()
}

/// The value at a corner, or its limit there.
fn at(a: f64, b: f64) -> Interval {
    let (small, large) = (a.min(b), a.max(b));
    if small == f64::NEG_INFINITY || large == f64::INFINITY {
        return end(large);
    }
    (end(small) - large).exp().ln_1p() + large
}
