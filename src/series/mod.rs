//! Taylor coefficients of any order, by recurrences on a recorded formula.

mod expansion;
mod recording;

pub use expansion::{Expansion, horner};
pub use recording::Recording;
