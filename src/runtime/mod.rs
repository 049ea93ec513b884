//! What generated code names. None of it is public API.

pub mod call;
pub mod confirm;
mod definition;
pub(crate) mod explanation;
pub(crate) mod gradient;
pub mod of;
mod operand;
mod passed;
pub mod probe;
mod safeguards;
mod vector;
pub mod whole_results;

pub use crate::Explanation;
pub use definition::{Callable, Definition, OfWords, Passed};
pub use explanation::{Assumptions, Limit, Name, Note, Outline, explain};
pub use interval_core::plan::*;
pub use interval_core::{Backend, Differentiating, Dual, Interval, Smoothness, evaluate_projective};
pub use interval_macros::{explain, interval, resume};
pub use num_traits;
pub use operand::{Cast, Integer, Operand, Real, Truth, limit, widened_if_equal};
pub use passed::{length, success};
pub use safeguards::*;
pub use std::vec;
pub use std::vec::Vec;
pub use vector::component;
