//! Exact fractions. Macros are built unoptimized, where a big integer costs a hundred times a
//! machine word, so small values stay in words.

use interval_core::{Interval, exact};
use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

/// In lowest terms with a positive denominator, and `Small` whenever it fits, so equal values are
/// equal structures. The order is structural, not numeric.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rational {
    /// A numerator and a denominator that fit in words.
    Small(i64, i64),
    /// Any other numerator and denominator.
    Big(Arc<(BigInt, BigInt)>),
}

impl Rational {
    /// Zero.
    pub const ZERO: Self = Self::Small(0, 1);
    /// One.
    pub const ONE: Self = Self::Small(1, 1);
    /// Numbers that would need more bits are enclosed instead of computed with.
    pub const MAX_BITS: u64 = 2400;

    /// The quotient. The denominator must not be zero.
    pub fn new(numerator: BigInt, denominator: BigInt) -> Self {
        let common = big_gcd(numerator.abs(), denominator.abs()) * denominator.signum();
        let (numerator, denominator) = (numerator / &common, denominator / &common);
        match (numerator.to_i64(), denominator.to_i64()) {
            (Some(numerator), Some(denominator)) if numerator != i64::MIN => Self::Small(numerator, denominator),
            _ => Self::Big(Arc::new((numerator, denominator))),
        }
    }

    fn from_words(mut numerator: i128, mut denominator: i128) -> Self {
        if denominator != 1 {
            let (mut common, mut rest) = (numerator.abs(), denominator.abs());
            while rest != 0 {
                (common, rest) = (rest, common % rest);
            }
            common *= denominator.signum();
            (numerator, denominator) = (numerator / common, denominator / common);
        }
        if numerator.abs() <= i64::MAX as i128 && denominator <= i64::MAX as i128 {
            Self::Small(numerator as i64, denominator as i64)
        } else {
            Self::Big(Arc::new((numerator.into(), denominator.into())))
        }
    }

    /// An integer.
    pub fn integer(value: i128) -> Self {
        if value == i128::MIN { Self::new(value.into(), 1.into()) } else { Self::from_words(value, 1) }
    }

    /// The exact value of a finite double.
    pub fn from_double(value: f64) -> Self {
        if value.fract() == 0.0 && value.abs() < 1e18 {
            return Self::integer(value as i128);
        }
        let (mantissa, exponent) = exact::decompose(value);
        Self::new(BigInt::from(mantissa) << exponent.max(0), BigInt::from(1) << (-exponent).max(0))
    }

    /// The numerator and the denominator.
    pub fn parts(&self) -> (BigInt, BigInt) {
        match self {
            Self::Small(numerator, denominator) => ((*numerator).into(), (*denominator).into()),
            Self::Big(parts) => (**parts).clone(),
        }
    }

    /// Whether it is zero.
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0, _))
    }

    /// Whether it is one.
    pub fn is_one(&self) -> bool {
        matches!(self, Self::Small(1, 1))
    }

    /// Whether it is below zero.
    pub fn is_negative(&self) -> bool {
        match self {
            Self::Small(numerator, _) => *numerator < 0,
            Self::Big(parts) => parts.0.is_negative(),
        }
    }

    /// Its value, if that is an integer that fits.
    pub fn to_i32(&self) -> Option<i32> {
        match self {
            Self::Small(numerator, 1) => (*numerator).try_into().ok(),
            _ => None,
        }
    }

    /// The size of the larger part.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Small(numerator, denominator) => (64 - (numerator.abs() | denominator).leading_zeros()).into(),
            Self::Big(parts) => parts.0.bits().max(parts.1.bits()),
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The reciprocal of a number that is not zero.
    pub fn recip(&self) -> Self {
        &Self::ONE / self
    }

    /// `None` if it is undefined or too large to be worth computing.
    pub fn power(&self, exponent: i32) -> Option<Self> {
        if (self.is_zero() && exponent < 0) || self.bits() * u64::from(exponent.unsigned_abs()) > Self::MAX_BITS {
            return None;
        }
        let (numerator, denominator) = if exponent < 0 { self.recip().parts() } else { self.parts() };
        Some(Self::new(numerator.pow(exponent.unsigned_abs()), denominator.pow(exponent.unsigned_abs())))
    }

    /// The square root, if it is rational.
    pub fn sqrt(&self) -> Option<Self> {
        let (numerator, denominator) = self.parts();
        let root = Self::new(numerator.abs().sqrt(), denominator.sqrt());
        (&root * &root == *self).then_some(root)
    }

    /// The largest positive number of which both are integer multiples.
    pub fn common_measure(&self, other: &Self) -> Self {
        match other / self {
            Self::Small(_, denominator) => &self.abs() / &Self::Small(denominator, 1),
            ratio => &self.abs() / &Self::new(ratio.parts().1, 1.into()),
        }
    }

    /// The tightest interval around it.
    pub fn enclosure(&self) -> Interval {
        match self {
            Self::Small(numerator, denominator) if self.bits() <= 53 => Interval::from(numerator) / denominator,
            _ => {
                let (numerator, denominator) = self.parts();
                exact::enclose_ratio(&numerator, &denominator)
            }
        }
    }
}

/// Lehmer's algorithm, which takes some thirty Euclidean steps at a time on the leading words.
fn big_gcd(mut larger: BigInt, mut smaller: BigInt) -> BigInt {
    if larger < smaller {
        std::mem::swap(&mut larger, &mut smaller);
    }
    while !smaller.is_zero() {
        let shift = larger.bits().saturating_sub(120);
        let leading = |number: &BigInt| (number >> shift).to_i128().expect("at most 120 bits remain");
        let (mut x, mut y) = (leading(&larger), leading(&smaller));
        let (mut a, mut b, mut c, mut d) = (1, 0, 0, 1);
        while y + c > 0 && y + d > 0 && (x + a) / (y + c) == (x + b) / (y + d) {
            let quotient = (x + a) / (y + c);
            (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
            (x, y) = (y, x - quotient * y);
        }
        (larger, smaller) = if b == 0 {
            let remainder = &larger % &smaller;
            (smaller, remainder)
        } else {
            (&larger * a + &smaller * b, &larger * c + &smaller * d)
        };
    }
    larger
}

macro_rules! operator {
    ($($Operator:ident $method:ident = |$a:ident, $b:ident, $c:ident, $d:ident| $numerator:expr, $denominator:expr;)*) => {$(
        impl $Operator for &Rational {
            type Output = Rational;

            #[allow(clippy::op_ref, clippy::suspicious_arithmetic_impl)]
            fn $method(self, other: Self) -> Rational {
                if let (&Rational::Small($a, $b), &Rational::Small($c, $d)) = (self, other) {
                    let ($a, $b, $c, $d) = ($a as i128, $b as i128, $c as i128, $d as i128);
                    return Rational::from_words($numerator, $denominator);
                }
                let ((ref $a, ref $b), (ref $c, ref $d)) = (self.parts(), other.parts());
                Rational::new($numerator, $denominator)
            }
        }
    )*};
}

operator! {
    Add add = |a, b, c, d| a * d + c * b, b * d;
    Sub sub = |a, b, c, d| a * d - c * b, b * d;
    Mul mul = |a, b, c, d| a * c, b * d;
    Div div = |a, b, c, d| a * d, b * c;
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        match self {
            Rational::Small(numerator, denominator) => Rational::Small(-numerator, *denominator),
            Rational::Big(parts) => Rational::Big(Arc::new((-&parts.0, parts.1.clone()))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_integer::Integer;

    #[test]
    fn gcd_agrees_with_the_library() {
        let power = |base: u32, exponent: u32| BigInt::from(base).pow(exponent);
        for exponent in 0..120 {
            let common = power(7, exponent % 50) + 2;
            let a: BigInt = (power(3, 2 * exponent) + exponent) * &common;
            let b: BigInt = (power(5, 130 - exponent) - 1) * &common;
            assert_eq!(big_gcd(a.clone(), b.clone()), a.gcd(&b));
        }
    }

    #[test]
    fn a_value_has_one_representation_however_it_was_reached() {
        let huge = Rational::integer(i64::MAX.into());
        assert_eq!(&(&huge * &huge) / &-&huge, -&huge);
        assert_eq!(Rational::from_double(0.375), Rational::Small(3, 8));
    }
}
