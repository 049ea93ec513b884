//! Runs a kernel on models.

use super::basis::Basis;
use super::polynomial::Model;
use super::series::{Coefficients, Function};
use crate::Interval;
use crate::plan::{Builtin, Machine, Op};
use std::cell::{Cell, RefCell};

/// A series is worth substituting into if its remainder is at most this share of its first two terms.
const MAX_REMAINDER: f64 = 1.0 / 32.0;

/// The models of one run. A value only points here, so that a long kernel needs little stack.
pub(super) struct Store {
    pub basis: &'static Basis,
    pub models: RefCell<Vec<Model>>,
    /// Whether a series converges too slowly on this box. The rest of the run then uses intervals alone.
    pub has_failed: Cell<bool>,
}

/// The machine whose values are Taylor models.
#[derive(Clone, Copy)]
pub struct Modelling<'a>(pub(super) &'a Store);

/// What holds of a value at each point of the box where it is defined.
#[derive(Clone, Copy)]
pub struct Modelled {
    pub(super) range: Interval,
    /// A constant has none, and nor has what only intervals can enclose.
    pub(super) model: Option<usize>,
}

/// Whether a model of this operation can say more than an interval does.
pub fn has_model(op: Op) -> bool {
    use Builtin::*;
    matches!(
        op,
        Op::Add
            | Op::Sub
            | Op::Mul
            | Op::Div
            | Op::Neg
            | Op::Powi(_)
            | Op::Less
            | Op::LessOrEqual
            | Op::Equal
            | Op::Select
            | Op::IfOrdered
            | Op::Apply(Abs | Min | Max | Sqrt | Cbrt | Hypot | Powf | MulAdd | ToDegrees | ToRadians)
            | Op::Apply(Exp | Exp2 | Exp10 | ExpM1 | Ln | Log2 | Log10 | Ln1p | Sin | Cos | Tan | Sinh | Cosh | Tanh)
    )
}

impl Machine for Modelling<'_> {
    type Value = Modelled;

    #[inline]
    fn lift(self, range: Interval) -> Modelled {
        Modelled { range, model: None }
    }

    #[inline(never)]
    fn apply(self, op: Op, args: &[Modelled]) -> Modelled {
        let mut ranges = [Interval::EMPTY; 4];
        ranges.iter_mut().zip(args).for_each(|(range, arg)| *range = arg.range);
        let range = op.apply(&ranges[..args.len()]);
        let varies = !self.0.has_failed.get() && !range.is_empty() && args.iter().any(|arg| arg.model.is_some());
        match varies.then(|| self.modelled(op, args)).flatten() {
            Some(value) => Modelled { range: range.intersection(value.range), ..value },
            None => self.lift(range),
        }
    }
}

impl Modelling<'_> {
    /// `None` for a model that has overflowed.
    pub(super) fn stored(self, model: Model) -> Option<Modelled> {
        (model.error + model.size).is_finite().then(|| {
            let mut models = self.0.models.borrow_mut();
            models.push(model);
            Modelled { range: model.range(), model: Some(models.len() - 1) }
        })
    }

    /// A value that equals the operation wherever that is defined.
    fn modelled(self, op: Op, args: &[Modelled]) -> Option<Modelled> {
        let (a, b) = (args[0], args[1 % args.len()]);
        match op {
            Op::Add | Op::Sub | Op::Mul => self.stored(self.combined(op, a, b)?),
            Op::Neg => Some(self.mul(a, self.number(-1.0))),
            Op::Div => Some(self.mul(a, self.powi(b, -1))),
            Op::Powi(1) | Op::IfOrdered => Some(a),
            Op::Powi(2) => Some(self.mul(a, a)),
            Op::Powi(exponent @ 3..) if exponent <= 4 || a.range.contains(0.0) => {
                let square = self.sqr(self.powi(a, exponent / 2));
                Some(if exponent % 2 == 0 { square } else { self.mul(a, square) })
            }
            Op::Powi(exponent) => self.composed(Function::Powi(exponent), a),
            Op::Select if a.range == Interval::ONE => Some(args[1]),
            Op::Select if a.range == Interval::ZERO => Some(args[2]),
            Op::Apply(Builtin::MulAdd) => Some(self.add(self.mul(a, b), args[2])),
            Op::Apply(function) => self.of_function(function, a, b),
            _ => None,
        }
    }

    fn of_function(self, function: Builtin, a: Modelled, b: Modelled) -> Option<Modelled> {
        use Builtin::*;
        let of = |function: Builtin, x: Modelled| self.apply(Op::Apply(function), &[x]);
        let (one, half) = (self.number(1.0), self.number(0.5));
        let ln_of_base = || of(Ln, self.number(if matches!(function, Exp2 | Log2) { 2.0 } else { 10.0 }));
        Some(match function {
            Exp => self.composed(Function::Exp, a)?,
            Ln => self.composed(Function::Ln, a)?,
            Sin => self.composed(Function::Sin, a)?,
            Cos => self.composed(Function::Cos, a)?,
            Sqrt => self.composed(Function::Powf(half.range), a)?,
            Cbrt => self.composed(Function::Powf(Interval::ONE / 3.0), a)?,
            Powf if b.model.is_none() => self.composed(Function::Powf(b.range), a)?,
            Powf if a.range.inf() > 0.0 => of(Exp, self.mul(b, of(Ln, a))),
            Hypot => self.sqrt(self.add(self.sqr(a), self.sqr(b))),
            Exp2 | Exp10 => of(Exp, self.mul(a, ln_of_base())),
            Log2 | Log10 => self.div(of(Ln, a), ln_of_base()),
            ExpM1 => self.sub(of(Exp, a), one),
            Ln1p => of(Ln, self.add(one, a)),
            Tan => self.div(of(Sin, a), of(Cos, a)),
            Sinh => self.mul(half, self.sub(of(Exp, a), of(Exp, self.neg(a)))),
            Cosh => self.mul(half, self.add(of(Exp, a), of(Exp, self.neg(a)))),
            Tanh => self.div(of(Sinh, a), of(Cosh, a)),
            ToDegrees | ToRadians => self.mul(a, of(function, one)),
            Abs if a.range.inf() >= 0.0 => a,
            Abs if a.range.sup() <= 0.0 => self.neg(a),
            Max => self.mul(half, self.add(self.add(a, b), self.abs(self.sub(a, b)))),
            Min => self.mul(half, self.sub(self.add(a, b), self.abs(self.sub(a, b)))),
            _ => return None,
        })
    }

    fn number(self, value: f64) -> Modelled {
        self.constant(value, value)
    }

    /// A sum, difference or product.
    fn combined(self, op: Op, a: Modelled, b: Modelled) -> Option<Model> {
        let models = self.0.models.borrow();
        let bounded = |value: Modelled| value.range.is_common().then_some(value.range);
        let sign = if op == Op::Sub { -1.0 } else { 1.0 };
        Some(match (op, a.model.map(|a| &models[a]), b.model.map(|b| &models[b])) {
            (Op::Mul, Some(a), Some(b)) => a.times(b, self.0.basis),
            (Op::Mul, Some(a), None) => a.scaled(bounded(b)?),
            (Op::Mul, None, b) => b?.scaled(bounded(a)?),
            (_, Some(a), Some(b)) => a.plus(sign, b),
            (_, Some(a), None) => a.shifted(bounded(b)? * sign),
            (_, None, b) => Model::ZERO.plus(sign, b?).shifted(bounded(a)?),
        })
    }

    fn composed(self, function: Function, argument: Modelled) -> Option<Modelled> {
        let (basis, side) = (self.0.basis, argument.range);
        let model = self.0.models.borrow()[argument.model?];
        let centre = model.coefficients[0].max(side.inf()).min(side.sup());
        let converges = |series: &Coefficients| {
            let (remainder, scale) = (series[0].wid(), series[0].mid().abs() + series[1].mag() * side.wid());
            remainder <= MAX_REMAINDER * scale && series.iter().all(|coefficient| coefficient.is_common())
        };
        let Some(series) = function.expanded(centre, side, basis.degree).filter(converges) else {
            self.0.has_failed.set(true);
            return None;
        };
        self.stored(model.shifted((-centre).into()).substituted_in(&series[..=basis.degree], basis))
    }
}
