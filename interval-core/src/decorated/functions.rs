//! The functions of [`Interval`], decorated.

use super::{Decorated, Decoration};
#[cfg(doc)]
use crate::Interval;
use crate::plan::{Builtin, Op};

macro_rules! real_functions {
    ($($Variant:ident $name:ident($($other:ident),*),)*) => {$(
        #[doc = concat!("[`Interval::", stringify!($name), "`], which gives the domain, decorated.")]
        pub fn $name(self $(, $other: impl Into<Self>)*) -> Self {
            Self::apply(Op::Apply(Builtin::$Variant), &[self $(, $other.into())*])
        }
    )*};
}

macro_rules! set_operations {
    ($($name:ident($other:ident: $Other:ty),)*) => {$(
        #[doc = concat!("[`Interval::", stringify!($name), "`]. It is no function of points, so the result is `trv`.")]
        pub fn $name(self, $other: $Other) -> Self {
            let other: Self = $other.into();
            Self::derived(self.interval.$name(other.interval), Decoration::Trv, [self, other])
        }
    )*};
}

impl Decorated {
    real_functions! {
        Abs abs(), Min min(other), Max max(other), Signum signum(), Copysign copysign(sign),
        Sqrt sqrt(), Cbrt cbrt(), Hypot hypot(other), Powf powf(exponent), MulAdd mul_add(factor, addend),
        Exp exp(), Exp2 exp2(), Exp10 exp10(), ExpM1 exp_m1(),
        Ln ln(), Log log(base), Log2 log2(), Log10 log10(), Ln1p ln_1p(),
        Sin sin(), Cos cos(), Tan tan(), Asin asin(), Acos acos(), Atan atan(), Atan2 atan2(x),
        Sinh sinh(), Cosh cosh(), Tanh tanh(), Asinh asinh(), Acosh acosh(), Atanh atanh(),
        Floor floor(), Ceil ceil(), Round round(), RoundTiesEven round_ties_even(), Trunc trunc(), Fract fract(),
        ToDegrees to_degrees(), ToRadians to_radians(), Erf erf(), Erfc erfc(),
    }

    set_operations! {
        intersection(other: Self),
        hull(other: Self),
        cancel_minus(term: impl Into<Self>),
        cancel_plus(term: impl Into<Self>),
    }

    /// [`Interval::powi`], decorated: on all reals but zero if the exponent is negative.
    pub fn powi(self, exponent: i32) -> Self {
        Self::apply(Op::Powi(exponent), &[self])
    }

    /// [`Interval::sqr`], decorated: on all reals.
    pub fn sqr(self) -> Self {
        self.powi(2)
    }

    /// `1 / self`, on all reals but zero.
    pub fn recip(self) -> Self {
        Self::ONE / self
    }

    /// `self.max(min).min(max)`. It is defined where `min <= max`, since elsewhere [`f64::clamp`] panics.
    pub fn clamp(self, min: impl Into<Self>, max: impl Into<Self>) -> Self {
        let (min, max) = (min.into(), max.into());
        let clamped = self.max(min).min(max);
        let own = if min.sup() <= max.inf() { Decoration::Com } else { Decoration::Trv };
        Self::derived(clamped.interval, own, [clamped])
    }

    /// `(self.sin(), self.cos())`, for less than the price of both.
    pub fn sin_cos(self) -> (Self, Self) {
        let (sin, cos) = self.interval.sin_cos();
        [sin, cos].map(|value| Self::derived(value, Decoration::Com, [self])).into()
    }

    /// [`Interval::pow`], decorated: for `self > 0`, and for `self = 0` with `exponent > 0`.
    pub fn pow(self, exponent: impl Into<Self>) -> Self {
        let exponent = exponent.into();
        // The power is continuous on all of its domain.
        let defined = self.inf() > 0.0 || (self.inf() == 0.0 && exponent.inf() > 0.0);
        let own = if defined { Decoration::Com } else { Decoration::Trv };
        Self::derived(self.interval.pow(exponent.interval), own, [self, exponent])
    }

    /// [`Interval::sign`], decorated: on all reals, with a jump at zero.
    pub fn sign(self) -> Self {
        let own = match (self.contains(0.0), self.is_singleton()) {
            (false, _) => Decoration::Com,
            (true, true) => Decoration::Dac,
            (true, false) => Decoration::Def,
        };
        Self::derived(self.interval.sign(), own, [self])
    }

    /// [`Interval::div_pieces`]. The first piece is decorated as `self / divisor` is, and the second is `trv`.
    #[must_use = "this returns the pieces and changes nothing"]
    pub fn div_pieces(self, divisor: impl Into<Self>) -> (Self, Self) {
        let divisor = divisor.into();
        let (lower, upper) = self.interval.div_pieces(divisor.interval);
        let own = if divisor.contains(0.0) { Decoration::Trv } else { Decoration::Com };
        (Self::derived(lower, own, [self, divisor]), Self::derived(upper, Decoration::Trv, [self, divisor]))
    }
}
