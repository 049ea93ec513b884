//! Signs, roundings to integers and other piecewise linear functions. Nothing here is rounded, so all
//! bounds are the tightest.

use crate::Interval;

impl Interval {
    /// `self.max(min).min(max)`, on all reals. Unlike `f64::clamp`, it does not panic if `min > max`.
    #[inline]
    pub fn clamp(self, min: impl Into<Self>, max: impl Into<Self>) -> Self {
        self.max(min).min(max)
    }

    /// The sign as `f64::signum` gives it, on all reals: zero may be `-0.0` or `0.0`, so it gives
    /// both -1 and 1. See also [`sign`](Self::sign).
    #[inline]
    pub fn signum(self) -> Self {
        Self::ONE.copysign(self)
    }

    /// IEEE 1788's sign, on all reals: -1, 0 or 1.
    #[inline]
    pub fn sign(self) -> Self {
        self.map_bounds(|x| if x == 0.0 { 0.0 } else { x.signum() })
    }

    /// The magnitude of `self` with the sign of `sign`, on all reals. Zero has both signs.
    #[inline]
    pub fn copysign(self, sign: impl Into<Self>) -> Self {
        let (inf, sup) = sign.into().bounds();
        let positive = if sup >= 0.0 { self.abs() } else { Self::EMPTY };
        if inf <= 0.0 { positive.hull(-self.abs()) } else { positive }
    }

    /// Rounds down to an integer, on all reals.
    #[inline]
    pub fn floor(self) -> Self {
        self.map_bounds(f64::floor)
    }

    /// Rounds up to an integer, on all reals.
    #[inline]
    pub fn ceil(self) -> Self {
        self.map_bounds(f64::ceil)
    }

    /// Rounds to the nearest integer, ties away from zero, on all reals.
    #[inline]
    pub fn round(self) -> Self {
        self.map_bounds(f64::round)
    }

    /// Rounds to the nearest integer, ties to the even one, on all reals.
    #[inline]
    pub fn round_ties_even(self) -> Self {
        self.map_bounds(f64::round_ties_even)
    }

    /// Rounds toward zero to an integer, on all reals.
    #[inline]
    pub fn trunc(self) -> Self {
        self.map_bounds(f64::trunc)
    }

    /// `x - x.trunc()`, on all reals. Within `[-1, 1]`.
    pub fn fract(self) -> Self {
        let (inf, sup) = self.bounds();
        if self.is_empty() || inf.trunc() == sup.trunc() {
            return self.map_bounds(f64::fract);
        }
        // A jump lies inside, so 0 is a value. Each side of zero that the interval reaches either
        // has a jump, and all values up to ±1, or is mapped to itself.
        Self::from_bounds(inf.clamp(-1.0, 0.0), sup.clamp(0.0, 1.0))
    }

    /// The range of an exact function that never falls on `self` and keeps NaN.
    #[inline(always)]
    fn map_bounds(self, function: impl Fn(f64) -> f64) -> Self {
        let (inf, sup) = self.bounds();
        Self::from_bounds(function(inf), function(sup))
    }
}
