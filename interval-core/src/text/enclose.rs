//! From exact digits to the doubles around them, in time linear in the digits and free of the exponents.

use super::decimal::Decimal;
use super::decimal::Direction::{self, Down, Up};
use crate::Interval;
use crate::exact::{enclose_ratio, enclose_scaled_ratio};
use num_bigint::{BigInt, Sign};

/// A double has at most 767 digits, so this leaves room for a product and for cancellation.
const KEPT_DIGITS: i64 = 3000;
/// A double spans at most 14 hexadecimal digits.
const KEPT_HEX_DIGITS: usize = 16;
/// Past this power of ten, either way, all numbers lie between the same two doubles.
const EXTREME_EXPONENT: i64 = 400;

fn shorten(number: &Decimal, direction: Direction) -> Decimal {
    number.round_to_place(number.exponent() - KEPT_DIGITS, direction)
}

/// The tightest interval around `number`.
pub(super) fn decimal(number: &Decimal) -> Interval {
    fraction(number, &Decimal::new(false, vec![1], 0))
}

/// Encloses `numerator / denominator`, for a positive denominator.
pub(super) fn fraction(numerator: &Decimal, denominator: &Decimal) -> Interval {
    if numerator.is_negative() {
        return -fraction(&numerator.negated(), denominator);
    }
    // The quotient rises with the numerator and falls with the denominator, so these two bracket it.
    let [least, greatest] = [(Down, Up), (Up, Down)]
        .map(|(top, bottom)| short_fraction(&shorten(numerator, top), &shorten(denominator, bottom)));
    least.hull(greatest)
}

fn short_fraction(numerator: &Decimal, denominator: &Decimal) -> Interval {
    if numerator.is_zero() {
        return Interval::ZERO;
    }
    let exponent = numerator.exponent() - denominator.exponent();
    // This moves only a quotient that stays above `f64::MAX`, or between zero and the least double.
    let numerator = numerator.shifted(exponent.clamp(-EXTREME_EXPONENT, EXTREME_EXPONENT) - exponent);
    let place = numerator.last_place().min(denominator.last_place());
    enclose_ratio(&numerator.in_units_of(place), &denominator.in_units_of(place))
}

/// A double beyond `first + second` in `direction`.
pub(super) fn sum(first: &Decimal, second: &Decimal, direction: Direction) -> f64 {
    let terms = || [first, second].into_iter().filter(|term| !term.is_zero());
    let first_place = terms().map(Decimal::exponent).max().unwrap_or(0);
    let place = terms().map(Decimal::last_place).min().unwrap_or(0).max(first_place - KEPT_DIGITS);
    // Each term moves only in `direction`, and so does the sum.
    let total: BigInt = terms().map(|term| term.round_to_place(place, direction).in_units_of(place)).sum();
    let enclosure = decimal(&Decimal::from_units(&total, place));
    match direction {
        Down => enclosure.inf(),
        Up => enclosure.sup(),
    }
}

/// Encloses `centre ± radius`, for a radius that is not negative.
pub(super) fn ball(centre: &Decimal, radius: &Decimal) -> Interval {
    Interval::new(sum(centre, &radius.negated(), Down), sum(centre, radius, Up))
}

/// `percent` percent of the magnitude of `whole`, or a number beyond that in `direction`.
pub(super) fn percentage(whole: &Decimal, percent: &Decimal, direction: Direction) -> Decimal {
    if percent.is_negative() {
        let opposite = if direction == Up { Down } else { Up };
        return percentage(whole, &percent.negated(), opposite).negated();
    }
    let magnitude = if whole.is_negative() { whole.negated() } else { whole.clone() };
    // Neither factor is negative, so the product moves the way that they do.
    let [first, second] = [&magnitude, percent].map(|factor| shorten(factor, direction));
    let product = first.in_units_of(first.last_place()) * second.in_units_of(second.last_place());
    Decimal::from_units(&product, first.last_place() + second.last_place() - 2)
}

/// The tightest interval around the hexadecimal integer `digits` times `2^scale`.
pub(super) fn hexadecimal(digits: &[u8], scale: i64) -> Interval {
    let significant = &digits[digits.iter().take_while(|&&digit| digit == 0).count()..];
    let (kept, cut) = significant.split_at(significant.len().min(KEPT_HEX_DIGITS));
    // No double ends among the digits that are cut, so it matters only whether they are all zero.
    let sticky = u8::from(cut.iter().any(|&digit| digit != 0));
    let mantissa = BigInt::from_radix_be(Sign::Plus, &[kept, &[sticky]].concat(), 16).expect("hexadecimal digits");
    enclose_scaled_ratio(&mantissa, &BigInt::from(1), scale + 4 * (cut.len() as i64 - 1))
}
