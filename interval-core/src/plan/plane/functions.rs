//! The commonest functions to about twelve digits, by Maclaurin's series, with the same bits on every CPU.

use std::f64::consts::{FRAC_1_PI, LN_2, LOG2_E, PI};

/// Each errs by less than this times `1 + |x|`, and for `exp` times its value. The terms left out come to less than
/// 5·10⁻¹³, reducing the argument errs by a few epsilons of `|x|`, and Horner's rule by some dozens.
pub const ERROR: f64 = 1e-11;

/// Adding this rounds a moderate number to an integer, which then stands in the lowest bits.
const ROUNDER: f64 = (3_u64 << 51) as f64;

/// `1/k!`.
const RECIPROCAL_FACTORIALS: [f64; 18] = {
    let (mut table, mut k) = ([1.0; 18], 1);
    while k < table.len() {
        table[k] = table[k - 1] / k as f64;
        k += 1;
    }
    table
};

/// The sine of `x` plus so many quarter turns. It needs `|x| < 10¹⁵`.
#[inline(always)]
pub fn sine(x: f64, quarter_turns: f64) -> f64 {
    let half_turns = x * FRAC_1_PI + 0.5 * quarter_turns;
    let rounded = half_turns + ROUNDER;
    let rest = (half_turns - (rounded - ROUNDER)) * PI;
    let (square, mut sum) = (-rest * rest, 0.0);
    for k in (0..9).rev() {
        sum = sum * square + RECIPROCAL_FACTORIALS[2 * k + 1];
    }
    // Each half turn changes the sign.
    f64::from_bits((rest * sum).to_bits() ^ rounded.to_bits() << 63)
}

/// NaN near overflow and underflow.
#[inline(always)]
pub fn exp(x: f64) -> f64 {
    let rounded = x * LOG2_E + ROUNDER;
    let (rest, mut sum) = (x - (rounded - ROUNDER) * LN_2, 0.0);
    for k in (0..11).rev() {
        sum = sum * rest + RECIPROCAL_FACTORIALS[k];
    }
    let power_of_two = f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52);
    if x.abs() < 700.0 { sum * power_of_two } else { f64::NAN }
}

#[cfg(test)]
mod tests {
    use crate::Interval;

    #[test]
    fn they_are_well_within_their_error() {
        for x in (-700..700).map(|step| f64::from(step) * 0.0997) {
            let (point, allowed) = (Interval::from(x), super::ERROR / 10.0 * (1.0 + x.abs()));
            assert!((point.sin() - super::sine(x, 0.0)).mag() < allowed, "{x}");
            assert!((point.cos() - super::sine(x, 1.0)).mag() < allowed, "{x}");
            assert!((super::exp(x) / point.exp() - 1.0).mag() < allowed, "{x}");
        }
    }
}
