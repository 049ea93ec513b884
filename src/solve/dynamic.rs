//! The solvers for several variables, on a [`Formula`] whose count of them is known only at run time.
//!
//! Each is its namesake in [`solve`](super), with slices in place of arrays. The solvers for one variable, and
//! [`initial_value`](super::initial_value), take a formula as they are.
//!
//! ```
//! use tight_interval::{Formula, Interval, solve};
//!
//! let names = ["x", "y"];
//! let wells = Formula::parse("(x^2 - 1)^2 + (y - x)^2", &names)?;
//! let minimum = solve::dynamic::minimum(&wells, &vec![Interval::new(-3.0, 3.0); names.len()], 1e-9);
//! assert!(minimum.value().contains(0.0) && minimum.boxes().len() == 2);
//! # Ok::<(), tight_interval::FormulaError>(())
//! ```
//!
//! # Panics
//! Each panics unless the box or guess has one entry for each variable, and the formula has one result, or one for
//! each target, or for a system one for each variable.

pub use super::extremes::MinimumOfSlices as Minimum;
#[cfg(feature = "systems")]
pub use super::flow::FlowOfSlices as Flow;

use super::region::region_of;
use super::{Range, Region, Settings, constraints, extremes};
#[cfg(feature = "systems")]
use super::{Root, Stop, systems};
use crate::{Formula, Interval};

/// See [`solve::range`](super::range).
#[track_caller]
pub fn range<'a>(formula: &Formula, domain: &[Interval], settings: impl Into<Settings<'a>>) -> Range {
    extremes::range_of(formula.with_counts(domain.len(), 1), domain, settings.into())
}

/// See [`solve::minimum`](super::minimum).
#[track_caller]
pub fn minimum<'a>(formula: &Formula, domain: &[Interval], settings: impl Into<Settings<'a>>) -> Minimum {
    extremes::minimum_of(formula.with_counts(domain.len(), 1), None, domain, settings.into())
}

/// See [`solve::minimum_where`](super::minimum_where).
#[track_caller]
pub fn minimum_where<'a>(
    formula: &Formula,
    constraints: &Formula,
    targets: &[Interval],
    domain: &[Interval],
    settings: impl Into<Settings<'a>>,
) -> Minimum {
    let constraints = extremes::Constraints { function: constraints.with_counts(domain.len(), targets.len()), targets };
    extremes::minimum_of(formula.with_counts(domain.len(), 1), Some(constraints), domain, settings.into())
}

/// See [`solve::contract`](super::contract).
#[must_use]
#[track_caller]
pub fn contract(formula: &Formula, targets: &[Interval], sides: &[Interval]) -> Option<Vec<Interval>> {
    constraints::contracted(formula.with_counts(sides.len(), targets.len()), targets, sides)
}

/// See [`solve::region`](super::region).
#[track_caller]
pub fn region<'a>(
    formula: &Formula,
    targets: &[Interval],
    domain: &[Interval],
    settings: impl Into<Settings<'a>>,
) -> Region<Vec<Interval>> {
    region_of(formula.with_counts(domain.len(), targets.len()), targets, domain, settings.into())
}

/// See [`solve::solution_near`](super::solution_near).
///
/// # Errors
/// As there.
#[cfg(feature = "systems")]
#[track_caller]
pub fn solution_near<'a>(
    formula: &Formula,
    guess: &[f64],
    settings: impl Into<Settings<'a>>,
) -> Result<Root<Vec<Interval>>, Stop> {
    systems::solution_near_guess(formula.with_counts(guess.len(), guess.len()), guess, settings.into())
}

/// See [`solve::solutions`](super::solutions).
#[cfg(feature = "systems")]
#[must_use]
#[track_caller]
pub fn solutions<'a>(
    formula: &Formula,
    domain: &[Interval],
    settings: impl Into<Settings<'a>>,
) -> Vec<Root<Vec<Interval>>> {
    systems::solutions_of(formula.with_counts(domain.len(), domain.len()), domain, settings.into())
}

/// See [`solve::flow`](super::flow()). A formula with one variable more than the box has sides takes the time first.
#[cfg(feature = "systems")]
#[track_caller]
pub fn flow<'a>(
    formula: &Formula,
    start: f64,
    initial: &[Interval],
    end: f64,
    settings: impl Into<Settings<'a>>,
) -> Flow {
    let takes_time = formula.variables().len() > initial.len();
    let formula = formula.with_counts(initial.len() + usize::from(takes_time), initial.len());
    Flow::new(formula, takes_time, [start, end], initial, settings.into())
}
