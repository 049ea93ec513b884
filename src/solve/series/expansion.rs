//! The coefficients of every step of a tape, one order at a time.

use super::tape::{Tape, Term};
use crate::__private::{Machine, Op, Plain, Regularity};
use crate::Interval;

/// Each coefficient holds the true one at every point of the variables' zeroth coefficients, if
/// the formula is continuous there. Where it may lack a derivative, that order is unbounded.
pub struct Expansion<'a> {
    tape: &'a Tape,
    coefficients: Vec<Vec<Interval>>,
    /// Whether some order so far was unbounded, so that no higher one can be trusted.
    is_rough: bool,
}

impl<'a> Expansion<'a> {
    pub fn new(tape: &'a Tape) -> Self {
        Self { tape, coefficients: vec![Vec::new(); tape.terms.len()], is_rough: false }
    }

    /// The coefficients of a function of one variable up to `order`, about each point of `x`.
    pub fn of_one_variable(tape: &Tape, x: Interval, order: usize) -> Vec<Interval> {
        let mut expansion = Expansion::new(tape);
        (0..=order).map(|order| expansion.next(&[Self::of_variable(x, order)])).collect()
    }

    pub fn of_variable(x: Interval, order: usize) -> Interval {
        if order == 0 { x } else { u8::from(order == 1).into() }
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
                Term::Constant(value) => {
                    if order == 0 {
                        *value
                    } else {
                        Interval::ZERO
                    }
                }
                Term::Op(op, args) if order == 0 => self.value(*op, args),
                Term::Op(op, args) => Plain.or_entire(self.coefficient(index, *op, args, order)),
            };
            self.coefficients[index].push(coefficient);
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

    fn coefficient(&self, index: usize, op: Op, args: &[usize], k: usize) -> Interval {
        let own = &self.coefficients[index];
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
            Op::Select if a[0].is_singleton() => self.coefficients[args[if a[0] == Interval::ZERO { 2 } else { 1 }]][k],
            Op::Step | Op::Less | Op::LessOrEqual | Op::Equal if own[0].is_singleton() => Interval::ZERO,
            // The chain rule `w' = Σ ∂w/∂u · u'`, coefficient by coefficient.
            Op::Apply(_) if op.regularity(&self.values(args)[..args.len()]) == Regularity::Continuous => {
                let through = |&(arg, partial): &(usize, usize)| {
                    sum(1..k + 1, &|j| j * self.coefficients[arg][j] * self.coefficients[partial][k - j])
                };
                self.tape.partials[index].iter().map(through).fold(Interval::ZERO, |sum, next| sum + next) / k
            }
            _ => Interval::ENTIRE,
        }
    }
}

pub fn horner(coefficients: &[Interval], x: Interval) -> Interval {
    coefficients.iter().rev().fold(Interval::ZERO, |sum, coefficient| sum * x + coefficient)
}
