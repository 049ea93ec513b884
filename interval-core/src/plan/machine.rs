//! Generated code is generic over a [`Machine`], so one plan runs on any back end or number type.

use super::{Builtin, Mark, Op, Search, SearchPrograms, UNKNOWN};
use crate::Interval;

/// The interval whose [`inf`](Interval::inf) and [`sup`](Interval::sup) have these bits.
#[inline(always)]
pub const fn bounds(inf: u64, sup: u64) -> Interval {
    let (inf, sup) = (f64::from_bits(inf), f64::from_bits(sup));
    if inf <= sup { Interval::from_bounds(inf, sup) } else { Interval::EMPTY }
}

/// Straight-line code from `N` values to `M`: one of the optimizer's programs, compiled.
pub trait Kernel<const N: usize, const M: usize> {
    /// Whether inlining every operation would take the compiler too long.
    const IS_LARGE: bool = false;

    /// Whether it calls another function, which needs to see one box at a time.
    const HAS_CALLS: bool = false;

    /// The rough time of one run, in additions.
    const COST: usize;

    /// Runs it.
    fn run<A: Machine>(machine: A, inputs: [A::Value; N]) -> [A::Value; M];
}

/// A compiled kernel from a box to its outputs, with its sizes erased.
pub type Evaluator<'a> = &'a dyn Fn(&[Interval], &mut [Interval]);

macro_rules! shorthands {
    ($($name:ident($($argument:ident),*) = $op:expr;)*) => {$(
        /// Short for [`apply`](Self::apply), which a machine can make faster.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name(self, $($argument: Self::Value),*) -> Self::Value {
            self.apply($op, &[$($argument),*])
        }
    )*};
}

/// Gives meaning to the operations of a [`Kernel`].
pub trait Machine: Copy {
    /// What the operations work on.
    type Value: Copy;

    /// A value that depends on no input.
    fn lift(self, value: Interval) -> Self::Value;

    /// Performs one operation.
    fn apply(self, op: Op, args: &[Self::Value]) -> Self::Value;

    /// An enclosure of a value, as far as the machine knows one.
    fn enclosure(self, _value: Self::Value) -> Interval {
        Interval::ENTIRE
    }

    /// A constant, by valid bounds.
    #[inline(always)]
    fn constant(self, inf: f64, sup: f64) -> Self::Value {
        self.lift(Interval::from_bounds(inf, sup))
    }

    /// A constant, by the bits of its bounds.
    #[inline(always)]
    fn literal(self, inf: u64, sup: u64) -> Self::Value {
        self.lift(bounds(inf, sup))
    }

    shorthands! {
        add(a, b) = Op::Add;
        sub(a, b) = Op::Sub;
        mul(a, b) = Op::Mul;
        div(a, b) = Op::Div;
        neg(a) = Op::Neg;
        quot(a, b) = Op::Quot;
        meet(a, b) = Op::Meet;
        within(a, b) = Op::Within;
        guard(a, b) = Op::Guard;
        or_entire(a) = Op::OrEntire;
        lower_end(a) = Op::LowerEnd;
        upper_end(a) = Op::UpperEnd;
        abs(a) = Op::Apply(Builtin::Abs);
        min(a, b) = Op::Apply(Builtin::Min);
        max(a, b) = Op::Apply(Builtin::Max);
        sqrt(a) = Op::Apply(Builtin::Sqrt);
        exp(a) = Op::Apply(Builtin::Exp);
        ln(a) = Op::Apply(Builtin::Ln);
        sin(a) = Op::Apply(Builtin::Sin);
        cos(a) = Op::Apply(Builtin::Cos);
        sqr(a) = Op::Powi(2);
    }

    /// The sine and the cosine.
    #[inline]
    fn sin_cos(self, a: Self::Value) -> (Self::Value, Self::Value) {
        (self.sin(a), self.cos(a))
    }

    /// `a` to a fixed power.
    #[inline]
    fn powi(self, a: Self::Value, exponent: i32) -> Self::Value {
        self.apply(Op::Powi(exponent), &[a])
    }

    /// `a` times a constant whose bounds, given as bits, are positive and finite.
    #[inline]
    fn scale(self, a: Self::Value, inf: u64, sup: u64) -> Self::Value {
        self.mul(a, self.literal(inf, sup))
    }

    /// A function of `args` of which nothing is known: it may have any value and any slope, or none.
    fn anything(self, args: &[Self::Value]) -> Self::Value {
        let (entire, undecided) = (self.lift(Interval::ENTIRE), self.constant(0.0, 1.0));
        // The choice makes it depend on each argument, and keeps a value where that one has none.
        let with_argument = |sum, &arg| self.apply(Op::Select, &[undecided, sum, self.add(sum, arg)]);
        self.div(args.iter().fold(entire, with_argument), entire)
    }

    /// `value`, which was computed for the one integer that the box allows. Just outside the box, there
    /// may be another.
    #[inline(always)]
    fn chosen_by(self, value: Self::Value, _integer: Self::Value) -> Self::Value {
        value
    }

    /// See [`range_from_marks`](super::range_from_marks). A machine that lacks this step learns nothing from it.
    fn turning(self, _marks: &[Mark], _x_and_end_values: [Self::Value; 3]) -> Self::Value {
        self.lift(UNKNOWN)
    }

    /// `known`, or if that is unknown, a rational form in Kahan's arithmetic.
    fn projective(self, known: Self::Value, _form: Evaluator<'_>, _inputs: &[Self::Value]) -> Self::Value {
        known
    }

    /// See [`Search::run`]. A machine that lacks this step learns nothing from it.
    fn search<P: SearchPrograms>(self, _search: &Search<'_>, _programs: P, _inputs: &[Self::Value]) -> Self::Value {
        self.lift(UNKNOWN)
    }
}
