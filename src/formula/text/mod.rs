//! Reads mathematics as people type it.
//!
//! The lexer turns the whole text into tokens. The parser reads those once and has the builder add each operation to
//! the graph at once, so there is no tree whose depth could overflow the stack.

mod builder;
mod error;
mod functions;
mod lexer;
mod limits;
mod names;
mod parser;
mod token;

pub use error::{FormulaError, FormulaErrorKind};

use super::Formula;
use super::source::Source;
use builder::Builder;

impl Formula {
    /// Reads a formula and plans it. The sides of a box come in the order of `variables`.
    ///
    #[doc = include_str!("../../../docs/formula-text.md")]
    pub fn parse(text: &str, variables: &[&str]) -> Result<Self, FormulaError> {
        read(text, variables).map(Self::planned).map_err(|error| error.located_in(text))
    }
}

fn read(text: &str, variables: &[&str]) -> error::Result<Source> {
    let names = names::of_variables(variables)?;
    parser::parse(text, &lexer::tokens(text)?, Builder::new(variables), names)
}
