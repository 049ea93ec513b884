//! Exact fractions. Macros are built unoptimized, where a big integer costs a hundred times a
//! machine word, so small values stay in words.

use crate::gcd::{big_gcd, word_gcd};
use crate::table::{Digest, mixed};
use interval_core::{Interval, exact};
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};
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
        let (numerator, denominator, _) = without_common(numerator * denominator.signum(), denominator.abs());
        Self::in_lowest_terms(numerator, denominator)
    }

    fn in_lowest_terms(numerator: BigInt, denominator: BigInt) -> Self {
        match (numerator.to_i64(), denominator.to_i64()) {
            (Some(numerator), Some(denominator)) if numerator != i64::MIN => Self::Small(numerator, denominator),
            _ => Self::Big(Arc::new((numerator, denominator))),
        }
    }

    /// The common case of [`from_words`](Self::from_words), with no division of 128 bits.
    #[inline(always)]
    fn from_short_words(numerator: i64, denominator: i64) -> Self {
        if denominator == 1 {
            return Self::Small(numerator, 1);
        }
        assert!(denominator != 0, "a fraction is divided by zero");
        let (mut common, mut rest) = (numerator, denominator);
        while rest != 0 {
            (common, rest) = (rest, common % rest);
        }
        if (common < 0) != (denominator < 0) {
            common = -common;
        }
        Self::Small(numerator / common, denominator / common)
    }

    fn from_words(mut numerator: i128, mut denominator: i128) -> Self {
        if denominator != 1 {
            let common = word_gcd(numerator.unsigned_abs(), denominator.unsigned_abs()) as i128 * denominator.signum();
            if common != 1 {
                (numerator, denominator) = (numerator / common, denominator / common);
            }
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
    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0, _))
    }

    /// Whether it is one.
    #[inline(always)]
    pub fn is_one(&self) -> bool {
        matches!(self, Self::Small(1, 1))
    }

    /// Whether it is below zero.
    #[inline(always)]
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
        Some(Self::in_lowest_terms(numerator.pow(exponent.unsigned_abs()), denominator.pow(exponent.unsigned_abs())))
    }

    /// The square root, if it is rational.
    pub fn sqrt(&self) -> Option<Self> {
        if let &Self::Small(numerator, denominator) = self {
            let (above, below) = (numerator.checked_isqrt()?, denominator.isqrt());
            return (above * above == numerator && below * below == denominator).then_some(Self::Small(above, below));
        }
        let (numerator, denominator) = self.parts();
        let root = Self::new(numerator.abs().sqrt(), denominator.sqrt());
        (&root * &root == *self).then_some(root)
    }

    /// The largest positive number of which both are integer multiples.
    pub fn common_measure(&self, other: &Self) -> Self {
        match other / self {
            Self::Small(_, 1) => self.abs(),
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

/// Two numbers without their greatest common divisor, and that divisor.
fn without_common(a: BigInt, b: BigInt) -> (BigInt, BigInt, BigInt) {
    let common = if a.is_one() || b.is_one() { BigInt::one() } else { big_gcd(a.magnitude(), b.magnitude()).into() };
    if common.is_one() { (a, b, common) } else { (a / &common, b / &common, common) }
}

/// `a/b + c/d`. Both are in lowest terms, so only a factor of both denominators can cancel (Knuth, 4.5.1).
fn big_sum(a: BigInt, b: BigInt, c: BigInt, d: BigInt) -> Rational {
    let (b, d, common) = without_common(b, d);
    let (numerator, common, _) = without_common(a * &d + c * &b, common);
    Rational::in_lowest_terms(numerator, b * d * common)
}

/// `a/b · c/d`. Cancelling across before multiplying takes the divisors of shorter numbers.
fn big_product(a: BigInt, b: BigInt, c: BigInt, d: BigInt) -> Rational {
    let ((a, d, _), (c, b, _)) = (without_common(a, d), without_common(c, b));
    Rational::in_lowest_terms(a * c, b * d)
}

/// Whether a sum of two products of such parts fits in a word.
#[inline(always)]
fn is_short(numerator: i64, denominator: i64) -> bool {
    const LIMIT: i64 = 1 << 31;
    -LIMIT < numerator && numerator < LIMIT && denominator < LIMIT
}

macro_rules! operator {
    ($($Operator:ident $method:ident = |$a:ident, $b:ident, $c:ident, $d:ident| $numerator:expr, $denominator:expr, $big:expr;)*) => {$(
        impl $Operator for &Rational {
            type Output = Rational;

            #[allow(clippy::suspicious_arithmetic_impl)]
            fn $method(self, other: Self) -> Rational {
                if let (&Rational::Small($a, $b), &Rational::Small($c, $d)) = (self, other) {
                    if is_short($a, $b) && is_short($c, $d) {
                        return Rational::from_short_words($numerator, $denominator);
                    }
                    let ($a, $b, $c, $d) = ($a as i128, $b as i128, $c as i128, $d as i128);
                    return Rational::from_words($numerator, $denominator);
                }
                let (($a, $b), ($c, $d)) = (self.parts(), other.parts());
                $big
            }
        }
    )*};
}

operator! {
    Add add = |a, b, c, d| a * d + c * b, b * d, big_sum(a, b, c, d);
    Sub sub = |a, b, c, d| a * d - c * b, b * d, big_sum(a, b, -c, d);
    Mul mul = |a, b, c, d| a * c, b * d, big_product(a, b, c, d);
    Div div = |a, b, c, d| a * d, b * c, big_product(a, b, d * c.signum(), c.abs());
}

impl Digest for Rational {
    fn digest(&self) -> u64 {
        let low_word = |part: &BigInt| part.iter_u64_digits().next().unwrap_or(0) ^ part.bits();
        match self {
            Self::Small(numerator, denominator) => mixed(mixed(0, *denominator as u64), *numerator as u64),
            Self::Big(parts) => mixed(low_word(&parts.1), low_word(&parts.0)),
        }
    }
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

    #[test]
    fn short_and_long_fractions_follow_the_school_rules() {
        let long = |base: i32, exponent| BigInt::from(base).pow(exponent);
        let numbers = [
            1.into(),
            15.into(),
            long(-6, 3),
            long(2, 31) - 1,
            long(-2, 31),
            long(10, 30),
            long(-6, 71),
            long(35, 50) + 5,
        ];
        let fractions = numbers.iter().chain([&BigInt::ZERO]).flat_map(|a| numbers.iter().map(move |b| (a, b)));
        for ((a, b), (c, d)) in fractions.clone().flat_map(|x| fractions.clone().map(move |y| (x, y))) {
            let (x, y) = (Rational::new(a.clone(), b.clone()), Rational::new(c.clone(), d.clone()));
            assert_eq!(&x + &y, Rational::new(a * d + c * b, b * d));
            assert_eq!(&x - &y, Rational::new(a * d - c * b, b * d));
            assert_eq!(&x * &y, Rational::new(a * c, b * d));
            assert!(y.is_zero() || &x / &y == Rational::new(a * d, b * c));
        }
    }

    #[test]
    #[should_panic = "divided by zero"]
    fn zero_has_no_reciprocal() {
        let _ = Rational::ZERO.recip();
    }

    #[test]
    fn a_value_has_one_representation_however_it_was_reached() {
        let huge = Rational::integer(i64::MAX.into());
        assert_eq!(&(&huge * &huge) / &-&huge, -&huge);
        assert_eq!(Rational::from_double(0.375), Rational::Small(3, 8));
    }
}
