//! Tolerance, budget and progress, which every solver shares.

use std::fmt;
use std::ops::ControlFlow;

const DEFAULT_BUDGET: usize = 200_000;

type Observer<'a> = Box<dyn FnMut(Progress) -> ControlFlow<()> + 'a>;

/// How far a solver goes. A bare `f64` converts into these, as the tolerance.
///
/// ```
/// use std::ops::ControlFlow;
/// use tight_interval::solve::{self, Settings, Stop};
/// use tight_interval::{Interval, enclose};
///
/// #[enclose]
/// fn wobble(x: f64) -> f64 { (1.0 / x).sin() }
///
/// let settings = Settings::new(1e-12).budget(1_000_000).on_progress(|progress| {
///     if progress.steps() < 100 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
/// });
/// let roots = solve::roots(wobble::FN, Interval::new(0.0, 1.0), settings);
/// assert_eq!(roots[0].stop(), Some(Stop::Cancelled));
/// ```
#[must_use]
pub struct Settings<'a> {
    pub(super) tolerance: f64,
    pub(super) budget: usize,
    observer: Option<Observer<'a>>,
    pub(super) steps: usize,
    /// A solver may run several searches, and the observer's word holds for all.
    is_cancelled: bool,
}

/// Why a solver ended short of its tolerance. What it returns is still proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stop {
    /// It used up its steps.
    Budget,
    /// The callback told it to stop.
    Cancelled,
    /// More steps would not help, because of rounding, a singularity or a solution that blows up.
    Stalled,
    /// The tolerance is NaN or negative, or a limit, time or guess is not finite.
    InvalidInput,
}

/// The state of a run, for a callback.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    steps: usize,
    pending: usize,
}

impl Progress {
    /// The steps taken so far.
    #[must_use]
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The boxes that wait to be examined.
    #[must_use]
    pub fn pending(&self) -> usize {
        self.pending
    }
}

impl<'a> Settings<'a> {
    /// With an absolute tolerance, whose meaning each solver states, and a budget of 200,000 steps.
    /// Zero asks for all that rounding allows.
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, budget: DEFAULT_BUDGET, observer: None, steps: 0, is_cancelled: false }
    }

    /// The most steps to take. A step examines one box, or tries one step in time.
    pub fn budget(self, steps: usize) -> Self {
        Self { budget: steps, ..self }
    }

    /// Calls `observer` before each step. It cancels the run by returning `Break`.
    pub fn on_progress(self, observer: impl FnMut(Progress) -> ControlFlow<()> + 'a) -> Self {
        Self { observer: Some(Box::new(observer)), ..self }
    }

    pub(super) fn validate(&self) -> Result<(), Stop> {
        if self.tolerance >= 0.0 { Ok(()) } else { Err(Stop::InvalidInput) }
    }

    /// Runs `work` with no more than so many of the steps that are left.
    pub(super) fn for_at_most<T>(&mut self, steps: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let budget = self.budget;
        self.budget = budget.min(self.steps.saturating_add(steps));
        let result = work(self);
        self.budget = budget;
        result
    }

    /// Asks leave for one more step.
    pub(super) fn step(&mut self, pending: usize) -> Result<(), Stop> {
        self.validate()?;
        if self.steps >= self.budget {
            return Err(Stop::Budget);
        }
        let progress = Progress { steps: self.steps, pending };
        self.is_cancelled = self.is_cancelled || self.observer.as_mut().is_some_and(|observer| observer(progress).is_break());
        if self.is_cancelled {
            return Err(Stop::Cancelled);
        }
        self.steps += 1;
        Ok(())
    }
}

impl From<f64> for Settings<'_> {
    fn from(tolerance: f64) -> Self {
        Self::new(tolerance)
    }
}

impl fmt::Debug for Settings<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Settings")
            .field("tolerance", &self.tolerance)
            .field("budget", &self.budget)
            .finish_non_exhaustive()
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Budget => "the budget of steps ran out",
            Self::Cancelled => "the run was cancelled",
            Self::Stalled => "rounding or a singularity allows no more progress",
            Self::InvalidInput => "the tolerance is NaN or negative, or a limit, time or guess is not finite",
        })
    }
}

impl std::error::Error for Stop {}

/// Adds `stop`, `converged` and `steps` to a result with the fields `stop` and `steps`.
macro_rules! outcome_methods {
    () => {
        /// Whether the solver reached its tolerance.
        #[must_use]
        pub fn converged(&self) -> bool {
            self.stop.is_none()
        }

        /// Why it did not, if it did not.
        #[must_use]
        pub fn stop(&self) -> Option<Stop> {
            self.stop
        }

        /// How many steps of the budget it took.
        #[must_use]
        pub fn steps(&self) -> usize {
            self.steps
        }
    };
}
pub(super) use outcome_methods;
