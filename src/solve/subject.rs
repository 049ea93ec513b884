//! A function as the solvers for several variables see it: on slices, so that its counts need not be constants.

use crate::transcript::Transcript;
use crate::{Decorated, Interval, RealFunction};
use interval_core::plan::meet_targets;

/// The caller sees to it that `sides` and `results` have the function's lengths.
pub trait Subject: Sync {
    fn enclose(&self, sides: &[Interval], results: &mut [Interval]);
    fn decorated(&self, sides: &[Interval]) -> Vec<Decorated>;
    /// One row for each result.
    #[cfg(feature = "systems")]
    fn gradient(&self, sides: &[Interval]) -> Vec<Vec<Interval>>;

    fn transcript(&self) -> Transcript;

    /// False only if it is proved that no point has each result in its target.
    fn may_reach(&self, targets: &[Interval], sides: &[Interval]) -> bool {
        let mut results = vec![Interval::EMPTY; targets.len()];
        self.enclose(sides, &mut results);
        meet_targets(&results, targets)
    }

    /// For a function with one result.
    fn tight_value(&self, sides: &[Interval]) -> Interval {
        let mut result = [Interval::EMPTY];
        self.enclose(sides, &mut result);
        result[0]
    }
}

/// A function whose counts are constants, as a [`Subject`].
pub struct OnArrays<'a, const N: usize, const M: usize>(pub &'a dyn RealFunction<N, M>);

pub fn array<T: Copy, const N: usize>(sides: &[T]) -> [T; N] {
    sides.try_into().expect("a solver keeps the count of sides")
}

impl<const N: usize, const M: usize> Subject for OnArrays<'_, N, M> {
    fn enclose(&self, sides: &[Interval], results: &mut [Interval]) {
        results.copy_from_slice(&self.0.enclose(array(sides)));
    }

    fn transcript(&self) -> Transcript {
        self.0.transcript()
    }

    fn decorated(&self, sides: &[Interval]) -> Vec<Decorated> {
        self.0.decorated(array(sides)).into()
    }

    #[cfg(feature = "systems")]
    fn gradient(&self, sides: &[Interval]) -> Vec<Vec<Interval>> {
        self.0.gradient(array(sides)).iter().map(|row| row.to_vec()).collect()
    }
}
