//! The reverses of sine, cosine and tangent, which have one piece of solutions in each half turn.

use crate::Interval;
use std::f64::consts::PI;

const FULL_SWING: Interval = Interval::new(-1.0, 1.0);

/// Below this the number of a half turn is an exact double. From here on a whole turn is less than two ulps.
const FAR: f64 = (1u64 << 54) as f64;

/// The leading 24 bits of π, so that moderate multiples are exact.
const PI_HEAD: f64 = PI as f32 as f64;

/// Encloses the rest of π.
const PI_TAIL: Interval = {
    const PI_LESS_ITS_DOUBLE: f64 = 1.2246467991473532e-16;
    // The difference is exact, and the sum errs by about half an ulp.
    let rounded = (PI - PI_HEAD) + PI_LESS_ITS_DOUBLE;
    Interval::new(rounded.next_down(), rounded.next_up())
};

impl Interval {
    /// Encloses the members of `x` whose sine is in `self`: IEEE 1788's `sinRev`.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let zeros = Interval::ZERO.sin_rev(Interval::new(1.0, 7.0));
    /// assert_eq!(zeros, Interval::PI.hull(Interval::TAU));
    /// ```
    #[inline]
    pub fn sin_rev(self, x: impl Into<Self>) -> Self {
        if FULL_SWING.is_subset(self) {
            return x.into();
        }
        let angle = self.asin();
        Solutions { even: angle, odd: -angle, odd_shift: 0.0 }.within(x.into(), self, Self::sin)
    }

    /// Encloses the members of `x` whose cosine is in `self`: IEEE 1788's `cosRev`.
    #[inline]
    pub fn cos_rev(self, x: impl Into<Self>) -> Self {
        if FULL_SWING.is_subset(self) {
            return x.into();
        }
        let angle = self.acos();
        Solutions { even: angle, odd: -angle, odd_shift: 1.0 }.within(x.into(), self, Self::cos)
    }

    /// Encloses the members of `x` whose tangent is in `self`: IEEE 1788's `tanRev`.
    #[inline]
    pub fn tan_rev(self, x: impl Into<Self>) -> Self {
        let angle = self.atan();
        Solutions { even: angle, odd: angle, odd_shift: 0.0 }.within(x.into(), self, Self::tan)
    }
}

/// Piece `k` is `kπ + even` for an even `k`, and `(k + odd_shift)π + odd` for an odd one. The true pieces follow
/// each other in order, and piece `k` lies between `(k - ½)π` and `(k + 1)π`.
#[derive(Clone, Copy)]
struct Solutions {
    even: Interval,
    odd: Interval,
    odd_shift: f64,
}

impl Solutions {
    /// The hull of those in `x`. They are where `function` lies in `result`.
    fn within(self, x: Interval, result: Interval, function: fn(Interval) -> Interval) -> Interval {
        if x.is_empty() || self.even.is_empty() {
            return Interval::EMPTY;
        }
        let (least, greatest) = (self.first_from(x.inf()), self.last_up_to(x.sup()));
        let hull = Interval::try_new(least, greatest).unwrap_or(Interval::EMPTY);
        // Here the function itself tells more than its rounded pieces do.
        let is_unresolved = hull.is_singleton() || hull.mig() >= FAR;
        if is_unresolved && function(hull).is_disjoint(result) { Interval::EMPTY } else { hull }
    }

    /// No solution lies from `start` up to just before this.
    fn first_from(self, start: f64) -> f64 {
        if start.abs() >= FAR {
            return start;
        }
        // Earlier pieces end by `index·π ≤ start`. One that ends just there touches the next.
        let mut index = (start / Interval::PI).inf().floor();
        loop {
            let piece = self.piece(index);
            if piece.sup() >= start {
                return piece.inf().max(start);
            }
            index += 1.0;
        }
    }

    /// No solution lies from just after this up to `end`.
    fn last_up_to(self, end: f64) -> f64 {
        if end.abs() >= FAR {
            return end;
        }
        // Later pieces start above `index·π ≥ end`.
        let mut index = (end / Interval::PI).sup().ceil();
        loop {
            let piece = self.piece(index);
            if piece.inf() <= end {
                return piece.sup().min(end);
            }
            index -= 1.0;
        }
    }

    fn piece(self, index: f64) -> Interval {
        let (half_turns, angle) =
            if index as i64 % 2 == 0 { (index, self.even) } else { (index + self.odd_shift, self.odd) };
        half_turns * Interval::from(PI_HEAD) + (half_turns * PI_TAIL + angle)
    }
}
