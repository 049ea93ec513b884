//! The operations of an `if` and of its pieces on lanes.

use super::{OnLanes, Value};
use crate::Interval;
use crate::plan::{Machine, Op, Relation};
use crate::rounding::lanes::{Lanes, Wide};

impl<L: Lanes> OnLanes<L> {
    /// `None` for any other operation.
    #[inline(always)]
    pub(super) fn branching(self, op: Op, args: &[Value<L>]) -> Option<Value<L>> {
        let (l, a) = (self.0, args[0]);
        Some(match op {
            Op::Less => self.is_less(a, args[1]),
            Op::LessOrEqual => self.sub(self.lift(Interval::ONE), self.is_less(args[1], a)),
            Op::Heaviside => {
                let may_be_negative = l.less(l.splat(0.0), a.negated_inf);
                let (one, may_be_positive) = (l.splat(1.0), l.less(l.splat(0.0), a.sup));
                let below_one = Wide { negated_inf: l.splat(0.0), sup: l.select(may_be_positive, one, l.splat(0.0)) };
                self.empty_where(self.is_unknown(a), self.select(may_be_negative, below_one, self.lift(Interval::ONE)))
            }
            Op::Select => {
                let then = self.empty_where(l.less(a.sup, l.splat(0.5)), args[1]);
                let otherwise = self.select(l.less(l.splat(-0.5), a.negated_inf), args[2], self.lift(Interval::EMPTY));
                self.empty_where(self.is_unknown(a), self.hull(then, otherwise))
            }
            Op::Where(Relation::Equal) | Op::Intersection => self.intersection(a, args[1]),
            Op::Where(Relation::AtMost) => self.at_most(a, args[1]),
            Op::Where(Relation::AtLeast) => self.neg(self.at_most(self.neg(a), self.neg(args[1]))),
            Op::Where(Relation::Below) => self.below(a, args[1]),
            Op::Where(Relation::Above) => self.neg(self.below(self.neg(a), self.neg(args[1]))),
            Op::Hull => self.hull(a, args[1]),
            Op::IfAny => self.empty_where(self.is_unknown(args[1]), a),
            _ => return None,
        })
    }

    /// The truth of `a < b`.
    #[inline(always)]
    fn is_less(self, a: Value<L>, b: Value<L>) -> Value<L> {
        let l = self.0;
        let (always, sometimes) = (l.less(a.sup, l.neg(b.negated_inf)), l.less(l.neg(a.negated_inf), b.sup));
        let truth = Wide {
            negated_inf: l.select(always, l.splat(-1.0), l.splat(0.0)),
            sup: l.select(sometimes, l.splat(1.0), l.splat(0.0)),
        };
        self.empty_where(l.either_is_nan(a.sup, b.sup), truth)
    }

    #[inline(always)]
    fn hull(self, a: Value<L>, b: Value<L>) -> Value<L> {
        let hull = Wide { negated_inf: self.0.max(a.negated_inf, b.negated_inf), sup: self.0.max(a.sup, b.sup) };
        self.select(self.is_unknown(b), a, hull)
    }

    #[inline(always)]
    fn intersection(self, a: Value<L>, b: Value<L>) -> Value<L> {
        self.empty_where(self.is_unknown(a), self.within(a, b))
    }

    #[inline(always)]
    fn at_most(self, a: Value<L>, threshold: Value<L>) -> Value<L> {
        let cut = self.empty_if_reversed(Wide { sup: self.0.min(a.sup, threshold.sup), ..a });
        self.empty_where(self.0.either_is_nan(a.sup, threshold.sup), cut)
    }

    #[inline(always)]
    fn below(self, a: Value<L>, threshold: Value<L>) -> Value<L> {
        let cut = Wide { sup: self.0.min(a.sup, threshold.sup), ..a };
        self.select(self.0.less(self.0.neg(a.negated_inf), threshold.sup), cut, self.lift(Interval::EMPTY))
    }
}
