//! `FromStr` for bare and decorated intervals.

use super::error::{ParseError, ParseErrorKind};
use super::literal::Literal;
use super::scanner::{DECORATIONS, Scanner};
use crate::{Decorated, Decoration, Interval};
use std::str::FromStr;

/// Encloses what is written, with each decimal read exactly, however many digits it has.
///
/// It takes the literals of IEEE 1788, Fortran's `(<1, 2>)`, Rust's `1..=2`, a bare number, and a
/// number with a tolerance. Letter case, surrounding white space, a byte-order mark and a typographic
/// minus make no difference.
///
/// ```
/// # use interval_core::Interval;
/// for text in ["[95, 105]", "(<9.5D1, 105>)", "[190/2, 0x69]", "100?5", "100 ± 5", "100 +/- 5%"] {
///     assert_eq!(text.parse(), Ok(Interval::new(95.0, 105.0)));
/// }
/// for text in ["95..=105", "[100 +/- 5]", "(1 ± 0.05)e2", "101 +4/-6"] {
///     assert_eq!(text.parse(), Ok(Interval::new(95.0, 105.0)));
/// }
/// assert_eq!("0.1".parse(), Ok(Interval::ONE / 10));
/// assert!("[2, 1]".parse::<Interval>().is_err());
/// ```
impl FromStr for Interval {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Scanner::read_all(text, |scanner| {
            let literal = Literal::read(scanner)?;
            if scanner.clone().eat_any(DECORATIONS) {
                let advice = "only a decorated interval can have one";
                return Err(scanner.error(ParseErrorKind::Decoration, scanner.position(), advice));
            }
            Ok(literal.enclosure)
        })
    }
}

/// `[nai]`, or any text of an [`Interval`] with `_com`, `_dac`, `_def`, `_trv` or nothing after it.
/// Without a decoration it gets the best that it can have.
///
/// ```
/// # use interval_core::{Decorated, Decoration, Interval};
/// let x: Decorated = "[1, 2]_def".parse()?;
/// assert_eq!((x.interval(), x.decoration()), (Interval::new(1.0, 2.0), Decoration::Def));
/// assert!("[1, inf]_com".parse::<Decorated>().is_err());
/// # Ok::<(), interval_core::ParseError>(())
/// ```
impl FromStr for Decorated {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Scanner::read_all(text, |scanner| {
            let mut ahead = scanner.clone();
            if ahead.eat("[") && ahead.eat_after_blanks(&["nai"]) {
                *scanner = ahead;
                let closed = scanner.eat_after_blanks(&["]"]);
                return if closed { Ok(Self::NAI) } else { Err(scanner.unexpected("expected `]`")) };
            }
            let literal = Literal::read(scanner)?;
            let decoration = if scanner.eat("_") { decoration(scanner, &literal)? } else { Decoration::Com };
            // This lowers `com` to `dac` where a bound overflowed.
            Ok(Self::with_decoration(literal.enclosure, decoration))
        })
    }
}

fn decoration(scanner: &mut Scanner<'_>, literal: &Literal) -> Result<Decoration, ParseError> {
    use Decoration::{Com, Dac, Def, Trv};
    let start = scanner.position();
    let advice = match [Com, Dac, Def, Trv].into_iter().find(|decoration| scanner.eat(&decoration.to_string())) {
        None => "expected `com`, `dac`, `def` or `trv`",
        Some(Com | Dac | Def) if literal.enclosure.is_empty() => "the empty set can only be `trv`",
        Some(Com) if literal.unbounded => "an unbounded interval cannot be `com`",
        Some(decoration) => return Ok(decoration),
    };
    Err(scanner.error(ParseErrorKind::Decoration, start, advice))
}
