//! The coefficients of every step of a tape, one order at a time.

use super::tape::{Tape, Term};
use crate::__private::{Builtin, Machine, Op, Plain, Regularity};
use crate::Interval;

/// Each coefficient holds the true one at every point of the variables' zeroth coefficients, if
/// the formula is continuous there. Where it may lack a derivative, that order is unbounded.
pub struct Expansion<'a> {
    tape: &'a Tape,
    coefficients: Vec<Vec<Interval>>,
    /// For each step, whether it is constant near every point, however rough its arguments or its function.
    is_flat: Vec<bool>,
    /// Whether some order so far was unbounded, so that no higher one can be trusted.
    is_rough: bool,
}

impl<'a> Expansion<'a> {
    pub fn new(tape: &'a Tape) -> Self {
        Self { tape, coefficients: vec![Vec::new(); tape.terms.len()], is_flat: Vec::new(), is_rough: false }
    }

    /// The coefficients of a function of one variable up to `order`, about each point of `x`, in
    /// powers of the distance over `unit`.
    pub fn of_one_variable(tape: &Tape, x: Interval, unit: f64, order: usize) -> Vec<Interval> {
        let mut expansion = Expansion::new(tape);
        (0..=order).map(|order| expansion.next(&[Self::of_variable(x, unit, order)])).collect()
    }

    /// The tape with a constant in place of each step that is next to nothing on `x` because its argument
    /// is huge, as in `1 / (1 + exp(1000))`. The series of such a step overflows. At each point of `x`
    /// the function equals the new one for some value of those constants.
    pub fn without_overflow(tape: &Tape, x: Interval) -> Option<Tape> {
        const HUGE: f64 = 1e250;
        let mut expansion = Expansion::new(tape);
        let _ = expansion.next(&[x]);
        let value = |step: usize| expansion.coefficients[step][0];
        let is_negligible = |step: usize| {
            let is_huge = |&arg: &usize| value(arg).mig() > HUGE;
            value(step).mag() < HUGE.recip()
                && matches!(&tape.terms[step], Term::Op(_, args) if args.iter().any(is_huge))
        };
        (0..=tape.outputs[0])
            .any(is_negligible)
            .then(|| tape.with_constants(|step| is_negligible(step).then(|| value(step))))
    }

    pub fn of_variable(x: Interval, unit: f64, order: usize) -> Interval {
        match order {
            0 => x,
            1 => unit.into(),
            _ => Interval::ZERO,
        }
    }

    /// A power of two near `length`. In that unit coefficients neither overflow nor vanish needlessly.
    pub fn unit_for(length: f64) -> f64 {
        const EXPONENT_BITS: u64 = 0x7ff << 52;
        f64::from_bits(length.abs().clamp(f64::MIN_POSITIVE, f64::MAX).to_bits() & EXPONENT_BITS)
    }

    /// Takes the next coefficient of each variable, and gives that of the first output.
    pub fn next(&mut self, variables: &[Interval]) -> Interval {
        if self.is_rough {
            return Interval::ENTIRE;
        }
        for (index, term) in self.tape.terms.iter().enumerate() {
            let order = self.coefficients[index].len();
            let coefficient = match term {
                Term::Variable(variable) => variables[*variable],
                _ if order > 0 && self.is_flat[index] => Interval::ZERO,
                Term::Constant(value) => *value,
                Term::Op(op, args) if order == 0 => self.value(*op, args),
                Term::Op(op, args) => Plain.or_entire(self.coefficient(index, *op, args, order)),
            };
            self.coefficients[index].push(coefficient);
            if order == 0 {
                self.is_flat.push(self.is_locally_constant(term, coefficient));
            }
        }
        let output = &self.coefficients[self.tape.outputs[0]];
        self.is_rough = !output[output.len() - 1].is_common();
        Plain.or_entire(output[output.len() - 1])
    }

    fn values(&self, args: &[usize]) -> [Interval; 3] {
        std::array::from_fn(|position| self.coefficients[args[position.min(args.len() - 1)]][0])
    }

    fn value(&self, op: Op, args: &[usize]) -> Interval {
        let values = self.values(args);
        // A series at a kink must serve both sides of it.
        if op == Op::Step && values[0].contains(0.0) {
            Interval::new(0.0, 1.0)
        } else {
            op.apply(&values[..args.len()])
        }
    }

    /// The argument that a choice passes on, if it is the same one at every point.
    fn chosen(&self, op: Op, args: &[usize]) -> Option<usize> {
        let [a, b, _] = self.values(args);
        match op {
            Op::IfOrdered => Some(args[0]),
            Op::Select if a.is_singleton() => Some(args[if a == Interval::ZERO { 2 } else { 1 }]),
            Op::Apply(function @ (Builtin::Max | Builtin::Min)) if a.sup() < b.inf() || b.sup() < a.inf() => {
                Some(args[usize::from((a.sup() < b.inf()) == (function == Builtin::Max))])
            }
            _ => None,
        }
    }

    fn is_locally_constant(&self, term: &Term, value: Interval) -> bool {
        let Term::Op(op, args) = term else { return matches!(term, Term::Constant(_)) };
        let is_zero = |&arg: &usize| self.is_flat[arg] && self.coefficients[arg][0] == Interval::ZERO;
        match (op, self.chosen(*op, args)) {
            (_, Some(arg)) => self.is_flat[arg],
            (Op::Step | Op::Less | Op::LessOrEqual | Op::Equal, _) if value.is_singleton() => true,
            (Op::Mul, _) if args.iter().any(is_zero) => true,
            _ => args.iter().all(|&arg| self.is_flat[arg]),
        }
    }

    fn coefficient(&self, index: usize, op: Op, args: &[usize], k: usize) -> Interval {
        if let Some(arg) = self.chosen(op, args) {
            return self.coefficients[arg][k];
        }
        let (own, partials) = (&self.coefficients[index], &self.tape.partials[index]);
        // A missing derivative is no number, so a zero factor must not cancel it: √x·√x has slope 1 at 0.
        let lacks = |step: usize, order: usize| !self.coefficients[step][order].is_common();
        if (k > 1 && lacks(index, k - 1))
            || args.iter().any(|&arg| lacks(arg, k))
            || partials.iter().any(|&(_, partial)| lacks(partial, k - 1))
        {
            return Interval::ENTIRE;
        }
        let (a, b) = (&self.coefficients[args[0]], &self.coefficients[args[1 % args.len()]]);
        let sum = |terms: std::ops::Range<usize>, term: &dyn Fn(usize) -> Interval| {
            terms.fold(Interval::ZERO, |sum, j| sum + term(j))
        };
        match op {
            Op::Add => a[k] + b[k],
            Op::Sub => a[k] - b[k],
            Op::Neg => -a[k],
            Op::Mul => sum(0..k + 1, &|j| a[j] * b[k - j]),
            Op::Powi(_) => {
                2 * sum(0..k.div_ceil(2), &|j| a[j] * a[k - j])
                    + if k.is_multiple_of(2) { a[k / 2].sqr() } else { Interval::ZERO }
            }
            Op::Div if !b[0].contains(0.0) => (a[k] - sum(0..k, &|j| own[j] * b[k - j])) / b[0],
            // The chain rule `w' = Σ ∂w/∂u · u'`, coefficient by coefficient.
            Op::Apply(_) if op.regularity(&self.values(args)[..args.len()]) == Regularity::Continuous => {
                let through = |&(arg, partial): &(usize, usize)| {
                    sum(1..k + 1, &|j| j * self.coefficients[arg][j] * self.coefficients[partial][k - j])
                };
                partials.iter().map(through).fold(Interval::ZERO, |sum, next| sum + next) / k
            }
            _ => Interval::ENTIRE,
        }
    }
}

pub fn horner(coefficients: &[Interval], x: Interval) -> Interval {
    coefficients.iter().rev().fold(Interval::ZERO, |sum, coefficient| sum * x + coefficient)
}
