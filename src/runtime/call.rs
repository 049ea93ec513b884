//! One annotated function calls another.
//!
//! The caller cannot see the callee's types, so all `A` arguments arrive as values of its machine.
//! An integer that the box does not decide makes every result the entire line.

use super::{Definition, Kernel, Machine, Op, of};
use crate::Interval;
use crate::function::MAX_PASSED;
use std::array::from_fn;

/// The arguments, sorted by the callee's parameters.
struct Arguments<V, const N: usize> {
    passed: [i128; MAX_PASSED],
    reals: [V; N],
}

impl<V: Copy, const N: usize> Arguments<V, N> {
    #[inline(always)]
    fn sort(machine: impl Machine<Value = V>, is_passed: &[bool], args: &[V]) -> Option<Self> {
        let of_kind = |passed: bool| args.iter().zip(is_passed).filter(move |arg| *arg.1 == passed).map(|arg| *arg.0);
        let (mut passed, mut reals) = ([0; MAX_PASSED], of_kind(false));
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

macro_rules! calls {
    ($($(#[$doc:meta])* fn $name:ident($machine:ident, $args:ident, $arguments:ident) -> $Result:ty, or $unknown:expr, $body:block)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name<D, E: Machine, const A: usize, const N: usize, const K: usize, const M: usize>($machine: E, $args: [E::Value; A]) -> [$Result; M]
        where
            D: Definition<N, K, M>,
        {
            const { assert!(A == D::IS_PASSED.len(), "take a call's tuple or array apart with `let` before passing it on") };
            let Some($arguments) = Arguments::<_, N>::sort($machine, D::IS_PASSED, &$args) else { return [$unknown; M] };
            $body
        }
    )*};
}

calls! {
    /// Runs on the caller's machine, so derivatives and decorations pass through.
    fn as_written(machine, args, arguments) -> E::Value, or anything(machine, &args), {
        let operands = D::operands(&arguments.passed);
        D::Written::run(machine, from_fn(|index| arguments.reals.get(index).copied().unwrap_or_else(|| machine.lift(operands[index]))))
    }

    fn tight(machine, args, arguments) -> E::Value, or machine.lift(Interval::ENTIRE), {
        of::enclose::<D, N, K, M>(&arguments.passed, arguments.intervals(machine)).map(|result| machine.lift(result))
    }

    /// Zero for each result that is defined and continuous, otherwise unknown.
    fn continuity(machine, args, arguments) -> E::Value, or machine.lift(Interval::EMPTY), {
        let results = of::differentiate::<D::Written, 0, K, M>(of::inputs::<D, N, K, M>(&arguments.passed, arguments.intervals(machine)));
        results.map(|result| machine.lift(if result.value.is_continuous() { Interval::ZERO } else { Interval::EMPTY }))
    }

    fn slopes(machine, args, arguments) -> [E::Value; A], or [machine.lift(Interval::ENTIRE); A], {
        of::gradient::<D, N, K, M>(&arguments.passed, arguments.intervals(machine)).map(|gradient| {
            let mut slopes = gradient.into_iter();
            from_fn(|index| machine.lift(if D::IS_PASSED[index] { Interval::ZERO } else { slopes.next().unwrap_or(Interval::ENTIRE) }))
        })
    }
}

/// The entire line, as a function of the arguments that may be undefined and has any slope.
fn anything<E: Machine>(machine: E, args: &[E::Value]) -> E::Value {
    let entire = machine.lift(Interval::ENTIRE);
    let dividend = args
        .iter()
        .fold(entire, |sum, &arg| machine.apply(Op::Select, &[machine.constant(0.0, 1.0), sum, machine.add(sum, arg)]));
    machine.div(dividend, entire)
}
