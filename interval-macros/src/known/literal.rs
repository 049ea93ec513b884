//! Numeric literals as exact decimals.

use interval_core::{Interval, exact};
use interval_optimizer::Rational;
use num_bigint::BigInt;

/// More than any double has, so the digits beyond only decide whether it is exact.
const MAX_DIGITS: usize = 800;
/// Past this power of ten, every number rounds alike.
const MAX_MAGNITUDE: i64 = 400;

pub enum Decimal {
    Exact(Rational),
    /// Too long or too extreme to compute with.
    Enclosed(Interval),
}

impl Decimal {
    /// From `syn`'s base-ten digits, such as `-12.5e-3`.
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
