//! An annotated function as a value.

use crate::transcript::Transcript;
use crate::{Decorated, Explanation, Held, Interval};
use interval_core::plan::{MAX_WORDS, meet_targets};
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

/// The integer and `bool` arguments of a function. Users never name it, so that its layout can change.
#[derive(Clone, Copy, Debug)]
pub struct Words(pub(crate) [i128; MAX_WORDS]);

/// The numbers that a [`Function`] keeps of a receiver, or of other arguments than integers and `bool`s.
///
/// Such a function has the type `Function<N, M, Captured>`, whatever its body is. It is not `Copy`, but a clone
/// shares the numbers.
///
/// ```
/// use tight_interval::{Captured, Function, Interval, enclose};
///
/// struct Spring { stiffness: f64, rest: f64 }
///
/// impl Spring {
///     #[enclose]
///     fn energy(&self, stretch: f64) -> f64 { self.stiffness * stretch * stretch / 2.0 }
///
///     #[enclose]
///     fn force(&self, length: f64) -> f64 { self.stiffness * (self.rest - length) }
/// }
///
/// let spring = Spring { stiffness: 8.0, rest: 3.0 };
/// let curves: [Function<1, 1, Captured>; 2] = [spring.energy_fn(), spring.force_fn()];
/// assert_eq!(curves.map(|curve| curve.enclose([Interval::ONE])[0].sup()), [4.0, 16.0]);
/// ```
#[derive(Clone)]
pub struct Captured(pub(crate) Arc<[Interval]>);

impl fmt::Debug for Captured {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Captured").finish_non_exhaustive()
    }
}

type Method<Fixed, const N: usize, T> = fn(&Fixed, [Interval; N]) -> T;
type Test<Fixed, const N: usize, const M: usize> = fn(&Fixed, [Interval; M], [Interval; N]) -> bool;

/// A function as a solver keeps it.
pub(crate) type Shared<const N: usize, const M: usize> = Arc<dyn RealFunction<N, M>>;

/// A function from `N` reals to `M`, as the `FN` of an [`enclose`](crate::enclose)d function or the
/// `name_fn` of a method.
///
/// Parameters and results with parts are flattened in order. The last type parameter holds what was passed
/// through. It has its default for a free function that passes only integers and `bool`s, and is otherwise
/// [`Captured`]. To take any function, ask for a [`RealFunction`].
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
pub struct Function<const N: usize, const M: usize, Fixed = Words> {
    pub(crate) fixed: Fixed,
    pub(crate) enclose: Method<Fixed, N, [Interval; M]>,
    /// `None` if [`enclose`](Self::enclose) is as cheap.
    pub(crate) can_reach: Option<Test<Fixed, N, M>>,
    pub(crate) as_written: Method<Fixed, N, [Interval; M]>,
    pub(crate) decorated: Method<Fixed, N, [Decorated; M]>,
    pub(crate) gradient: Method<Fixed, N, [[Interval; N]; M]>,
    pub(crate) explain: Method<Fixed, N, [Explanation; M]>,
    pub(crate) transcript: fn(&Fixed) -> Transcript,
}

impl<const N: usize, const M: usize, Fixed> Function<N, M, Fixed> {
    /// The same function with [`enclose`](Self::enclose) replaced by [`as_written`](Self::as_written),
    /// to see what the rewriting gains in a solver.
    pub fn without_rewriting(self) -> Self {
        Self { enclose: self.as_written, can_reach: None, ..self }
    }

    /// The function of the other arguments, with the one at `index` held at a number or an interval. What a solver
    /// proves of it holds for each value in that interval.
    ///
    /// ```
    /// use tight_interval::{Interval, enclose, solve};
    ///
    /// #[enclose]
    /// fn excess(x: f64, area: f64) -> f64 { x * x - area }
    ///
    /// let sides = solve::roots(excess::FN.hold(1, 9), Interval::new(0.0, 10.0), 1e-9);
    /// assert!(sides[0].is_unique() && sides[0].enclosure().contains(3.0));
    /// ```
    ///
    /// # Panics
    /// If `index` is `N` or more.
    #[track_caller]
    pub fn hold(&self, index: usize, value: impl Into<Interval>) -> Held<N, M>
    where
        Self: RealFunction<N, M>,
    {
        Held::nowhere(self.shared()).hold(index, value)
    }

    /// Encloses the range of each result over a box, tightly.
    pub fn enclose(&self, arguments: [Interval; N]) -> [Interval; M] {
        (self.enclose)(&self.fixed, arguments)
    }

    /// False only if it is proved that no point of the box has each result in its target. It stops as soon as it knows
    /// what [`enclose`](Self::enclose) would say.
    #[must_use]
    pub fn can_reach(&self, targets: [impl Into<Interval>; M], arguments: [Interval; N]) -> bool {
        let targets = targets.map(Into::into);
        match self.can_reach {
            Some(can_reach) => can_reach(&self.fixed, targets, arguments),
            None => meet_targets(&self.enclose(arguments), &targets),
        }
    }

    /// Encloses each range by evaluating the body as it is written.
    pub fn as_written(&self, arguments: [Interval; N]) -> [Interval; M] {
        (self.as_written)(&self.fixed, arguments)
    }

    /// The tight enclosures, with whether each result is defined and continuous on the whole box.
    pub fn decorated(&self, arguments: [Interval; N]) -> [Decorated; M] {
        (self.decorated)(&self.fixed, arguments)
    }

    /// Encloses the partial derivatives of each result, at every point of the box where they exist. Where it
    /// may jump, they are the entire line.
    pub fn gradient(&self, arguments: [Interval; N]) -> [[Interval; N]; M] {
        (self.gradient)(&self.fixed, arguments)
    }

    /// Reports how [`enclose`](Self::enclose) gets the bounds of each result on this box.
    pub fn explain(&self, arguments: [Interval; N]) -> [Explanation; M] {
        (self.explain)(&self.fixed, arguments)
    }
}

impl<const N: usize, const M: usize, Fixed> fmt::Debug for Function<N, M, Fixed> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Function<{N}, {M}>")
    }
}

/// What the solvers take: a [`Function`] from `N` reals to `M`, a run-time `Formula` with those counts, or a reference
/// to either. Only this crate implements it.
///
/// ```
/// use tight_interval::{Interval, RealFunction, enclose};
///
/// struct Spring { stiffness: f64 }
///
/// impl Spring {
///     #[enclose]
///     fn energy(&self, stretch: f64) -> f64 { self.stiffness * stretch * stretch / 2.0 }
/// }
///
/// fn worst_case(function: impl RealFunction<1, 1>, x: Interval) -> f64 {
///     function.enclose([x])[0].sup()
/// }
/// assert_eq!(worst_case(Spring { stiffness: 8.0 }.energy_fn(), Interval::new(-1.0, 0.5)), 4.0);
/// ```
pub trait RealFunction<const N: usize, const M: usize>: fmt::Debug + Send + Sync + RefUnwindSafe {
    /// See [`Function::enclose`].
    fn enclose(&self, arguments: [Interval; N]) -> [Interval; M];

    /// See [`Function::can_reach`].
    fn can_reach(&self, targets: [Interval; M], arguments: [Interval; N]) -> bool;

    /// See [`Function::as_written`].
    fn as_written(&self, arguments: [Interval; N]) -> [Interval; M];

    /// See [`Function::decorated`].
    fn decorated(&self, arguments: [Interval; N]) -> [Decorated; M];

    /// See [`Function::gradient`].
    fn gradient(&self, arguments: [Interval; N]) -> [[Interval; N]; M];

    /// See [`Function::explain`].
    fn explain(&self, arguments: [Interval; N]) -> [Explanation; M];

    /// No other crate can name its result, which seals the trait.
    #[doc(hidden)]
    fn transcript(&self) -> Transcript;

    /// For a solver's result to keep.
    #[doc(hidden)]
    fn shared(&self) -> Shared<N, M>;
}

impl<const N: usize, const M: usize, Fixed> RealFunction<N, M> for Function<N, M, Fixed>
where
    Fixed: Clone + Send + Sync + RefUnwindSafe + 'static,
{
    fn enclose(&self, arguments: [Interval; N]) -> [Interval; M] {
        self.enclose(arguments)
    }

    fn can_reach(&self, targets: [Interval; M], arguments: [Interval; N]) -> bool {
        self.can_reach(targets, arguments)
    }

    fn as_written(&self, arguments: [Interval; N]) -> [Interval; M] {
        self.as_written(arguments)
    }

    fn decorated(&self, arguments: [Interval; N]) -> [Decorated; M] {
        self.decorated(arguments)
    }

    fn gradient(&self, arguments: [Interval; N]) -> [[Interval; N]; M] {
        self.gradient(arguments)
    }

    fn explain(&self, arguments: [Interval; N]) -> [Explanation; M] {
        self.explain(arguments)
    }

    fn transcript(&self) -> Transcript {
        (self.transcript)(&self.fixed)
    }

    fn shared(&self) -> Shared<N, M> {
        Arc::new(self.clone())
    }
}

impl<F: RealFunction<N, M> + ?Sized, const N: usize, const M: usize> RealFunction<N, M> for &F {
    fn enclose(&self, arguments: [Interval; N]) -> [Interval; M] {
        (**self).enclose(arguments)
    }

    fn can_reach(&self, targets: [Interval; M], arguments: [Interval; N]) -> bool {
        (**self).can_reach(targets, arguments)
    }

    fn as_written(&self, arguments: [Interval; N]) -> [Interval; M] {
        (**self).as_written(arguments)
    }

    fn decorated(&self, arguments: [Interval; N]) -> [Decorated; M] {
        (**self).decorated(arguments)
    }

    fn gradient(&self, arguments: [Interval; N]) -> [[Interval; N]; M] {
        (**self).gradient(arguments)
    }

    fn explain(&self, arguments: [Interval; N]) -> [Explanation; M] {
        (**self).explain(arguments)
    }

    fn transcript(&self) -> Transcript {
        (**self).transcript()
    }

    fn shared(&self) -> Shared<N, M> {
        (**self).shared()
    }
}
