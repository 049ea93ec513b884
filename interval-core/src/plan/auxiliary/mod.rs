//! Functions that only the planner writes. Each is tight where the expression that it replaces is not.

mod direction;
mod excess;
mod ln_of_sum;
mod tail;
mod times_ln;

use super::unknown::or_entire;
use super::{Builtin, Regularity};
use crate::Interval;
use tail::Tail;

const NONNEGATIVE: Interval = Interval::new(0.0, f64::INFINITY);

/// A function with a power series about zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Series {
    /// `exp z`.
    Exp,
    /// `ln(1 + z)`, for `z > -1`.
    Ln1p,
    /// `(1 + z)^(numerator/denominator)`, with the domain of `powi` for a whole exponent and else that of `powf`.
    Power(i32, u16),
    /// `cos √z`, which is `cosh √-z` below zero.
    Cos,
    /// `sin √z / √z`, which is `sinh √-z / √-z` below zero.
    Sin,
    /// `atan √z / √z`, which is `atanh √-z / √-z` for `-1 < z < 0`.
    Atan,
    /// `asin √z / √z` for `z <= 1`, which is `asinh √-z / √-z` below zero.
    Asin,
    /// `(√π/2) · erf √z / √z`, for `z >= 0`.
    Erf,
}

impl Series {
    /// The highest order of a [tail](Auxiliary::Tail).
    pub const MAX_ORDER: u8 = 8;
}

/// A function that no formula can spell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Auxiliary {
    /// The series without its first `order` terms, over `z^order`. So `T₀` is the function itself, and
    /// `Tₖ(z) = aₖ + z·Tₖ₊₁(z)`. It has the function's domain.
    Tail(Series, u8),
    /// `x·ln x` for `x >= 0`, which is zero at zero.
    TimesLn,
    /// `x·ln |x|`, which is zero at zero.
    TimesLnAbs,
    /// `x/√(x² + s)` for `s >= 0`, unless both are zero.
    Direction,
    /// `x - f(x)`, where `f` rounds to a whole number.
    Excess(Builtin),
    /// `ln(exp a + exp b)`.
    LnOfSum,
}

/// What is asked of an auxiliary function on a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Aspect {
    /// Its values, where it has any.
    Value,
    /// Its difference quotients in this argument, if it is continuous. They are never unknown.
    Slope(u8),
    /// Its [continuity check](super::continuity_check).
    Continuity,
}

impl Auxiliary {
    /// Encloses one aspect over a box.
    pub fn apply(self, aspect: Aspect, args: &[Interval]) -> Interval {
        match aspect {
            Aspect::Value if any_is_empty(args) => Interval::EMPTY,
            Aspect::Value => self.value(args),
            Aspect::Slope(_) if any_is_empty(args) => Interval::ENTIRE,
            Aspect::Slope(argument) => or_entire(self.slope(argument, args)),
            Aspect::Continuity => super::continuity_check(self.regularity(args) == Regularity::Continuous),
        }
    }

    /// What holds on this box.
    pub fn regularity(self, args: &[Interval]) -> Regularity {
        if any_is_empty(args) {
            return Regularity::Partial;
        }
        match self {
            Self::Tail(series, _) => Regularity::continuous_if_defined(series.is_defined_on(args[0])),
            Self::TimesLn => Regularity::continuous_if_defined(args[0].inf() >= 0.0),
            Self::Direction => Regularity::continuous_if_defined(direction::is_defined_on(args[0], args[1])),
            Self::Excess(rounding) => rounding.regularity(args),
            Self::TimesLnAbs | Self::LnOfSum => Regularity::Continuous,
        }
    }

    fn value(self, args: &[Interval]) -> Interval {
        let x = args[0];
        match self {
            Self::Tail(series, order) => Tail::value(series, order).range(x),
            Self::TimesLn => times_ln::value(x),
            // The function is odd.
            Self::TimesLnAbs => times_ln::value(x).hull(-times_ln::value(-x)),
            Self::Direction => direction::value(x, args[1]),
            Self::Excess(rounding) => excess::value(rounding, x),
            Self::LnOfSum => ln_of_sum::value(x, args[1]),
        }
    }

    /// The range of a partial derivative, which holds the difference quotients by the mean-value theorem.
    fn slope(self, argument: u8, args: &[Interval]) -> Interval {
        let x = args[0];
        match self {
            Self::Tail(series, order) => Tail::slope(series, order).range(x),
            Self::TimesLn => times_ln::slope(x),
            Self::TimesLnAbs => times_ln::slope(x.abs()),
            Self::Direction if argument == 0 => direction::slope_in_x(x, args[1]),
            Self::Direction => direction::slope_in_s(x, args[1]),
            Self::Excess(_) => Interval::ONE,
            Self::LnOfSum if argument == 0 => ln_of_sum::slope(x, args[1]),
            Self::LnOfSum => ln_of_sum::slope(args[1], x),
        }
    }
}

fn any_is_empty(args: &[Interval]) -> bool {
    args.iter().any(|arg| arg.is_empty())
}

/// An end of an interval as a set: the number, or for an infinity all that lies beyond the doubles.
fn end(bound: f64) -> Interval {
    Interval::from_bounds(bound.min(f64::MAX), bound.max(f64::MIN))
}

/// Encloses a constant, given one of the two doubles around it.
const fn around(rounded: f64) -> Interval {
    Interval::new(rounded.next_down(), rounded.next_up())
}
