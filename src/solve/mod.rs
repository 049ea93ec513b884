#![doc = include_str!("../../docs/solvers.md")]

mod agenda;
mod boxes;
mod circuit;
mod constraints;
mod contraction;
#[cfg(feature = "runtime")]
pub mod dynamic;
mod extremes;
#[cfg(feature = "systems")]
mod flow;
mod initial_value;
mod integral;
#[cfg(feature = "systems")]
mod interval_matrix;
#[cfg(feature = "systems")]
mod linear;
mod region;
mod root;
mod roots;
mod search;
mod settings;
mod stepping;
pub(crate) mod subject;
#[cfg(feature = "systems")]
mod systems;
mod taylor;

pub use constraints::contract;
pub use extremes::{Minimum, Range, minimum, minimum_where, range};
#[cfg(feature = "systems")]
pub use flow::{Flow, flow};
pub use initial_value::{Trajectory, initial_value};
pub use integral::{Integral, integral};
#[cfg(feature = "systems")]
pub use linear::{LinearError, linear};
pub use region::{Region, region};
pub use root::Root;
pub use roots::roots;
pub use settings::{Progress, Settings, Stop};
#[cfg(feature = "systems")]
pub use systems::{solution_near, solutions};
pub use taylor::{Taylor, taylor};
