//! The sine and cosine of a finite double, by `sin(a + r) = sin a · cos r + cos a · sin r` with `a`
//! from a table.

use super::double_double::{DoubleDouble, Split};
use super::turn::{Angle, STEPS_PER_TURN, reduce, reduce_quickly};
use super::{Estimate, TINY, power_of_two};
use std::array::from_fn;
use std::sync::LazyLock;

pub(super) const QUARTER_TURN: usize = STEPS_PER_TURN / 4;

#[inline]
pub fn sin(x: f64) -> f64 {
    if x.abs() < TINY { x } else { Wave::at(x).sine_after(0) }
}

#[inline]
pub fn cos(x: f64) -> f64 {
    if x.abs() < TINY { 1.0 } else { Wave::at(x).sine_after(QUARTER_TURN) }
}

/// The same bits as [`sin`] and [`cos`].
#[inline]
pub fn sin_cos(x: f64) -> (f64, f64) {
    if x.abs() < TINY {
        return (x, 1.0);
    }
    let wave = Wave::at(x);
    (wave.sine_after(0), wave.sine_after(QUARTER_TURN))
}

/// The sine of each whole number of steps.
struct Table {
    precise: [DoubleDouble; STEPS_PER_TURN],
    split: [Split; STEPS_PER_TURN],
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let half_turn = 2 * QUARTER_TURN;
    let rising: [DoubleDouble; QUARTER_TURN + 1] =
        from_fn(|steps| series(DoubleDouble::TAU * (steps as f64 / STEPS_PER_TURN as f64).into()).0);
    // Symmetry makes the zeros exact.
    let precise = from_fn(|steps| {
        let magnitude = rising[(steps % half_turn).min(half_turn - steps % half_turn)];
        if steps < half_turn { magnitude } else { -magnitude }
    });
    Table { precise, split: precise.map(DoubleDouble::split) }
});

#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(super) fn precise_sines() -> &'static [DoubleDouble; STEPS_PER_TURN] {
    &TABLE.precise
}

/// The sine and cosine of the angle, from a table of sines.
#[inline(always)]
fn look_up<T: Copy>(sines: &[T; STEPS_PER_TURN], steps: usize) -> (T, T) {
    (sines[steps % STEPS_PER_TURN], sines[(steps + QUARTER_TURN) % STEPS_PER_TURN])
}

/// What the sine and the cosine of `x` share.
struct Wave {
    x: f64,
    angle: Angle<Split>,
    reduction_error: f64,
    /// `sin r - r`, for the rest `r` of the angle.
    sine_tail: f64,
    /// `cos r - 1`.
    cosine_tail: f64,
}

impl Wave {
    #[inline(always)]
    fn at(x: f64) -> Self {
        let (angle, reduction_error) = reduce_quickly(x);
        let rest = angle.rest.head + angle.rest.tail;
        let square = rest * rest;
        let sine_tail = rest * square * (-1.0 / 6.0 + square * (1.0 / 120.0 - square * (1.0 / 5040.0)));
        let cosine_tail = square * (-0.5 + square * (1.0 / 24.0 - square * (1.0 / 720.0)));
        Self { x, angle, reduction_error, sine_tail, cosine_tail }
    }

    /// The sine of `x` plus some more steps.
    #[inline(always)]
    fn sine_after(&self, more_steps: usize) -> f64 {
        self.estimate(more_steps).rounded().unwrap_or_else(|| precise_sine(self.x, more_steps))
    }

    /// With `|r| < 0.0123`, `sin a` is zero or at most twice the result. The two large terms are added
    /// exactly. The others are below 2^-12.6 of the result, and their nine roundings and the terms that
    /// the series leave out stay below 2^-62 of it.
    #[inline(always)]
    fn estimate(&self, more_steps: usize) -> Estimate {
        let (sin, cos) = look_up(&TABLE.split, self.angle.steps + more_steps);
        let rest = self.angle.rest;
        let DoubleDouble { high, low } = DoubleDouble::ordered_sum(sin.head, cos.head * rest.head);
        let whole_cos = cos.head + cos.tail;
        let linear = low + sin.tail + (cos.tail * rest.head + whole_cos * rest.tail);
        let curved = (sin.head + sin.tail) * self.cosine_tail + whole_cos * self.sine_tail;
        let error = high.abs() * power_of_two(-62) + self.reduction_error;
        Estimate { value: DoubleDouble { high, low: linear + curved }, error }
    }
}

#[cold]
fn precise_sine(x: f64, more_steps: usize) -> f64 {
    let Angle { steps, rest } = reduce(x);
    let ((sin, cos), (sin_rest, cos_rest)) = (look_up(&TABLE.precise, steps + more_steps), series(rest));
    (sin * cos_rest + cos * sin_rest).high
}

/// The sine and cosine by Taylor's series, for `|x| < 2`.
fn series(x: DoubleDouble) -> (DoubleDouble, DoubleDouble) {
    let (mut sin_over_x, mut cos) = (DoubleDouble::ZERO, DoubleDouble::ZERO);
    let (mut term, mut power) = (DoubleDouble::from(1.0), 0.0);
    let factor = -x * x;
    while !term.is_negligible_beside(sin_over_x) {
        cos = cos + term;
        sin_over_x = sin_over_x + term / (power + 1.0).into();
        term = term * (factor / ((power + 1.0) * (power + 2.0)).into());
        power += 2.0;
    }
    (sin_over_x * x, cos)
}
