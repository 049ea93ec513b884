//! Reading one number: decimal, hexadecimal, a fraction or an infinity.

use super::decimal::Decimal;
use super::enclose;
use super::error::{ParseError, ParseErrorKind};
use super::scanner::Scanner;
use crate::Interval;

/// Exponents below this can be added to one another, and to a text's length, without overflow.
const EXPONENT_LIMIT: i64 = 10_i64.pow(15);

pub(super) const INFINITY: &[&str] = &["infinity", "inf", "∞"];

/// Digits with an optional point.
pub(super) struct Significand {
    digits: Vec<u8>,
    /// The number of digits after the point.
    pub places: i64,
    pub has_point: bool,
}

impl Significand {
    pub fn read(scanner: &mut Scanner<'_>, radix: u32) -> Result<Self, ParseError> {
        let start = scanner.position();
        if scanner.sees("nan") {
            return Err(scanner.error(ParseErrorKind::Nan, start, "an interval holds only real numbers"));
        }
        let mut digits = scanner.grouped_digits(radix);
        scanner.note_comma();
        // Two points start the other end of a range.
        let has_point = !scanner.sees("..") && scanner.eat(".");
        let fraction = scanner.grouped_digits(radix);
        digits.extend(&fraction);
        if digits.is_empty() {
            return Err(scanner.error(ParseErrorKind::Syntax, start, "expected a number"));
        }
        Ok(Self { digits, places: fraction.len() as i64, has_point })
    }

    /// The value of decimal digits, times `10^exponent`.
    pub fn scaled(self, negative: bool, exponent: i64) -> Decimal {
        Decimal::new(negative, self.digits, exponent - self.places)
    }
}

/// The exponent after one of `letters`, or zero if none of them comes next.
pub(super) fn exponent(scanner: &mut Scanner<'_>, letters: &[&str]) -> Result<i64, ParseError> {
    if scanner.eat_any(letters) { signed_exponent(scanner) } else { Ok(0) }
}

pub(super) fn signed_exponent(scanner: &mut Scanner<'_>) -> Result<i64, ParseError> {
    let start = scanner.position();
    let negative = scanner.eat_sign();
    let digits = scanner.digits(10);
    exponent_value(scanner, start, negative, digits)
}

/// The exponent in `e3`, `× 10^3` or `× 10³`, or zero if none of them comes next.
pub(super) fn power_of_ten(scanner: &mut Scanner<'_>) -> Result<i64, ParseError> {
    const ADVICE: &str = "expected a power of ten, as in `× 10^3`";
    const SUPERSCRIPTS: [&str; 10] = ["⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"];
    if scanner.eat_after_blanks(&["e", "d"]) {
        return signed_exponent(scanner);
    } else if !scanner.eat_after_blanks(&["×", "x", "*", "·", "⋅", "\\times"]) {
        return Ok(0);
    }
    scanner.expect("10", ADVICE)?;
    for (open, close) in [("^{", "}"), ("^(", ")")] {
        if scanner.eat(open) {
            let exponent = signed_exponent(scanner)?;
            return scanner.expect(close, ADVICE).map(|()| exponent);
        }
    }
    if scanner.eat_any(&["^", "**"]) {
        return signed_exponent(scanner);
    }
    let start = scanner.position();
    let negative = !scanner.eat("⁺") && scanner.eat("⁻");
    let next_digit = || (0..10).find(|&digit| scanner.eat(SUPERSCRIPTS[usize::from(digit)]));
    let digits: Vec<u8> = std::iter::from_fn(next_digit).collect();
    if digits.is_empty() {
        return Err(scanner.error(ParseErrorKind::Syntax, start, ADVICE));
    }
    exponent_value(scanner, start, negative, digits)
}

fn exponent_value(scanner: &Scanner<'_>, start: usize, negative: bool, digits: Vec<u8>) -> Result<i64, ParseError> {
    if digits.is_empty() {
        return Err(scanner.unexpected("expected the digits of an exponent"));
    }
    let magnitude = digits
        .into_iter()
        .try_fold(0, |value, digit| Some(10 * value + i64::from(digit)).filter(|&value| value < EXPONENT_LIMIT))
        .ok_or_else(|| scanner.error(ParseErrorKind::HugeExponent, start, "at most 15 digits are read"))?;
    Ok(if negative { -magnitude } else { magnitude })
}

/// A decimal whose sign has been read.
pub(super) fn decimal(scanner: &mut Scanner<'_>, negative: bool) -> Result<Decimal, ParseError> {
    let significand = Significand::read(scanner, 10)?;
    Ok(significand.scaled(negative, exponent(scanner, &["e", "d"])?))
}

/// Encloses `numerator`, divided by a denominator if one comes next.
pub(super) fn fraction(scanner: &mut Scanner<'_>, numerator: &Decimal) -> Result<Interval, ParseError> {
    if !scanner.eat_after_blanks(&["/"]) {
        return Ok(enclose::decimal(numerator));
    }
    scanner.skip_blanks();
    let start = scanner.position();
    let denominator = decimal(scanner, false)?;
    if denominator.is_zero() {
        return Err(scanner.error(ParseErrorKind::ZeroDenominator, start, "write `inf` for an infinite bound"));
    }
    Ok(enclose::fraction(numerator, &denominator))
}

/// An end of an interval, as written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Bound {
    MinusInfinity,
    /// A real number in this enclosure.
    Real(Interval),
    PlusInfinity,
}

impl Bound {
    pub fn read(scanner: &mut Scanner<'_>) -> Result<Self, ParseError> {
        Self::read_with(scanner, |scanner, negative| {
            let numerator = decimal(scanner, negative)?;
            fraction(scanner, &numerator)
        })
    }

    /// Leaves what starts as a decimal to `read_decimal`, which is told whether a minus came first.
    pub fn read_with(
        scanner: &mut Scanner<'_>,
        read_decimal: impl FnOnce(&mut Scanner<'_>, bool) -> Result<Interval, ParseError>,
    ) -> Result<Self, ParseError> {
        if scanner.eat("ieee_negative_inf") {
            return Ok(Self::MinusInfinity);
        } else if scanner.eat("ieee_positive_inf") {
            return Ok(Self::PlusInfinity);
        }
        let negative = scanner.eat_sign();
        if scanner.eat_any(INFINITY) {
            Ok(if negative { Self::MinusInfinity } else { Self::PlusInfinity })
        } else if scanner.eat("0x") {
            let Significand { digits, places, .. } = Significand::read(scanner, 16)?;
            let magnitude = enclose::hexadecimal(&digits, exponent(scanner, &["p"])? - 4 * places);
            Ok(Self::Real(if negative { -magnitude } else { magnitude }))
        } else {
            read_decimal(scanner, negative).map(Self::Real)
        }
    }
}
