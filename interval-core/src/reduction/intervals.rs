//! Exact sums, dot products and extremes of many intervals.

use super::accumulator::{Accumulator, exact_product};
use super::for_each_pair;
use crate::Interval;
use std::cmp::max_by_key;

impl Interval {
    /// The range of the least of one member from each; `None` if there are no values.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let values = [Interval::new(0.0, 9.0), Interval::new(1.0, 2.0), Interval::new(3.0, 4.0)];
    /// assert_eq!(Interval::min_of(values), Some(Interval::new(0.0, 2.0)));
    /// assert_eq!(Interval::max_of(values), Some(Interval::new(3.0, 9.0)));
    /// ```
    #[must_use]
    pub fn min_of(values: impl IntoIterator<Item: Into<Self>>) -> Option<Self> {
        values.into_iter().map(Into::into).reduce(Self::min)
    }

    /// The range of the greatest of one member from each; `None` if there are no values.
    #[must_use]
    pub fn max_of(values: impl IntoIterator<Item: Into<Self>>) -> Option<Self> {
        values.into_iter().map(Into::into).reduce(Self::max)
    }

    /// The tightest interval around a sum of intervals or numbers: each bound is rounded once.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let terms = [1e16, 1.0, -1e16];
    /// assert_eq!(Interval::exact_sum(terms), Interval::ONE);
    /// assert_eq!(terms.iter().sum::<Interval>(), Interval::new(0.0, 2.0));
    /// ```
    pub fn exact_sum(terms: impl IntoIterator<Item: Into<Self>>) -> Self {
        let mut sum = IntervalAccumulator::ZERO;
        terms.into_iter().for_each(|term| sum.add(term.into()));
        sum.round_outward()
    }

    /// The tightest interval around a dot product of intervals or numbers: each bound is rounded once.
    ///
    /// # Panics
    /// If the lengths differ.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let a = [Interval::from(1e300), Interval::new(-1.0, 2.0), Interval::from(1e300)];
    /// assert_eq!(Interval::exact_dot(a, [1e300, 3.0, -1e300]), Interval::new(-3.0, 6.0));
    /// ```
    #[track_caller]
    pub fn exact_dot(a: impl IntoIterator<Item: Into<Self>>, b: impl IntoIterator<Item: Into<Self>>) -> Self {
        let mut sum = IntervalAccumulator::ZERO;
        for_each_pair(a, b, |a, b| sum.add_product(a.into(), b.into()));
        sum.round_outward()
    }
}

/// No term of either sum is `-∞`, so a NaN comes only from an empty operand, and then to both.
struct IntervalAccumulator {
    negated_inf: Accumulator,
    sup: Accumulator,
}

impl IntervalAccumulator {
    const ZERO: Self = Self { negated_inf: Accumulator::ZERO, sup: Accumulator::ZERO };

    fn add(&mut self, term: Interval) {
        let (inf, sup) = term.bounds();
        self.negated_inf.add(-inf);
        self.sup.add(sup);
    }

    fn add_product(&mut self, a: Interval, b: Interval) {
        if a.is_empty() || b.is_empty() {
            return self.add(Interval::EMPTY);
        }
        for (sum, a) in [(&mut self.negated_inf, -a), (&mut self.sup, a)] {
            let (x, y) = greatest_product(a, b);
            // An infinite bound is not a member, so `0 * ∞` is 0.
            if x != 0.0 && y != 0.0 {
                sum.add_product(x, y);
            }
        }
    }

    fn round_outward(self) -> Interval {
        Interval::from_bounds(-self.negated_inf.round_up(), self.sup.round_up())
    }
}

/// The bounds, one of each, with the greatest product.
///
/// The sign of the end of `b` picks the end of `a`. The signs also pick the end of `b`, unless zero is
/// inside both; then two positive products are compared without rounding.
fn greatest_product(a: Interval, b: Interval) -> (f64, f64) {
    let ((a_inf, a_sup), (b_inf, b_sup)) = (a.bounds(), b.bounds());
    let b_end = if a_inf >= 0.0 {
        b_sup
    } else if a_sup <= 0.0 || b_sup <= 0.0 {
        b_inf
    } else if b_inf >= 0.0 {
        b_sup
    } else {
        return max_by_key((a_inf, b_inf), (a_sup, b_sup), |&(x, y)| rank_of_product(x, y));
    };
    (if b_end >= 0.0 { a_sup } else { a_inf }, b_end)
}

/// A key that orders positive products exactly.
fn rank_of_product(x: f64, y: f64) -> (i32, i128) {
    if x.is_infinite() || y.is_infinite() {
        return (i32::MAX, 0);
    }
    let (mantissa, exponent) = exact_product(x, y);
    let shift = mantissa.leading_zeros() - 1;
    (exponent - shift as i32, mantissa << shift)
}
