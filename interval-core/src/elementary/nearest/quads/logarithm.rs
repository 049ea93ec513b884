//! `ln(m·2^e) = e·ln 2 - ln c + ln(1 + z)`, with `c` near `1/m` from a table and `z = m·c - 1`.

use super::{DoubleDouble, Intervals, LN_2, Nearest, ROUNDER, ends, increasing, polynomial, power_of_two};
use crate::Interval;
use crate::rounding::lanes::{Four, Lanes, Quad};
use std::sync::LazyLock;

/// From one entry to the next, `m` grows by 1/128.
const STEPS: usize = 128;

struct Entry {
    /// A multiple of 2^-8, so that `z` is a multiple of 2^-60. With `|z| < 2^-7.4` that makes it exact.
    c: f64,
    /// `-ln c`, by [`on_grid`].
    logarithm: [f64; 2],
}

/// For each `m` from 1 to 2, both included.
type Table = [Entry; STEPS + 1];

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    std::array::from_fn(|step| {
        let c = (256.0 / (1.0 + step as f64 / STEPS as f64)).round() / 256.0;
        // Just below 1, the last entry must cancel `ln 2` exactly.
        Entry { c, logarithm: on_grid(if step == STEPS { LN_2 } else { negated_logarithm(c) }) }
    })
});

/// `-ln c = 2·atanh((1 - c)/(1 + c))`, by its series.
fn negated_logarithm(c: f64) -> DoubleDouble {
    let ratio = DoubleDouble::from(1.0 - c) / (1.0 + c).into();
    let (mut sum, mut power, mut order) = (DoubleDouble::ZERO, ratio + ratio, 1.0);
    while !power.is_negligible_beside(sum) {
        (sum, power, order) = (sum + power / order.into(), power * ratio * ratio, order + 2.0);
    }
    sum
}

/// A multiple of 2^-42 and the rest. Sums of such multiples are exact up to 2^11.
const fn on_grid(value: DoubleDouble) -> [f64; 2] {
    let rounder = ROUNDER * power_of_two(-42);
    let head = value.high + rounder - rounder;
    [head, value.high - head + value.low]
}

pub fn ln(four: Four, x: &Intervals) -> Intervals {
    four.run(
        #[inline(always)]
        || {
            let (table, (inf, sup)) = (&*TABLE, ends(four, x));
            increasing(x, nearest(table, inf), nearest(table, sup), Interval::ln)
        },
    )
}

#[inline(always)]
fn nearest(table: &Table, x: Quad) -> Nearest {
    const OCTAVE: [f64; 2] = on_grid(LN_2);
    const SERIES: [f64; 7] = [-0.5, 1.0 / 3.0, -0.25, 0.2, -1.0 / 6.0, 1.0 / 7.0, -0.125];
    let (m, e) = x.mantissa_and_exponent();
    let step = m.mul_add(STEPS as f64, ROUNDER - STEPS as f64);
    let entry = |bits: u64| &table[usize::from(bits as u8).min(STEPS)];
    let ([c, _], [head, tail]) = (step.look_up(|bits| [entry(bits).c; 2]), step.look_up(|bits| entry(bits).logarithm));
    let (head, tail) = (e.mul_add(OCTAVE[0], head), e.mul_add(OCTAVE[1], tail));
    let z = m.mul_add(c, -1.0);
    // The head is zero or larger than `z`, so `lost` is just what their sum rounds off.
    let high = head + z;
    let lost = z - (high - head);
    let square = z * z;
    let low = square.mul_add(polynomial(z, SERIES), lost + tail);
    // The series errs by less than 2^-51·z², with its roundings. The tail is below 2^-32, and has four.
    let error = square.mul_add(power_of_two(-50), power_of_two(-82));
    Nearest::to(high, low, error, x.greater(f64::MIN_POSITIVE) & x.less(f64::MAX))
}
