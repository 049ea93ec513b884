//! Runs kernels on intervals, at full speed.

use super::{Evaluator, Kernel, Machine, Mark, Op, Search, SearchPrograms, is_unknown, op, range_from_marks, unknown};
use crate::rounding::{Detected, Fma, Pair, Rounding};
use crate::{Interval, arithmetic};

/// Interval arithmetic on one back end.
#[derive(Clone, Copy)]
pub struct OnBackend<R>(pub(super) R);

/// The machine for ordinary interval arithmetic: the same results as the operators of [`Interval`],
/// and like them it looks up the back end at each operation.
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

    #[inline]
    fn sin_cos(self, a: Interval) -> (Interval, Interval) {
        a.sin_cos()
    }

    #[inline(always)]
    fn search<P: SearchPrograms>(self, search: &Search<'_>, _: P, inputs: &[Interval]) -> Interval {
        search.range(inputs)
    }

    inlined! {
        lift(self, value: Interval) = value;
        enclosure(self, value: Interval) = value;
        apply(self, op: Op, args: &[Interval]) = op.apply_if_short(args).unwrap_or_else(|| op.apply(args));
        add(self, a: Interval, b: Interval) = arithmetic::add(self.0, a, b);
        sub(self, a: Interval, b: Interval) = arithmetic::sub(self.0, a, b);
        mul(self, a: Interval, b: Interval) = arithmetic::mul(self.0, a, b);
        div(self, a: Interval, b: Interval) = arithmetic::div(self.0, a, b);
        neg(self, a: Interval) = -a;
        quot(self, a: Interval, b: Interval) = unknown::guard(arithmetic::div_by_nonzero(self.0, a, b), b);
        meet(self, a: Interval, b: Interval) = unknown::meet(a, b);
        within(self, a: Interval, b: Interval) = unknown::within(a, b);
        guard(self, a: Interval, b: Interval) = unknown::guard(a, b);
        or_entire(self, a: Interval) = unknown::or_entire(a);
        lower_end(self, a: Interval) = -op::upper_end(-a);
        upper_end(self, a: Interval) = op::upper_end(a);
        abs(self, a: Interval) = a.abs();
        min(self, a: Interval, b: Interval) = a.min(b);
        max(self, a: Interval, b: Interval) = a.max(b);
        sqrt(self, a: Interval) = arithmetic::sqrt(self.0, a);
        exp(self, a: Interval) = a.exp();
        ln(self, a: Interval) = a.ln();
        sin(self, a: Interval) = a.sin();
        cos(self, a: Interval) = a.cos();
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
        projective(self, known: Interval, form: Evaluator<'_>, inputs: &[Interval]) = {
            let mut value = [known];
            if is_unknown(known) {
                form(inputs, &mut value);
            }
            value[0]
        };
    }
}

/// Interval arithmetic with a call for each operation.
#[derive(Clone, Copy)]
struct Outlined;

macro_rules! outlined {
    ($($name:ident($($argument:ident: $Type:ty),*);)*) => {$(
        #[inline(never)]
        fn $name(self, $($argument: $Type),*) -> Interval {
            Plain.$name($($argument),*)
        }
    )*};
}

impl Machine for Outlined {
    type Value = Interval;

    #[inline]
    fn lift(self, value: Interval) -> Interval {
        value
    }

    #[inline]
    fn search<P: SearchPrograms>(self, search: &Search<'_>, _: P, inputs: &[Interval]) -> Interval {
        search.range(inputs)
    }

    outlined! {
        enclosure(value: Interval);
        apply(op: Op, args: &[Interval]);
        add(a: Interval, b: Interval);
        sub(a: Interval, b: Interval);
        mul(a: Interval, b: Interval);
        div(a: Interval, b: Interval);
        sqr(a: Interval);
        scale(a: Interval, inf: u64, sup: u64);
        turning(marks: &[Mark], values: [Interval; 3]);
        projective(known: Interval, form: Evaluator<'_>, inputs: &[Interval]);
    }
}

/// Runs a kernel on the active back end, which is looked up once.
#[inline(always)]
pub fn evaluate<K: Kernel<N, M>, const N: usize, const M: usize>(inputs: [Interval; N]) -> [Interval; M] {
    #[inline(never)]
    fn outlined<K: Kernel<N, M>, const N: usize, const M: usize>(inputs: [Interval; N]) -> [Interval; M] {
        K::run(Outlined, inputs)
    }

    if const { K::IS_LARGE } {
        outlined::<K, N, M>(inputs)
    } else {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = crate::rounding::Avx512::if_active() {
            return K::run(OnBackend(avx512), inputs);
        }
        match Fma::if_active() {
            Some(fma) => fma.run(
                #[inline(always)]
                |rounding| K::run(OnBackend(rounding), inputs),
            ),
            None => outlined::<K, N, M>(inputs),
        }
    }
}

/// [`evaluate`], for callers that are not generic over the sizes.
pub fn evaluate_slices<K: Kernel<N, M>, const N: usize, const M: usize>(inputs: &[Interval], outputs: &mut [Interval]) {
    let inputs = *inputs.first_chunk().expect("the caller passes every input");
    outputs[..M].copy_from_slice(&evaluate::<K, N, M>(inputs));
}
