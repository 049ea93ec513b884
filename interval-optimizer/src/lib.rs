//! The optimizer behind `tight-interval`. Depend on that crate: this one changes with it, and has no stable API.
//!
//! A front end builds a [`Formula`] on a [`Graph`]. With the feature `planner`, `optimize` turns
//! that into a [`Plan`]: a [`Program`] that encloses the formula's range tightly. The macros write
//! a program's [`Instruction`]s as Rust, and an [`Interpreter`] runs them as they are.

mod decimal;
mod formula;
mod gcd;
mod graph;
mod instruction;
mod interpreter;
mod order;
mod plan;
#[cfg(feature = "planner")]
mod planner;
mod program;
mod rational;
mod table;

pub use decimal::{Decimal, digits_of_constant};
pub use formula::{Effort, Formula, Operand};
pub use graph::{Bounds, Call, CallMode, Graph, Id, IdMap, Kind, Node, PerNode};
pub use instruction::{Answer, Computation, Instruction, Invocation, Request};
pub use interpreter::{Callees, Interpreter, NoCallees};
pub use plan::{Limit, Name, Note, Outline, Plan, SearchPlan, Tables};
#[cfg(feature = "planner")]
pub use planner::{optimize, plan_gradient};
pub use program::Program;
pub use rational::Rational;
