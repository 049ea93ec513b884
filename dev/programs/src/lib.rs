//! What a generated program links to: its fixtures, the oracle's numbers and the checks.
//!
//! The command compiles this library again for each copy of tight-interval that it tests, with the manifest that
//! `command/package.rs` writes.

mod boxes;
mod case;
mod check;
pub mod fixtures;
mod slopes;
mod tracked;
mod vector;
mod verdict;

pub use case::{Annotated, Case, Rounding, Subject};
pub use verdict::{Coverage, Failure, FailureKind, Verdict};

/// The `main` of a batch: checks the case whose seed is the process's argument, and prints the verdict.
pub fn serve(cases: &[Case]) {
    let seed = std::env::args().nth(1).and_then(|seed| seed.parse().ok());
    let case = cases.iter().find(|case| Some(case.seed) == seed).expect("the argument is a seed of this batch");
    // Some programs index past a table's end on purpose.
    std::panic::set_hook(Box::new(|_| {}));
    println!("{}", case.check().to_line());
}
