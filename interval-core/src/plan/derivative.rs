//! The derivative of each named function, written once for numbers and for formulas.

use super::{Builtin, Builtin::*, Machine, Op};

/// The partial derivative in `argument`, given the function's `result` on `args`. At a kink it is
/// either one-sided derivative, and it ignores jumps.
pub fn derivative<M: Machine>(
    m: M,
    function: Builtin,
    argument: usize,
    args: &[M::Value],
    result: M::Value,
) -> M::Value {
    let number = |value: f64| m.constant(value, value);
    let of = |function: Builtin, x: M::Value| m.apply(Op::Apply(function), &[x]);
    let step = |x: M::Value| m.apply(Op::Heaviside, &[x]);
    let sign = |x: M::Value| m.sub(m.mul(number(2.0), step(x)), number(1.0));
    let one_minus = |x: M::Value| m.sub(number(1.0), x);
    let one_plus = |x: M::Value| m.add(number(1.0), x);
    let recip = |x: M::Value| m.div(number(1.0), x);
    let square = |x: M::Value| m.powi(x, 2);
    // `2/√π` is `1/√(atan 1)`: the planner's algebra needs constants that are exact.
    let bell = |x: M::Value| m.div(of(Exp, m.neg(square(x))), of(Sqrt, of(Atan, number(1.0))));
    let (x, y) = (args[0], args[args.len().min(2) - 1]);
    match (function, argument) {
        (Abs, _) => sign(x),
        (Max, 0) | (Min, 1) => step(m.sub(x, y)),
        (Max | Min, _) => one_minus(step(m.sub(x, y))),
        (Copysign, 0) => m.mul(sign(x), of(Signum, y)),
        (Signum | Copysign | Floor | Ceil | Round | RoundTiesEven | Trunc, _) => number(0.0),
        (Fract, _) | (MulAdd, 2) => number(1.0),
        (MulAdd, _) => args[1 - argument],
        (Sqrt, _) => m.div(number(0.5), result),
        (Cbrt, _) => recip(m.mul(number(3.0), square(result))),
        (Hypot, _) => m.div(args[argument], result),
        (Powf, 0) => m.mul(y, m.apply(Op::Apply(Powf), &[x, m.sub(y, number(1.0))])),
        (Powf, _) => m.mul(result, of(Ln, x)),
        (Exp, _) => result,
        (Exp2, _) => m.mul(result, of(Ln, number(2.0))),
        (Exp10, _) => m.mul(result, of(Ln, number(10.0))),
        (ExpM1, _) => of(Exp, x),
        (Ln, _) => recip(x),
        (Log, 0) => recip(m.mul(x, of(Ln, y))),
        (Log, _) => m.neg(m.div(result, m.mul(y, of(Ln, y)))),
        (Log2, _) => recip(m.mul(x, of(Ln, number(2.0)))),
        (Log10, _) => recip(m.mul(x, of(Ln, number(10.0)))),
        (Ln1p, _) => recip(one_plus(x)),
        (Sin, _) => of(Cos, x),
        (Cos, _) => m.neg(of(Sin, x)),
        (Tan, _) => one_plus(square(result)),
        (Asin, _) => recip(of(Sqrt, one_minus(square(x)))),
        (Acos, _) => m.neg(recip(of(Sqrt, one_minus(square(x))))),
        (Atan, _) => recip(one_plus(square(x))),
        (Atan2, 0) => m.div(y, m.add(square(x), square(y))),
        (Atan2, _) => m.neg(m.div(x, m.add(square(x), square(y)))),
        (Sinh, _) => of(Cosh, x),
        (Cosh, _) => of(Sinh, x),
        (Tanh, _) => one_minus(square(result)),
        (Asinh, _) => recip(of(Sqrt, one_plus(square(x)))),
        (Acosh, _) => recip(of(Sqrt, m.sub(square(x), number(1.0)))),
        (Atanh, _) => recip(one_minus(square(x))),
        (ToDegrees | ToRadians, _) => of(function, number(1.0)),
        (Erf, _) => bell(x),
        (Erfc, _) => m.neg(bell(x)),
    }
}

/// For a function whose derivative can be undefined inside its domain: a value that is not zero
/// only where the derivative exists.
pub fn singular_divisor<M: Machine>(m: M, function: Builtin, args: &[M::Value], result: M::Value) -> Option<M::Value> {
    match function {
        Sqrt | Cbrt | Hypot | Acosh => Some(result),
        Asin | Acos => Some(m.sub(m.constant(1.0, 1.0), m.powi(args[0], 2))),
        Powf => Some(m.apply(Op::Apply(Max), &[args[0], m.constant(0.0, 0.0)])),
        _ => None,
    }
}
