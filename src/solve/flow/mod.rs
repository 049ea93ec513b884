//! Systems of differential equations, by Taylor series in time whose coefficients are polynomials in the initial value.
//!
//! | term | meaning |
//! |---|---|
//! | unknown | One component of the solution |
//! | parameter | A wide constant of the function |
//! | variable | A wide side of the initial box, or a parameter, scaled to [-1, 1] |
//! | set | The states at one time: polynomials in the variables, plus errors |
//! | piece | The set that comes from a part of the variables' ranges. A cut halves one |
//! | tube | A box that holds all solutions from a set during one step |
//!
//! The proof is in `step`, `set` and `zonotope`. `run`, `piece` and `accuracy` affect only time and width.

mod accuracy;
mod frame;
mod history;
mod piece;
mod run;
mod set;
mod step;
mod zonotope;

use super::boxes::{Sides, is_empty};
use super::settings::{Settings, Stop, outcome_methods};
use crate::series::{Field, Models};
use crate::{Interval, RealFunction};
use history::History;
use run::Run;
use set::Set;
use std::fmt;
use step::{Span, Stepper};

/// An enclosure of all solutions of a system of `N` differential equations.
#[derive(Clone, Debug)]
#[must_use]
pub struct Flow<const N: usize> {
    solutions: Solutions,
    stop: Option<Stop>,
    steps: usize,
}

impl<const N: usize> Flow<N> {
    /// The time up to which all solutions are proved to exist: the end time, if it converged.
    #[must_use]
    pub fn reached(&self) -> f64 {
        self.solutions.reached
    }

    /// Holds every solution at the time [`reached`](Self::reached).
    pub fn end(&self) -> [Interval; N] {
        std::array::from_fn(|index| self.solutions.end[index])
    }

    /// Holds every solution at the given time or times; `None` unless they all lie between the start and the time
    /// reached. It repeats the steps that those times touch.
    #[must_use]
    pub fn at(&self, time: impl Into<Interval>) -> Option<[Interval; N]> {
        self.solutions.at(time.into()).map(|sides| std::array::from_fn(|index| sides[index]))
    }

    outcome_methods!();
}

/// An enclosure of all solutions of a system of any number of differential equations.
#[cfg(feature = "runtime")]
#[derive(Clone, Debug)]
#[must_use]
pub struct FlowOfSlices {
    solutions: Solutions,
    stop: Option<Stop>,
    steps: usize,
}

#[cfg(feature = "runtime")]
impl FlowOfSlices {
    pub(super) fn new(
        function: &dyn super::subject::Subject,
        takes_time: bool,
        time: [f64; 2],
        initial: &[Interval],
        mut settings: Settings<'_>,
    ) -> Self {
        let field = Field::new(&function.transcript(), takes_time);
        let (solutions, stop) = Solutions::new(field, time, initial, &mut settings);
        Self { solutions, stop, steps: settings.steps }
    }

    /// See [`solve::Flow::reached`](Flow::reached).
    #[must_use]
    pub fn reached(&self) -> f64 {
        self.solutions.reached
    }

    /// See [`solve::Flow::end`](Flow::end).
    pub fn end(&self) -> &[Interval] {
        &self.solutions.end
    }

    /// See [`solve::Flow::at`](Flow::at).
    #[must_use]
    pub fn at(&self, time: impl Into<Interval>) -> Option<Vec<Interval>> {
        self.solutions.at(time.into())
    }

    outcome_methods!();
}

/// Encloses every solution of `y' = function(t, y)` or `y' = function(y)` with `y(start)` in the box `initial`, from
/// `start` to `end`, forward or backward.
///
#[doc = include_str!("../../../docs/differential-equations.md")]
pub fn flow<'a, const ARGUMENTS: usize, const N: usize>(
    function: impl RealFunction<ARGUMENTS, N>,
    start: f64,
    initial: [impl Into<Interval>; N],
    end: f64,
    settings: impl Into<Settings<'a>>,
) -> Flow<N> {
    const {
        assert!(
            ARGUMENTS == N || ARGUMENTS == N + 1,
            "the function must take one argument for each of its results, with or without the time before them"
        );
    }
    let (field, mut settings) = (Field::new(&function.transcript(), ARGUMENTS > N), settings.into());
    let (solutions, stop) = Solutions::new(field, [start, end], &initial.map(Into::into), &mut settings);
    Flow { solutions, stop, steps: settings.steps }
}

/// What both kinds of result know.
#[derive(Clone)]
struct Solutions {
    start: f64,
    initial: Sides,
    reached: f64,
    end: Sides,
    history: History,
}

impl Solutions {
    fn new(
        field: Field,
        [start, end]: [f64; 2],
        initial: &[Interval],
        settings: &mut Settings<'_>,
    ) -> (Self, Option<Stop>) {
        let sides = [initial, &field.parameters].concat();
        let models = Models::new(Set::variables_for(&sides), &field.slopes);
        let mut history = History { stepper: Stepper { field, models }, steps: Vec::new() };
        let (reached, stop) = if settings.validate().is_err() || !(end - start).is_finite() {
            (start, Some(Stop::InvalidInput))
        } else if start == end || initial.is_empty() || is_empty(initial) {
            // There is no time, no unknown or no solution to follow.
            (end, None)
        } else if !initial.iter().all(|side| side.is_common()) {
            (start, Some(Stop::Stalled))
        } else {
            let set = Set::of_box(&history.stepper.models, &sides, initial.len());
            Run::new(&mut history, set, Span { from: start, to: end }).finish(settings)
        };
        // One empty side leaves no solution.
        let initial = if is_empty(initial) { vec![Interval::EMPTY; initial.len()] } else { initial.to_vec() };
        let mut solutions = Self { start, end: initial.clone(), initial, reached, history };
        // A start that is not finite is no time to ask about, and leaves the initial value.
        if let Some(end) = solutions.at(reached.into()) {
            solutions.end = end;
        }
        (solutions, stop)
    }

    fn at(&self, time: Interval) -> Option<Sides> {
        if !self.start.is_finite() || !time.is_subset(Span { from: self.start, to: self.reached }.times()) {
            return None;
        }
        let at_start = self.initial.iter().map(|&side| if time.contains(self.start) { side } else { Interval::EMPTY });
        Some(self.history.hull_at(time, at_start.collect()))
    }
}

/// The history is long, and means nothing to a user.
impl fmt::Debug for Solutions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Solutions")
            .field("reached", &self.reached)
            .field("end", &self.end)
            .finish_non_exhaustive()
    }
}
