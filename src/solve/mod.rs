#![doc = include_str!("../../docs/solvers.md")]

mod agenda;
mod boxes;
mod circuit;
mod constraints;
mod contraction;
#[cfg(feature = "runtime")]
pub mod dynamic;
mod extremes;
mod initial_value;
mod integral;
mod region;
mod root;
mod roots;
mod search;
mod settings;
pub(crate) mod subject;
#[cfg(feature = "systems")]
mod systems;
mod taylor;

pub use constraints::contract;
pub use extremes::{Minimum, Range, minimum, minimum_where, range};
pub use initial_value::{Trajectory, initial_value};
pub use integral::{Integral, integral};
pub use region::{Region, region};
pub use root::Root;
pub use roots::roots;
pub use settings::{Progress, Settings, Stop};
#[cfg(feature = "systems")]
pub use systems::{solution_near, solutions};
pub use taylor::{Taylor, taylor};
