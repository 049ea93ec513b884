#![doc = include_str!("../../docs/solvers.md")]

mod agenda;
mod boxes;
mod descent;
#[cfg(feature = "runtime")]
pub mod dynamic;
mod extremes;
mod initial_value;
mod integral;
mod root;
mod roots;
mod settings;
pub(crate) mod subject;
#[cfg(feature = "systems")]
mod systems;
mod taylor;

pub use extremes::{Minimum, Range, minimum, range};
pub use initial_value::{Trajectory, initial_value};
pub use integral::{Integral, integral};
pub use root::Root;
pub use roots::roots;
pub use settings::{Progress, Settings, Stop};
#[cfg(feature = "systems")]
pub use systems::{solution_near, solutions};
pub use taylor::{Taylor, taylor};
