//! The independent oracle, in the terms of a formula.

use crate::formula::Rational;
pub use testkit::Real;

impl From<&Rational> for Real {
    fn from(number: &Rational) -> Self {
        let (numerator, denominator) = number.parts();
        Self::ratio(numerator, denominator)
    }
}
