//! An annotated function as a value.

use crate::series::Recording;
use crate::{Decorated, Interval};
use std::fmt;

/// The most integer and `bool` parameters that the attribute accepts.
pub(crate) const MAX_PASSED: usize = 8;

type Method<const N: usize, T> = fn(&[i128], [Interval; N]) -> T;

/// A function from `N` reals to `M`, as the `FN` of an [`enclose`](crate::enclose)d function.
///
/// Array and tuple parameters and results are flattened in order.
///
/// ```
/// use tight_interval::{Function, Interval, enclose};
///
/// #[enclose]
/// fn parabola(x: f64) -> f64 { x * x - x }
///
/// fn is_negative(function: Function<1, 1>, x: Interval) -> bool {
///     function.enclose([x])[0].sup() < 0.0
/// }
/// assert!(is_negative(parabola::FN, Interval::new(0.1, 0.9)));
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Function<const N: usize, const M: usize> {
    pub(crate) passed: [i128; MAX_PASSED],
    pub(crate) enclose: Method<N, [Interval; M]>,
    pub(crate) as_written: Method<N, [Interval; M]>,
    pub(crate) decorated: Method<N, [Decorated; M]>,
    pub(crate) gradient: Method<N, [[Interval; N]; M]>,
    pub(crate) recording: fn(&[i128]) -> Recording,
}

impl<const N: usize, const M: usize> Function<N, M> {
    /// The same function with [`enclose`](Self::enclose) replaced by [`as_written`](Self::as_written),
    /// to see what the rewriting gains in a solver.
    pub fn without_rewriting(self) -> Self {
        Self { enclose: self.as_written, ..self }
    }

    pub(crate) fn recording(&self) -> Recording {
        (self.recording)(&self.passed)
    }

    /// Encloses the range of each result over a box, tightly.
    pub fn enclose(&self, arguments: [Interval; N]) -> [Interval; M] {
        (self.enclose)(&self.passed, arguments)
    }

    /// Encloses each range by evaluating the body as it is written.
    pub fn as_written(&self, arguments: [Interval; N]) -> [Interval; M] {
        (self.as_written)(&self.passed, arguments)
    }

    /// The tight enclosures, with whether each result is defined and continuous on the whole box.
    pub fn decorated(&self, arguments: [Interval; N]) -> [Decorated; M] {
        (self.decorated)(&self.passed, arguments)
    }

    /// Encloses the partial derivatives of each result, at every point of the box where they exist. Where it
    /// may jump, they are the entire line.
    pub fn gradient(&self, arguments: [Interval; N]) -> [[Interval; N]; M] {
        (self.gradient)(&self.passed, arguments)
    }
}

impl<const N: usize, const M: usize> fmt::Debug for Function<N, M> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Function<{N}, {M}>")
    }
}
