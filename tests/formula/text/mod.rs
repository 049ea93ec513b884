//! `Formula::parse`.

mod agreement;
mod errors;
pub mod fuzz;
mod limits;
mod meanings;

use tight_interval::{Formula, Interval};

/// A formula in `x` and `y`.
#[track_caller]
fn parsed(text: &str) -> Formula {
    match Formula::parse(text, &["x", "y"]) {
        Ok(formula) => formula,
        Err(error) => panic!("{text:.200}: {error}"),
    }
}

const AT_3_AND_MINUS_2: [Interval; 2] = [Interval::new(3.0, 3.0), Interval::new(-2.0, -2.0)];
