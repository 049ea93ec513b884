//! What the macros record of a plan, as constants. A run-time formula has the optimizer's own types.

use interval_core::plan::NoteKind;
use interval_optimizer::{self as planned, Limit};

/// A [`planned::Note`].
pub struct Note {
    pub kind: NoteKind,
    pub part: &'static str,
    pub notation: &'static str,
    pub uses: &'static [usize],
}

/// A [`planned::Name`].
pub struct Name {
    pub spelling: &'static str,
    pub definition: &'static str,
    pub uses: &'static [usize],
}

/// One result's [`planned::Outline`], with the plan's names.
pub struct Outline {
    pub notes: &'static [Note],
    pub names: &'static [Name],
    pub exact: bool,
    pub limits: &'static [Limit],
    pub condition: Option<(&'static str, &'static [usize])>,
    pub callees: &'static [&'static str],
    pub lacks_search: bool,
    pub compared_forms: bool,
}

/// What the planner was told, for all results.
pub struct Assumptions<'a> {
    /// Each input's spelling.
    pub names: &'a [&'a str],
    /// The inputs that it took for single numbers.
    pub points: &'a [usize],
    /// The inputs with a range hint, or that cannot be given one.
    pub hinted: &'a [usize],
    /// Whether `effort = fast` is on.
    pub is_fast: bool,
}

impl Outline {
    pub(crate) fn planned(&self) -> planned::Outline {
        let note = |&Note { kind, part, notation, uses }: &Note| planned::Note {
            kind,
            part: part.into(),
            notation: notation.into(),
            uses: uses.into(),
        };
        planned::Outline {
            notes: self.notes.iter().map(note).collect(),
            exact: self.exact,
            limits: self.limits.iter().copied().collect(),
            condition: self.condition.map(|(text, uses)| (text.into(), uses.into())),
            callees: self.callees.iter().map(|&callee| callee.into()).collect(),
            lacks_search: self.lacks_search,
            compared_forms: self.compared_forms,
        }
    }

    pub(crate) fn planned_names(&self) -> Vec<planned::Name> {
        let name = |&Name { spelling, definition, uses }: &Name| planned::Name {
            spelling: spelling.into(),
            definition: definition.into(),
            uses: uses.into(),
        };
        self.names.iter().map(name).collect()
    }
}
