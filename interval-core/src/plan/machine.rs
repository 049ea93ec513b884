//! Generated code is generic over a [`Machine`], so one plan runs on any back end or number type.

use super::{Function, Mark, Op, Search, op, range_from_marks};
use crate::rounding::{Detected, Fallback, Pair, Rounding};
use crate::{Interval, arithmetic};

/// The interval whose [`inf`](Interval::inf) and [`sup`](Interval::sup) have these bits.
#[inline(always)]
pub const fn bounds(inf: u64, sup: u64) -> Interval {
    let (inf, sup) = (f64::from_bits(inf), f64::from_bits(sup));
    if inf <= sup { Interval::from_bounds(inf, sup) } else { Interval::EMPTY }
}

/// Straight-line code from `N` values to `M`.
pub trait Kernel<const N: usize, const M: usize> {
    /// Runs it.
    fn run<A: Machine>(machine: A, inputs: [A::Value; N]) -> [A::Value; M];
}

/// A compiled kernel from a box to its outputs, with its sizes erased.
pub type Evaluator<'a> = &'a dyn Fn(&[Interval], &mut [Interval]);

macro_rules! shorthands {
    ($($name:ident($($argument:ident),*) = $op:expr;)*) => {$(
        /// Short for [`apply`](Self::apply), which a machine can make faster.
        #[inline]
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
        abs(a) = Op::Apply(Function::Abs);
        min(a, b) = Op::Apply(Function::Min);
        max(a, b) = Op::Apply(Function::Max);
        sqrt(a) = Op::Apply(Function::Sqrt);
        sqr(a) = Op::Powi(2);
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

    /// See [`range_from_marks`]. A machine that lacks this step learns nothing from it.
    fn turning(self, _marks: &[Mark], _x_and_end_values: [Self::Value; 3]) -> Self::Value {
        self.lift(Interval::EMPTY)
    }

    /// `known`, or if that is unknown, a rational form in Kahan's arithmetic.
    fn projective(self, known: Self::Value, _form: Evaluator<'_>, _inputs: &[Self::Value]) -> Self::Value {
        known
    }

    /// See [`Search::run`]. A machine that lacks this step learns nothing from it.
    fn search(self, _search: &Search<'_>, _inputs: &[Self::Value]) -> Self::Value {
        self.lift(Interval::EMPTY)
    }
}

/// Interval arithmetic on one back end.
#[derive(Clone, Copy)]
pub struct OnBackend<R>(R);

/// Interval arithmetic that looks up the back end at each operation, as the operators do.
#[allow(non_upper_case_globals)]
pub const Plain: OnBackend<Detected> = OnBackend(Detected);

macro_rules! inlined {
    ($($name:ident($machine:ident, $($argument:ident: $Type:ty),*) = $body:expr;)*) => {$(
        // Forced inlining would only bloat the stack frames of a debug build.
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $name($machine, $($argument: $Type),*) -> Interval {
            $body
        }
    )*};
}

impl<R: Rounding> Machine for OnBackend<R> {
    type Value = Interval;

    inlined! {
        lift(self, value: Interval) = value;
        apply(self, op: Op, args: &[Interval]) = op.apply(args);
        add(self, a: Interval, b: Interval) = arithmetic::add(self.0, a, b);
        sub(self, a: Interval, b: Interval) = arithmetic::sub(self.0, a, b);
        mul(self, a: Interval, b: Interval) = arithmetic::mul(self.0, a, b);
        div(self, a: Interval, b: Interval) = arithmetic::div(self.0, a, b);
        neg(self, a: Interval) = -a;
        quot(self, a: Interval, b: Interval) = op::guard(arithmetic::div_by_nonzero(self.0, a, b), b);
        meet(self, a: Interval, b: Interval) = op::meet(a, b);
        within(self, a: Interval, b: Interval) = op::within(a, b);
        guard(self, a: Interval, b: Interval) = op::guard(a, b);
        or_entire(self, a: Interval) = op::or_entire(a);
        lower_end(self, a: Interval) = -op::upper_end(-a);
        upper_end(self, a: Interval) = op::upper_end(a);
        abs(self, a: Interval) = a.abs();
        min(self, a: Interval, b: Interval) = a.min(b);
        max(self, a: Interval, b: Interval) = a.max(b);
        sqrt(self, a: Interval) = arithmetic::sqrt(self.0, a);
        sqr(self, a: Interval) = arithmetic::sqr(self.0, a);
        powi(self, a: Interval, exponent: i32) = match exponent {
            3 => arithmetic::repeated_product(self.0, a, 3),
            4 => arithmetic::repeated_product(self.0, a, 4),
            _ => a.powi(exponent),
        };
        scale(self, a: Interval, inf: u64, sup: u64) = {
            let (least, most) = (Pair::splat(f64::from_bits(inf)), Pair::splat(f64::from_bits(sup)));
            Interval(self.0.mul_up(a.0, if inf == sup { most } else { a.0.less(Pair::ZERO).select(least, most) }))
        };
        turning(self, marks: &[Mark], values: [Interval; 3]) = range_from_marks(marks, values[0], values[1], values[2]);
        search(self, search: &Search<'_>, inputs: &[Interval]) = search.run(inputs).range();
        projective(self, known: Interval, form: Evaluator<'_>, inputs: &[Interval]) = {
            let mut value = [known];
            if known.is_empty() {
                form(inputs, &mut value);
            }
            value[0]
        };
    }
}

/// Runs a kernel on the active back end, which is looked up once.
#[inline(always)]
pub fn evaluate<K: Kernel<N, M>, const N: usize, const M: usize>(inputs: [Interval; N]) -> [Interval; M] {
    #[inline(never)]
    fn on_fallback<K: Kernel<N, M>, const N: usize, const M: usize>(inputs: [Interval; N]) -> [Interval; M] {
        K::run(OnBackend(Fallback), inputs)
    }

    #[cfg(target_arch = "x86_64")]
    if let Some(avx512) = crate::rounding::Avx512::if_active() {
        return K::run(OnBackend(avx512), inputs);
    }
    on_fallback::<K, N, M>(inputs)
}

/// [`evaluate`], for callers that are not generic over the sizes.
pub fn evaluate_slices<K: Kernel<N, M>, const N: usize, const M: usize>(inputs: &[Interval], outputs: &mut [Interval]) {
    let inputs = *inputs.first_chunk().expect("the caller passes every input");
    outputs[..M].copy_from_slice(&evaluate::<K, N, M>(inputs));
}
