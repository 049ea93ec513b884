//! Which multiples of π/2 an interval holds, decided exactly.

use super::nearest;
use crate::Interval;
use std::f64::consts::FRAC_2_PI;

/// The quadrants that an interval passes through. Quadrant `k` is `[kπ/2, (k + 1)π/2)`, modulo 4.
#[derive(Clone, Copy)]
pub(super) struct Quadrants {
    first: u32,
    /// How many more it enters; 4 stands for four or more.
    entered: u32,
}

impl Quadrants {
    const ALL: Self = Self { first: 0, entered: 4 };

    /// For an interval with more than one member.
    #[inline(always)]
    pub(super) fn of(x: Interval) -> Self {
        let (inf, sup) = x.bounds();
        let quarter_turns = (sup - inf) * FRAC_2_PI;
        if quarter_turns > 5.0 {
            return Self::ALL;
        }
        let first = quadrant(inf);
        let entered = quadrant(sup).wrapping_sub(first) % 4;
        // The true count is within 1 of the width in quarter turns, and it is `entered` or at least
        // 4 more. That leaves a margin of 1 for the rounding of the width.
        if quarter_turns < f64::from(entered + 2) { Self { first, entered } } else { Self::ALL }
    }

    /// The quadrants of `x + π/2`.
    #[inline(always)]
    pub(super) fn advanced(self) -> Self {
        Self { first: (self.first + 1) % 4, ..self }
    }

    /// Whether a member other than the lower bound is the start of `quadrant`.
    #[inline(always)]
    pub(super) fn enters(self, quadrant: u32) -> bool {
        (quadrant + 3 - self.first) % 4 < self.entered
    }
}

/// `floor(x / (π/2))` modulo 4, for a finite `x`.
#[inline(always)]
fn quadrant(x: f64) -> u32 {
    const FRACTION_BITS: u32 = 16;
    const UNIT: i64 = 1 << FRACTION_BITS;
    const MODERATE: f64 = (1u64 << 32) as f64;
    if x.abs() < 1.5 {
        return if x < 0.0 { 3 } else { 0 };
    }
    if x.abs() < MODERATE {
        // The product is below 2^48 with a relative error below 2^-52, and the cast errs by less than
        // 1. So the integer part is right unless the fraction is within 2 units of a whole number.
        let fixed = (x * (FRAC_2_PI * UNIT as f64)) as i64;
        if (2..UNIT - 2).contains(&(fixed & (UNIT - 1))) {
            return (fixed >> FRACTION_BITS) as u32 % 4;
        }
    }
    quadrant_by_signs(x)
}

/// No double of this size is within 2^-62 of a multiple of π/2, so rounding keeps both signs.
#[cold]
fn quadrant_by_signs(x: f64) -> u32 {
    let (sin, cos) = nearest::sin_cos(x);
    match (sin > 0.0, cos > 0.0) {
        (true, true) => 0,
        (true, false) => 1,
        (false, false) => 2,
        (false, true) => 3,
    }
}
