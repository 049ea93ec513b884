//! Runs a formula as written with its decoration and its partial derivatives.
//!
//! A slope bounds the difference quotients between points of the box. So it says nothing about a side
//! that is a point, unless the formula is smooth there, and its [`Smoothness`] tells whether it is.

use super::smoothness::Smoothness;
use crate::plan::{self, Builtin, Machine, Op, Regularity};
use crate::{Decorated, Interval};
use std::array::from_fn;

/// A value and its derivatives in `N` variables.
#[derive(Clone, Copy)]
pub struct Dual<const N: usize> {
    /// The value.
    pub value: Decorated,
    /// Each encloses the derivative along the box, and is the entire line across a jump.
    pub slopes: [Interval; N],
    /// For each variable, the worst of the operations between it and this value.
    pub smoothness: [Smoothness; N],
}

impl<const N: usize> Dual<N> {
    /// The variable with this index; a constant if there is none.
    pub fn variable(value: Interval, index: usize) -> Self {
        Self {
            value: value.into(),
            slopes: from_fn(|own| u8::from(own == index).into()),
            smoothness: from_fn(|own| if own == index { Smoothness::Smooth } else { Smoothness::Constant }),
        }
    }
}

/// Forward differentiation. With no variables it gives decorations alone.
#[derive(Clone, Copy)]
pub struct Differentiating<const N: usize>;

impl<const N: usize> Machine for Differentiating<N> {
    type Value = Dual<N>;

    fn lift(self, value: Interval) -> Dual<N> {
        Dual { value: value.into(), slopes: [Interval::ZERO; N], smoothness: [Smoothness::Constant; N] }
    }

    fn enclosure(self, value: Dual<N>) -> Interval {
        value.value.interval()
    }

    #[inline(never)]
    fn apply(self, op: Op, args: &[Dual<N>]) -> Dual<N> {
        let values: [Decorated; 3] = from_fn(|index| args[index.min(args.len() - 1)].value);
        let value = Decorated::apply(op, &values[..args.len()]);
        if N == 0 {
            return Dual { value, ..args[0] };
        }
        let intervals = &values.map(Decorated::interval)[..args.len()];
        Dual {
            value,
            slopes: slopes(op, args, intervals, value.interval()),
            smoothness: smoothness(op, args, intervals),
        }
    }

    fn chosen_by(self, value: Dual<N>, integer: Dual<N>) -> Dual<N> {
        // The integer is one number only where it is defined.
        let decoration = value.value.decoration().min(integer.value.decoration());
        Dual {
            value: Decorated::with_decoration(value.value.interval(), decoration),
            slopes: value.slopes,
            smoothness: from_fn(|i| value.smoothness[i].max(integer.smoothness[i])),
        }
    }
}

/// The chain rule. A factor of exactly zero cancels even an unbounded one, since then nothing changes
/// along the box.
fn slopes<const N: usize>(op: Op, args: &[Dual<N>], intervals: &[Interval], result: Interval) -> [Interval; N] {
    if op == Op::Select {
        // An undecided condition has an unbounded slope in each variable that it depends on.
        return from_fn(|i| op.apply(&[intervals[0], args[1].slopes[i], args[2].slopes[i]]) + args[0].slopes[i]);
    }
    let mut slopes = [Interval::ZERO; N];
    for (index, arg) in args.iter().enumerate().filter(|(_, arg)| arg.slopes != [Interval::ZERO; N]) {
        let partial = partial(op, index, intervals, result);
        for (sum, slope) in slopes.iter_mut().zip(arg.slopes) {
            *sum += partial * slope;
        }
    }
    slopes
}

fn smoothness<const N: usize>(op: Op, args: &[Dual<N>], intervals: &[Interval]) -> [Smoothness; N] {
    // A branch that is not taken does not count.
    let counted = match op {
        Op::Select if intervals[0] == Interval::ONE => &[args[0], args[1]],
        Op::Select if intervals[0] == Interval::ZERO => &[args[0], args[2]],
        _ => args,
    };
    let own = Smoothness::of(op, intervals);
    from_fn(|i| match counted.iter().map(|arg| arg.smoothness[i]).max() {
        None | Some(Smoothness::Constant) => Smoothness::Constant,
        Some(worst) => worst.max(own),
    })
}

fn partial(op: Op, index: usize, args: &[Interval], result: Interval) -> Interval {
    match (op, index) {
        (Op::Add, _) | (Op::Sub | Op::IfOrdered, 0) => Interval::ONE,
        (Op::Sub | Op::Neg, _) => -Interval::ONE,
        (Op::Mul, _) => args[1 - index],
        (Op::Div, 0) => args[1].recip(),
        (Op::Div, _) => -result / args[1],
        (Op::Powi(0) | Op::IfOrdered, _) => Interval::ZERO,
        (Op::Powi(exponent), _) => {
            exponent * exponent.checked_sub(1).map_or(result / args[0], |lower| args[0].powi(lower))
        }
        (Op::PowiBy, _) => partial(Op::Apply(Builtin::Powf), index, args, result),
        (Op::Apply(function), _) if function.regularity(args) != Regularity::Defined => {
            plan::slope(function, index, args, result)
        }
        (Op::Less | Op::LessOrEqual | Op::Equal, _) if result.is_singleton() => Interval::ZERO,
        _ => Interval::ENTIRE,
    }
}
