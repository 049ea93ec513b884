//! What the macros tell the runtime about a plan, for `explain`.

/// What a noted node of a plan computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoteKind {
    /// The formula, or a part of it, as written.
    AsWritten,
    /// An equivalent form.
    Form,
    /// A range from turning points.
    TurningPoints,
    /// A form that is evaluated only if the note before it is unknown.
    StandIn,
    /// A run-time search.
    Search,
}
