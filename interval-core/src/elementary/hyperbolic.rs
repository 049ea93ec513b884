//! Hyperbolic functions and their inverses.

use super::monotonic::{above, around_unless, below, increasing, within};
use crate::Interval;

impl Interval {
    /// The hyperbolic sine, on all reals.
    pub fn sinh(self) -> Self {
        increasing(self, |x| around_unless(x == 0.0, pxfm::f_sinh(x)))
    }

    /// The hyperbolic cosine, on all reals. Never below 1.
    pub fn cosh(self) -> Self {
        increasing(self.abs(), |x| within(1.0, f64::INFINITY, around_unless(x == 0.0, pxfm::f_cosh(x))))
    }

    /// The hyperbolic tangent, on all reals. Within `[-1, 1]`.
    pub fn tanh(self) -> Self {
        increasing(self, |x| within(-1.0, 1.0, around_unless(x == 0.0, pxfm::f_tanh(x))))
    }

    /// The inverse hyperbolic sine, on all reals.
    pub fn asinh(self) -> Self {
        increasing(self, |x| around_unless(x == 0.0, pxfm::f_asinh(x)))
    }

    /// The inverse hyperbolic cosine, on `[1, ∞)`. Never negative.
    pub fn acosh(self) -> Self {
        let members = self.intersection(Self::from_bounds(1.0, f64::INFINITY));
        increasing(members, |x| around_unless(x == 1.0, pxfm::f_acosh(x)))
    }

    /// The inverse hyperbolic tangent, on `(-1, 1)`.
    pub fn atanh(self) -> Self {
        increasing(below(1.0, above(-1.0, self)), |x| around_unless(x == 0.0, pxfm::f_atanh(x)))
    }
}
