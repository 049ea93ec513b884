//! What the planner makes of a formula.

use crate::Program;
use interval_core::plan::{Mark, NoteKind};
use std::collections::BTreeSet;
#[cfg(doc)]
use {crate::Kind, interval_core::plan::Search};

/// A [`Search`] with programs in place of compiled code.
pub struct SearchPlan {
    /// See [`Search::at`].
    pub at: Program,
    /// See [`Search::over`].
    pub over: Program,
    /// Whether `at` is also the [`Search::model`].
    pub has_model: bool,
    /// See [`Search::variable_count`].
    pub variable_count: usize,
    /// See [`Search::extreme_at_ends`].
    pub extreme_at_ends: [u64; 2],
}

/// What the nodes of a plan refer to by index.
#[derive(Default)]
pub struct Tables {
    /// For each [`Kind::Turning`]: where its curve turns.
    pub marks: Vec<Vec<Mark>>,
    /// For each [`Kind::Projective`]: a rational form to run in Kahan's arithmetic.
    pub projective_forms: Vec<Program>,
    /// For each [`Kind::Search`].
    pub searches: Vec<SearchPlan>,
}

/// What a node of a plan computes.
pub struct Note {
    /// The step that it belongs to.
    pub kind: NoteKind,
    /// The subexpression that it encloses.
    pub part: String,
    /// The form that it evaluates.
    pub notation: String,
    /// The [names](Plan::names) in those two, by index.
    pub uses: Vec<usize>,
}

/// A name in the notes for a value that is not an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// It is no other name's or input's.
    pub spelling: String,
    /// The expression that it stands for.
    pub definition: String,
    /// The names in that, by index. All come before this one.
    pub uses: Vec<usize>,
}

/// How the plan of one output works.
#[derive(Default)]
pub struct Outline {
    /// The first is the formula as written.
    pub notes: Vec<Note>,
    /// Whether the result is the range, if the formula is continuous and each search ends exactly.
    pub exact: bool,
    /// What made the planner leave out a step.
    pub limits: BTreeSet<Limit>,
    /// Outside this condition the output is undefined. With the names in it, by index.
    pub condition: Option<(String, Vec<usize>)>,
    /// The functions that it calls, which the planner does not see through.
    pub callees: BTreeSet<String>,
    /// Whether a block has neither an exact form nor a search.
    pub lacks_search: bool,
    /// Whether forms were compared on sample boxes, which range hints would move.
    pub compared_forms: bool,
}

/// Something that can cut a plan short. The plan is sound all the same, but may be wider.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Limit {
    /// The work allowed for the formula, or one step's share of it.
    Work,
    /// The atoms, terms or degree of a normal form.
    NormalFormSize,
    /// The variables of a block.
    BlockInputs,
    /// The nodes of a block.
    BlockSize,
    /// The depth of `if`s and calls.
    Nesting,
}

/// Code that encloses the range of a formula.
pub struct Plan {
    /// It has the inputs and outputs of the formula.
    pub program: Program,
    /// The same graph with more outputs: after the plan's own, one for each note.
    pub explained: Program,
    /// One for each output.
    pub outlines: Vec<Outline>,
    /// How the outlines spell each input.
    pub input_names: Vec<String>,
    /// The other names in the outlines.
    pub names: Vec<Name>,
    /// What both programs refer to.
    pub tables: Tables,
    /// How many rewrites failed verification and were left out. Any is a bug in the optimizer.
    pub dropped: usize,
}
