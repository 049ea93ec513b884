//! Runs the closure once for each path, depth first, and joins the two sides of each fork when both are done.

use super::join::join;
use super::recorder::{Fork, Recorder};
use super::session::{self, Session};
use super::{TraceError, Traced, limits};
use crate::formula::source::Source;
use interval_core::plan::Op;
use interval_optimizer::{Id, Rational};
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The user's closure, with its results in a row. `None` is a failure.
type Closure<'a> = dyn FnMut(&[Traced]) -> Option<Vec<Traced>> + 'a;

/// One result, on the paths that begin alike.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Partial {
    value: Id,
    /// The condition that the path taken gives a real number.
    exists: Id,
}

/// Each result, unless none of the paths gives it. Empty if they all fail, which leaves the number of results open.
type Outcome = Vec<Option<Partial>>;

struct Explorer<'a> {
    session: Session,
    closure: &'a mut Closure<'a>,
    first_panic: Option<String>,
}

pub fn follow_all<'a>(variable_count: usize, closure: &'a mut Closure<'a>) -> Result<Source, TraceError> {
    if variable_count > limits::FORMULA {
        return Err(TraceError::TooManyOperations);
    }
    let mut explorer = Explorer { session: Session::start(variable_count)?, closure, first_panic: None };
    let first = explorer.run(Vec::new())?;
    let outcome = explorer.explore(first.clone())?;
    // Paths of different functions must not be mixed. A single run is one function, whatever the next would do.
    if !first.0.is_empty() && explorer.run(Vec::new())? != first {
        return Err(TraceError::NotRepeatable);
    }
    if outcome.iter().all(Option::is_none) {
        return Err(TraceError::NowhereDefined { panic: explorer.first_panic });
    }
    let source = explorer.session.with(|recorder| finish(recorder, &outcome))?;
    if source.formula.program.graph.len() > limits::FORMULA { Err(TraceError::TooManyOperations) } else { Ok(source) }
}

impl Explorer<'_> {
    /// The outcome of all paths, given the first run.
    fn explore(&mut self, (mut path, mut outcome): (Vec<Fork>, Outcome)) -> Result<Outcome, TraceError> {
        // The outcome on the true side of each fork at which the path now answers false.
        let mut true_sides = Vec::new();
        let mut run_count = 1;
        while let Some(fork) = path.pop() {
            if fork.answer {
                run_count += 1;
                if run_count > limits::PATHS {
                    return Err(TraceError::TooManyPaths);
                }
                true_sides.push(outcome);
                path.push(Fork { answer: false, ..fork });
                (path, outcome) = self.run(path)?;
            } else {
                let then = true_sides.pop().expect("the true side is followed first");
                outcome = self.session.with(|recorder| join_outcomes(recorder, fork.condition, &then, &outcome))?;
            }
        }
        Ok(outcome)
    }

    /// Runs the closure on the first path that begins with these forks.
    fn run(&mut self, beginning: Vec<Fork>) -> Result<(Vec<Fork>, Outcome), TraceError> {
        let variables = self.session.with(|recorder| recorder.begin_run(beginning))?;
        let panics_before = session::panics_outside_traces();
        // A closure that a panic leaves in a broken state is one that does not repeat itself, which is checked.
        let results = match catch_unwind(AssertUnwindSafe(|| (self.closure)(&variables))) {
            Ok(results) => results,
            Err(_) if session::panics_outside_traces() != panics_before => return Err(TraceError::OtherThread),
            Err(payload) => {
                self.first_panic.get_or_insert_with(|| message(&*payload));
                None
            }
        };
        self.session.with(|recorder| {
            let path = recorder.end_run();
            (path, results.map_or_else(Vec::new, |results| outcome_of(recorder, &results)))
        })
    }
}

fn message(payload: &(dyn Any + Send)) -> String {
    let text = payload.downcast_ref::<&str>().copied().or_else(|| payload.downcast_ref::<String>().map(String::as_str));
    text.unwrap_or("a value that is not text").to_owned()
}

fn outcome_of(recorder: &mut Recorder, results: &[Traced]) -> Outcome {
    if results.is_empty() {
        recorder.fail(TraceError::ResultCount);
    }
    let exists = recorder.tape.integer(1);
    let partial = |&result: &Traced| {
        let is_real = recorder.admits(&[result]) && result.non_finite().is_none();
        is_real.then(|| Partial { value: recorder.node(result), exists })
    };
    results.iter().map(partial).collect()
}

fn join_outcomes(recorder: &mut Recorder, condition: Id, then: &Outcome, otherwise: &Outcome) -> Outcome {
    if !then.is_empty() && !otherwise.is_empty() && then.len() != otherwise.len() {
        recorder.fail(TraceError::ResultCount);
    }
    let no = recorder.tape.integer(0);
    let mut joined = Vec::new();
    for index in 0..then.len().max(otherwise.len()) {
        if recorder.status().is_err() {
            break;
        }
        let sides = [then, otherwise].map(|side| side.get(index).copied().flatten());
        let value = match sides {
            [Some(then), Some(otherwise)] => Some(join(recorder, condition, [then.value, otherwise.value])),
            // Any value will do on the side that has none.
            [then, otherwise] => then.or(otherwise).map(|only| only.value),
        };
        let mut exists = join(recorder, condition, sides.map(|side| side.map_or(no, |partial| partial.exists)));
        for doubt in value.map_or_else(Vec::new, |value| recorder.lost_premises(condition, value)) {
            // The doubt is never sure to hold, so the value stays in the bounds, but is not proved to exist.
            exists = recorder.tape.op(Op::Select, &[doubt, no, exists]);
        }
        joined.push(value.map(|value| Partial { value, exists }));
    }
    joined
}

fn finish(recorder: &mut Recorder, outcome: &Outcome) -> Source {
    let tape = &mut recorder.tape;
    let (no, yes, half) = (tape.integer(0), tape.integer(1), tape.number(Rational::Small(1, 2)));
    let output = |partial: &Option<Partial>| {
        let Partial { value, exists } = partial.unwrap_or(Partial { value: no, exists: no });
        if exists == yes { value } else { tape.op(Op::IfOrdered, &[value, half, exists]) }
    };
    let outputs: Vec<_> = outcome.iter().map(output).collect();
    tape.source(&outputs)
}
