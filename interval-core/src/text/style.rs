//! The options of a format string, applied to one bound and to the whole text.

use super::decimal::{Decimal, Direction};
use std::fmt::{self, Alignment, Write};
use std::ops::Range;

/// The powers of ten that print without an exponent, as in the `Debug` form of `f64`.
const PLAIN_EXPONENTS: Range<i64> = -4..16;

#[derive(Clone, Copy)]
pub(crate) enum Notation {
    /// Plain digits, unless the magnitude is extreme and no precision is given.
    General,
    /// One digit before the point, and an exponent after this letter.
    Exponent(char),
}

/// How to print a bound.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    notation: Notation,
    /// The number of digits after the point.
    precision: Option<i64>,
    plus_sign: bool,
}

impl Style {
    pub fn new(formatter: &fmt::Formatter<'_>, notation: Notation) -> Self {
        Self {
            notation,
            precision: formatter.precision().map(|digits| digits as i64),
            plus_sign: formatter.sign_plus(),
        }
    }

    /// The number that is printed for a finite `value`.
    pub fn round(self, value: f64, direction: Direction) -> Decimal {
        let Some(precision) = self.precision else { return Decimal::shortest(value, direction) };
        let exact = Decimal::exact(value);
        let units_place = match self.notation {
            Notation::General => 0,
            Notation::Exponent(_) => exact.exponent(),
        };
        exact.round_to_place(units_place - precision, direction)
    }

    /// The text of `value`, or of a number beyond it in `direction`.
    pub fn spell(self, value: f64, direction: Direction) -> String {
        if value.is_infinite() {
            return format!("{}inf", self.sign(value < 0.0));
        }
        self.spell_decimal(&self.round(value, direction))
    }

    /// The text of a decimal that has no digit beyond the precision.
    pub fn spell_decimal(self, decimal: &Decimal) -> String {
        let exponent = decimal.exponent();
        match self.notation {
            Notation::General if self.precision.is_some() || PLAIN_EXPONENTS.contains(&exponent) => {
                self.digits(decimal, 0)
            }
            Notation::General => format!("{}e{exponent}", self.digits(decimal, exponent)),
            Notation::Exponent(letter) => format!("{}{letter}{exponent}", self.digits(decimal, exponent)),
        }
    }

    /// The sign and digits, with the point after `units_place`.
    fn digits(self, decimal: &Decimal, units_place: i64) -> String {
        // `round` left no digit beyond the precision, so none is cut off here.
        let last_place = self.precision.map_or(decimal.last_place(), |precision| units_place - precision);
        let mut text = String::from(self.sign(decimal.is_negative()));
        text.extend((units_place..=decimal.exponent().max(units_place)).rev().map(|place| decimal.digit(place)));
        if last_place < units_place {
            text.push('.');
            text.extend((last_place..units_place).rev().map(|place| decimal.digit(place)));
        }
        text
    }

    fn sign(self, negative: bool) -> &'static str {
        match (negative, self.plus_sign) {
            (true, _) => "-",
            (false, true) => "+",
            (false, false) => "",
        }
    }
}

/// Writes `text` at the formatter's width, to the right by default as numbers are.
/// `Formatter::pad` would cut it off at the precision.
pub(crate) fn pad(formatter: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    let spare = formatter.width().unwrap_or(0).saturating_sub(text.chars().count());
    let before = match formatter.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => spare / 2,
        Some(Alignment::Right) | None => spare,
    };
    let fill = formatter.fill();
    (0..before).try_for_each(|_| formatter.write_char(fill))?;
    formatter.write_str(text)?;
    (before..spare).try_for_each(|_| formatter.write_char(fill))
}
