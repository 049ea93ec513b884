//! A run-time formula as the solvers take it.

use super::Formula;
use crate::function::Shared;
use crate::solve::subject::Subject;
use crate::transcript::Transcript;
use crate::{Decorated, Explanation, Interval, RealFunction};
use interval_optimizer::NoCallees;
use std::sync::Arc;

impl Formula {
    /// Itself, or a panic if it is not a function from so many variables to so many results.
    #[track_caller]
    pub(crate) fn with_counts(&self, variables: usize, results: usize) -> &Self {
        let own = (self.variables().len(), self.result_count());
        assert!(
            own == (variables, results),
            "the solver needs a function from {variables} variables to {results} results, but the formula is from {} to {}",
            own.0,
            own.1
        );
        self
    }
}

fn array<T, const N: usize>(items: Vec<T>) -> [T; N] {
    items.try_into().unwrap_or_else(|_| unreachable!("the counts have been checked"))
}

/// Each method panics unless the formula has `N` variables and `M` results.
impl<const N: usize, const M: usize> RealFunction<N, M> for Formula {
    fn enclose(&self, arguments: [Interval; N]) -> [Interval; M] {
        let mut results = [Interval::EMPTY; M];
        self.with_counts(N, M).0.tight.evaluate(&arguments, &mut results);
        results
    }

    fn can_reach(&self, targets: [Interval; M], arguments: [Interval; N]) -> bool {
        self.with_counts(N, M).0.can_reach(&targets, &arguments)
    }

    fn as_written(&self, arguments: [Interval; N]) -> [Interval; M] {
        let mut results = [Interval::EMPTY; M];
        self.with_counts(N, M).0.as_written.evaluate(&arguments, &mut results);
        results
    }

    fn decorated(&self, arguments: [Interval; N]) -> [Decorated; M] {
        array(self.with_counts(N, M).decorated_all(&arguments))
    }

    fn gradient(&self, arguments: [Interval; N]) -> [[Interval; N]; M] {
        array(self.with_counts(N, M).gradient_all(&arguments)).map(array)
    }

    fn explain(&self, arguments: [Interval; N]) -> [Explanation; M] {
        array(self.with_counts(N, M).explain_all(&arguments))
    }

    fn transcript(&self) -> Transcript {
        Subject::transcript(self.with_counts(N, M))
    }

    fn shared(&self) -> Shared<N, M> {
        Arc::new(self.clone())
    }
}

impl Subject for Formula {
    fn enclose(&self, sides: &[Interval], results: &mut [Interval]) {
        self.0.tight.evaluate(sides, results);
    }

    fn transcript(&self) -> Transcript {
        Transcript::written(self.variables().len(), |scribe, variables| {
            self.0.as_written.run(scribe, &NoCallees, variables)
        })
    }

    fn decorated(&self, sides: &[Interval]) -> Vec<Decorated> {
        self.decorated_all(sides)
    }

    #[cfg(feature = "systems")]
    fn gradient(&self, sides: &[Interval]) -> Vec<Vec<Interval>> {
        self.gradient_all(sides)
    }
}
