//! The parts of the command.

mod options;
mod package;
mod process;
mod report;

pub use options::{Options, USAGE};
pub use package::Package;
pub use report::Report;
