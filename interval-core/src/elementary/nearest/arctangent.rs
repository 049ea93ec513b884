//! The arctangent, by `atan x = atan c + atan t` with `t = (x - c) / (1 + c·x)` and `c` from a table.

use super::double_double::{DoubleDouble, Split, rounded_to_bits};
use super::{Estimate, TINY, power_of_two};
use std::sync::LazyLock;

/// The table holds each `c` of this many bits from `SMALL` to `LARGE`, so that `|t| ≤ 2^-7`.
const ENTRY_BITS: u32 = 6;
/// Below this, `c` is 0 and `t` is `x`.
const SMALL: f64 = power_of_two(-7);
/// From here on, `c` is infinite and `t` is `-1/x`.
const LARGE: f64 = power_of_two(10);
/// The bits of a double that are zero in an entry.
const UNUSED_BITS: u32 = f64::MANTISSA_DIGITS - ENTRY_BITS;
const QUARTER_TURN: DoubleDouble =
    DoubleDouble { high: DoubleDouble::TAU.high / 4.0, low: DoubleDouble::TAU.low / 4.0 };

static ARCTANGENTS: LazyLock<[DoubleDouble; index_of(LARGE) + 1]> = LazyLock::new(|| {
    let (mut previous, mut angle) = (0.0, DoubleDouble::ZERO);
    std::array::from_fn(|index| {
        let entry = f64::from_bits(SMALL.to_bits() + ((index as u64) << UNUSED_BITS));
        angle = angle + angle_between(previous, entry);
        previous = entry;
        angle
    })
});

const fn index_of(entry: f64) -> usize {
    ((entry.to_bits() - SMALL.to_bits()) >> UNUSED_BITS) as usize
}

/// For any `x` but NaN.
pub fn atan(x: f64) -> f64 {
    let magnitude = x.abs();
    let estimate = if magnitude < TINY {
        return x;
    } else if magnitude < SMALL {
        let low = series_tail(magnitude);
        // Seven roundings.
        Estimate { value: DoubleDouble { high: magnitude, low }, error: low.abs() * power_of_two(-50) }
    } else if magnitude < LARGE {
        estimate_by_table(magnitude)
    } else {
        // Beyond 2^60 all round alike, and a smaller `t` would only be slow to underflow.
        let t = -1.0 / magnitude.min(power_of_two(60));
        let low = t + (QUARTER_TURN.low + series_tail(t));
        // Three roundings, with that of the test.
        Estimate {
            value: DoubleDouble { low, ..QUARTER_TURN },
            error: t.abs() * power_of_two(-51) + power_of_two(-100),
        }
    };
    estimate.rounded().unwrap_or_else(|| precise_arctangent(magnitude)).copysign(x)
}

/// `t` is found to 70 bits and its head is added exactly. The tail of the series is below 2^-21 of the
/// result, so its fifteen roundings stay below 2^-69 of it.
#[inline(always)]
fn estimate_by_table(x: f64) -> Estimate {
    let entry = rounded_to_bits(x, ENTRY_BITS);
    let (numerator, reciprocal) = (x - entry, 1.0 / (1.0 + entry * x));
    let t = numerator * reciprocal;
    // With 20, 6 and 26 bits, the products in `numerator - t_head · (1 + entry · x)` are exact.
    let (t_head, x) = (rounded_to_bits(t, 20), Split::of(x));
    let remainder = (numerator - t_head) - t_head * entry * x.head - t_head * entry * x.tail;
    let base = ARCTANGENTS[index_of(entry)];
    let DoubleDouble { high, low } = DoubleDouble::ordered_sum(base.high, t_head);
    let low = low + base.low + remainder * reciprocal + series_tail(t);
    Estimate { value: DoubleDouble { high, low }, error: high * power_of_two(-68) }
}

/// `atan t - t`, for `|t| ≤ 2^-7`.
#[inline(always)]
fn series_tail(t: f64) -> f64 {
    let square = t * t;
    t * square * ((-1.0 / 3.0 + square * (1.0 / 5.0)) + square * square * (-1.0 / 7.0 + square * (1.0 / 9.0)))
}

#[cold]
fn precise_arctangent(x: f64) -> f64 {
    let angle = if x < SMALL {
        series(x.into())
    } else if x < LARGE {
        let entry = rounded_to_bits(x, ENTRY_BITS);
        ARCTANGENTS[index_of(entry)] + angle_between(entry, x)
    } else {
        QUARTER_TURN - series(DoubleDouble::from(1.0) / x.into())
    };
    angle.high
}

/// `atan to - atan from`, for slopes that are close together.
fn angle_between(from: f64, to: f64) -> DoubleDouble {
    let [one, from, to] = [1.0, from, to].map(DoubleDouble::from);
    series((to - from) / (one + from * to))
}

/// Taylor's series, for `|t| ≤ 1/64`.
fn series(t: DoubleDouble) -> DoubleDouble {
    let (mut sum, mut power, mut exponent) = (DoubleDouble::ZERO, t, 1.0);
    let factor = -t * t;
    while !power.is_negligible_beside(sum) {
        sum = sum + power / exponent.into();
        power = power * factor;
        exponent += 2.0;
    }
    sum
}
