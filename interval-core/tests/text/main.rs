//! Reading text, the forms that read back, and the Fortran descriptors.

mod descriptors;
mod errors;
mod literals;
mod pasted;
mod properties;
#[path = "../rational/mod.rs"]
mod rational;
mod reversible;

use interval_core::Interval;
use rational::Exact;

#[track_caller]
fn read(text: &str) -> Interval {
    text.parse().unwrap_or_else(|error| panic!("{text:.80}: {error}"))
}

fn tightest(inf: &Exact, sup: &Exact) -> Interval {
    Interval::new(inf.neighbours().0, sup.neighbours().1)
}

/// The tightest interval around two decimals, by the oracle.
fn between(inf: &str, sup: &str) -> Interval {
    tightest(&Exact::decimal(inf), &Exact::decimal(sup))
}
