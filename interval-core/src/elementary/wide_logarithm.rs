//! Logarithms in fixed point. A quotient of two that were rounded to doubles is several ulps off.

use crate::exact::decompose;

/// ln 2 in units of 2^-116, rounded down.
const LN_2: i128 = 0xb_1721_7f7d_1cf7_9abc_9e3b_3980_3f2f;

/// `|ln x / ln base|` if that is a double, and else one of the two doubles around it. Both arguments
/// are finite, positive and not 1.
pub(super) fn ratio_of_logarithms(x: f64, base: f64) -> f64 {
    let (top, bottom) = (ln(x).unsigned_abs(), ln(base).unsigned_abs());
    let (top_shift, bottom_shift) = (top.leading_zeros(), bottom.leading_zeros());
    // With two truncations of 2^-63 each, the relative error stays below 2^-58. Rounding to nearest
    // could pass a double only if it were 2^-54.
    let quotient = (top << top_shift) / (bottom << bottom_shift >> 64);
    let scale = f64::from_bits(u64::from(1023 - 64 + bottom_shift - top_shift) << 52);
    quotient as f64 * scale
}

/// `ln x` in units of 2^-116, with a relative error below 2^-60.
///
/// With `x = m * 2^k` and `m` within a factor √2 of 1, it is `k ln 2 + 2 atanh((m - 1) / (m + 1))`.
/// The second term is at most half of the first unless `k = 0`, so cancellation adds no error.
fn ln(x: f64) -> i128 {
    const SQRT_2: u64 = (std::f64::consts::SQRT_2 * (1u64 << 52) as f64) as u64;
    let (mantissa, exponent) = decompose(x);
    let shift = mantissa.leading_zeros() - 11;
    let mantissa = mantissa.unsigned_abs() << shift;
    let point = if mantissa > SQRT_2 { 53 } else { 52 };
    let one = 1 << point;
    let whole = LN_2 * i128::from(exponent - shift as i32 + point);
    let rest = twice_atanh(mantissa.abs_diff(one), mantissa + one) as i128;
    if mantissa > one { whole + rest } else { whole - rest }
}

/// `2 atanh s = 2s (1 + s²/3 + s⁴/5 + …)` in units of 2^-116, for `s = numerator / denominator`, which
/// is zero or lies between 2^-54 and 0.172.
///
/// The truncation of `s` is below 2^-63 of it. The series errs by less than 3 units of 2^-64, since
/// each step scales earlier errors by `s² < 0.03`, and the terms left out sum to less than 2^-70.
fn twice_atanh(numerator: u64, denominator: u64) -> u128 {
    const TERMS: u64 = 12;
    let high_product = |a: u64, b: u64| ((u128::from(a) * u128::from(b)) >> 64) as u64;
    let (scaled, denominator) = (u128::from(numerator) << 64, u128::from(denominator));
    let leading = scaled / denominator;
    let twice_s = (leading << 53) + ((scaled - leading * denominator) << 53) / denominator;
    let square = high_product(leading as u64, leading as u64);
    let tail = (1..=TERMS).rev().fold(0, |sum, term| high_product(square, u64::MAX / (2 * term + 1) + sum));
    twice_s + (twice_s >> 64) * u128::from(tail) + u128::from(high_product(twice_s as u64, tail))
}
