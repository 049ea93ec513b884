//! The numbers behind `tight-interval`. Depend on that crate, which re-exports these.

mod arithmetic;
mod convert;
mod decorated;
mod derived;
mod ecosystem;
mod elementary;
mod interval;
mod kahan;
mod operators;
mod overlap;
mod reduction;
mod relations;
mod reverse;
mod rounding;
mod text;

#[doc(hidden)]
pub mod exact;
#[doc(hidden)]
pub mod plan;
pub mod rall;

pub use decorated::{Decorated, Decoration};
#[doc(hidden)]
pub use decorated::{Differentiating, Dual, Smoothness};
pub use interval::{BoundsError, Interval};
pub use kahan::{Kahan, OmegaCause};
#[doc(hidden)]
pub use kahan::{Projective, evaluate_projective};
pub use overlap::Overlap;
pub use reduction::{exact_dot, exact_sum, exact_sum_abs, exact_sum_sqr};
#[doc(hidden)]
pub use rounding::Backend;
pub use text::{EditDescriptor, ParseError, ParseErrorKind};
