//! Sine, cosine and tangent.

use super::monotonic::{around_unless, between, increasing, within};
use super::nearest;
use super::quadrant::Quadrants;
use crate::Interval;

impl Interval {
    /// The sine, on all reals. Within `[-1, 1]`.
    pub fn sin(self) -> Self {
        self.quick_sin_cos().map_or_else(|| self.wave(Quadrants::of, nearest::sin), |(sin, _)| sin)
    }

    /// The cosine, on all reals. Within `[-1, 1]`.
    pub fn cos(self) -> Self {
        self.quick_sin_cos().map_or_else(|| self.wave(|x| Quadrants::of(x).advanced(), nearest::cos), |(_, cos)| cos)
    }

    /// `(self.sin(), self.cos())`, for less than the price of both.
    pub fn sin_cos(self) -> (Self, Self) {
        if let Some(both) = self.quick_sin_cos() {
            return both;
        }
        let at = |x: f64| {
            let (sin, cos) = nearest::sin_cos(x);
            (wave_at(x, sin), wave_at(x, cos))
        };
        let (inf, sup) = self.bounds();
        if self.is_empty() {
            return (self, self);
        }
        if inf == sup {
            return at(inf);
        }
        let quadrants = Quadrants::of(self);
        if (0..4).all(|quadrant| quadrants.enters(quadrant)) {
            return (FULL_SWING, FULL_SWING);
        }
        let (first, last) = (at(inf), at(sup));
        (sine_range(quadrants, || first.0, || last.0), sine_range(quadrants.advanced(), || first.1, || last.1))
    }

    /// The tangent, on all reals but the odd multiples of π/2. Across one it is the entire line.
    pub fn tan(self) -> Self {
        if self.tan_has_pole() { Self::ENTIRE } else { increasing(self, |x| around_unless(x == 0.0, pxfm::f_tan(x))) }
    }

    /// Whether an odd multiple of π/2 is a member. Exact.
    #[inline]
    pub(crate) fn tan_has_pole(self) -> bool {
        // No double is such a multiple, so a bound never is.
        if self.is_empty() || self.is_singleton() {
            return false;
        }
        let quadrants = Quadrants::of(self);
        quadrants.enters(1) || quadrants.enters(3)
    }

    /// Both at once on vector lanes, if the CPU has them and the bounds are ordinary.
    #[inline(always)]
    fn quick_sin_cos(self) -> Option<(Self, Self)> {
        #[cfg(target_arch = "x86_64")]
        return nearest::quads::sin_cos_of_one(self);
        #[cfg(not(target_arch = "x86_64"))]
        None
    }

    /// The range of a sine wave, given where it passes and its rounded values.
    #[inline(always)]
    fn wave(self, quadrants: impl FnOnce(Self) -> Quadrants, rounded: impl Fn(f64) -> f64) -> Self {
        let at = |x: f64| wave_at(x, rounded(x));
        let (inf, sup) = self.bounds();
        if inf < sup {
            sine_range(quadrants(self), || at(inf), || at(sup))
        } else if inf == sup {
            at(inf)
        } else {
            Self::EMPTY
        }
    }
}

const FULL_SWING: Interval = Interval::new(-1.0, 1.0);

/// Encloses the sine or cosine of `x` from its rounded value.
#[inline(always)]
fn wave_at(x: f64, rounded: f64) -> Interval {
    within(-1.0, 1.0, around_unless(x == 0.0, rounded))
}

/// The sine peaks where quadrant 1 starts and bottoms out where quadrant 3 starts. It is monotonic in
/// between, so any other extreme lies at a bound.
#[inline(always)]
fn sine_range(quadrants: Quadrants, at_inf: impl FnOnce() -> Interval, at_sup: impl FnOnce() -> Interval) -> Interval {
    let (has_peak, has_trough) = (quadrants.enters(1), quadrants.enters(3));
    if has_peak && has_trough {
        return FULL_SWING;
    }
    let ends = at_inf().hull(at_sup());
    between(if has_trough { FULL_SWING } else { ends }, if has_peak { FULL_SWING } else { ends })
}
