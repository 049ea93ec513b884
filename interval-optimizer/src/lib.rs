//! The optimizer behind `tight-interval`. Depend on that crate: this one changes with it, and has no stable API.
//!
//! A front end builds a [`Formula`] on a [`Graph`]. With the feature `planner`, `optimize` turns
//! that into a [`Plan`]: a [`Program`] that encloses the formula's range tightly. The macros write
//! programs as Rust, and [`Program::run`] interprets them. `docs/optimizer.md` is the guide.

mod budget;
mod formula;
mod graph;
mod plan;
#[cfg(feature = "planner")]
mod planner;
mod rational;

pub use formula::{Effort, Formula, Operand};
pub use graph::{Bounds, Call, CallMode, Graph, Id, IdMap, Kind, Node, PerNode};
pub use plan::{Note, Outline, Plan, Program, SearchPlan, Tables};
#[cfg(feature = "planner")]
pub use planner::{optimize, plan_gradient};
pub use rational::Rational;
