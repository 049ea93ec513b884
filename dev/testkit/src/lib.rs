//! Seeded random formulas and boxes, and an oracle that shares no arithmetic with the library.
//!
//! [`Formula::random`] draws a formula, its `Display` is the text for `interval!`, and
//! [`trials`] gives boxes with true values that every enclosure must hold. [`Formula::singular`] and
//! [`Formula::piecewise`] draw formulas that go wrong at particular points, and [`border_trials`] looks there.

mod borders;
mod boxes;
mod expr;
mod families;
mod formula;
mod piecewise;
mod polynomial;
mod random;
mod reader;
mod real;
mod rough;
mod singular;
mod template;
mod trees;
mod trial;

pub use borders::border_trials;
pub use boxes::bounded_side;
pub use expr::{Expr, NAMES, Part};
pub use families::{multilinear, single_use};
pub use formula::Formula;
pub use polynomial::Polynomial;
pub use random::Random;
pub use real::Real;
pub use trial::{Trial, trials};
