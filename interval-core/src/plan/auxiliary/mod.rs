//! Functions that only the planner writes. Each is tight where the expression that it replaces is not.

use super::{Builtin, Regularity};
use crate::Interval;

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
            Aspect::Continuity => super::continuity_check(self.regularity(args) == Regularity::Continuous),
            _ => Interval::ENTIRE,
        }
    }

    /// What holds on this box.
    pub fn regularity(self, _args: &[Interval]) -> Regularity {
        Regularity::Partial
    }
}
