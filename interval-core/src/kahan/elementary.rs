//! The monotonic functions, and those that are built from one.

use super::cover::cover;
use super::span::Span;
use super::{Kahan, OmegaCause};
use crate::Interval;

const INFINITY: f64 = f64::INFINITY;
const UNIT: Span = Span::closed(-1.0, 1.0);

/// A point outside a function's domain, and a limit of the function there.
type Limit = (f64, Kahan);

const UNBOUNDED: Limit = (INFINITY, Kahan::INFINITY);

const fn pole(at: f64) -> Limit {
    (at, Kahan::INFINITY)
}

const fn asymptote(value: f64) -> Limit {
    (INFINITY, Kahan::from_reals(Span::closed(value, value)))
}

impl Kahan {
    /// The square root, on `[0, ∞]`.
    pub fn sqrt(self) -> Self {
        self.map(Span::closed(0.0, INFINITY), Interval::sqrt, &[UNBOUNDED])
    }

    /// The cube root, on the whole circle.
    pub fn cbrt(self) -> Self {
        self.map(Span::ENTIRE, Interval::cbrt, &[UNBOUNDED])
    }

    /// `e^self`, on the whole circle. ∞ gives `[0, ∞]`.
    pub fn exp(self) -> Self {
        self.exponential(Interval::exp, 0.0)
    }

    /// `2^self`, on the whole circle. ∞ gives `[0, ∞]`.
    pub fn exp2(self) -> Self {
        self.exponential(Interval::exp2, 0.0)
    }

    /// `10^self`, on the whole circle. ∞ gives `[0, ∞]`.
    pub fn exp10(self) -> Self {
        self.exponential(Interval::exp10, 0.0)
    }

    /// `e^self - 1`, on the whole circle. ∞ gives `[-1, ∞]`.
    pub fn exp_m1(self) -> Self {
        self.exponential(Interval::exp_m1, -1.0)
    }

    /// The natural logarithm, on `[0, ∞]`. Both ends give ∞.
    pub fn ln(self) -> Self {
        self.map(Span::POSITIVE, Interval::ln, &[pole(0.0), UNBOUNDED])
    }

    /// The logarithm to base 2, on `[0, ∞]`. Both ends give ∞.
    pub fn log2(self) -> Self {
        self.map(Span::POSITIVE, Interval::log2, &[pole(0.0), UNBOUNDED])
    }

    /// The logarithm to base 10, on `[0, ∞]`. Both ends give ∞.
    pub fn log10(self) -> Self {
        self.map(Span::POSITIVE, Interval::log10, &[pole(0.0), UNBOUNDED])
    }

    /// `ln(1 + self)`, on `[-1, ∞]`. Both ends give ∞.
    pub fn ln_1p(self) -> Self {
        self.map(Span::open(-1.0, INFINITY), Interval::ln_1p, &[pole(-1.0), UNBOUNDED])
    }

    /// The arcsine, on `[-1, 1]`.
    pub fn asin(self) -> Self {
        self.map(UNIT, Interval::asin, &[])
    }

    /// The arccosine, on `[-1, 1]`.
    pub fn acos(self) -> Self {
        self.map(UNIT, Interval::acos, &[])
    }

    /// The arctangent, on the whole circle. ∞ gives -π/2 and π/2.
    pub fn atan(self) -> Self {
        let (below, above) = Interval::FRAC_PI_2.bounds();
        let right_angle = Self::from_reals(Span::open(below, above));
        self.map(Span::ENTIRE, Interval::atan, &[(INFINITY, -right_angle), (INFINITY, right_angle)])
    }

    /// The hyperbolic sine, on the whole circle.
    pub fn sinh(self) -> Self {
        self.map(Span::ENTIRE, Interval::sinh, &[UNBOUNDED])
    }

    /// The hyperbolic cosine, on the whole circle.
    pub fn cosh(self) -> Self {
        self.abs().map(Span::closed(0.0, INFINITY), Interval::cosh, &[UNBOUNDED])
    }

    /// The hyperbolic tangent, on the whole circle. ∞ gives -1 and 1.
    pub fn tanh(self) -> Self {
        self.map(Span::ENTIRE, Interval::tanh, &[asymptote(-1.0), asymptote(1.0)])
    }

    /// The inverse hyperbolic sine, on the whole circle.
    pub fn asinh(self) -> Self {
        self.map(Span::ENTIRE, Interval::asinh, &[UNBOUNDED])
    }

    /// The inverse hyperbolic cosine, on `[1, ∞]`.
    pub fn acosh(self) -> Self {
        self.map(Span::closed(1.0, INFINITY), Interval::acosh, &[UNBOUNDED])
    }

    /// The inverse hyperbolic tangent, on `[-1, 1]`. Both ends give ∞.
    pub fn atanh(self) -> Self {
        self.map(Span::open(-1.0, 1.0), Interval::atanh, &[pole(-1.0), pole(1.0)])
    }

    /// The error function, on the whole circle. ∞ gives -1 and 1.
    pub fn erf(self) -> Self {
        self.map(Span::ENTIRE, Interval::erf, &[asymptote(-1.0), asymptote(1.0)])
    }

    /// `1 - self.erf()`, on the whole circle. ∞ gives 0 and 2.
    pub fn erfc(self) -> Self {
        self.map(Span::ENTIRE, Interval::erfc, &[asymptote(0.0), asymptote(2.0)])
    }

    /// The sign, on the whole circle: -1, 0 or 1. ∞ gives -1 and 1.
    pub fn sign(self) -> Self {
        let has_sign = |side: Span| !self.is_disjoint(Self::from_span(side, true));
        let signs = [(has_sign(-Span::POSITIVE), -1.0), (self.contains(0.0), 0.0), (has_sign(Span::POSITIVE), 1.0)];
        cover(signs.into_iter().filter(|&(taken, _)| taken).map(|(_, sign)| sign.into()))
    }

    /// For a function that rises from the limit `least` without bound.
    fn exponential(self, function: fn(Interval) -> Interval, least: f64) -> Self {
        // ∞ gives both limits, and of the arcs that join them this one stays in the function's range.
        if self.holds_infinity() { Self::new(least, INFINITY) } else { self.map(Span::ENTIRE, function, &[]) }
    }

    /// For a function that is strictly monotonic on `domain`.
    fn map(self, domain: Span, function: fn(Interval) -> Interval, limits: &[Limit]) -> Self {
        let values = self.spans().filter_map(|span| span.intersection(domain)).map(|span| span.image(function));
        let limits = limits.iter().filter(|&&(at, _)| self.contains(at)).map(|&(_, limit)| limit);
        cover(values.map(Self::from_reals).chain(limits)).blame(OmegaCause::Function, &[self])
    }
}
