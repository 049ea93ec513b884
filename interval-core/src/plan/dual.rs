//! Runs a formula as written with its decoration and its partial derivatives.

use super::{Builtin, Machine, Op, Regularity, op};
use crate::{Decorated, Interval};

/// A value and its derivatives in `N` variables.
#[derive(Clone, Copy)]
pub struct Dual<const N: usize> {
    /// The value.
    pub value: Decorated,
    /// Each encloses the derivative wherever it exists, and is the entire line across a jump.
    pub slopes: [Interval; N],
    /// The variables that it depends on and whose side of the box is a single point.
    pinned: [bool; N],
}

impl<const N: usize> Dual<N> {
    /// The variable with this index; a constant if there is none.
    pub fn variable(value: Interval, index: usize) -> Self {
        let pinned = std::array::from_fn(|own| own == index && value.is_singleton());
        Self { value: value.into(), slopes: std::array::from_fn(|own| u8::from(own == index).into()), pinned }
    }
}

/// Forward differentiation. With no variables it gives decorations alone.
#[derive(Clone, Copy)]
pub struct Differentiating<const N: usize>;

impl<const N: usize> Machine for Differentiating<N> {
    type Value = Dual<N>;

    fn lift(self, value: Interval) -> Dual<N> {
        Dual { value: value.into(), slopes: [Interval::ZERO; N], pinned: [false; N] }
    }

    fn enclosure(self, value: Dual<N>) -> Interval {
        value.value.interval()
    }

    #[inline(never)]
    fn apply(self, op: Op, args: &[Dual<N>]) -> Dual<N> {
        let values: [Decorated; 3] = std::array::from_fn(|index| args[index.min(args.len() - 1)].value);
        let value = Decorated::apply(op, &values[..args.len()]);
        let intervals = &values.map(Decorated::interval)[..args.len()];
        let mut slopes = [Interval::ZERO; N];
        if op == Op::Select {
            // An undecided condition has an unbounded slope in each variable that it depends on.
            let slope = |i: usize| op.apply(&[intervals[0], args[1].slopes[i], args[2].slopes[i]]) + args[0].slopes[i];
            slopes = std::array::from_fn(slope);
        } else if N > 0 {
            let varies = |arg: &Dual<N>| arg.slopes != [Interval::ZERO; N] || arg.pinned != [false; N];
            for (index, arg) in args.iter().enumerate().filter(|(_, arg)| varies(arg)) {
                let partial = partial(op, index, intervals, value.interval());
                // At one point `∞ · 0` can be anything, as in `cbrt(x³)`. A wider side sees the limit.
                let is_singular = matches!(op, Op::Apply(_)) && !partial.is_common();
                for (i, sum) in slopes.iter_mut().enumerate() {
                    let is_unknown = is_singular && arg.pinned[i] && arg.slopes[i] == Interval::ZERO;
                    *sum += if is_unknown { Interval::ENTIRE } else { partial * arg.slopes[i] };
                }
            }
        }
        Dual { value, slopes, pinned: std::array::from_fn(|i| args.iter().any(|arg| arg.pinned[i])) }
    }
}

fn partial(op: Op, index: usize, args: &[Interval], result: Interval) -> Interval {
    // On a box that lies where two branches meet, the derivative may come from either.
    let is_tie = || args[0].is_singleton() && args[0] == args.get(1).copied().unwrap_or(Interval::ZERO);
    match (op, index) {
        (Op::Apply(Builtin::Abs), _) if is_tie() => Interval::new(-1.0, 1.0),
        (Op::Apply(Builtin::Min | Builtin::Max), _) if is_tie() => Interval::new(0.0, 1.0),
        (Op::Add, _) | (Op::Sub | Op::IfOrdered, 0) => Interval::ONE,
        (Op::IfOrdered, _) => Interval::ZERO,
        (Op::Sub | Op::Neg, _) => -Interval::ONE,
        (Op::Mul, _) => args[1 - index],
        (Op::Div, 0) => args[1].recip(),
        (Op::Div, _) => -result / args[1],
        (Op::Powi(0), _) => Interval::ZERO,
        (Op::Powi(exponent), _) => {
            exponent * exponent.checked_sub(1).map_or(result / args[0], |lower| args[0].powi(lower))
        }
        (Op::PowiBy, _) => partial(Op::Apply(Builtin::Powf), index, args, result),
        (Op::Apply(function), _) if function.regularity(args) != Regularity::Defined => {
            op::slope(function, index, args, result)
        }
        (Op::Less | Op::LessOrEqual | Op::Equal, _) if result.is_singleton() && !is_tie() => Interval::ZERO,
        _ => Interval::ENTIRE,
    }
}
