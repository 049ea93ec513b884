//! Taylor coefficients of any order, by recurrences on a recorded formula.

mod expansion;
mod tape;

pub use expansion::{Expansion, horner};
pub use tape::Tape;
