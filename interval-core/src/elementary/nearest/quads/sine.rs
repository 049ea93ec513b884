//! `sin(a + r) = sin a · cos r + cos a · sin r`, with the table of [`sine`](super::super::sine) and `|r| < 0.0123`.

use super::super::TINY;
use super::super::sine::{QUARTER_TURN, precise_sines};
use super::super::turn::STEPS_PER_TURN;
use super::{DoubleDouble, Intervals, Nearest, ROUNDER, completed, ends, polynomial, power_of_two};
use crate::Interval;
use crate::rounding::Pair;
use crate::rounding::lanes::{Four, Lanes, Operand, Quad, Truths, Wide};

const MODERATE: f64 = power_of_two(20);
/// Where the sine has them, in steps.
const PEAK: f64 = QUARTER_TURN as f64;
const TROUGH: f64 = 3.0 * PEAK;

pub fn sin(four: Four, x: &Intervals) -> Intervals {
    four.run(
        #[inline(always)]
        || {
            let [first, last] = Angle::at_ends(four, x);
            range(x, [first, last], Interval::sin)
        },
    )
}

pub fn cos(four: Four, x: &Intervals) -> Intervals {
    four.run(
        #[inline(always)]
        || {
            let [first, last] = Angle::at_ends(four, x);
            range(x, [first.advanced(), last.advanced()], Interval::cos)
        },
    )
}

pub fn sin_cos(four: Four, x: &Intervals) -> [Intervals; 2] {
    four.run(
        #[inline(always)]
        || {
            let [first, last] = Angle::at_ends(four, x);
            [range(x, [first, last], Interval::sin), range(x, [first.advanced(), last.advanced()], Interval::cos)]
        },
    )
}

/// The sine and cosine of one interval, unless they need more care. The lanes are the two ends of each.
#[inline(always)]
pub fn sin_cos_of_one(x: Interval) -> Option<(Interval, Interval)> {
    let four = Four::if_active()?;
    four.run(
        #[inline(always)]
        move || {
            let ((inf, sup), quarter) = (x.bounds(), QUARTER_TURN as f64);
            let ahead = four.quad([0.0, 0.0, quarter, quarter]);
            let angle = Angle::of(four.quad([inf, sup, inf, sup]), ahead, precise_sines());
            let Nearest { value, is_sure } = angle.sine();
            // From here on, the lanes are the negated lower bound and the upper bound.
            let (signs, extremes) = (four.quad([-1.0, 1.0, -1.0, 1.0]), four.quad([TROUGH, PEAK, TROUGH, PEAK]));
            let is_at_an_end = turns(angle.place - extremes).equal(turns(angle.place.swap() - extremes));
            let at_ends = (value * signs).max(value.swap() * signs).next_up().min(1.0);
            let [a, b, c, d] = is_at_an_end.select(at_ends, signs.abs()).numbers();
            (is_sure.bits() == 0b1111).then_some((Interval(Pair::new(a, b)), Interval(Pair::new(c, d))))
        },
    )
}

/// How many whole turns there are in some steps. Exact.
#[inline(always)]
fn turns(steps: Quad) -> Quad {
    (steps * (1.0 / STEPS_PER_TURN as f64)).floor()
}

/// The range of the sine between two angles: what `function` gives on `x`.
#[inline(always)]
fn range(x: &Intervals, [first, last]: [Angle; 2], function: fn(Interval) -> Interval) -> Intervals {
    let (at_first, at_last) = (first.sine(), last.sine());
    let has_peak = turns(first.place - PEAK).less(turns(last.place - PEAK));
    let has_trough = turns(first.place - TROUGH).less(turns(last.place - TROUGH));
    let range = Wide {
        negated_inf: has_trough.select(1.0, (-at_first.value.min(at_last.value)).next_up().min(1.0)),
        sup: has_peak.select(1.0, at_first.value.max(at_last.value).next_up().min(1.0)),
    };
    completed(range, at_first.is_sure & at_last.is_sure, x, function)
}

/// An angle as whole steps `a` and a rest `r = head + tail`.
#[derive(Clone, Copy)]
struct Angle {
    /// The steps and a half more or less, to the side of the rest.
    place: Quad,
    head: Quad,
    tail: Quad,
    /// `sin a` and `cos a`, each as a high and a low part.
    sin: [Quad; 2],
    cos: [Quad; 2],
    /// The size of the argument, to which the rest's error is relative.
    size: Quad,
    is_moderate: Truths,
}

impl Angle {
    #[inline(always)]
    fn at_ends(four: Four, x: &Intervals) -> [Self; 2] {
        let (sines, (inf, sup)) = (precise_sines(), ends(four, x));
        [Self::of(inf, 0.0, sines), Self::of(sup, 0.0, sines)]
    }

    /// `x`, and `ahead` more steps.
    #[inline(always)]
    fn of(x: Quad, ahead: impl Operand, sines: &[DoubleDouble; STEPS_PER_TURN]) -> Self {
        const STEP: [f64; 2] =
            [DoubleDouble::TAU.high / STEPS_PER_TURN as f64, DoubleDouble::TAU.low / STEPS_PER_TURN as f64];
        let shifted = x.mul_add(1.0 / STEP[0], ROUNDER);
        let count = shifted - ROUNDER;
        // The head is exact: it is `x`, or a multiple of 2^-59 below 2^-6.
        let (head, tail) = (count.mul_add(-STEP[0], x), count * -STEP[1]);
        let shifted = shifted + ahead;
        let row = |steps: usize| [sines[steps % STEPS_PER_TURN].high, sines[steps % STEPS_PER_TURN].low];
        Self {
            // The rest errs by less than 2^-84, and no double is within 2^-62 of a peak or a trough.
            place: count + ahead + (head + tail).sign_times(0.5),
            head,
            tail,
            sin: shifted.look_up(|bits| row(usize::from(bits as u16))),
            cos: shifted.look_up(|bits| row(usize::from(bits as u16) + QUARTER_TURN)),
            size: x.abs(),
            is_moderate: x.abs().less(MODERATE) & x.abs().greater(TINY),
        }
    }

    /// A quarter of a turn further.
    #[inline(always)]
    fn advanced(self) -> Self {
        Self { place: self.place + QUARTER_TURN as f64, sin: self.cos, cos: [-self.sin[0], -self.sin[1]], ..self }
    }

    /// `sin a` is zero or within a factor of two of `high`, so `lost` is what that rounds off. The terms of `low` are
    /// below 2^-12.6 of the result, or 2^-53 of the argument. Their roundings and those left out stay below 2^-62 of
    /// the one and 2^-102 of the other.
    #[inline(always)]
    fn sine(self) -> Nearest {
        let Self { head, tail, sin: [sin, sin_low], cos: [cos, cos_low], .. } = self;
        let rest = head + tail;
        let square = rest * rest;
        let sine_less_head =
            (rest * square).mul_add(polynomial(square, [-1.0 / 6.0, 1.0 / 120.0, -1.0 / 5040.0]), tail);
        let cosine_less_one = square * polynomial(square, [-0.5, 1.0 / 24.0, -1.0 / 720.0]);
        let high = cos.mul_add(head, sin);
        let lost = cos.mul_add(head, sin - high);
        let low = sin.mul_add(cosine_less_one, cos.mul_add(sine_less_head, lost + cos_low.mul_add(head, sin_low)));
        let error = high.abs().mul_add(power_of_two(-61), self.size * power_of_two(-100));
        Nearest::to(high, low, error, self.is_moderate)
    }
}
