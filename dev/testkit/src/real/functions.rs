//! The named functions, with `f64`'s meanings and domains, from `dashu-float`.

use super::{Real, error_function, magnitude, power_of_two, rational};
use dashu_float::round::mode::{Down, HalfEven};
use dashu_float::{Context, FBig, FpResult, Repr};
use dashu_int::IBig;
use dashu_ratio::RBig;
use interval_core::plan::Builtin;
use std::cmp::Ordering;

const PRECISION: usize = 192;
/// Enough to see a quotient of first order at the least double.
const MAX_EXTRA_PRECISION: isize = 1100;
/// Each inexact result is widened by this many of its last bits.
const DOUBTED_BITS: isize = 8;

/// Directed rounding would make `dashu` work long on values such as `sin(1e-300)`.
type Big = FBig<HalfEven>;

trait Function: Fn(Context<HalfEven>, &Repr<2>) -> FpResult<Big> {}

impl<F: Fn(Context<HalfEven>, &Repr<2>) -> FpResult<Big>> Function for F {}

pub fn apply(function: Builtin, args: &[Real]) -> Option<Real> {
    use Builtin::*;
    let (x, y, number) = (&args[0], &args[args.len().min(2) - 1], <Real as From<f64>>::from);
    let (of, one) = (|function, x: &Real| apply(function, std::slice::from_ref(x)), number(1.0));
    let positive = |x: &Real| (x.low > RBig::ZERO).then_some(());
    let nonnegative = |x: &Real| (x.low >= RBig::ZERO).then_some(());
    let moderate = || nonnegative(&number(5000.0).minus(&x.abs()));
    match function {
        Abs => Some(x.abs()),
        Max => Some(x.max(y)),
        Min => Some(x.negated().max(&y.negated()).negated()),
        // Either sign is right for zero.
        Signum => Some(number(if x.sign()?.is_lt() { -1.0 } else { 1.0 })),
        Copysign => Some(x.abs().times(&of(Signum, y)?)),
        MulAdd => Some(x.times(y).plus(&args[2])),
        Floor => step(x, RBig::floor),
        Ceil => step(x, RBig::ceil),
        Round => step(x, RBig::round),
        RoundTiesEven => step(x, round_ties_even),
        Trunc => step(x, RBig::trunc),
        Fract => Some(x.minus(&of(Trunc, x)?)),
        Sqrt => nonnegative(x).and_then(|()| rational_root(x).or_else(|| rising(x, |context, x| context.sqrt(x)))),
        Cbrt => rising(x, |context, x| context.cbrt(x)),
        Hypot => of(Sqrt, &x.powi(2)?.plus(&y.powi(2)?)),
        Powf => power(x, y),
        Exp => moderate().and_then(|()| rising(x, |context, x| context.exp(x, None))),
        Exp2 => power(&number(2.0), x),
        Exp10 => power(&number(10.0), x),
        ExpM1 => moderate().and_then(|()| rising(x, |context, x| context.exp_m1(x, None))),
        Ln => positive(x).and_then(|()| rising(x, |context, x| context.ln(x, None))),
        Log => of(Ln, x)?.over(&of(Ln, y)?),
        Log2 => of(Ln, x)?.over(&of(Ln, &number(2.0))?),
        Log10 => of(Ln, x)?.over(&of(Ln, &number(10.0))?),
        Ln1p => of(Ln, &x.plus(&one)),
        Sin => wave(x, |context, x| context.sin(x, None)),
        Cos => wave(x, |context, x| context.cos(x, None)),
        Tan => of(Sin, x)?.over(&of(Cos, x)?),
        Asin => angle(x, &of(Sqrt, &one.minus(&x.powi(2)?))?),
        Acos => angle(&of(Sqrt, &one.minus(&x.powi(2)?))?, x),
        Atan => rising(x, |context, x| context.atan(x, None)),
        Atan2 => angle(x, y),
        Sinh => moderate().and_then(|()| rising(x, |context, x| context.sinh(x, None))),
        Cosh => moderate().and_then(|()| rising(&x.abs(), |context, x| context.cosh(x, None))),
        Tanh => of(Sinh, x)?.over(&of(Cosh, x)?),
        Asinh => rising(x, |context, x| context.asinh(x, None)),
        Acosh => nonnegative(&x.minus(&one)).and_then(|()| rising(x, |context, x| context.acosh(x, None))),
        Atanh => of(Ln, &one.plus(x).over(&one.minus(x))?)?.over(&number(2.0)),
        ToDegrees => x.times(&number(180.0)).over(&pi()),
        ToRadians => x.times(&pi()).over(&number(180.0)),
        Erf => error_function::erf(x),
        Erfc => error_function::erfc(x),
    }
}

fn pi() -> Real {
    around(&Big::pi(PRECISION), PRECISION)
}

pub fn from_float(value: &Repr<2>) -> RBig {
    RBig::from(value.significand().clone()) * power_of_two(value.exponent())
}

/// Just beside a whole number, a formula may cancel the first few terms of a series, so there are bits for four more.
fn precision_for(x: &Real) -> usize {
    let distance = &x.low - RBig::from(x.low.round());
    let zero_bits = if distance == RBig::ZERO { 0 } else { -magnitude(&distance) };
    PRECISION + if zero_bits > 24 { (4 * zero_bits).min(MAX_EXTRA_PRECISION) as usize } else { 0 }
}

fn float_below(value: &RBig, precision: usize) -> Option<Repr<2>> {
    let [numerator, denominator] =
        [value.numerator().clone(), value.denominator().clone().into()].map(|part| Repr::<2>::new(part, 0));
    // Far outside the doubles `dashu` is slow.
    (magnitude(value).abs() <= 2500).then_some(())?;
    Some(Context::<Down>::new(precision).div(&numerator, &denominator).ok()?.value().into_repr())
}

fn around(value: &Big, precision: usize) -> Real {
    let centre = Real::from(from_float(value.repr()));
    let error = centre.abs().high * power_of_two(DOUBTED_BITS - precision as isize);
    Real { low: centre.low - &error, high: centre.high + error }
}

/// `dashu` also calls `cosh(1e-308)` exact, so its word is taken only at 0 and 1.
fn enclosed(function: impl Function, x: &Repr<2>, precision: usize) -> Option<Real> {
    let rounded = function(Context::new(precision), x).ok()?;
    let is_exact = rounded.error_ref().is_none() && (x.significand().is_zero() || x.is_one());
    Some(if is_exact { from_float(rounded.value().repr()).into() } else { around(&rounded.value(), precision) })
}

/// A function that never falls has its bounds at the ends.
fn rising(x: &Real, function: impl Function) -> Option<Real> {
    let precision = precision_for(x);
    let (low, high) = (float_below(&x.low, precision)?, -float_below(&-&x.high, precision)?);
    let at_low = enclosed(&function, &low, precision)?;
    Some(if low == high { at_low } else { Real { low: at_low.low, high: enclosed(&function, &high, precision)?.high } })
}

/// A sine or cosine changes no faster than its argument.
fn wave(x: &Real, function: impl Function) -> Option<Real> {
    let precision = precision_for(x);
    let low = float_below(&x.low, precision)?;
    let (at_low, distance) = (enclosed(&function, &low, precision)?, &x.high - from_float(&low));
    Some(Real { low: at_low.low - &distance, high: at_low.high + distance })
}

fn step(x: &Real, to_integer: fn(&RBig) -> IBig) -> Option<Real> {
    let value = to_integer(&x.low);
    (value == to_integer(&x.high)).then(|| RBig::from(value).into())
}

fn round_ties_even(value: &RBig) -> IBig {
    let is_tie = value - RBig::from(value.floor()) == rational(0.5);
    if is_tie { (value * rational(0.5)).round() * 2 } else { value.round() }
}

fn rational_root(x: &Real) -> Option<Real> {
    let square = x.exact()?;
    let root = RBig::from_parts(square.numerator().nth_root(2), square.denominator().nth_root(2));
    (&root * &root == *square).then(|| root.into())
}

/// By logarithms, since `dashu` never finishes an exact power with a fractional exponent.
fn power(base: &Real, exponent: &Real) -> Option<Real> {
    if let Some(integer) = exponent.exact().filter(|exponent| exponent.denominator().is_one())
        && let Some(power) = i32::try_from(integer.numerator()).ok().and_then(|integer| base.powi(integer))
    {
        return Some(power);
    }
    match base.sign()? {
        Ordering::Less => None,
        Ordering::Equal => exponent.sign()?.is_gt().then(|| base.clone()),
        Ordering::Greater => apply(Builtin::Exp, &[apply(Builtin::Ln, std::slice::from_ref(base))?.times(exponent)]),
    }
}

/// The angle of the point `(x, y)`, in `(-π, π]`.
fn angle(y: &Real, x: &Real) -> Option<Real> {
    if x.low > RBig::ZERO {
        return apply(Builtin::Atan, &[y.over(x)?]);
    }
    let quarter_turns = |count: f64| pi().times(&Real::from(count / 2.0));
    match y.sign()? {
        Ordering::Equal => x.sign()?.is_lt().then(pi),
        side => Some(quarter_turns(f64::from(side as i8)).minus(&apply(Builtin::Atan, &[x.over(y)?])?)),
    }
}
