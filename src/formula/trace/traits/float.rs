//! The traits of num-traits.

use crate::formula::trace::constant::Constant;
use crate::{Interval, Traced};
use num_traits::{Bounded, Float, FloatConst, Inv, MulAdd, MulAddAssign, One, Pow, Signed, Zero};
use std::num::FpCategory;

/// Generic code may be meant for either float, so a limit holds the values for both.
fn limit(name: &'static str, single: f32, double: f64) -> Traced {
    Traced::constant(Constant::named(name, Interval::from(f64::from(single)).hull(double.into()), double))
}

/// Implements methods of a trait by the number's own of the same name.
macro_rules! forward {
    ($($name:ident($($arg:ident: $Arg:ty),*)),* -> $Output:ty) => {$(
        fn $name(self $(, $arg: $Arg)*) -> $Output {
            Traced::$name(self $(, $arg)*)
        }
    )*};
}
pub(super) use forward;

impl Float for Traced {
    forward!(abs(), signum(), recip(), sqrt(), cbrt(), floor(), ceil(), round(), trunc(), fract() -> Self);
    forward!(exp(), exp2(), exp_m1(), ln(), log2(), log10(), ln_1p(), log(base: Self) -> Self);
    forward!(sin(), cos(), tan(), asin(), acos(), atan(), atan2(other: Self), to_degrees(), to_radians() -> Self);
    forward!(sinh(), cosh(), tanh(), asinh(), acosh(), atanh() -> Self);
    forward!(powi(exponent: i32), powf(exponent: Self), hypot(other: Self), mul_add(factor: Self, term: Self) -> Self);
    forward!(min(other: Self), max(other: Self), clamp(least: Self, greatest: Self), copysign(sign: Self) -> Self);
    forward!(is_nan(), is_infinite(), is_finite(), is_sign_positive(), is_sign_negative() -> bool);
    forward!(sin_cos() -> (Self, Self));

    fn nan() -> Self {
        Self::exact(f64::NAN)
    }

    fn infinity() -> Self {
        Self::exact(f64::INFINITY)
    }

    fn neg_infinity() -> Self {
        Self::exact(f64::NEG_INFINITY)
    }

    fn neg_zero() -> Self {
        Self::exact(-0.0)
    }

    fn min_value() -> Self {
        limit("MIN", f32::MIN, f64::MIN)
    }

    fn max_value() -> Self {
        limit("MAX", f32::MAX, f64::MAX)
    }

    fn min_positive_value() -> Self {
        limit("MIN_POSITIVE", f32::MIN_POSITIVE, f64::MIN_POSITIVE)
    }

    fn epsilon() -> Self {
        limit("EPSILON", f32::EPSILON, f64::EPSILON)
    }

    fn abs_sub(self, other: Self) -> Self {
        let difference = self - other;
        // `max` would drop a NaN.
        if difference.as_double().is_some_and(f64::is_nan) { difference } else { difference.max(0.0) }
    }

    fn is_normal(self) -> bool {
        self.as_double().map_or_else(|| self.is_finite() && self.abs() >= Self::min_positive_value(), f64::is_normal)
    }

    fn is_subnormal(self) -> bool {
        self.as_double().map_or_else(|| self.abs() < Self::min_positive_value() && self != 0.0, f64::is_subnormal)
    }

    #[track_caller]
    fn classify(self) -> FpCategory {
        self.double_for("classify").classify()
    }

    #[track_caller]
    fn integer_decode(self) -> (u64, i16, i8) {
        self.double_for("integer_decode").integer_decode()
    }
}

/// Implements methods without arguments.
macro_rules! constants {
    ($($name:ident = $value:expr;)*) => {$(
        fn $name() -> Self {
            $value
        }
    )*};
}
pub(super) use constants;

/// All are computed from π and integers, and so enclosed within a few units in the last place.
impl FloatConst for Traced {
    constants! {
        PI = Self::constant(Constant::PI);
        TAU = Self::PI() * 2.0;
        FRAC_PI_2 = Self::PI() / 2.0;
        FRAC_PI_3 = Self::PI() / 3.0;
        FRAC_PI_4 = Self::PI() / 4.0;
        FRAC_PI_6 = Self::PI() / 6.0;
        FRAC_PI_8 = Self::PI() / 8.0;
        FRAC_1_PI = 1.0 / Self::PI();
        FRAC_2_PI = 2.0 / Self::PI();
        FRAC_2_SQRT_PI = 2.0 / Self::PI().sqrt();
        SQRT_2 = Self::exact(2.0).sqrt();
        FRAC_1_SQRT_2 = Self::SQRT_2() / 2.0;
        E = Self::exact(1.0).exp();
        LN_2 = Self::exact(2.0).ln();
        LN_10 = Self::exact(10.0).ln();
        LOG2_E = 1.0 / Self::LN_2();
        LOG10_E = 1.0 / Self::LN_10();
        LOG2_10 = Self::exact(10.0).log2();
        LOG10_2 = Self::exact(2.0).log10();
    }
}

impl Zero for Traced {
    fn zero() -> Self {
        Self::exact(0.0)
    }

    fn is_zero(&self) -> bool {
        *self == 0.0
    }
}

impl One for Traced {
    fn one() -> Self {
        Self::exact(1.0)
    }
}

impl Bounded for Traced {
    constants! {
        min_value = Float::min_value();
        max_value = Float::max_value();
    }
}

impl Signed for Traced {
    fn abs(&self) -> Self {
        Self::abs(*self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        Float::abs_sub(*self, *other)
    }

    fn signum(&self) -> Self {
        Self::signum(*self)
    }

    fn is_positive(&self) -> bool {
        self.is_sign_positive()
    }

    fn is_negative(&self) -> bool {
        self.is_sign_negative()
    }
}

impl Inv for Traced {
    type Output = Self;

    fn inv(self) -> Self {
        self.recip()
    }
}

impl MulAdd for Traced {
    type Output = Self;

    forward!(mul_add(factor: Self, term: Self) -> Self);
}

impl MulAddAssign for Traced {
    fn mul_add_assign(&mut self, factor: Self, term: Self) {
        *self = *self * factor + term;
    }
}

impl Pow<Self> for Traced {
    type Output = Self;

    fn pow(self, exponent: Self) -> Self {
        self.powf(exponent)
    }
}

impl Pow<i32> for Traced {
    type Output = Self;

    fn pow(self, exponent: i32) -> Self {
        self.powi(exponent)
    }
}
