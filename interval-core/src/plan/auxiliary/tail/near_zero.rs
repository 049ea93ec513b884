//! A tail near zero, where its closed form cancels: the sum of its series in plain doubles, with a bound on the error.

use super::Tail;
use crate::Interval;
use crate::plan::Series;
use crate::plan::auxiliary::NONNEGATIVE;

/// How far to use a series whose radius is 1, by its first index. The more terms the closed form cancels, the further.
const REACH: [f64; Series::MAX_ORDER as usize + 2] = [0.0625, 0.125, 0.25, 0.375, 0.5, 0.5, 0.625, 0.625, 0.7, 0.7];

/// Near zero, no term is more than this share of the one before.
const MAX_STEP: f64 = 0.75;

/// The sum stops at a term of this size, relative to the first.
const NEGLIGIBLE: f64 = f64::EPSILON / 256.0;

/// The relative error of one rounding, with room for products of errors and for rounding in the bound itself.
const ROUNDING: f64 = 1.001 * f64::EPSILON / 2.0;

impl Tail {
    /// Whether to sum the series. If so, [`MAX_STEP`] holds for the first step, and then by
    /// [`Series::coefficient_ratio`] for all.
    pub(super) fn is_near_zero(self, z: f64) -> bool {
        let first = self.first_index();
        if first == 0 && matches!(self.series, Series::Exp | Series::Ln1p | Series::Power(..)) {
            // The library has these functions themselves.
            return false;
        }
        let (numerator, denominator) = self.series.coefficient_ratio(first.into());
        let step_is_below = |limit: f64| (z * numerator).abs() < limit * denominator;
        if self.series.is_entire() {
            step_is_below(0.5)
        } else {
            z.abs() <= REACH[usize::from(first)] && step_is_below(MAX_STEP)
        }
    }

    /// For a `z` that [is near zero](Self::is_near_zero).
    pub(super) fn sum_of_series(self, z: f64) -> Interval {
        let leading = self.series.coefficient(self.first_index());
        if z == 0.0 { leading } else { leading + leading * self.later_terms(z) }
    }

    /// The sum of all terms but the first, over the first.
    fn later_terms(self, z: f64) -> Interval {
        let first = f64::from(self.first_index());
        let step = |count: f64| {
            let (numerator, denominator) = self.series.coefficient_ratio(first + count);
            z * (numerator / denominator)
        };
        let (mut count, mut power, mut sum, mut roundings) = (0.0, 1.0, 0.0_f64, 0.0);
        loop {
            power *= step(count);
            count += 1.0;
            let term = if self.is_slope { power * (count + 1.0) } else { power };
            sum += term;
            // The term has been rounded three times for each step and once for its weight, and the sum once more.
            roundings += (3.0 * count + 1.0) * term.abs() + sum.abs();
            if term.abs() <= NEGLIGIBLE {
                break;
            }
        }
        // The terms left out are at most the last one times Σ (1 + i)·MAX_STEPⁱ = 15. The 16th covers underflow.
        let error = roundings * ROUNDING + 16.0 * NEGLIGIBLE;
        // The tail is monotonic this near zero, so it moves the way that its second term does.
        let side = if step(0.0).is_sign_negative() { -NONNEGATIVE } else { NONNEGATIVE };
        (Interval::from_bounds(-error, error) + sum).intersection(side)
    }
}
