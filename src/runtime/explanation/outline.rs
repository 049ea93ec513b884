//! What the macros record of a plan, as constants.

use crate::explanation::Name;
use interval_core::plan::NoteKind;
use interval_optimizer::Limit;

/// What one further output of the explained kernel is.
pub struct Note {
    pub kind: NoteKind,
    pub part: &'static str,
    pub notation: &'static str,
    /// The outline's names in those two, by index.
    pub uses: &'static [usize],
}

/// One result's [`interval_optimizer::Outline`].
pub struct Outline {
    /// The first is the formula as written.
    pub notes: &'static [Note],
    pub names: &'static [Name],
    /// Whether the result is the range, if the formula is continuous and each search ends exactly.
    pub exact: bool,
    pub limits: &'static [Limit],
    pub condition: Option<(&'static str, &'static [usize])>,
    pub callees: &'static [&'static str],
    pub lacks_search: bool,
    pub compared_forms: bool,
}

/// What the planner was told, for all results.
pub struct Assumptions {
    /// Each input's spelling.
    pub names: &'static [&'static str],
    /// The inputs that it took for single numbers.
    pub points: &'static [usize],
    /// The inputs with a range hint.
    pub hinted: &'static [usize],
    /// Whether `effort = fast` is on.
    pub is_fast: bool,
}
