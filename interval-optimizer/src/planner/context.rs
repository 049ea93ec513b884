//! What the expression at hand is planned for, and the scopes that change it.

use super::Planner;

/// All is false for an expression of the user's own.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// Whether the graph being written is a search's program.
    pub in_search: bool,
    /// Whether the expression is not the user's, so that its forms are not worth recording.
    pub is_quiet: bool,
    /// Whether its singularities have been taken away already.
    pub is_rewritten: bool,
}

impl Planner<'_> {
    /// Plans what is only a step towards an enclosure of the user's own. Its searches are still recorded.
    pub(super) fn quietly<T>(&mut self, plan: impl FnOnce(&mut Self) -> T) -> T {
        self.in_context(Context { is_quiet: true, ..self.context }, plan)
    }

    /// Plans a rewrite, which must not be rewritten again.
    pub(super) fn as_rewrite<T>(&mut self, plan: impl FnOnce(&mut Self) -> T) -> T {
        self.in_context(Context { is_quiet: true, is_rewritten: true, ..self.context }, plan)
    }

    /// Plans a part of a search's program, of which nothing is recorded.
    pub(super) fn inside_search<T>(&mut self, plan: impl FnOnce(&mut Self) -> T) -> T {
        self.aside(|this| this.in_context(Context { in_search: true, ..this.context }, plan))
    }

    /// Plans one enclosure among several, which has no say in whether the output is exact or lacks a search.
    pub(super) fn aside<T>(&mut self, plan: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.draft.outline.exact, self.draft.outline.lacks_search);
        let planned = plan(self);
        (self.draft.outline.exact, self.draft.outline.lacks_search) = outer;
        planned
    }

    fn in_context<T>(&mut self, context: Context, plan: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let planned = plan(self);
        self.context = outer;
        planned
    }
}
