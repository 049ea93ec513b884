//! Taylor coefficients of any order, by recurrences on a recorded formula.

mod arithmetic;
mod expansion;
#[cfg(feature = "systems")]
mod field;
mod holes;
#[cfg(feature = "systems")]
mod model;
mod recording;
mod solution;

#[cfg(feature = "systems")]
pub use arithmetic::Arithmetic;
pub use expansion::{Expansion, horner};
#[cfg(feature = "systems")]
pub use field::Field;
pub use holes::is_defined_almost_everywhere;
#[cfg(feature = "systems")]
pub use model::{Model, Models};
pub use recording::Recording;
pub use solution::solution_series;
