//! What compiled plans run on. Shared with the macros and their output; not public API.
//!
//! A rewritten form may be [`UNKNOWN`] on a box. That spreads through the form, and [`Op::Meet`] ignores it.

mod auxiliary;
mod batch;
mod builtin;
mod derivative;
mod machine;
mod model;
mod narrow;
mod native;
mod note;
mod op;
mod plane;
mod preimage;
mod reach;
mod routine;
mod search;
mod turning;
mod unknown;
#[cfg(target_arch = "x86_64")]
mod wide;

pub use auxiliary::{Aspect, Auxiliary, Series};
pub use batch::evaluate_many;
pub use builtin::{Builtin, Regularity};
pub use derivative::{derivative, singular_divisor};
pub use machine::{Evaluator, Kernel, Machine, bounds};
pub use model::{Estimate, Modelled, Modeller, Modelling, estimate, has_model, run_on_models};
pub use narrow::{Relation, Reversed};
pub use native::{Plain, evaluate, evaluate_slices};
pub use note::NoteKind;
pub use op::Op;
pub(crate) use op::slope;
pub use plane::{OnPlanes, Plane};
pub use reach::{can_reach, can_reach_many, is_worth_staging, joint_verdict, meet_targets};
pub use routine::{Routine, evaluate_routine, evaluate_routine_many, with_registers};
pub use search::{Bound, Method, Outcome, Search, SearchKernels, SearchPrograms, Survey, inner_point};
pub use turning::{Mark, range_from_marks};
pub use unknown::{UNKNOWN, continuity_check, is_unknown};

/// The most integer and `bool` parameters that one annotated function can pass to another. A function's value
/// stores them inline.
pub const MAX_WORDS: usize = 8;
