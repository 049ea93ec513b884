//! Doubles as integers times powers of two, for exact tests and single roundings.

use crate::exact::decompose;

/// The powers of two that are the last place of a subnormal and of `f64::MAX`.
const LEAST_PLACE: i32 = -1074;
const GREATEST_PLACE: i32 = 971;

/// The magnitude of a finite `value` other than zero, as an odd integer times a power of two.
#[inline]
pub(super) fn odd_form(value: f64) -> (u64, i32) {
    let (mantissa, exponent) = decompose(value);
    let zeros = mantissa.trailing_zeros();
    (mantissa.unsigned_abs() >> zeros, exponent + zeros as i32)
}

/// `value`, if it is an integer that fits.
#[inline]
pub(super) fn as_integer(value: f64) -> Option<i32> {
    let truncated = value as i32;
    (f64::from(truncated) == value).then_some(truncated)
}

/// Whether `base^exponent` is exactly `value`, for a finite `base > 0` and a finite `value > 0`.
#[inline]
pub(super) fn is_power(base: f64, exponent: f64, value: f64) -> bool {
    // No double but 1 is a 2048th power of a rational, or has a power beyond the 1074th that is a double.
    const ROOTS: u32 = 10;
    if base == 1.0 || exponent == 0.0 {
        return value == 1.0;
    }
    let Some(scaled) = as_integer(exponent * f64::from(1 << ROOTS)) else { return false };
    let halvings = scaled.trailing_zeros().min(ROOTS);
    let numerator = scaled >> halvings;
    let (mut odd, mut twos) = odd_form(base);
    for _ in halvings..ROOTS {
        let root = (odd as f64).sqrt() as u64;
        if root * root != odd || twos % 2 != 0 {
            return false;
        }
        (odd, twos) = (root, twos / 2);
    }
    let (value_odd, value_twos) = odd_form(value);
    i64::from(twos) * i64::from(numerator) == i64::from(value_twos)
        && (numerator > 0 || odd == 1)
        && odd.checked_pow(numerator.unsigned_abs()) == Some(value_odd)
}

/// `value / 2^places`, rounded up, for `|value| < 2^127`.
#[inline]
pub(super) fn shift_right_up(value: i128, places: i32) -> i128 {
    // An arithmetic shift rounds down, and past 127 places it changes nothing more.
    -(-value >> places.min(127))
}

/// The least double that is at least `mantissa * 2^exponent`, for `|mantissa| < 2^127`.
#[inline]
pub(crate) fn round_up(mantissa: i128, exponent: i32) -> f64 {
    if mantissa == 0 {
        return 0.0;
    }
    let last_place = (exponent + mantissa.unsigned_abs().ilog2() as i32 - 52).max(LEAST_PLACE);
    if last_place > GREATEST_PLACE {
        return if mantissa > 0 { f64::INFINITY } else { f64::MIN };
    }
    let dropped = last_place - exponent;
    let kept = if dropped > 0 { shift_right_up(mantissa, dropped) } else { mantissa << -dropped };
    // The leading bit of a normal mantissa carries into the exponent field, as far as infinity.
    let magnitude = f64::from_bits((((last_place - LEAST_PLACE) as u64) << 52) + kept.unsigned_abs() as u64);
    if mantissa > 0 { magnitude } else { -magnitude }
}

/// The double nearest `mantissa * 2^exponent`, ties to even, for `2^53 ≤ mantissa < 2^126`.
pub(crate) fn round_to_nearest(mantissa: i128, exponent: i32) -> f64 {
    let last_place = (exponent + mantissa.ilog2() as i32 - 52).max(LEAST_PLACE);
    let dropped = (last_place - exponent).min(127);
    let below_half = (1 << (dropped - 1)) - 1;
    let is_odd = mantissa >> dropped & 1;
    // What is kept is a double, or too large for one.
    round_up((mantissa + below_half + is_odd) >> dropped, last_place)
}
