//! Sums and dot products of doubles, rounded once.

use super::accumulator::Accumulator;
use super::for_each_pair;
use std::borrow::Borrow;

/// The double nearest the exact sum, ties to even, whatever the order of the terms.
///
/// Nothing overflows on the way. A NaN, or infinities of both signs, give NaN. For the doubles on
/// both sides of the sum, see [`Interval::exact_sum`](crate::Interval::exact_sum).
///
/// ```
/// # use interval_core::exact_sum;
/// assert_eq!(exact_sum([1e100, 1.0, -1e100]), 1.0);
/// ```
#[must_use]
pub fn exact_sum(terms: impl IntoIterator<Item: Borrow<f64>>) -> f64 {
    let mut sum = Accumulator::ZERO;
    terms.into_iter().for_each(|term| sum.add(*term.borrow()));
    sum.round_to_nearest()
}

/// The double nearest the exact sum of the absolute values, as in [`exact_sum`].
///
/// ```
/// # use interval_core::exact_sum_abs;
/// assert_eq!(exact_sum_abs([1e16, -1.0, 1.0]), 1e16 + 2.0);
/// ```
#[must_use]
pub fn exact_sum_abs(terms: impl IntoIterator<Item: Borrow<f64>>) -> f64 {
    exact_sum(terms.into_iter().map(|term| term.borrow().abs()))
}

/// The double nearest the exact sum of the squares, as in [`exact_dot`].
///
/// ```
/// # use interval_core::exact_sum_sqr;
/// assert_eq!(exact_sum_sqr([1e8, -1.0, 1.0]), 1e16 + 2.0);
/// ```
#[must_use]
pub fn exact_sum_sqr(terms: impl IntoIterator<Item: Borrow<f64>>) -> f64 {
    let mut sum = Accumulator::ZERO;
    terms.into_iter().for_each(|term| sum.add_product(*term.borrow(), *term.borrow()));
    sum.round_to_nearest()
}

/// The double nearest the exact dot product, ties to even.
///
/// Nothing overflows or underflows on the way. A NaN, `0 * ∞`, or infinite products of both signs give
/// NaN. For the doubles on both sides, see [`Interval::exact_dot`](crate::Interval::exact_dot).
///
/// # Panics
/// If the lengths differ.
///
/// ```
/// # use interval_core::exact_dot;
/// assert_eq!(exact_dot([1e300, 2.0, 1e300], [1e300, 3.0, -1e300]), 6.0);
/// ```
#[must_use]
#[track_caller]
pub fn exact_dot(a: impl IntoIterator<Item: Borrow<f64>>, b: impl IntoIterator<Item: Borrow<f64>>) -> f64 {
    let mut sum = Accumulator::ZERO;
    for_each_pair(a, b, |a, b| sum.add_product(*a.borrow(), *b.borrow()));
    sum.round_to_nearest()
}
