//! What generated code names. None of it is public API.

mod operand;

pub use interval_core::plan::*;
pub use interval_core::{Backend, Interval};
pub use interval_macros::interval;
pub use operand::{Cast, Integer, Operand, Truth, widened_if_equal};

/// Gives the expansion of a formula with an error a type.
pub const fn stub() -> Interval {
    Interval::ENTIRE
}
