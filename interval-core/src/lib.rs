//! The numbers behind `tight-interval`. Depend on that crate, which re-exports these.

mod arithmetic;
mod convert;
mod interval;
mod operators;
mod rounding;

#[doc(hidden)]
pub mod exact;

pub use interval::{BoundsError, Interval};
#[doc(hidden)]
pub use rounding::Backend;
