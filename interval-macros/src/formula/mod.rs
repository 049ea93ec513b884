//! The data that passes between the stages: expression graphs over exact numbers.

pub mod budget;
mod builder;
mod graph;
mod plan;
mod rational;

pub use builder::Builder;
pub use egg::Id;
pub use graph::{Call, CallMode, Graph, Kind, Node, PerNode};
pub use interval_core::plan::NoteKind;
pub use plan::{Kernel, Note, Outline, Plan, SearchPlan, Tables};
pub use rational::Rational;

use interval_core::Interval;

/// What a user wrote, free of syntax.
#[derive(Clone)]
pub struct Formula {
    pub kernel: Kernel,
    pub operands: Vec<Operand>,
    /// How the user spelled each operand.
    pub names: Vec<String>,
    pub effort: Effort,
}

/// What is known of an input at compile time.
#[derive(Clone, Copy, Default)]
pub struct Operand {
    /// Whether it is expected to be a single number. If it is not, bounds are only wider.
    pub thin: bool,
    /// Where its values are expected. This only guides the choice of forms.
    pub hint: Option<Interval>,
}

/// How much a call may spend on tightness.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Effort {
    /// Equivalent forms and turning points.
    Fast,
    /// Also monotonicity, the mean-value form and cuts.
    #[default]
    Full,
}
