//! The two programs of a search, in a form that any machine can run.

use crate::Interval;
use crate::plan::{Kernel, Machine};
use std::marker::PhantomData;

/// [`Search::at`](super::Search::at) and [`Search::over`](super::Search::over). An implementation of either must be
/// `#[inline(always)]`, since vector instructions inline only into the function that enables them.
pub trait SearchPrograms: Copy {
    /// Whether inlining them would take the compiler too long.
    const ARE_LARGE: bool = false;

    /// The value, given the input of each index.
    fn at<A: Machine>(self, machine: A, input: impl Fn(usize) -> A::Value) -> A::Value;

    /// The outputs of a survey.
    fn over<A: Machine>(self, machine: A, inputs: &[A::Value]) -> impl AsRef<[A::Value]>;
}

/// Compiled programs with `N` inputs, whose surveys have `M` outputs.
pub struct SearchKernels<At, Over, const N: usize, const M: usize>(PhantomData<(At, Over)>);

impl<At, Over, const N: usize, const M: usize> SearchKernels<At, Over, N, M> {
    /// The only value.
    pub const BOTH: Self = Self(PhantomData);
}

// A derive would ask the kernels to be `Copy`.
impl<At, Over, const N: usize, const M: usize> Copy for SearchKernels<At, Over, N, M> {}

impl<At, Over, const N: usize, const M: usize> Clone for SearchKernels<At, Over, N, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<At: Kernel<N, 1>, Over: Kernel<N, M>, const N: usize, const M: usize> SearchPrograms
    for SearchKernels<At, Over, N, M>
{
    const ARE_LARGE: bool = At::IS_LARGE || Over::IS_LARGE;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at<A: Machine>(self, machine: A, input: impl Fn(usize) -> A::Value) -> A::Value {
        let mut inputs = [machine.lift(Interval::ZERO); N];
        for (index, value) in inputs.iter_mut().enumerate() {
            *value = input(index);
        }
        At::run(machine, inputs)[0]
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn over<A: Machine>(self, machine: A, inputs: &[A::Value]) -> impl AsRef<[A::Value]> {
        Over::run(machine, *inputs.first_chunk().expect("the caller passes every input"))
    }
}
