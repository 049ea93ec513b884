//! Input and output by the edit descriptors of the 1996 proposal for intervals in Fortran.

mod field;
mod input;
mod ndigits;
mod single;

use super::decimal::Direction;
use super::error::{ParseError, ParseErrorKind};
use super::scanner::Scanner;
use crate::Interval;
use field::{Field, Form};
use std::fmt;
use std::str::FromStr;

/// The greatest width or number of digits, which bounds the work and the output.
const MAX_COUNT: usize = 9999;

/// A Fortran format for one interval: `VFw.d` or `SFw.d`; or `VE`, `VG`, `SE` or `SG` with `w.d` or `w.dEe`.
///
/// The `V` descriptors write both bounds, each `w` characters wide. The `S` descriptors write one
/// number, which stands for all that lies within half a unit of its last digit.
///
/// ```
/// # use interval_core::{EditDescriptor, Interval};
/// let both: EditDescriptor = "VE11.5E1".parse()?;
/// assert_eq!(both.write(Interval::new(1.9921875, 2.9921875)), "(< 0.19921E+1, 0.29922E+1>)");
///
/// let single: EditDescriptor = "SF8.5".parse()?;
/// assert_eq!(single.write(Interval::new(1.9996, 2.0004)), "(< 2.000  >)");
/// assert_eq!(single.read("1.5")?, "[1.45, 1.55]".parse()?);
/// # Ok::<(), interval_core::ParseError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct EditDescriptor {
    single_number: bool,
    field: Field,
}

impl EditDescriptor {
    /// Text of a fixed width that contains `interval`. A number that does not fit becomes asterisks.
    #[must_use]
    pub fn write(self, interval: Interval) -> String {
        if self.single_number {
            return format!("(<{}>)", single::write(self.field, interval));
        }
        let inf = self.field.bound(interval.inf(), Direction::Down);
        let sup = self.field.bound(interval.sup(), Direction::Up);
        format!("(<{inf},{sup}>)")
    }

    /// Encloses `1.5`, `(<1.5>)` or `(<1, 2>)`. All of `text` is the field, whatever its width.
    ///
    /// Under `SF`, `SE`, `SG` and `VG`, a single number with a decimal point is uncertain by half a
    /// unit of its last digit. Every other number is exact.
    ///
    /// # Errors
    /// If the text has none of these forms, or its bounds are reversed.
    pub fn read(self, text: &str) -> Result<Interval, ParseError> {
        input::read(text, self.single_number || self.field.form == Form::General)
    }
}

/// From text such as `VE12.5E1`, in either case. No count may be above 9999.
impl FromStr for EditDescriptor {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Scanner::read_all(text, |scanner| {
            let unknown = scanner.unexpected("expected `VF`, `VE`, `VG`, `SF`, `SE` or `SG`");
            let single_number = scanner.eat("s");
            if !single_number && !scanner.eat("v") {
                return Err(unknown);
            }
            let forms = [("f", Form::Fixed), ("e", Form::Exponent), ("g", Form::General)];
            let (_, form) = forms.into_iter().find(|(letter, _)| scanner.eat(letter)).ok_or(unknown)?;
            let width = count(scanner, 1)?;
            if !scanner.eat(".") {
                return Err(scanner.unexpected("expected `.` and a number of digits"));
            }
            // A bound with an exponent needs a digit.
            let digits = count(scanner, usize::from(!single_number && form != Form::Fixed))?;
            let exponent_digits = (form != Form::Fixed && scanner.eat("e")).then(|| count(scanner, 1)).transpose()?;
            Ok(Self { single_number, field: Field { form, width, digits, exponent_digits } })
        })
    }
}

fn count(scanner: &mut Scanner<'_>, least: usize) -> Result<usize, ParseError> {
    let start = scanner.position();
    let digits = scanner.digits(10);
    let value = digits.iter().fold(0, |value, &digit| (10 * value + usize::from(digit)).min(MAX_COUNT + 1));
    if digits.is_empty() || !(least..=MAX_COUNT).contains(&value) {
        let advice = if least == 0 { "expected a count from 0 to 9999" } else { "expected a count from 1 to 9999" };
        return Err(scanner.error(ParseErrorKind::Syntax, start, advice));
    }
    Ok(value)
}

/// As in `VE12.5E1`.
impl fmt::Display for EditDescriptor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Field { form, width, digits, exponent_digits } = self.field;
        let family = if self.single_number { 'S' } else { 'V' };
        let letter = match form {
            Form::Fixed => 'F',
            Form::Exponent => 'E',
            Form::General => 'G',
        };
        let exponent = exponent_digits.map(|count| format!("E{count}")).unwrap_or_default();
        formatter.pad(&format!("{family}{letter}{width}.{digits}{exponent}"))
    }
}

impl fmt::Debug for EditDescriptor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
