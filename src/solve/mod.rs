#![doc = include_str!("../../docs/solvers.md")]

mod agenda;
mod boxes;
mod circuit;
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
#[cfg(feature = "systems")]
mod matrix;
mod root;
mod roots;
mod search;
mod settings;
mod stepping;
pub(crate) mod subject;
#[cfg(feature = "systems")]
mod systems;
mod taylor;

#[cfg(feature = "systems")]
pub use extremes::minimum_where;
pub use extremes::{Minimum, Range, minimum, range};
#[cfg(feature = "systems")]
pub use flow::{Flow, flow};
pub use initial_value::{Trajectory, initial_value};
pub use integral::{Integral, integral};
#[cfg(feature = "systems")]
pub use linear::{LinearError, linear};
pub use root::Root;
pub use roots::roots;
pub use settings::{Progress, Settings, Stop};
#[cfg(feature = "systems")]
pub use systems::{solution_near, solutions};
pub use taylor::{Taylor, taylor};

#[inline]
pub(crate) fn knob(index: usize, default: f64) -> f64 {
    static K: std::sync::LazyLock<Vec<Option<f64>>> = std::sync::LazyLock::new(|| (0..40).map(|i| std::env::var(format!("K{i}")).ok().map(|v| v.parse().unwrap())).collect());
    K[index].unwrap_or(default)
}
