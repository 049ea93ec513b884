//! `exp x = 2^(k/128) · exp r`, with the power from a table and `|r| < 2^-8.5`.

use super::super::TINY;
use super::{DoubleDouble, Intervals, LN_2, Nearest, ROUNDER, ends, increasing, polynomial, power_of_two};
use crate::Interval;
use crate::rounding::lanes::{Four, Lanes, Quad};
use std::sync::LazyLock;

const STEPS: usize = 128;
/// Up to here the result is a normal number.
const MODERATE: f64 = 700.0;

/// `2^(j/128)`, as a high and a low part.
type Table = [[f64; 2]; STEPS];

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    std::array::from_fn(|step| {
        let x = LN_2 * (step as f64 / STEPS as f64).into();
        let (mut sum, mut term, mut order) = (DoubleDouble::ZERO, DoubleDouble::from(1.0), 0.0);
        while !term.is_negligible_beside(sum) {
            order += 1.0;
            (sum, term) = (sum + term, term * x / order.into());
        }
        [sum.high, sum.low]
    })
});

pub fn exp(four: Four, x: &Intervals) -> Intervals {
    four.run(
        #[inline(always)]
        || {
            let (table, (inf, sup)) = (&*TABLE, ends(four, x));
            increasing(x, nearest(table, inf), nearest(table, sup), Interval::exp)
        },
    )
}

#[inline(always)]
fn nearest(table: &Table, x: Quad) -> Nearest {
    const STEP: [f64; 2] = [LN_2.high / STEPS as f64, LN_2.low / STEPS as f64];
    let shifted = x.mul_add(1.0 / STEP[0], ROUNDER);
    let count = shifted - ROUNDER;
    // The head is exact: it is `x`, or a multiple of 2^-61 below 2^-8. The tail is below 2^-44.
    let (head, tail) = (count.mul_add(-STEP[0], x), count * -STEP[1]);
    let rest = head + tail;
    // `exp r - 1 - head`, which is below 2^-18. Its roundings and the terms left out stay below 2^-68.
    let curved = (rest * rest).mul_add(polynomial(rest, [0.5, 1.0 / 6.0, 1.0 / 24.0, 1.0 / 120.0, 1.0 / 720.0]), tail);

    let [power, power_low] = shifted.look_up(|bits| table[bits as usize % STEPS]);
    let high = power.mul_add(head, power);
    // The difference is exact, so this is what `high` rounded off.
    let lost = power.mul_add(head, power - high);
    let low = power.mul_add(curved, lost + power_low.mul_add(rest, power_low));
    // A tiny `x` needs its bounds cut at 1.
    let holds = x.abs().less(MODERATE) & x.abs().greater(TINY);
    let unscaled = Nearest::to(high, low, power * power_of_two(-66), holds);
    let octaves = (count * (1.0 / STEPS as f64)).floor() + ROUNDER;
    Nearest { value: unscaled.value.scaled(octaves), ..unscaled }
}
