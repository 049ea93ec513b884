//! Why a text is not a formula.

use super::limits::MAX_NESTING;
use std::fmt;
use std::ops::Range;

pub type Result<T> = std::result::Result<T, FormulaError>;

/// Why and where [`Formula::parse`](crate::Formula::parse) could not read a text.
///
/// ```
/// # use tight_interval::{Formula, FormulaErrorKind};
/// let error = Formula::parse("x + 1,5", &["x"]).unwrap_err();
/// assert_eq!((error.kind(), error.span()), (FormulaErrorKind::DecimalComma, 5..6));
/// assert!(error.to_string().starts_with("comma inside a number at character 6: write a decimal point"));
/// ```
// The box keeps the parser's stack frames small.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FormulaError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Details {
    kind: FormulaErrorKind,
    span: Range<usize>,
    cause: String,
    /// In words, such as ` at character 3`.
    place: String,
    remedy: String,
}

/// The cause of a [`FormulaError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FormulaErrorKind {
    /// Something else was expected here.
    Syntax,
    /// People read this in more than one way, as they do `1/2x` and `log(x)`.
    Ambiguous,
    /// A comma stands for a decimal point or groups digits.
    DecimalComma,
    /// A name is no variable, constant, function or earlier definition.
    UnknownName,
    /// A function has too few or too many arguments, or `powi` an exponent that is not whole.
    Arguments,
    /// A number, a condition or a tuple stands where another of the three must.
    Mismatch,
    /// An interval constant is reversed or empty, or has a bound that is not constant.
    InvalidInterval,
    /// One of the given variables is not a name, or is given twice.
    InvalidVariable,
    /// The formula is past a limit on its length, nesting, operations, operands or results.
    TooLarge,
}

impl FormulaErrorKind {
    pub(super) fn at(self, span: Span, cause: impl Into<String>, remedy: impl Into<String>) -> FormulaError {
        let (cause, remedy) = (cause.into(), remedy.into());
        FormulaError(Box::new(Details { kind: self, span: span.range(), cause, place: String::new(), remedy }))
    }
}

impl FormulaError {
    /// The cause.
    #[must_use]
    pub fn kind(&self) -> FormulaErrorKind {
        self.0.kind
    }

    /// The bytes of the text that are at fault, at which it can be sliced. The range is empty if the text ends too
    /// early, or if the fault is in the variables.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    pub(super) fn decimal_comma(comma: Span) -> Self {
        let remedy = "write a decimal point, and no thousands separator; between two numbers, put a space after it";
        FormulaErrorKind::DecimalComma.at(comma, "comma inside a number", remedy)
    }

    pub(super) fn too_deep(span: Span) -> Self {
        let cause = format!("more than {MAX_NESTING} levels of nesting");
        FormulaErrorKind::TooLarge.at(span, cause, "name the inner parts, as in `u = x + 1; u*u`")
    }

    pub(super) fn too_many(span: Span, limit: usize, what: &str) -> Self {
        FormulaErrorKind::TooLarge.at(span, format!("more than {limit} {what}"), "split the formula into several")
    }

    /// Puts the place into words, counting from 1 as people do.
    pub(super) fn located_in(mut self, text: &str) -> Self {
        let before = &text[..self.0.span.start];
        let character = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        self.0.place = if self.0.kind == FormulaErrorKind::InvalidVariable {
            String::new()
        } else if text.trim_end().contains('\n') {
            format!(" at line {}, character {character}", before.matches('\n').count() + 1)
        } else {
            format!(" at character {character}")
        };
        self
    }
}

impl fmt::Display for FormulaError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { cause, place, remedy, .. } = &*self.0;
        write!(formatter, "{cause}{place}: {remedy}")
    }
}

impl std::error::Error for FormulaError {}

/// A range of bytes of the text.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn touches(self, next: Self) -> bool {
        self.end == next.start
    }
}

/// A piece of untrusted text as a message shows it: short, on one line, and without control characters.
pub fn quoted(text: &str) -> String {
    const MAX_LENGTH: usize = 40;
    let visible = |character: char| if character.is_control() { ' ' } else { character };
    let shown: String = text.chars().take(MAX_LENGTH).map(visible).collect();
    let ellipsis = if text.chars().nth(MAX_LENGTH).is_some() { "…" } else { "" };
    format!("`{shown}{ellipsis}`")
}
