//! What the solvers for differential equations share in choosing their steps.

use crate::Interval;

/// A little more than `y` on both sides.
pub fn inflated(y: Interval) -> Interval {
    y + Interval::new(-1.0, 1.0) * (0.1 * y.wid() + f64::EPSILON * y.mag() + f64::MIN_POSITIVE)
}

/// Where a step of this length ends: never beyond `end`.
pub fn step_end(from: f64, length: f64, end: f64) -> f64 {
    if length.abs() >= (end - from).abs() { end } else { from + length }
}

/// The error that a step may make, if it covers this `share` of the time and follows so many others.
///
/// Half the tolerance is shared out by length. At a kink the error falls only as the step's square, so a quarter is
/// shared out by count. The rest is left for rounding.
pub fn allowance(tolerance: f64, share: f64, steps_before: usize) -> f64 {
    let count = steps_before as f64 + 1.0;
    tolerance * (0.5 * share + 0.25 / (count * (count + 1.0)))
}

/// The error that rounding makes anyway, in values of this size.
pub fn rounding(magnitude: f64) -> f64 {
    f64::EPSILON * magnitude + f64::MIN_POSITIVE
}
