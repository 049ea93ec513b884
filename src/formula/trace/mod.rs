//! Follows generic code on a number that records what is done to it.
//!
//! A [`Traced`] is a `constant`, which stands by itself, or a node on the `tape` of the `recorder` that the
//! `session` of this thread holds. A comparison that the `facts` do not decide is a *fork*, and the answers of one
//! run are a *path*. `paths` runs the closure once for each path, and `join` makes one expression of their results.

mod constant;
mod doubt;
mod error;
mod facts;
mod join;
mod limits;
mod non_finite;
mod number;
mod output;
mod paths;
mod recorder;
mod session;
mod tape;
mod traits;

pub use error::TraceError;
pub use number::Traced;
pub use output::TraceOutput;

use super::Formula;

impl Formula {
    #[doc = include_str!("../../../docs/tracing.md")]
    pub fn trace<R: TraceOutput>(count: usize, mut function: impl FnMut(&[Traced]) -> R) -> Result<Self, TraceError> {
        paths::follow_all(count, &mut |variables| output::flattened(function(variables))).map(Self::planned)
    }
}
