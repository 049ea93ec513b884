//! The error function and its complement, from a table at the nearest entry `c` to `x = c + h`:
//!
//! `erf x = erf c + erf' c · h · m`, where `m` is the mean of `exp(-2ct - t²)` for `t` from 0 to `h`.
//!
//! The terms of that exponential's series at `t = h` follow `n·aₙ = -2ch·aₙ₋₁ - 2h²·aₙ₋₂` from `a₀ = 1`,
//! and `m` is the sum of `aₙ / (n + 1)`.

use super::double_double::DoubleDouble;
use super::{Estimate, power_of_two};
use std::sync::LazyLock;

/// The distance between entries, so that `|h| ≤ 2^-7` and `|2ch| < 0.43`.
const STEP: f64 = power_of_two(-6);
/// From here on `erfc x < 2^-55`, so `erf x` rounds to 1 and `erfc(-x)` to 2.
const SATURATED: f64 = 6.0;
/// From here on `erfc x < 2^-1080`, which rounds to 0.
const VANISHED: f64 = 27.3;
/// The table ends here, and takes `erfc`, which is below 2^-1136, for 0.
const LAST_ENTRY: f64 = 28.0;
/// Values carry this factor until their last rounding, which keeps them far from underflow.
const SCALE: f64 = power_of_two(500);
const FRAC_2_SQRT_PI: DoubleDouble =
    DoubleDouble { high: std::f64::consts::FRAC_2_SQRT_PI, low: 1.533_545_961_316_588e-17 };

/// `erfc c` and `erf' c`, times [`SCALE`].
struct Entry {
    complement: DoubleDouble,
    slope: DoubleDouble,
}

/// Each slope comes from the one before, and each complement from the one after, so nothing cancels.
/// The 1,792 steps cost less than 14 of the 104 bits.
static TABLE: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let (mut table, mut slope) = (Vec::new(), FRAC_2_SQRT_PI * SCALE.into());
    for index in 0..(LAST_ENTRY / STEP) as u32 {
        let Series { mean, at_end } = Series::of(f64::from(index) * STEP, STEP);
        // So far only this step's share of the complement.
        table.push(Entry { complement: slope * STEP.into() * mean, slope });
        slope = slope * at_end;
    }
    for index in (1..table.len() - 1).rev() {
        table[index].complement = table[index].complement + table[index + 1].complement;
    }
    // An exact `erf 0` keeps the relative precision of small values.
    table[0].complement = SCALE.into();
    table
});

/// For any `x` but NaN.
pub fn erf(x: f64) -> f64 {
    if x.abs() < SATURATED { plus_complement(1.0, -1.0, x.abs()) } else { 1.0 }.copysign(x)
}

/// For any `x` but NaN.
pub fn erfc(x: f64) -> f64 {
    if x <= -SATURATED {
        2.0
    } else if x < 0.0 {
        plus_complement(2.0, -1.0, -x)
    } else if x < VANISHED {
        plus_complement(0.0, 1.0, x)
    } else {
        0.0
    }
}

/// `offset + sign · erfc x`, for `x` from 0 to [`VANISHED`].
fn plus_complement(offset: f64, sign: f64, x: f64) -> f64 {
    let index = ((2.0 * x / STEP) as usize).div_ceil(2);
    let (c, Entry { complement, slope }) = (index as f64 * STEP, &TABLE[index]);
    // Exact, since `c` is zero or within a factor of two of `x`.
    let h = x - c;
    let base = DoubleDouble::from(offset * SCALE) + if sign < 0.0 { -*complement } else { *complement };
    let linear = *slope * (-sign * h).into();

    let DoubleDouble { high, low } = base + linear;
    let curved = linear.high * mean_less_one(c, h);
    // Fewer than sixteen roundings of `curved`. The second part covers the table and the terms left out.
    let error = curved.abs() * power_of_two(-49) + high * power_of_two(-64);
    match (Estimate { value: DoubleDouble { high, low: low + curved }, error }).rounded() {
        Some(scaled) if scaled > f64::MIN_POSITIVE * SCALE => scaled / SCALE,
        _ => precise_sum(base, linear, c, h),
    }
}

/// `m - 1` in plain doubles. The term `-ch` is zero or over four times the rest, so it is added last.
#[inline(always)]
fn mean_less_one(c: f64, h: f64) -> f64 {
    let (linear, quadratic) = (-2.0 * c * h, -2.0 * h * h);
    let (mut before, mut term, mut order, mut rest) = (1.0, linear, 1.0, 0.0);
    // One term alone may be zero by chance.
    while f64::abs(before) + term.abs() > power_of_two(-60) {
        order += 1.0;
        (before, term) = (term, linear / order * term + quadratic / order * before);
        rest += term / (order + 1.0);
    }
    0.5 * linear + rest
}

/// The double nearest to `(base + linear · m) / SCALE`, subnormal or not.
#[cold]
fn precise_sum(base: DoubleDouble, linear: DoubleDouble, c: f64, h: f64) -> f64 {
    let DoubleDouble { high, low } = base + linear * Series::of(c, h).mean;
    let rounded = high / SCALE;
    // Only a subnormal was rounded twice, and `low` tells if the second time broke a tie the wrong way.
    let lost = high - rounded * SCALE;
    let was_tie = 2.0 * lost.abs() == f64::from_bits(1) * SCALE;
    if was_tie && low * lost.signum() > 0.0 { (high + lost) / SCALE } else { rounded }
}

/// Of `exp(-2ct - t²)` for `t` from 0 to `h`: the mean and the last value.
struct Series {
    mean: DoubleDouble,
    at_end: DoubleDouble,
}

impl Series {
    /// For `|2ch| < 1` and `|h| ≤ STEP`.
    fn of(c: f64, h: f64) -> Self {
        let (one, factor) = (DoubleDouble::from(1.0), DoubleDouble::from(-2.0 * h));
        let (linear, quadratic) = (factor * c.into(), factor * h.into());
        let (mut before, mut term, mut order) = (DoubleDouble::ZERO, one, 0.0);
        let (mut mean, mut at_end) = (one, one);
        while !(term.is_negligible_beside(one) && before.is_negligible_beside(one)) {
            order += 1.0;
            (before, term) = (term, (linear * term + quadratic * before) / order.into());
            mean = mean + term / (order + 1.0).into();
            at_end = at_end + term;
        }
        Self { mean, at_end }
    }
}
