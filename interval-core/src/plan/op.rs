//! The operations of a plan, and their meaning on intervals.

use super::unknown::{continuity_check, guard, meet, or_entire, within};
use super::{Aspect, Auxiliary, Builtin, Plain, Regularity, Relation, Reversed, derivative};
use crate::Interval;
use crate::arithmetic::excludes_zero;

/// A truth value that the box does not decide. True is 1 and false is 0.
const UNDECIDED: Interval = Interval::new(0.0, 1.0);

/// One step of a plan. Those up to `IfOrdered` can occur in a formula as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Op {
    /// `a + b`.
    Add,
    /// `a - b`.
    Sub,
    /// `a * b`.
    Mul,
    /// `a / b`, where `b` is not zero at any point that matters.
    Div,
    /// `-a`.
    Neg,
    /// `a` to a fixed power.
    Powi(i32),
    /// `a` to the power `b`, which is an integer known only at run time.
    PowiBy,
    /// A named function.
    Apply(Builtin),
    /// The truth of `a < b`.
    Less,
    /// The truth of `a <= b`.
    LessOrEqual,
    /// The truth of `a == b`.
    Equal,
    /// `if a { b } else { c }`: the hull of both where `a` is undecided.
    Select,
    /// `a` where `b <= c`, and undefined elsewhere.
    IfOrdered,
    /// `a / b` with a divisor that a rewrite introduced: unknown if `b` may be zero.
    Quot,
    /// The intersection of two enclosures of one value, ignoring one that is unknown.
    Meet,
    /// The intersection of `a`, which may be unknown, with `b`, which may be truly empty.
    Within,
    /// `a`, or unknown if `b` may be zero.
    Guard,
    /// `a`, or the entire line if it is unknown.
    OrEntire,
    /// The lower end of `a`, or another member if there is none.
    LowerEnd,
    /// The upper end of `a`, or another member if there is none.
    UpperEnd,
    /// The derivative of `max(a, 0)`.
    Heaviside,
    /// A function's difference quotients in one argument; unbounded, not unknown, at a singularity.
    Slope(Builtin, u8),
    /// The [`continuity_check`] of a function on its arguments.
    Continuous(Builtin),
    /// An aspect of a function that only the planner writes.
    Auxiliary(Auxiliary, Aspect),
    /// The part of `a` that may stand so to `b`. Here and below, the empty set means that there is no point.
    Where(Relation),
    /// The part of an operation's argument that can give the result `a`. The operation's arguments follow `a`.
    Narrow(Reversed, u8),
    /// The members of both `a` and `b`.
    Intersection,
    /// The least interval that holds `a` and `b`.
    Hull,
    /// `a`, or the empty set if `b` is empty.
    IfAny,
}

impl Op {
    /// Encloses the operation over a box.
    #[inline]
    pub fn apply(self, args: &[Interval]) -> Interval {
        let a = args[0];
        match self {
            Self::Add => a + args[1],
            Self::Sub => a - args[1],
            Self::Mul => a * args[1],
            Self::Div => a / args[1],
            Self::Neg => -a,
            Self::Powi(exponent) => a.powi(exponent),
            Self::PowiBy => power_by(a, args[1]),
            Self::Apply(function) => function.apply(args),
            Self::IfOrdered => if_ordered(a, args[1], args[2]),
            Self::Quot => guard(a, args[1]) / args[1],
            Self::Meet => meet(a, args[1]),
            Self::Within => within(a, args[1]),
            Self::Guard => guard(a, args[1]),
            Self::OrEntire => or_entire(a),
            Self::LowerEnd => -upper_end(-a),
            Self::UpperEnd => upper_end(a),
            // Where `a` is zero along a whole segment, so is its derivative, and any step will do.
            Self::Heaviside => truth(a, a, a.inf() >= 0.0, a.sup() <= 0.0),
            Self::Slope(function, argument) => slope(function, argument.into(), args, function.apply(args)),
            Self::Auxiliary(function, aspect) => function.apply(aspect, args),
            Self::Narrow(op, position) => op.narrow(position.into(), a, &args[1..]),
            Self::Continuous(function) => continuity_check(function.regularity(args) == Regularity::Continuous),
            Self::Less
            | Self::LessOrEqual
            | Self::Equal
            | Self::Select
            | Self::Where(_)
            | Self::Intersection
            | Self::Hull
            | Self::IfAny => self.apply_if_short(args).expect("these are the short ones"),
        }
    }

    /// The operations on branches that take less time than a call. Where the operation is a constant, only its code is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn apply_if_short(self, args: &[Interval]) -> Option<Interval> {
        let a = args[0];
        Some(match self {
            Self::Less => truth(a, args[1], a.sup() < args[1].inf(), a.inf() >= args[1].sup()),
            Self::LessOrEqual => truth(a, args[1], a.sup() <= args[1].inf(), a.inf() > args[1].sup()),
            Self::Equal => truth(a, args[1], a.is_singleton() && a == args[1], a.intersection(args[1]).is_empty()),
            Self::Select => select(a, args[1], args[2]),
            Self::Where(relation) => relation.part_of(a, args[1]),
            Self::Intersection => a.intersection(args[1]),
            Self::Hull => a.hull(args[1]),
            Self::IfAny if args[1].is_empty() => args[1],
            Self::IfAny => a,
            Self::Continuous(Builtin::Sqrt) => continuity_check(a.bounds().0 >= 0.0),
            _ => return None,
        })
    }

    /// What holds of this operation alone on this box.
    pub fn regularity(self, args: &[Interval]) -> Regularity {
        match self {
            Self::Select if !args[0].is_empty() => Regularity::defined_and(args[0].is_singleton()),
            _ if args.iter().any(|arg| arg.is_empty()) => Regularity::Partial,
            Self::Div | Self::Quot => Regularity::continuous_if_defined(excludes_zero(args[1])),
            Self::Powi(exponent) => Regularity::continuous_if_defined(exponent >= 0 || excludes_zero(args[0])),
            Self::Less | Self::LessOrEqual | Self::Equal => Regularity::defined_and(self.apply(args).is_singleton()),
            Self::IfOrdered => Regularity::continuous_if_defined(args[1].sup() <= args[2].inf()),
            Self::PowiBy => Builtin::Powf.regularity(args),
            Self::Apply(function) => function.regularity(args),
            Self::Auxiliary(function, Aspect::Value) => function.regularity(args),
            _ => Regularity::Continuous,
        }
    }

    /// For an operation that is continuous on the box: whether it may jump just outside.
    pub(crate) fn may_jump_at_boundary(self, args: &[Interval]) -> bool {
        use Builtin::*;
        let widened = |arg: Interval| Interval::from(arg.inf().next_down()).hull(arg.sup().next_up().into());
        let touches = |jumps_at: fn(f64) -> bool| jumps_at(args[0].inf()) || jumps_at(args[0].sup());
        match self {
            Self::Apply(Floor | Ceil) => touches(|end| end.fract() == 0.0),
            Self::Apply(Trunc | Fract) => touches(|end| end.fract() == 0.0 && end != 0.0),
            Self::Apply(Round | RoundTiesEven) => touches(|end| end.fract().abs() == 0.5),
            Self::Apply(Powf) => args[0].contains(0.0) && args[1].contains(0.0),
            Self::Apply(Atan2) => args[0].inf() == 0.0 && args[1].inf() < 0.0,
            Self::Less | Self::LessOrEqual | Self::Equal => !self.apply(&[widened(args[0]), args[1]]).is_singleton(),
            _ => false,
        }
    }
}

#[inline]
fn truth(a: Interval, b: Interval, always: bool, never: bool) -> Interval {
    match (always, never) {
        _ if a.is_empty() || b.is_empty() => Interval::EMPTY,
        (true, _) => Interval::ONE,
        (_, true) => Interval::ZERO,
        _ => UNDECIDED,
    }
}

/// Any real number counts as a truth value, since a search may cut an undecided one.
#[inline]
fn select(condition: Interval, then: Interval, otherwise: Interval) -> Interval {
    let taken = |branch, possible| if possible { branch } else { Interval::EMPTY };
    taken(then, condition.sup() >= 0.5).hull(taken(otherwise, condition.inf() < 0.5))
}

/// Empty only if no member of `least` is at most a member of `greatest`, so that no point has a value.
fn if_ordered(value: Interval, least: Interval, greatest: Interval) -> Interval {
    let may_be_ordered = !least.is_empty() && !greatest.is_empty() && least.inf() <= greatest.sup();
    if may_be_ordered { value } else { Interval::EMPTY }
}

fn power_by(base: Interval, exponent: Interval) -> Interval {
    let integer = exponent.inf() as i32;
    if exponent == Interval::from(integer) { base.powi(integer) } else { base.powf(exponent) }
}

/// A singular derivative is unbounded beside its pole. It is empty only if the argument is a
/// single point, where no difference quotient exists and any value will do.
pub(crate) fn slope(function: Builtin, argument: usize, args: &[Interval], result: Interval) -> Interval {
    let slope = or_entire(derivative(Plain, function, argument, args, result));
    if function == Builtin::Hypot { slope.intersection(Interval::new(-1.0, 1.0)) } else { slope }
}

#[inline(always)]
pub(super) fn upper_end(a: Interval) -> Interval {
    let (inf, sup) = a.bounds();
    let end = if sup == f64::INFINITY { inf.max(0.0) } else { sup };
    Interval::from_bounds(end, end)
}
