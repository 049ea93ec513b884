//! Whether a box touches a place where an operation has no derivative.

use crate::Interval;
use crate::plan::{Builtin, Op, Regularity};

/// How a value depends on a variable, on a box and just beyond it. The best comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Smoothness {
    /// Not at all.
    Constant,
    /// Through operations that are differentiable around every point.
    Smooth,
    /// The box may touch a jump, a kink, a point of infinite slope or the edge of the domain. These are one
    /// case, since a jump in a condition can be the edge of the domain of what it guards.
    Rough,
}

impl Smoothness {
    /// That of one operation on these arguments.
    pub(super) fn of(op: Op, args: &[Interval]) -> Self {
        if op.is_smooth(args) { Self::Smooth } else { Self::Rough }
    }
}

impl Op {
    /// Whether it is defined and differentiable around every point of this box.
    pub fn is_smooth(self, args: &[Interval]) -> bool {
        self.regularity(args) == Regularity::Continuous
            && !touches_edge_of_domain(self, args)
            && !touches_rough_point(self, args)
    }
}

/// For arguments that lie in the domain.
fn touches_edge_of_domain(op: Op, args: &[Interval]) -> bool {
    use Builtin::*;
    match op {
        Op::Apply(Sqrt) => args[0].contains(0.0),
        Op::Apply(Powf) => args[0].contains(0.0) && !(args[1].is_singleton() && args[1].inf().fract() == 0.0),
        Op::Apply(Asin | Acos) => args[0].mag() == 1.0,
        Op::Apply(Acosh) => args[0].contains(1.0),
        Op::IfOrdered => args[1].sup() == args[2].inf(),
        _ => false,
    }
}

/// For arguments on which the operation is continuous.
fn touches_rough_point(op: Op, args: &[Interval]) -> bool {
    use Builtin::*;
    match op {
        Op::Less | Op::LessOrEqual | Op::Equal | Op::Apply(Min | Max) => !args[0].intersection(args[1]).is_empty(),
        Op::Apply(Abs | Copysign | Cbrt) => args[0].contains(0.0),
        Op::Apply(Hypot) => args[0].contains(0.0) && args[1].contains(0.0),
        _ => op.may_jump_at_boundary(args),
    }
}
