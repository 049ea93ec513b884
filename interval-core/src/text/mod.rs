//! Intervals as text. What is read contains what was written, and what is printed, read as exact
//! decimals, contains what was stored.

mod decimal;
mod display;
mod enclose;
mod error;
mod fortran;
mod hexadecimal;
mod literal;
mod number;
mod parse;
mod scanner;
mod style;
mod tolerance;

pub(crate) use decimal::Direction;
pub use error::{ParseError, ParseErrorKind};
pub use fortran::EditDescriptor;
pub(crate) use style::{Notation, Style, pad};
