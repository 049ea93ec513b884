//! The tails of `Cos` and `Sin`, of which the first few oscillate.
//!
//! With `r = √z` and `Eₘ(z) = Σ (-z)ⁿ/(2n + m)!`, the tail of order `k` is `(-1)ᵏ·Eₘ`. Its *rank* `m` is `2k` for `Cos`
//! and `2k + 1` for `Sin`. The derivative of order `n + 1` of `cos √z` is a multiple of `jₙ(r)/rⁿ`, so it keeps its sign
//! up to the first zero of that spherical Bessel function. Further out:
//!
//! - `E₂ = (1 - cos r)/r²` is never negative.
//! - `E₃` falls, since `-2r⁵·E₃′ = 2r + r·cos r - 3·sin r` is positive for `r > 3`.
//! - `E₄` is convex, since `4r⁸·E₄″ = 4r² - r²·cos r + 9r·sin r + 24·cos r - 24` is positive for `r > 6`.
//! - Each higher rank inherits these, since `Eₘ₊₁(z)` is the integral of `tᵐ·Eₘ(z·t²)` over `0 < t < 1`.

use super::Tail;
use crate::Interval;
use crate::plan::Series;
use crate::plan::auxiliary::{around, end};

/// The squares of the first zeros of `j₀` to `j₃`, rounded down.
const BESSEL_ZEROS_SQUARED: [f64; 4] = [9.869, 20.19, 33.21, 48.83];

/// The first positive root of `tan r = r`, where `sin r/r` is least.
const FIRST_TURN: Interval = around(4.493_409_457_909_064);

impl Tail {
    pub(super) fn wave_range(self, z: Interval) -> Interval {
        let limit = self.end_of_monotonic_part();
        if z.sup() <= limit || z.is_singleton() {
            return self.monotonic_range(z);
        }
        let near = self.monotonic_range(z.intersection(Interval::from_bounds(f64::NEG_INFINITY, limit)));
        let far = self.oscillating_range(Interval::from_bounds(z.inf().max(limit), z.sup()));
        near.hull(far.intersection(self.possible_values(limit)))
    }

    pub(super) fn wave_keeps_sign(self) -> bool {
        self.rank() >= 2 + u8::from(self.is_slope)
    }

    fn rank(self) -> u8 {
        2 * self.order + u8::from(self.series == Series::Sin)
    }

    fn end_of_monotonic_part(self) -> f64 {
        if self.rank() >= 3 + u8::from(self.is_slope) {
            return f64::INFINITY;
        }
        // `Sin` is a multiple of the derivative of `Cos`, and so one Bessel function ahead.
        BESSEL_ZEROS_SQUARED[usize::from(self.first_index()) + usize::from(self.series == Series::Sin)]
    }

    /// For a positive `z`.
    fn oscillating_range(self, z: Interval) -> Interval {
        let rank = self.rank();
        let range = match rank {
            _ if !self.is_slope => range_of_rank(rank, z),
            0 => range_of_rank(1, z) * -0.5,
            // `2z·Eₘ′ = Eₘ₋₁ - m·Eₘ`, term by term.
            _ => (range_of_rank(rank - 1, z) - range_of_rank(rank, z) * f64::from(rank)) * 0.5 / z,
        };
        if self.order.is_multiple_of(2) { range } else { -range }
    }
}

/// The range of `E₀` to `E₃` on a positive `z`.
fn range_of_rank(rank: u8, z: Interval) -> Interval {
    match rank {
        0 => z.sqrt().cos(),
        1 => sinc(z.sqrt()),
        // `1 - cos r = 2·sin²(r/2)`.
        2 => sinc(z.sqrt() * 0.5).sqr() * 0.5,
        _ => -Tail::value(Series::Sin, 1).monotonic_range(z),
    }
}

/// The range of `sin r/r` for `r > 0`.
fn sinc(r: Interval) -> Interval {
    let at = |r: Interval| r.sin() / r;
    if r.inf() > 1e12 {
        // Counting half turns in doubles is not safe here, and the divisor hardly changes over one.
        return at(r);
    }
    // The turning points alternate in sign and shrink, so only the first two inside matter. Number `n` is less than 1/4
    // below `(n + 1/2)·π`. So none before `first` is inside, and none after it is before `r`, with room for rounding.
    let first = (r.inf() / std::f64::consts::PI + 0.25).floor().max(1.0);
    let mut range = at(end(r.inf())).hull(at(end(r.sup())));
    for number in [first, first + 1.0, first + 2.0] {
        let turn = turning_point(number, r);
        // There `tan r = r`, so the value is `cos r = ±1/√(1 + r²)`.
        let magnitude = (turn.sqr() + 1.0).sqrt().recip();
        range = range.hull(if (number as u64).is_multiple_of(2) { magnitude } else { -magnitude });
    }
    range
}

/// Encloses the positive root of `tan r = r` with this number, counted from 1, or is empty if that is not in `within`.
fn turning_point(number: f64, within: Interval) -> Interval {
    if number == 1.0 {
        return FIRST_TURN.intersection(within);
    }
    // The root is a fixed point of `r ↦ pole - atan(1/r)`, which shrinks an interval by a factor of `1 + r²`.
    let pole = Interval::PI * (number + 0.5);
    let mut root = (pole - Interval::new(0.0, 0.25)).intersection(within);
    while root.wid() > 1e-13 * root.sup() {
        root = (pole - root.recip().atan()).intersection(root);
    }
    root
}
