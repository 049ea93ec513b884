//! The words and signs of a formula.

use super::error::Span;
use crate::Interval;

pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether a statement could begin here: it is first on its line, and not inside parentheses.
    pub starts_line: bool,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    /// In ASCII and without separators, such as `12.5e-3`.
    Numeral(String),
    /// A raised whole number, spelled like a numeral with its sign.
    Superscript(String),
    /// Brackets with all between them, if that is a text that `Interval` reads.
    Interval(Interval),
    /// With its prefix, as in `math.e`, so that no variable or definition hides it.
    Name(String),
    Let,
    If,
    Then,
    Else,
    And,
    /// The word or `∨`. `||` is two bars, since it may also close two absolute values.
    Or,
    /// The word, `!` or `¬`.
    Not,
    Plus,
    Minus,
    Times,
    Slash,
    Percent,
    /// `^` or `**`.
    Caret,
    Root,
    Degree,
    Bar,
    Compare(Comparison),
    /// A single `=`, which defines a name at the start of a statement and compares elsewhere.
    Equals,
    Question,
    Colon,
    Dot,
    Comma,
    Semicolon,
    Open(Bracket),
    Close(Bracket),
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
}

impl Kind {
    pub const OPEN: Self = Self::Open(Bracket::Round);
    pub const CLOSE: Self = Self::Close(Bracket::Round);
}

impl Bracket {
    pub fn closer(self) -> char {
        match self {
            Self::Round => ')',
            Self::Square => ']',
            Self::Curly => '}',
        }
    }
}
