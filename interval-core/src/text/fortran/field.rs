//! One number laid out as by Fortran's `F`, `E` and `G` descriptors.

use crate::text::decimal::{Decimal, Direction};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Fixed,
    Exponent,
    General,
}

/// The letter and the counts of `Ew.dEe`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Field {
    pub form: Form,
    pub width: usize,
    pub digits: usize,
    pub exponent_digits: Option<usize>,
}

impl Field {
    /// The field for `value`, or for a number beyond it in `direction`.
    pub fn bound(self, value: f64, direction: Direction) -> String {
        if value.is_infinite() {
            return self.justify(Some(if value < 0.0 { "-Inf" } else { "+Inf" }.to_owned()), 0);
        }
        let (exact, digits) = (Decimal::exact(value), self.digits as i64);
        let place = if self.form == Form::Fixed { -digits } else { exact.exponent() + 1 - digits };
        let rounded = exact.round_to_place(place, direction);
        // Rounding may carry into a new first digit. The digit that then drops off the end is zero.
        let last_significant = rounded.exponent() + 1 - digits;
        match self.form {
            Form::Fixed => self.justify(Some(fixed(&rounded, place)), 0),
            Form::Exponent => self.justify(self.scientific(&rounded, last_significant), 0),
            Form::General => self.general(&rounded, last_significant),
        }
    }

    /// Plain digits down to `last_place` if they reach the units and start by the tenths; else an exponent.
    pub fn general(self, number: &Decimal, last_place: i64) -> String {
        if number.exponent() >= -1 && last_place <= 0 {
            self.justify(Some(fixed(number, last_place)), self.exponent_width())
        } else {
            self.justify(self.scientific(number, last_place), 0)
        }
    }

    /// As in `0.120E+03`, with digits down to `last_place`.
    pub fn scientific(self, number: &Decimal, last_place: i64) -> Option<String> {
        let (scale, exponent) = (number.exponent() + 1, if number.is_zero() { 0 } else { number.exponent() + 1 });
        Some(fixed(&number.shifted(-scale), last_place - scale) + &self.exponent(exponent)?)
    }

    /// `None` if it has too many digits.
    pub fn exponent(self, exponent: i64) -> Option<String> {
        let text = match self.exponent_digits {
            Some(count) => format!("E{exponent:+0width$}", width = count + 1),
            None if exponent.abs() < 100 => format!("E{exponent:+03}"),
            // Fortran gives the letter's place to a third digit.
            None => format!("{exponent:+}"),
        };
        (text.len() == self.exponent_width()).then_some(text)
    }

    pub fn exponent_width(self) -> usize {
        self.exponent_digits.unwrap_or(2) + 2
    }

    /// `text` at the right of the field, before `blanks`; or asterisks, as a number is never cut.
    pub fn justify(self, text: Option<String>, blanks: usize) -> String {
        let room = self.width.saturating_sub(blanks);
        text.map(|text| if text.len() > room { without_leading_zero(text) } else { text })
            .filter(|text| text.len() <= room)
            .map_or_else(|| self.asterisks(), |text| format!("{text:>room$}{:blanks$}", ""))
    }

    pub fn asterisks(self) -> String {
        "*".repeat(self.width)
    }
}

/// The sign and the digits down to the units.
pub(super) fn whole(number: &Decimal) -> String {
    let digits = (0..=number.exponent().max(0)).rev().map(|place| number.digit(place));
    number.is_negative().then_some('-').into_iter().chain(digits).collect()
}

/// As in `-12.50` or `3.`, for a number with no digit beyond `last_place`.
pub(super) fn fixed(number: &Decimal, last_place: i64) -> String {
    let fraction: String = (last_place..0).rev().map(|place| number.digit(place)).collect();
    format!("{}.{fraction}", whole(number))
}

fn without_leading_zero(text: String) -> String {
    match text.trim_start_matches('-').as_bytes() {
        [b'0', b'.', b'0'..=b'9', ..] => text.replacen('0', "", 1),
        _ => text,
    }
}
