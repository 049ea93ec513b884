//! Taylor coefficients of any order, by recurrences on a recorded formula.

mod expansion;
mod holes;
mod recording;

pub use expansion::{Expansion, horner};
pub use holes::is_defined_almost_everywhere;
pub use recording::Recording;
