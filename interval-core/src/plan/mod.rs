//! What compiled plans run on. Shared with the macros and their output; not public API.
//!
//! In a plan's rewritten forms the empty set means "unknown": it spreads through a form, and
//! [`Op::Meet`] ignores it. Only the formula as written can prove a result empty.

mod batch;
mod builtin;
mod derivative;
mod dual;
mod machine;
mod native;
mod note;
mod op;
mod projective;
mod search;
mod turning;
#[cfg(target_arch = "x86_64")]
mod wide;

pub use batch::evaluate_many;
pub use builtin::{Builtin, Regularity};
pub use derivative::{derivative, singular_divisor};
pub use dual::{Differentiating, Dual};
pub use machine::{Evaluator, Kernel, Machine, bounds};
pub use native::{Plain, evaluate, evaluate_slices};
pub use note::NoteKind;
pub use op::Op;
pub use projective::{Projective, evaluate_projective};
pub use search::{Bound, Method, Outcome, Search, inner_point};
pub use turning::{Mark, range_from_marks};
