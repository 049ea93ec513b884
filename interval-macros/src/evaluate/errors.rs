//! Goes on after an error in a function, so that all its obstacles are reported at once.

use super::Evaluator;
use super::value::{Slot, Value};
use crate::parse::{Aside, ExprId, ExprKind, Pattern};
use crate::site::Site;
use std::rc::Rc;
use syn::{Error, Result};

const MAX_ERRORS: usize = 20;

#[derive(Default)]
pub struct Errors {
    list: Vec<Error>,
    /// How often a failed value has been met. An error in what uses one would only repeat its cause.
    pub failures: usize,
    /// Whether a limit has been passed, after which nothing goes on.
    is_aborted: bool,
}

/// What to go back to after an error.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    failures: usize,
    guards: usize,
    variables: usize,
}

impl Errors {
    /// All so far as one, with the last if there is one.
    pub fn combined(&mut self, last: Option<Error>) -> Option<Error> {
        self.list.drain(..).chain(last).reduce(|mut all, next| {
            all.combine(next);
            all
        })
    }

    pub fn has_any(&self) -> bool {
        !self.list.is_empty()
    }

    fn add(&mut self, error: Error) {
        // A loop meets the same one in each round.
        let key = |error: &Error| format!("{error} {:?}", error.span());
        if self.list.len() < MAX_ERRORS && !self.list.iter().any(|known| key(known) == key(&error)) {
            self.list.push(error);
        }
    }
}

impl Evaluator<'_> {
    pub fn abort(&mut self, error: Error) -> Error {
        self.errors.is_aborted = true;
        error
    }

    pub fn failed(&mut self, error: Error) -> Value {
        self.errors.add(error);
        Value::Failed
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            failures: self.errors.failures,
            guards: self.builder.prelude.guards().len(),
            variables: self.variables.0.len(),
        }
    }

    #[inline(never)]
    pub fn recover(&mut self, error: Error, checkpoint: Checkpoint) -> Result<Value> {
        if self.errors.is_aborted || !self.is_in_function() {
            return Err(error);
        }
        if self.errors.failures == checkpoint.failures {
            self.errors.add(error);
        }
        self.errors.failures += 1;
        self.go_back(checkpoint);
        Ok(Value::Failed)
    }

    fn go_back(&mut self, checkpoint: Checkpoint) {
        self.builder.prelude.close_to(checkpoint.guards.min(self.builder.prelude.guards().len()));
        self.variables.0.truncate(checkpoint.variables);
    }

    pub fn bind_failed(&mut self, pattern: &Pattern) {
        for binding in pattern.bindings() {
            self.add_variable(Some(binding), Value::Failed);
        }
    }

    /// Runs code that need not succeed. The inner result has its first error, and then its values do not count.
    pub fn tentatively(&mut self, run: &mut dyn FnMut(&mut Self) -> Result<Value>) -> Result<Result<Value>> {
        let (checkpoint, earlier) = (self.checkpoint(), std::mem::take(&mut self.errors.list));
        let (variables, panics, callees) = (self.variables.clone(), self.panics.len(), self.callees.len());
        let value = run(self);
        let errors = std::mem::replace(&mut self.errors.list, earlier);
        let error = match value {
            Err(error) if self.errors.is_aborted => return Err(error),
            Ok(value) if errors.is_empty() && self.errors.failures == checkpoint.failures => return Ok(Ok(value)),
            other => errors
                .into_iter()
                .next()
                .or(other.err())
                .unwrap_or_else(|| Site::whole_macro().error("this depends on an earlier error")),
        };
        self.go_back(checkpoint);
        (self.variables, self.errors.failures) = (variables, checkpoint.failures);
        self.panics.truncate(panics);
        self.callees.truncate(callees);
        Ok(Err(error))
    }

    /// The cause of a failure. If it is beyond the macro, that is an error only where it is used.
    pub fn dispensable(&mut self, id: ExprId, aside: &Aside) -> Result<Value> {
        if self.check_aside(aside).is_err() {
            return self.value(id);
        }
        // A call that is out of sight is assumed to be annotated, which a constructor of errors is not.
        let is_plain = matches!(self.tree[id].kind, ExprKind::Variable(..) | ExprKind::Closure(_) | ExprKind::Real(..));
        let callees = self.callees.len();
        let value = self.tentatively(&mut |this| {
            let value = this.value(id)?;
            let is_understood = is_plain || this.callees.len() == callees;
            is_understood
                .then_some(value)
                .ok_or_else(|| aside.site.error("the macro cannot see how this error is made; do not use its contents"))
        })?;
        Ok(value.unwrap_or_else(|error| Value::Unusable(Rc::new(error))))
    }

    /// Code that is skipped must be unable to change a variable.
    pub fn check_aside(&self, aside: &Aside) -> Result<()> {
        let can_change = |&(binding, has_unknown_method): &(_, bool)| {
            let leads_elsewhere = |leaf: &Value| matches!(leaf, Value::Borrowed(_) | Value::Callable(_));
            self.variable(binding).is_some_and(|variable| {
                (variable.is_mutable && has_unknown_method) || variable.value.any_leaf(&leads_elsewhere)
            })
        };
        if aside.has_statements || aside.variables.iter().any(can_change) {
            return Err(aside
                .site
                .error("the macro skips this, but it may change a variable; compute its arguments in a `let` first"));
        }
        Ok(())
    }

    /// A closure's copy of a variable does not last to its next call.
    pub fn check_assignable(&self, slot: &Slot, site: Site) -> Result<()> {
        if self.frozen.contains(&slot.variable) {
            return Err(site.error(
                "a closure cannot change its own copy of a variable; remove `move`, and assign to it with `=`",
            ));
        }
        Ok(())
    }
}
