//! Why text could not be read.

use std::fmt;

/// Why and where text could not be read.
///
/// ```
/// # use interval_core::{Interval, ParseErrorKind};
/// let error = "[1,5, 2,5]".parse::<Interval>().unwrap_err();
/// assert_eq!((error.kind(), error.position()), (ParseErrorKind::DecimalComma, 2));
/// assert_eq!(
///     error.to_string(),
///     "comma inside a number at character 3: write a decimal point, and no thousands separator"
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ParseError {
    kind: ParseErrorKind,
    position: usize,
    /// The position in characters, counted from 1 as people do.
    character: usize,
    advice: &'static str,
}

/// The cause of a [`ParseError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// Something else was expected here.
    Syntax,
    /// A number is NaN.
    Nan,
    /// The lower bound is above the upper.
    Reversed,
    /// A point is infinite, the lower bound is `+∞` or the upper is `-∞`.
    MisplacedInfinity,
    /// A comma stands for a decimal point or groups digits.
    DecimalComma,
    /// A fraction has the denominator zero.
    ZeroDenominator,
    /// The number after `±` is negative.
    NegativeRadius,
    /// An exponent has more than 15 digits.
    HugeExponent,
    /// A decoration is unknown, does not fit its interval, or was given for a bare interval.
    Decoration,
    /// A finite end is left out, as in `[1, 2)` or `1..2`. An interval is closed.
    OpenEnd,
    /// Digits in parentheses, as in `1.234(5)`, give a standard deviation, which is no bound.
    StandardDeviation,
}

impl ParseError {
    pub(super) fn new(kind: ParseErrorKind, text: &str, position: usize, advice: &'static str) -> Self {
        Self { kind, position, character: text[..position].chars().count() + 1, advice }
    }

    /// The cause.
    #[must_use]
    pub const fn kind(&self) -> ParseErrorKind {
        self.kind
    }

    /// The offset of the cause in bytes, at which the text can be sliced.
    #[must_use]
    pub const fn position(&self) -> usize {
        self.position
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.kind {
            ParseErrorKind::Syntax => "invalid syntax",
            ParseErrorKind::Nan => "NaN",
            ParseErrorKind::Reversed => "reversed bounds",
            ParseErrorKind::MisplacedInfinity => "misplaced infinity",
            ParseErrorKind::DecimalComma => "comma inside a number",
            ParseErrorKind::ZeroDenominator => "zero denominator",
            ParseErrorKind::NegativeRadius => "negative radius",
            ParseErrorKind::HugeExponent => "huge exponent",
            ParseErrorKind::Decoration => "invalid decoration",
            ParseErrorKind::OpenEnd => "open end",
            ParseErrorKind::StandardDeviation => "standard deviation",
        };
        write!(formatter, "{cause} at character {}: {}", self.character, self.advice)
    }
}

impl std::error::Error for ParseError {}
