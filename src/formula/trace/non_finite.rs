//! Infinities and NaN. They are constants that obey the rules of floats, and never reach a formula.

use super::doubt::Doubt;
use super::{TraceError, Traced, session};
use interval_core::plan::{Builtin, Op};
use num_traits::FloatConst;
use std::cmp::Ordering;

/// An operation of which an argument is an infinity or NaN.
pub fn apply(op: Op, args: &[Traced]) -> Traced {
    use Builtin::*;
    session::note_use(args);
    // Where it matters which finite number an argument is, a case below sees to that.
    let doubles: Vec<_> = args.iter().map(|arg| arg.non_finite().unwrap_or(1.0)).collect();
    let result = on_doubles(op, &doubles);
    let finite = args.iter().copied().find(|arg| arg.non_finite().is_none());
    match (op, finite) {
        (Op::Apply(Min | Max), Some(finite)) if result.is_finite() => finite,
        (Op::Apply(Atan), _) if !result.is_nan() => Traced::FRAC_PI_2() * result.signum(),
        // The product keeps the sign of the zero, and where the dividend is undefined.
        (Op::Div, Some(dividend)) if result == 0.0 => dividend * Traced::exact(result),
        (Op::Add | Op::Sub, Some(term)) if !result.is_nan() && term.is_exception(Doubt::UNEQUAL_TO_ITSELF) => {
            Traced::exact(f64::NAN)
        }
        (Op::Mul | Op::Div, Some(finite)) if !result.is_nan() => match finite.partial_cmp(&0.0) {
            Some(Ordering::Greater) => Traced::exact(result),
            Some(Ordering::Less) => Traced::exact(-result),
            _ if op == Op::Div => Traced::exact(result).copysign(finite) * result.signum(),
            _ => Traced::exact(f64::NAN),
        },
        (Op::Apply(Powf), _) if args[1].as_double() == Some(0.0) => Traced::exact(1.0),
        (Op::Apply(function @ (Powf | Log | Atan2)), _) if !doubles.iter().any(|double| double.is_nan()) => {
            session::refuse(TraceError::InfiniteArgument { function: function.name() });
            Traced::exact(f64::NAN)
        }
        // The two powers with NaN that are numbers: 1 to the NaN, and NaN to the 0.
        (Op::Apply(Powf), Some(finite)) => {
            let neutral = if doubles[1].is_nan() { 1.0 } else { 0.0 };
            Traced::exact(if finite == neutral { 1.0 } else { f64::NAN })
        }
        // What is left gives 0, ±1, an infinity or NaN, and none of those is rounded.
        _ => Traced::exact(result),
    }
}

/// A comparison of which a side is an infinity or NaN.
pub fn compare(op: Op, sides: [Traced; 2]) -> bool {
    session::note_use(&sides);
    let doubles = sides.map(|side| side.non_finite().unwrap_or(0.0));
    let for_reals = on_doubles(op, &doubles) == 1.0;
    match sides.into_iter().find(|side| side.non_finite().is_none()) {
        Some(finite) if !doubles.iter().any(|double| double.is_nan()) => {
            for_reals != finite.is_exception(Doubt::Comparison(op, doubles.map(f64::to_bits)))
        }
        _ => for_reals,
    }
}

/// What floats give for an operation that a [`Traced`] has. True is 1 and false is 0.
pub fn on_doubles(op: Op, args: &[f64]) -> f64 {
    let (a, b) = (args[0], args[args.len() - 1]);
    match op {
        Op::Add => a + b,
        Op::Sub => a - b,
        Op::Mul => a * b,
        Op::Div => a / b,
        Op::Neg => -a,
        Op::Powi(exponent) => a.powi(exponent),
        Op::Less => (a < b).into(),
        Op::LessOrEqual => (a <= b).into(),
        Op::Equal => (a == b).into(),
        Op::IfOrdered if args[1] <= b => a,
        Op::Apply(function) => function_on_doubles(function, a, b),
        _ => f64::NAN,
    }
}

fn function_on_doubles(function: Builtin, a: f64, b: f64) -> f64 {
    use Builtin::*;
    match function {
        Abs => a.abs(),
        Min => a.min(b),
        Max => a.max(b),
        Signum => a.signum(),
        Copysign => a.copysign(b),
        Sqrt => a.sqrt(),
        Cbrt => a.cbrt(),
        Hypot => a.hypot(b),
        Powf => a.powf(b),
        Exp => a.exp(),
        Exp2 => a.exp2(),
        ExpM1 => a.exp_m1(),
        Ln => a.ln(),
        Log => a.log(b),
        Log2 => a.log2(),
        Log10 => a.log10(),
        Ln1p => a.ln_1p(),
        Sin => a.sin(),
        Cos => a.cos(),
        Tan => a.tan(),
        Asin => a.asin(),
        Acos => a.acos(),
        Atan => a.atan(),
        Atan2 => a.atan2(b),
        Sinh => a.sinh(),
        Cosh => a.cosh(),
        Tanh => a.tanh(),
        Asinh => a.asinh(),
        Acosh => a.acosh(),
        Atanh => a.atanh(),
        Floor => a.floor(),
        Ceil => a.ceil(),
        Round => a.round(),
        RoundTiesEven => a.round_ties_even(),
        Trunc => a.trunc(),
        Fract => a.fract(),
        ToDegrees => a.to_degrees(),
        ToRadians => a.to_radians(),
        MulAdd | Exp10 | Erf | Erfc => unreachable!("no method of a traced number applies it"),
    }
}
