//! The arguments at which each named function can give a result.
//!
//! Each rule is an equation that every solution satisfies, such as `x = ln(result)` for `exp`. It is evaluated on
//! intervals and only then cut to the argument, so it loses no solution.

use super::Builtin::{self, *};
use crate::Interval;
use crate::elementary::monotonic::{above, below};
use crate::reverse::NONNEGATIVE;
use std::f64::consts::FRAC_PI_2;

/// See [`Reversed::narrow`](super::Reversed::narrow). Neither the result nor an argument is empty.
pub(super) fn preimage(function: Builtin, position: usize, result: Interval, args: &[Interval]) -> Interval {
    let x = args[position];
    let other = || args[1 - position];
    let inverse = |solutions: Interval| x.intersection(solutions);
    match (function, position) {
        (Abs, _) => result.abs_rev(x),
        (Min, _) => of_min(result, other(), x),
        (Max, _) => -of_min(-result, -other(), -x),
        (Signum, _) => of_sign(result, Interval::ONE, x),
        (Copysign, 0) => of_magnitude(result, other(), x),
        (Copysign, _) => of_sign(result, other().abs(), x),
        (Sqrt, _) => inverse(result.intersection(NONNEGATIVE).sqr()),
        (Cbrt, _) => inverse(result.powi(3)),
        (Hypot, _) => of_leg(result.intersection(NONNEGATIVE), other(), x),
        (Powf, 0) => of_base(result, other(), x),
        (Powf, _) => of_exponent(result, other(), x),
        (MulAdd, 2) => inverse(result - args[0] * args[1]),
        (MulAdd, _) => (result - args[2]).mul_rev(other(), x),
        (Exp, _) => inverse(result.ln()),
        (Exp2, _) => inverse(result.log2()),
        (Exp10, _) => inverse(result.log10()),
        (ExpM1, _) => inverse(result.ln_1p()),
        (Ln, _) => above(0.0, inverse(result.exp())),
        (Log, 0) => above(0.0, inverse(above(0.0, other()).pow(result))),
        (Log, _) => above(0.0, other()).pow_rev_base(result, x),
        (Log2, _) => above(0.0, inverse(result.exp2())),
        (Log10, _) => above(0.0, inverse(result.exp10())),
        (Ln1p, _) => above(-1.0, inverse(result.exp_m1())),
        (Sin, _) => result.sin_rev(x),
        (Cos, _) => result.cos_rev(x),
        (Tan, _) => result.tan_rev(x),
        (Asin, _) => inverse(result.intersection(Interval::FRAC_PI_2.hull(-Interval::FRAC_PI_2)).sin()),
        (Acos, _) => inverse(result.intersection(Interval::PI.hull(Interval::ZERO)).cos()),
        (Atan, _) => inverse(principal_tangents(result)),
        (Atan2, _) => of_coordinate(result, position, other(), x),
        (Sinh, _) => inverse(result.asinh()),
        (Cosh, _) => result.cosh_rev(x),
        (Tanh, _) => inverse(result.atanh()),
        (Asinh, _) => inverse(result.sinh()),
        (Acosh, _) => inverse(result.intersection(NONNEGATIVE).cosh()),
        (Atanh, _) => below(1.0, above(-1.0, inverse(result.tanh()))),
        (Floor | Ceil | Round | RoundTiesEven | Trunc, _) => of_rounding(function, result, x),
        (Fract, _) => inverse(x.trunc() + result.intersection(x.fract())),
        (ToDegrees, _) => inverse(result.to_radians()),
        (ToRadians, _) => inverse(result.to_degrees()),
        (Erf, _) => by_bisection(Interval::erf, result, x),
        (Erfc, _) => by_bisection(|x| -x.erfc(), -result, x),
    }
}

/// Either `x` is the result and the other is no less, or the other is the result and `x` is no less.
fn of_min(result: Interval, other: Interval, x: Interval) -> Interval {
    let as_least = x.intersection(result).intersection(other - NONNEGATIVE);
    as_least.hull(x.intersection(other.intersection(result) + NONNEGATIVE))
}

/// The members of `sign` that give `magnitude` a sign with which it is in `result`. Zero has both signs.
fn of_sign(result: Interval, magnitude: Interval, sign: Interval) -> Interval {
    let side =
        |value: Interval, side| if value.is_disjoint(result) { Interval::EMPTY } else { sign.intersection(side) };
    side(magnitude, NONNEGATIVE).hull(side(-magnitude, -NONNEGATIVE))
}

fn of_magnitude(result: Interval, sign: Interval, x: Interval) -> Interval {
    let positive = if sign.sup() >= 0.0 { result.abs_rev(x) } else { Interval::EMPTY };
    if sign.inf() <= 0.0 { positive.hull((-result).abs_rev(x)) } else { positive }
}

fn of_leg(hypotenuse: Interval, other: Interval, leg: Interval) -> Interval {
    // No leg is longer than the hypotenuse, which still tells something where the squares overflow.
    (hypotenuse.sqr() - other.sqr()).sqr_rev(leg.intersection(hypotenuse.hull(-hypotenuse)))
}

/// `powf` is `pow` with two more cases: `0⁰ = 1`, and `±|x|ⁿ` for a negative `x` and an integer `n`.
fn of_base(power: Interval, exponent: Interval, base: Interval) -> Interval {
    let integer = exponent.inf() as i32;
    if exponent == integer.into() {
        return power.powi_rev(integer, base);
    }
    let zero = if power.contains(1.0) && exponent.contains(0.0) { Interval::ZERO } else { Interval::EMPTY };
    let negative = -power.abs().pow_rev_base(integers_in(exponent), above(0.0, -base));
    power.pow_rev_base(exponent, base).hull(base.intersection(zero)).hull(negative)
}

/// With the same two cases as [`of_base`].
fn of_exponent(power: Interval, base: Interval, exponent: Interval) -> Interval {
    let zero = if power.contains(1.0) && base.contains(0.0) { Interval::ZERO } else { Interval::EMPTY };
    let of_negative = integers_in(power.abs().pow_rev_exponent(above(0.0, -base), exponent));
    power.pow_rev_exponent(base, exponent).hull(exponent.intersection(zero)).hull(of_negative)
}

/// The tangents of the members between -π/2 and π/2.
fn principal_tangents(angle: Interval) -> Interval {
    // `FRAC_PI_2` is the last double before the pole, so a bound beyond it is beyond the pole.
    let tangents = angle.intersection(Interval::new(-FRAC_PI_2, FRAC_PI_2)).tan();
    let upward = if angle.sup() > FRAC_PI_2 { tangents + NONNEGATIVE } else { tangents };
    if angle.inf() < -FRAC_PI_2 { upward - NONNEGATIVE } else { upward }
}

/// A point at an angle has `y·cos = x·sin`. Its `y` is zero or has the angle's sign, and its `x` has the cosine's.
fn of_coordinate(angle: Interval, position: usize, other: Interval, own: Interval) -> Interval {
    let angle = angle.intersection(Interval::PI.hull(-Interval::PI));
    let (sin, cos) = angle.sin_cos();
    if position == 0 {
        (other * sin).mul_rev(cos, own.intersection(angle * NONNEGATIVE))
    } else {
        (other * cos).mul_rev(sin, own.intersection(cos * NONNEGATIVE))
    }
}

fn of_rounding(function: Builtin, result: Interval, x: Interval) -> Interval {
    let integers = integers_in(result);
    // How far below the first integer and above the last a number can lie.
    let (before, after) = match function {
        Floor => (0.0, 1.0),
        Ceil => (1.0, 0.0),
        Trunc => (f64::from(integers.inf() <= 0.0), f64::from(integers.sup() >= 0.0)),
        _ => (0.5, 0.5),
    };
    let piece = x.intersection(integers + Interval::from_bounds(-before, after));
    // An end may belong to the next step.
    if piece.is_singleton() && function.apply(&[piece]).is_disjoint(result) { Interval::EMPTY } else { piece }
}

/// The hull of the members that are integers.
fn integers_in(x: Interval) -> Interval {
    Interval::try_new(x.inf().ceil(), x.sup().floor()).unwrap_or(Interval::EMPTY)
}

/// For a rising function that has no inverse here.
fn by_bisection(rising: fn(Interval) -> Interval, result: Interval, x: Interval) -> Interval {
    if rising(x).is_disjoint(result) {
        return Interval::EMPTY;
    }
    let least = last_ruled_out(x, |point| rising(point.into()).sup() < result.inf());
    let greatest = -last_ruled_out(-x, |point| rising((-point).into()).inf() > result.sup());
    Interval::try_new(least, greatest).unwrap_or(Interval::EMPTY)
}

/// A member of `x` at which `is_ruled_out` holds, and so at all before it; failing that, the lower bound.
fn last_ruled_out(x: Interval, is_ruled_out: impl Fn(f64) -> bool) -> f64 {
    /// Beyond this the error functions are flat to the last double.
    const FLAT: f64 = 28.0;
    const HALVINGS: u32 = 40;
    let (mut out, mut kept) = (x.inf().max(-FLAT), x.sup().min(FLAT));
    if out > kept || !is_ruled_out(out) {
        return x.inf();
    }
    for _ in 0..HALVINGS {
        let middle = out.midpoint(kept);
        if is_ruled_out(middle) { out = middle } else { kept = middle }
    }
    out
}
