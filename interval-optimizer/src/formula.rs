//! What a front end hands to the planner.

use crate::{Id, Program};
use interval_core::Interval;
use std::collections::BTreeMap;

/// What a user wrote, free of syntax.
#[derive(Clone)]
pub struct Formula {
    /// The formula as written.
    pub program: Program,
    /// One for each input.
    pub operands: Vec<Operand>,
    /// How the user spelled each operand.
    pub names: Vec<String>,
    /// The names that the user gave to nodes of the program. Two may be spelled alike.
    pub labels: BTreeMap<Id, String>,
    /// Which steps the plan may have.
    pub effort: Effort,
}

/// What is known of an input at compile time.
#[derive(Clone, Copy, Default)]
pub struct Operand {
    /// Whether it is expected to be a single number. If it is not, bounds are only wider.
    pub is_point: bool,
    /// Where its values are expected. This only guides the choice of forms.
    pub hint: Option<Interval>,
}

/// How much a call may spend on tightness.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Effort {
    /// All that needs no search: equivalent forms, turning points, narrowing and series.
    Fast,
    /// Also monotonicity, the mean-value form and cuts.
    #[default]
    Full,
}
