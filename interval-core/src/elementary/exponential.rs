//! Exponential functions.

use super::dyadic::as_integer;
use super::monotonic::{around_unless, increasing, within};
use crate::Interval;

impl Interval {
    /// `e^self`, on all reals. Never negative.
    pub fn exp(self) -> Self {
        increasing(self, |x| exponential(x, x == 0.0, pxfm::f_exp(x)))
    }

    /// `2^self`, on all reals. Never negative.
    pub fn exp2(self) -> Self {
        increasing(self, |x| exponential(x, matches!(as_integer(x), Some(-1074..=1023)), pxfm::f_exp2(x)))
    }

    /// `10^self`, on all reals. Never negative.
    pub fn exp10(self) -> Self {
        // 5^22 is the last power of five below 2^53.
        increasing(self, |x| exponential(x, matches!(as_integer(x), Some(0..=22)), pxfm::f_exp10(x)))
    }

    /// `e^self - 1`, on all reals; accurate near zero too. Never below -1.
    pub fn exp_m1(self) -> Self {
        increasing(self, |x| within(-1.0, f64::INFINITY, around_unless(x == 0.0, pxfm::f_expm1(x))))
    }
}

/// Encloses a power `e^t` from its rounded value, where `t` has the sign of `sign`.
#[inline(always)]
pub(super) fn exponential(sign: f64, exact: bool, rounded: f64) -> Interval {
    // The sign of the exponent tells on which side of 1 the power lies.
    let (least, greatest) = if sign > 0.0 { (1.0, f64::INFINITY) } else { (0.0, 1.0) };
    within(least, greatest, around_unless(exact, rounded))
}
