//! Numeric literals as exact decimals, and the digits of named constants.

use crate::Rational;
use interval_core::{Interval, exact};
use num_bigint::BigInt;

/// More than any double has, so the digits beyond only decide whether it is exact.
const MAX_DIGITS: usize = 800;
/// Past this power of ten, every number rounds alike.
const MAX_MAGNITUDE: i64 = 400;

/// Enough digits to tell between which two doubles each lies.
const CONSTANTS: &[(&str, &str)] = &[
    ("PI", "3.1415926535897932384626434"),
    ("TAU", "6.2831853071795864769252868"),
    ("E", "2.7182818284590452353602875"),
    ("SQRT_2", "1.4142135623730950488016887"),
    ("LN_2", "0.69314718055994530941723212"),
    ("LN_10", "2.3025850929940456840179915"),
    ("LOG2_E", "1.4426950408889634073599247"),
    ("LOG2_10", "3.3219280948873623478703194"),
    ("LOG10_E", "0.43429448190325182765112892"),
    ("LOG10_2", "0.30102999566398119521373889"),
    ("FRAC_PI_2", "1.5707963267948966192313217"),
    ("FRAC_PI_3", "1.0471975511965977461542145"),
    ("FRAC_PI_4", "0.78539816339744830961566085"),
    ("FRAC_PI_6", "0.52359877559829887307710723"),
    ("FRAC_PI_8", "0.39269908169872415480783042"),
    ("FRAC_1_PI", "0.31830988618379067153776753"),
    ("FRAC_2_PI", "0.63661977236758134307553505"),
    ("FRAC_2_SQRT_PI", "1.1283791670955125738961589"),
    ("FRAC_1_SQRT_2", "0.70710678118654752440084436"),
];

/// The first digits of the real number behind a name in `std::f64::consts`. Their tightest enclosure is that number's.
pub fn digits_of_constant(name: &str) -> Option<&'static str> {
    CONSTANTS.iter().find(|constant| constant.0 == name).map(|constant| constant.1)
}

/// The value of a literal.
pub enum Decimal {
    /// The number itself.
    Exact(Rational),
    /// Too long or too extreme to compute with.
    Enclosed(Interval),
}

impl Decimal {
    /// From base-ten digits without separators, such as `-12.5e-3`.
    pub fn parse(text: &str) -> Self {
        if let Some(magnitude) = text.strip_prefix('-') {
            return Self::parse(magnitude).negated();
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let limit = if exponent.starts_with('-') { i32::MIN } else { i32::MAX };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all_digits = [whole, fraction].concat();
        let significant = all_digits.trim_start_matches('0');
        let magnitude = i64::from(exponent.parse().unwrap_or(limit)) + significant.len() as i64 - fraction.len() as i64;
        let digits = significant.trim_end_matches('0');
        if digits.is_empty() {
            return Self::Exact(Rational::ZERO);
        }

        // A final 1 stands for all the digits that are cut off.
        let kept = if digits.len() > MAX_DIGITS { format!("{}1", &digits[..MAX_DIGITS]) } else { digits.to_owned() };
        let scale = magnitude.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE) - kept.len() as i64;
        let power = |exponent: i64| BigInt::from(10).pow(exponent.max(0) as u32);
        let (numerator, denominator) =
            (kept.parse::<BigInt>().expect("these are digits") * power(scale), power(-scale));
        if magnitude.abs() <= MAX_MAGNITUDE && numerator.bits().max(denominator.bits()) <= Rational::MAX_BITS {
            Self::Exact(Rational::new(numerator, denominator))
        } else {
            Self::Enclosed(exact::enclose_ratio(&numerator, &denominator))
        }
    }

    fn negated(self) -> Self {
        match self {
            Self::Exact(number) => Self::Exact(-&number),
            Self::Enclosed(interval) => Self::Enclosed(-interval),
        }
    }
}
