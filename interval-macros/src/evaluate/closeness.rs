//! The comparisons of `approx`, over the reals. Where the verdict depends on the floats' width or bits, it is undecided.

use super::Evaluator;
use super::value::{Exact, Value};
use crate::parse::{Closeness, ExprId, Tolerance};
use crate::prelude::IntegerType;
use interval_core::Interval;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::Id;
use syn::Result;

const DEFAULT_ULPS: i128 = 4;

impl Evaluator<'_> {
    pub fn closeness(&mut self, closeness: &Closeness) -> Result<Value> {
        let Closeness { sides: [left, right], epsilon, tolerance, is_negated, is_epsilon_last } = *closeness;
        // The macros evaluate their options before the sides.
        let (epsilon, factor) = if is_epsilon_last {
            let factor = self.factor_of(tolerance)?;
            (self.tolerance_or_epsilon(epsilon)?, factor)
        } else {
            (self.tolerance_or_epsilon(epsilon)?, self.factor_of(tolerance)?)
        };
        let (left, right) = (self.operand(left)?, self.operand(right)?);
        let (a, b) = (self.real_of(&left)?, self.real_of(&right)?);
        let graph = &mut self.builder.graph;
        let difference = graph.op(Op::Sub, &[a, b]);
        let [distance, size_of_a, size_of_b] = [difference, a, b].map(|id| graph.op(Op::Apply(Builtin::Abs), &[id]));
        let (size, mut limit) = (graph.op(Op::Apply(Builtin::Max), &[size_of_a, size_of_b]), epsilon);
        if let Some(factor) = factor {
            let allowed = match tolerance {
                Tolerance::Ulps(_) => self.steps_below(size, factor),
                _ => {
                    // Equal numbers are close, whatever the signs of the options are.
                    let share = self.builder.graph.op(Op::Mul, &[factor, size]);
                    self.builder.graph.op(Op::Apply(Builtin::Max), &[share, self.builder.no])
                }
            };
            limit = self.builder.graph.op(Op::Apply(Builtin::Max), &[epsilon, allowed]);
        }
        let mut is_close = self.builder.graph.op(Op::LessOrEqual, &[distance, limit]);
        if let Some(greatest) = greatest_distance([&left.value, &right.value]) {
            let greatest = self.builder.graph.integer(greatest);
            let (fits, unknown) =
                (self.builder.decided(Op::LessOrEqual, distance, greatest), self.builder.unknown_truth());
            is_close = self.builder.select(fits, is_close, unknown);
        }
        // Two infinities may be close, and a NaN is close to nothing. A constant may be either, and yet cancel.
        for (side, size) in [(&left, size_of_a), (&right, size_of_b)] {
            if !matches!(side.value, Value::Integer(_)) && self.builder.may_hold_infinity(size) {
                let greatest = self.builder.named_constant(f64::MAX.into());
                let (is_finite, unknown) =
                    (self.builder.graph.op(Op::Less, &[size, greatest]), self.builder.unknown_truth());
                is_close = self.builder.select(is_finite, is_close, unknown);
            }
        }
        let is_close = self.builder.unknown_where_undefined(is_close, is_close);
        Ok(Value::Truth(Exact::Node(if is_negated { self.builder.not(is_close) } else { is_close })))
    }

    fn factor_of(&mut self, tolerance: Tolerance) -> Result<Option<Id>> {
        Ok(match tolerance {
            Tolerance::Absolute => None,
            Tolerance::Relative(given) => Some(self.tolerance_or_epsilon(given)?),
            Tolerance::Ulps(Some(count)) => Some(self.sited(count).and_then(|count| self.builder.widened(&count))?),
            Tolerance::Ulps(None) => Some(self.builder.graph.integer(DEFAULT_ULPS)),
        })
    }

    fn real_operand(&mut self, id: ExprId) -> Result<Id> {
        self.operand(id).and_then(|operand| self.real_of(&operand))
    }

    /// The default is the epsilon of `f32` or that of `f64`.
    fn tolerance_or_epsilon(&mut self, given: Option<ExprId>) -> Result<Id> {
        match given {
            Some(given) => self.real_operand(given),
            None => Ok(self.builder.constant(Interval::new(f64::EPSILON, f32::EPSILON.into()), true)),
        }
    }

    /// It holds the length of `count` steps between floats of at most this size, of either width.
    fn steps_below(&mut self, size: Id, count: Id) -> Id {
        let [relative, subnormal, slack] = [f32::EPSILON, f32::from_bits(1), f32::from_bits(1)]
            .map(|most| self.builder.constant(Interval::new(0.0, most.into()), true));
        let graph = &mut self.builder.graph;
        let normal = graph.op(Op::Mul, &[relative, size]);
        let step = graph.op(Op::Add, &[normal, subnormal]);
        let length = graph.op(Op::Mul, &[count, step]);
        // No count of steps leads from one zero to the other.
        graph.op(Op::Sub, &[length, slack])
    }
}

/// For integers: beyond this, their difference may overflow.
fn greatest_distance(sides: [&Value; 2]) -> Option<i128> {
    let types = sides.into_iter().filter_map(|side| if let Value::Integer(side) = side { Some(side.ty) } else { None });
    let greatest = |ty| if let IntegerType::Primitive(ty) = ty { *ty.sure_range().end() } else { i8::MAX.into() };
    types.map(greatest).max()
}
