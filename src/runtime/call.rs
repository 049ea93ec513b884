//! One annotated function calls another, `D`, of `N` reals and `M` results.
//!
//! The caller cannot see the callee's types, so all arguments arrive as values of its machine.
//! If the box does not decide an integer among them, nothing is known of the results.

use super::{Callable, Kernel, MAX_WORDS, Machine, UNKNOWN, continuity_check, of};
use crate::Interval;
use std::array::from_fn;

/// The arguments, sorted by the callee's parameters.
struct Arguments<V, const N: usize> {
    passed: [i128; MAX_WORDS],
    reals: [V; N],
}

impl<V: Copy, const N: usize> Arguments<V, N> {
    /// `None` if an argument that is passed through is not one integer.
    #[inline(always)]
    fn sort<D: Callable<N, K, M>, const K: usize, const M: usize>(
        machine: impl Machine<Value = V>,
        args: &[V],
    ) -> Option<Self> {
        assert_eq!(args.len(), D::IS_PASSED.len(), "the function itself has the same call, and it compiles");
        let of_kind =
            |passed: bool| args.iter().zip(D::IS_PASSED).filter(move |arg| *arg.1 == passed).map(|arg| *arg.0);
        let (mut passed, mut reals) = ([0; MAX_WORDS], of_kind(false));
        for (word, arg) in passed.iter_mut().zip(of_kind(true)) {
            let value = machine.enclosure(arg);
            *word = Some(value.inf() as i128).filter(|&word| value.is_singleton() && value == word.into())?;
        }
        Some(Self { passed, reals: from_fn(|_| reals.next().expect("the counts are checked")) })
    }

    #[inline(always)]
    fn intervals(&self, machine: impl Machine<Value = V>) -> [Interval; N] {
        self.reals.map(|real| machine.enclosure(real))
    }
}

/// Each result as written. It runs on the caller's machine, so derivatives and decorations pass through.
#[inline]
pub fn as_written<
    D: Callable<N, K, M>,
    E: Machine,
    A: AsRef<[E::Value]>,
    const N: usize,
    const K: usize,
    const M: usize,
>(
    machine: E,
    args: A,
) -> [E::Value; M] {
    let Some(arguments) = Arguments::sort::<D, K, M>(machine, args.as_ref()) else {
        return from_fn(|_| machine.anything(args.as_ref()));
    };
    let operands = D::operands(&arguments.passed);
    let inputs = from_fn(|index| if index < N { arguments.reals[index] } else { machine.lift(operands[index]) });
    let integers = || args.as_ref().iter().zip(D::IS_PASSED).filter_map(|(&n, &is_passed)| is_passed.then_some(n));
    D::Written::run(machine, inputs).map(|result| integers().fold(result, |result, n| machine.chosen_by(result, n)))
}

/// Each result by the callee's plan.
#[inline]
pub fn tight<D: Callable<N, K, M>, E: Machine, A: AsRef<[E::Value]>, const N: usize, const K: usize, const M: usize>(
    machine: E,
    args: A,
) -> [E::Value; M] {
    let Some(arguments) = Arguments::sort::<D, K, M>(machine, args.as_ref()) else {
        return [machine.lift(Interval::ENTIRE); M];
    };
    of::enclose::<D, N, K, M>(D::operands(&arguments.passed), arguments.intervals(machine))
        .map(|result| machine.lift(result))
}

/// The [`continuity_check`] of each result.
#[inline]
pub fn continuity<
    D: Callable<N, K, M>,
    E: Machine,
    A: AsRef<[E::Value]>,
    const N: usize,
    const K: usize,
    const M: usize,
>(
    machine: E,
    args: A,
) -> [E::Value; M] {
    let Some(arguments) = Arguments::sort::<D, K, M>(machine, args.as_ref()) else { return [machine.lift(UNKNOWN); M] };
    let inputs = of::inputs(D::operands(&arguments.passed), arguments.intervals(machine));
    let results = of::differentiate::<D::Written, 0, K, M>(inputs);
    results.map(|result| machine.lift(continuity_check(result.value.is_continuous())))
}

/// For each result, the partial derivative in each argument.
#[inline]
pub fn slopes<D: Callable<N, K, M>, E: Machine, const A: usize, const N: usize, const K: usize, const M: usize>(
    machine: E,
    args: [E::Value; A],
) -> [[E::Value; A]; M] {
    let Some(arguments) = Arguments::sort::<D, K, M>(machine, &args) else {
        return [[machine.lift(Interval::ENTIRE); A]; M];
    };
    gradients::<D, N, K, M>(&arguments.passed, arguments.intervals(machine)).map(|gradient| {
        let mut in_reals = gradient.into_iter();
        let mut slope = |index: usize| if D::IS_PASSED[index] { Some(Interval::ZERO) } else { in_reals.next() };
        from_fn(|index| machine.lift(slope(index).expect("the counts are checked")))
    })
}

/// A search asks for slopes many times. The gradient's plan would run the searches of the callee's own
/// callees each time, and so on down, so a callee that has any gets the chain rule as written.
#[inline]
fn gradients<D: Callable<N, K, M>, const N: usize, const K: usize, const M: usize>(
    passed: &[i128],
    reals: [Interval; N],
) -> [[Interval; N]; M] {
    if D::Written::HAS_CALLS {
        of::differentiate::<D::Written, N, K, M>(of::inputs(D::operands(passed), reals)).map(|result| result.slopes)
    } else {
        of::gradient::<D, N, K, M>(D::operands(passed), reals)
    }
}
