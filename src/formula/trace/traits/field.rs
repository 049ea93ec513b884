//! The traits of simba, which nalgebra computes with.

use super::float::{constants, forward};
use crate::Traced;
use num_traits::{Float, FloatConst};
use simba::scalar::{ComplexField, Field, RealField, SubsetOf};
use simba::simd::{PrimitiveSimdValue, SimdValue};

#[expect(unsafe_code, reason = "the trait declares two methods `unsafe`; their bodies here are safe")]
impl SimdValue for Traced {
    const LANES: usize = 1;
    type Element = Self;
    type SimdBool = bool;

    fn splat(value: Self) -> Self {
        value
    }

    fn extract(&self, _: usize) -> Self {
        *self
    }

    unsafe fn extract_unchecked(&self, _: usize) -> Self {
        *self
    }

    fn replace(&mut self, _: usize, value: Self) {
        *self = value;
    }

    unsafe fn replace_unchecked(&mut self, _: usize, value: Self) {
        *self = value;
    }

    fn select(self, condition: bool, other: Self) -> Self {
        if condition { self } else { other }
    }
}

impl PrimitiveSimdValue for Traced {}

impl Field for Traced {}

macro_rules! subsets {
    ($($Subset:ty: |$number:ident| $narrowed:expr;)*) => {$(
        impl SubsetOf<Traced> for $Subset {
            fn to_superset(&self) -> Traced {
                (*self).into()
            }

            fn from_superset_unchecked($number: &Traced) -> Self {
                $narrowed
            }

            // As for floats, whose casts always succeed.
            fn is_in_subset(_: &Traced) -> bool {
                true
            }
        }
    )*};
}

subsets! {
    Traced: |number| *number;
    f64: |number| number.double_for("to_subset");
    f32: |number| number.double_for("to_subset") as f32;
}

impl ComplexField for Traced {
    type RealField = Self;

    forward!(abs(), signum(), recip(), sqrt(), cbrt(), floor(), ceil(), round(), trunc(), fract() -> Self);
    forward!(exp(), exp2(), exp_m1(), ln(), log2(), log10(), ln_1p(), log(base: Self) -> Self);
    forward!(sin(), cos(), tan(), asin(), acos(), atan(), sinh(), cosh(), tanh(), asinh(), acosh(), atanh() -> Self);
    forward!(powi(exponent: i32), powf(exponent: Self), hypot(other: Self), mul_add(factor: Self, term: Self) -> Self);
    forward!(sin_cos() -> (Self, Self));

    fn from_real(real: Self) -> Self {
        real
    }

    fn real(self) -> Self {
        self
    }

    fn imaginary(self) -> Self {
        Self::exact(0.0)
    }

    fn conjugate(self) -> Self {
        self
    }

    fn modulus(self) -> Self {
        self.abs()
    }

    fn modulus_squared(self) -> Self {
        self * self
    }

    fn norm1(self) -> Self {
        self.abs()
    }

    fn argument(self) -> Self {
        if self >= 0.0 { Self::exact(0.0) } else { Self::PI() }
    }

    fn to_exp(self) -> (Self, Self) {
        if self >= 0.0 { (self, Self::exact(1.0)) } else { (-self, Self::exact(-1.0)) }
    }

    fn scale(self, factor: Self) -> Self {
        self * factor
    }

    fn unscale(self, factor: Self) -> Self {
        self / factor
    }

    fn powc(self, exponent: Self) -> Self {
        self.powf(exponent)
    }

    fn is_finite(&self) -> bool {
        Self::is_finite(*self)
    }

    fn try_sqrt(self) -> Option<Self> {
        (self >= 0.0).then(|| self.sqrt())
    }
}

impl RealField for Traced {
    forward!(min(other: Self), max(other: Self), copysign(sign: Self), atan2(other: Self) -> Self);

    constants! {
        pi = Self::PI();
        two_pi = Self::TAU();
        frac_pi_2 = Self::FRAC_PI_2();
        frac_pi_3 = Self::FRAC_PI_3();
        frac_pi_4 = Self::FRAC_PI_4();
        frac_pi_6 = Self::FRAC_PI_6();
        frac_pi_8 = Self::FRAC_PI_8();
        frac_1_pi = Self::FRAC_1_PI();
        frac_2_pi = Self::FRAC_2_PI();
        frac_2_sqrt_pi = Self::FRAC_2_SQRT_PI();
        e = Self::E();
        log2_e = Self::LOG2_E();
        log10_e = Self::LOG10_E();
        ln_2 = Self::LN_2();
        ln_10 = Self::LN_10();
    }

    fn is_sign_positive(&self) -> bool {
        Self::is_sign_positive(*self)
    }

    fn is_sign_negative(&self) -> bool {
        Self::is_sign_negative(*self)
    }

    /// Unlike that of `f64`, this one has a value where the ends are reversed.
    fn clamp(self, least: Self, greatest: Self) -> Self {
        let are_constants = least.as_constant().is_some() && greatest.as_constant().is_some();
        if are_constants && least <= greatest {
            Self::clamp(self, least, greatest)
        } else if self < least {
            least
        } else if self > greatest {
            greatest
        } else {
            self
        }
    }

    fn min_value() -> Option<Self> {
        Some(Float::min_value())
    }

    fn max_value() -> Option<Self> {
        Some(Float::max_value())
    }
}
