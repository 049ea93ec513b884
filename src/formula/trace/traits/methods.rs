//! The methods of `f64`. They are the number's own, so that a closure needs no trait in scope.

use crate::Traced;
use crate::formula::trace::doubt::Doubt;
use crate::formula::trace::session;
use interval_core::plan::{Builtin, Op};

macro_rules! builtins {
    ($($name:ident($($other:ident)?) = $Builtin:ident,)*) => {$(
        #[doc = concat!("[`f64::", stringify!($name), "`] over the reals.")]
        pub fn $name(self $(, $other: impl Into<Self>)?) -> Self {
            Self::apply(Op::Apply(Builtin::$Builtin), &[self $(, $other.into())?])
        }
    )*};
}

impl Traced {
    builtins! {
        abs() = Abs, min(other) = Min, max(other) = Max,
        sqrt() = Sqrt, cbrt() = Cbrt, hypot(other) = Hypot, powf(exponent) = Powf,
        exp() = Exp, exp2() = Exp2, exp_m1() = ExpM1,
        ln() = Ln, log(base) = Log, log2() = Log2, log10() = Log10, ln_1p() = Ln1p,
        sin() = Sin, cos() = Cos, tan() = Tan, asin() = Asin, acos() = Acos, atan() = Atan, atan2(other) = Atan2,
        sinh() = Sinh, cosh() = Cosh, tanh() = Tanh, asinh() = Asinh, acosh() = Acosh, atanh() = Atanh,
        floor() = Floor, ceil() = Ceil, round() = Round, round_ties_even() = RoundTiesEven,
        trunc() = Trunc, fract() = Fract, to_degrees() = ToDegrees, to_radians() = ToRadians,
    }

    /// [`f64::powi`] over the reals.
    pub fn powi(self, exponent: i32) -> Self {
        Self::apply(Op::Powi(exponent), &[self])
    }

    /// `1 / self`.
    pub fn recip(self) -> Self {
        1.0 / self
    }

    /// `self * factor + term`.
    pub fn mul_add(self, factor: impl Into<Self>, term: impl Into<Self>) -> Self {
        self * factor.into() + term.into()
    }

    /// The sine and the cosine.
    pub fn sin_cos(self) -> (Self, Self) {
        (self.sin(), self.cos())
    }

    /// [`f64::signum`]. Where a varying number is zero, it is both -1 and 1.
    pub fn signum(self) -> Self {
        match self.as_double() {
            Some(double) => Self::exact(double.signum()),
            None => Self::apply(Op::Apply(Builtin::Signum), &[self]),
        }
    }

    /// [`f64::copysign`]. Where a varying `sign` is zero, it has both signs.
    pub fn copysign(self, sign: impl Into<Self>) -> Self {
        let sign = sign.into();
        if sign.as_double().is_some() || self.non_finite().is_some() {
            if sign.is_sign_negative() { -self.abs() } else { self.abs() }
        } else {
            Self::apply(Op::Apply(Builtin::Copysign), &[self, sign])
        }
    }

    /// [`f64::clamp`]. It is undefined where `least > greatest`, since that panics.
    pub fn clamp(self, least: impl Into<Self>, greatest: impl Into<Self>) -> Self {
        let ends = [least.into(), greatest.into()];
        let is_nan = |number: Self| number.as_double().is_some_and(f64::is_nan);
        if is_nan(self) {
            return self;
        }
        let clamped = self.max(ends[0]).min(ends[1]);
        let is_constant = |end: &Self| end.as_constant().is_some();
        if ends.iter().all(is_constant) || ends.iter().any(|end| end.non_finite().is_some()) {
            return if ends[0] <= ends[1] { clamped } else { Self::exact(f64::NAN) };
        }
        Self::apply(Op::IfOrdered, &[clamped, ends[0], ends[1]])
    }

    /// [`f64::is_sign_negative`]. Where a varying number is zero, both answers count.
    pub fn is_sign_negative(self) -> bool {
        if let Some(double) = self.as_double() {
            return double.is_sign_negative();
        }
        let zero = Self::exact(0.0);
        let is_surely_less =
            |sides: [Self; 2]| session::record(&sides, |recorder| recorder.decide(Op::Less, sides)) == Ok(Some(true));
        is_surely_less([self, zero]) || (!is_surely_less([zero, self]) && self.signum() < zero)
    }

    /// The opposite of [`is_sign_negative`](Self::is_sign_negative).
    pub fn is_sign_positive(self) -> bool {
        !self.is_sign_negative()
    }

    /// [`f64::is_nan`]. Where the number is undefined or a float would overflow, both answers count.
    pub fn is_nan(self) -> bool {
        self.as_double().map_or_else(|| self.is_exception(Doubt::Nan), f64::is_nan)
    }

    /// [`f64::is_infinite`]. Where the number is undefined or a float would overflow, both answers count.
    pub fn is_infinite(self) -> bool {
        self.as_double().map_or_else(|| self.is_exception(Doubt::Infinite), f64::is_infinite)
    }

    /// [`f64::is_finite`]. Where the number is undefined or a float would overflow, both answers count.
    pub fn is_finite(self) -> bool {
        self.as_double().map_or_else(|| !self.is_exception(Doubt::NotFinite), f64::is_finite)
    }
}
