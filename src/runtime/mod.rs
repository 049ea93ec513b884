//! What generated code names. None of it is public API.

pub mod call;
pub mod confirm;
mod definition;
mod explanation;
mod gradient;
pub mod of;
mod operand;
pub mod probe;
mod safeguards;
pub mod whole_results;

pub use crate::Explanation;
pub use definition::{Definition, Passed};
pub use explanation::{Assumptions, Limit, Name, Note, Outline, explain};
pub use interval_core::plan::*;
pub use interval_core::{Backend, Differentiating, Dual, Interval, Smoothness, evaluate_projective};
pub use interval_macros::{explain, interval};
pub use operand::{Cast, Integer, Operand, Real, Truth, widened_if_equal};
pub use safeguards::*;
pub use std::vec;
pub use std::vec::Vec;
