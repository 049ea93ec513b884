//! The comparisons of `approx`, over the reals. Where the verdict depends on the floats' width or bits, it is undecided.

use super::Evaluator;
use super::value::{Exact, Value};
use crate::parse::{Closeness, ExprId, Tolerance};
use interval_core::Interval;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::Id;
use syn::Result;

const DEFAULT_ULPS: i128 = 4;

impl Evaluator<'_> {
    pub fn closeness(&mut self, closeness: &Closeness) -> Result<Value> {
        let Closeness { sides: [left, right], epsilon, tolerance, is_negated } = *closeness;
        let epsilon = self.tolerance_or_epsilon(epsilon)?;
        // The macros evaluate their options before the sides.
        let factor = match tolerance {
            Tolerance::Absolute => None,
            Tolerance::Relative(given) => Some(self.tolerance_or_epsilon(given)?),
            Tolerance::Ulps(Some(count)) => Some(self.sited(count).and_then(|count| self.builder.widened(&count))?),
            Tolerance::Ulps(None) => Some(self.builder.graph.integer(DEFAULT_ULPS)),
        };
        let (a, b) = (self.real_operand(left)?, self.real_operand(right)?);
        let graph = &mut self.builder.graph;
        let difference = graph.op(Op::Sub, &[a, b]);
        let [distance, size_of_a, size_of_b] = [difference, a, b].map(|id| graph.op(Op::Apply(Builtin::Abs), &[id]));
        let (size, mut limit) = (graph.op(Op::Apply(Builtin::Max), &[size_of_a, size_of_b]), epsilon);
        if let Some(factor) = factor {
            let unit = if matches!(tolerance, Tolerance::Ulps(_)) { self.step_below(size) } else { size };
            let allowed = self.builder.graph.op(Op::Mul, &[factor, unit]);
            limit = self.builder.graph.op(Op::Apply(Builtin::Max), &[epsilon, allowed]);
        }
        let is_close = self.builder.graph.op(Op::LessOrEqual, &[distance, limit]);
        // Two infinities may be close, and a NaN is close to nothing.
        let is_close = self.builder.unknown_where_undefined(is_close, is_close);
        Ok(Value::Truth(Exact::Node(if is_negated { self.builder.not(is_close) } else { is_close })))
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

    /// It holds each step between two neighbouring floats of at most this size, of either width.
    fn step_below(&mut self, size: Id) -> Id {
        let [relative, subnormal] =
            [f32::EPSILON, f32::from_bits(1)].map(|most| self.builder.constant(Interval::new(0.0, most.into()), true));
        let normal = self.builder.graph.op(Op::Mul, &[relative, size]);
        self.builder.graph.op(Op::Add, &[normal, subnormal])
    }
}
