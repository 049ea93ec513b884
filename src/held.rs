//! A function with some of its arguments fixed.

use crate::function::Shared;
use crate::transcript::Transcript;
use crate::{Decorated, Explanation, Interval, RealFunction};
use interval_core::plan::Machine;
use std::sync::Arc;

/// A function of `N` reals of which some are held, as [`Function::hold`](crate::Function::hold) gives it.
///
/// It is a [`RealFunction`] of the others, in their order. Each method of that trait, and so each solver, panics if
/// it is given another count of them.
#[derive(Clone, Debug)]
#[must_use]
pub struct Held<const N: usize, const M: usize> {
    function: Shared<N, M>,
    values: [Option<Interval>; N],
}

impl<const N: usize, const M: usize> Held<N, M> {
    pub(crate) fn nowhere(function: Shared<N, M>) -> Self {
        Self { function, values: [None; N] }
    }

    /// Holds one more argument, or gives a held one a new value. `index` counts among all `N`.
    ///
    /// # Panics
    /// If `index` is `N` or more.
    #[track_caller]
    pub fn hold(mut self, index: usize, value: impl Into<Interval>) -> Self {
        assert!(index < N, "there is no argument {index} to hold: the function has {N}, counted from 0");
        self.values[index] = Some(value.into());
        self
    }

    fn free_indices<const K: usize>(&self) -> [usize; K] {
        let count = self.values.iter().filter(|value| value.is_none()).count();
        assert!(count == K, "the function has {count} arguments that are not held, but is used with {K}");
        let mut indices = (0..N).filter(|&index| self.values[index].is_none());
        std::array::from_fn(|_| indices.next().expect("they have been counted"))
    }

    fn all_arguments<const K: usize>(&self, free: [Interval; K]) -> [Interval; N] {
        let mut arguments = self.values.map(|value| value.unwrap_or(Interval::EMPTY));
        self.free_indices::<K>().into_iter().zip(free).for_each(|(index, side)| arguments[index] = side);
        arguments
    }
}

impl<const K: usize, const N: usize, const M: usize> RealFunction<K, M> for Held<N, M> {
    fn enclose(&self, arguments: [Interval; K]) -> [Interval; M] {
        self.function.enclose(self.all_arguments(arguments))
    }

    fn can_reach(&self, targets: [Interval; M], arguments: [Interval; K]) -> bool {
        self.function.can_reach(targets, self.all_arguments(arguments))
    }

    fn as_written(&self, arguments: [Interval; K]) -> [Interval; M] {
        self.function.as_written(self.all_arguments(arguments))
    }

    fn decorated(&self, arguments: [Interval; K]) -> [Decorated; M] {
        self.function.decorated(self.all_arguments(arguments))
    }

    fn gradient(&self, arguments: [Interval; K]) -> [[Interval; K]; M] {
        self.function.gradient(self.all_arguments(arguments)).map(|row| self.free_indices().map(|index| row[index]))
    }

    fn explain(&self, arguments: [Interval; K]) -> [Explanation; M] {
        self.function.explain(self.all_arguments(arguments))
    }

    fn transcript(&self) -> Transcript {
        let free_indices = self.free_indices::<K>();
        Transcript::written(K, |scribe, variables| {
            let mut inputs = self.values.map(|value| scribe.lift(value.unwrap_or(Interval::ZERO)));
            free_indices.into_iter().zip(variables).for_each(|(index, &variable)| inputs[index] = variable);
            self.function.transcript().replay(scribe, &inputs)
        })
    }

    fn shared(&self) -> Shared<K, M> {
        Arc::new(self.clone())
    }
}
