//! Between doubles and exact big numbers. Shared with the macros; not public API.

use crate::Interval;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

pub use crate::rounding::decompose;

/// The power of two that is the last place of a subnormal.
const LEAST_EXPONENT: i64 = -1074;

/// The tightest interval around `numerator / denominator`, for a denominator that is not zero.
pub fn enclose_ratio(numerator: &BigInt, denominator: &BigInt) -> Interval {
    enclose_scaled_ratio(numerator, denominator, 0)
}

/// The tightest interval around `numerator / denominator * 2^scale`.
pub fn enclose_scaled_ratio(numerator: &BigInt, denominator: &BigInt, scale: i64) -> Interval {
    if numerator.is_zero() {
        return Interval::ZERO;
    }
    let (top, bottom) = (numerator.magnitude(), denominator.magnitude());
    // Shifted so, the quotient has 54 or 55 bits.
    let shift = 54 + bottom.bits() as i64 - top.bits() as i64;
    let (quotient, remainder) =
        if shift >= 0 { (top << shift).div_rem(bottom) } else { top.div_rem(&(bottom << -shift)) };
    let quotient = quotient.to_u64().expect("the quotient has at most 55 bits");
    let magnitude = enclose_truncated(quotient, scale.saturating_sub(shift), !remainder.is_zero());
    if (numerator.sign() == Sign::Minus) == (denominator.sign() == Sign::Minus) { magnitude } else { -magnitude }
}

/// Encloses `(mantissa + δ) * 2^exponent`, where `mantissa ≥ 2^53` and `0 < δ < 1` if `inexact`.
fn enclose_truncated(mantissa: u64, exponent: i64, inexact: bool) -> Interval {
    let spare_bits = i64::from(mantissa.ilog2()) - 52;
    let last_place = exponent.saturating_add(spare_bits).max(LEAST_EXPONENT);
    if last_place > 971 {
        return Interval::from(f64::INFINITY);
    }
    let dropped = last_place.saturating_sub(exponent).min(63);
    let kept = mantissa >> dropped;
    // The leading bit of a normal mantissa carries into the exponent field.
    let below = f64::from_bits((((last_place - LEAST_EXPONENT) as u64) << 52) + kept);
    let exact = !inexact && kept << dropped == mantissa;
    Interval::new(below, if exact { below } else { below.next_up() })
}
