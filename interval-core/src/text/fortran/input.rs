//! Reading an input field.

use crate::Interval;
use crate::text::decimal::Decimal;
use crate::text::enclose;
use crate::text::error::ParseError;
use crate::text::literal::{End, Literal};
use crate::text::number::{self, Bound, Significand};
use crate::text::scanner::Scanner;

/// With `implied_error`, a lone number that has a point is uncertain in its last digit.
pub(super) fn read(text: &str, implied_error: bool) -> Result<Interval, ParseError> {
    let read_bound = if implied_error && !text.contains(',') { bound::<true> } else { bound::<false> };
    let literal = Scanner::read_all(text, |scanner| {
        if scanner.eat("(<") {
            return Literal::fortran(scanner, read_bound);
        }
        scanner.refuse_grouped_digits();
        let point = End { position: scanner.position(), bound: read_bound(scanner)? };
        Literal::between(scanner, point, point)
    })?;
    Ok(literal.enclosure)
}

fn bound<const IMPLIED_ERROR: bool>(scanner: &mut Scanner<'_>) -> Result<Bound, ParseError> {
    Bound::read_with(scanner, |scanner, negative| {
        let significand = Significand::read(scanner, 10)?;
        // Fortran leaves out the letter before an exponent of three digits.
        let has_exponent = scanner.eat_any(&["e", "d"]) || scanner.sees("+") || scanner.sees("-");
        let exponent = if has_exponent { number::signed_exponent(scanner)? } else { 0 };
        let (has_point, last_place) = (significand.has_point, exponent - significand.places);
        let value = significand.scaled(negative, exponent);
        Ok(if IMPLIED_ERROR && has_point {
            enclose::ball(&value, &Decimal::half_unit(last_place))
        } else {
            enclose::decimal(&value)
        })
    })
}
