//! What a constraint on a result says of the arguments.

use super::Builtin;
use super::preimage::preimage;
use crate::Interval;
use crate::reverse::unless_only;

/// How a number stands to a threshold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
pub enum Relation {
    Below,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Above,
}

impl Relation {
    /// The one that holds just where this does not.
    pub fn opposite(self) -> Self {
        match self {
            Self::Below => Self::AtLeast,
            Self::AtMost => Self::Above,
            Self::Equal => Self::Unequal,
            Self::Unequal => Self::Equal,
            Self::AtLeast => Self::Below,
            Self::Above => Self::AtMost,
        }
    }

    /// The same, with its two sides exchanged or negated.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Below => Self::Above,
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
            Self::Above => Self::Below,
            Self::Equal | Self::Unequal => self,
        }
    }

    /// Encloses the members of `value` that stand so to some member of `threshold`.
    #[inline(always)]
    pub fn part_of(self, value: Interval, threshold: Interval) -> Interval {
        let ((inf, sup), (least, most)) = (value.bounds(), threshold.bounds());
        // Each comparison is false for the bounds of the empty set.
        match self {
            Self::Below if inf < most => Interval::from_bounds(inf, sup.min(most)),
            Self::AtMost if inf <= most => Interval::from_bounds(inf, sup.min(most)),
            Self::AtLeast if sup >= least => Interval::from_bounds(inf.max(least), sup),
            Self::Above if sup > least => Interval::from_bounds(inf.max(least), sup),
            Self::Equal => value.intersection(threshold),
            Self::Unequal if inf < most || sup > least => value,
            _ => Interval::EMPTY,
        }
    }
}

/// An operation whose reverse is more than a sum or a difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reversed {
    /// `a * b`.
    Mul,
    /// `a / b`.
    Div,
    /// `a` to a fixed power.
    Powi(i32),
    /// A named function.
    Apply(Builtin),
}

impl Reversed {
    /// Encloses the members of `args[position]` at which the operation is defined and lies in `result`, for some
    /// members of the other arguments. It is a subset of that argument, and empty if `result` or any argument is.
    #[inline]
    pub fn narrow(self, position: usize, result: Interval, args: &[Interval]) -> Interval {
        if result.is_empty() || args.iter().any(|arg| arg.is_empty()) {
            return Interval::EMPTY;
        }
        let x = args[position];
        match self {
            Self::Mul => result.mul_rev(args[1 - position], x),
            // A quotient is defined where the divisor is not zero, and there `dividend = result · divisor`.
            Self::Div if position == 0 => {
                let dividend = x.intersection(result * unless_only(0.0, args[1]));
                if result.contains(0.0) { dividend } else { unless_only(0.0, dividend) }
            }
            Self::Div => unless_only(0.0, args[0].mul_rev(result, x)),
            Self::Powi(exponent) => result.powi_rev(exponent, x),
            Self::Apply(function) => preimage(function, position, result, args),
        }
    }
}
