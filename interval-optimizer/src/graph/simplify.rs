//! Adds nodes to a graph with the simplifications that are always worth it.

use crate::{Graph, Id, Kind, Node, Rational};
use interval_core::plan::{Builtin, Op};

/// The exponents with which exact powers, roots and logarithms are recognized.
const EXPONENTS: std::ops::RangeInclusive<i32> = -20..=20;

impl Graph {
    /// Adds a node or a simpler equal, which is defined wherever the node is.
    ///
    /// Equal arguments are taken for one value, as in `a·a = a²`. Two values that only share an enclosure need
    /// [`add`](Self::add).
    pub fn add_simplified(&mut self, node: Node) -> Id {
        let Kind::Op(op) = node.kind else { return self.add(node) };
        let (a, b) = (node.args[0], node.args[node.args.len().min(2) - 1]);
        let (left, right) = (self.as_number(a).cloned(), self.as_number(b).cloned());
        if let (Some(left), Some(right)) = (&left, &right)
            && let Some(value) = fold(op, left, right)
        {
            return self.number(value);
        }
        let (left_integer, right_integer) =
            (left.as_ref().and_then(Rational::to_i32), right.as_ref().and_then(Rational::to_i32));
        match (op, left_integer, right_integer) {
            (Op::Add | Op::Sub, _, Some(0)) | (Op::Mul | Op::Div, _, Some(1)) | (Op::Powi(1), ..) => a,
            (Op::IfOrdered, ..) => a,
            (Op::Add, Some(0), _) | (Op::Mul, Some(1), _) => b,
            (Op::Mul, Some(0), _) | (Op::Mul, _, Some(0)) => self.integer(0),
            (Op::Powi(0), ..) => self.integer(1),
            (Op::Sub, Some(0), _) | (Op::Mul, Some(-1), _) => self.simplified(Op::Neg, &[b]),
            (Op::Mul, _, Some(-1)) => self.simplified(Op::Neg, &[a]),
            (Op::Neg, ..) if self[a].is(Op::Neg) => self[a].args[0],
            (Op::Mul, ..) if a == b => self.op(Op::Powi(2), &[a]),
            (Op::Apply(Builtin::Powf) | Op::PowiBy, _, Some(exponent)) => self.simplified(Op::Powi(exponent), &[a]),
            (Op::Apply(Builtin::MulAdd), ..) => {
                let product = self.simplified(Op::Mul, &[a, b]);
                self.simplified(Op::Add, &[product, node.args[2]])
            }
            (Op::Less | Op::LessOrEqual | Op::Equal, ..) if left.is_none() && right.is_none() => {
                let (difference, zero) = (self.op(Op::Sub, &[a, b]), self.integer(0));
                self.op(op, &[difference, zero])
            }
            (Op::Select, Some(truth), _) => node.args[if truth == 0 { 2 } else { 1 }],
            (Op::Select, ..) if b == node.args[2] => b,
            (Op::Select, ..) => match self.extreme_chosen_by(a, [b, node.args[2]]) {
                Some(extreme) => self.op(Op::Apply(extreme), &[b, node.args[2]]),
                None => self.add(node),
            },
            _ => self.add(node),
        }
    }

    /// `Min` for `if a < b { a } else { b }`, and `Max` for `if b < a { a } else { b }`.
    fn extreme_chosen_by(&self, condition: Id, [a, b]: [Id; 2]) -> Option<Builtin> {
        let (Kind::Op(Op::Less | Op::LessOrEqual), &[left, right]) = (&self[condition].kind, &self[condition].args[..])
        else {
            return None;
        };
        let is_difference = self[left].is(Op::Sub) && self.as_number(right).is_some_and(Rational::is_zero);
        let compares = |sides: [Id; 2]| [left, right] == sides || (is_difference && self[left].args == sides);
        [(Builtin::Min, [a, b]), (Builtin::Max, [b, a])]
            .into_iter()
            .find(|(_, sides)| compares(*sides))
            .map(|found| found.0)
    }

    /// [`add_simplified`](Self::add_simplified) for an operation.
    pub fn simplified(&mut self, op: Op, args: &[Id]) -> Id {
        self.add_simplified(Node::op(op, args))
    }
}

/// The root, if it is a small positive integer.
fn whole_root(number: &Rational, degree: i32) -> Option<Rational> {
    (2..=16).map(Rational::integer).find(|root| root.power(degree).as_ref() == Some(number))
}

fn whole_logarithm(number: &Rational, base: i128) -> Option<Rational> {
    let is_exponent = |&exponent: &i32| Rational::integer(base).power(exponent).as_ref() == Some(number);
    EXPONENTS.into_iter().find(is_exponent).map(|exponent| Rational::integer(exponent.into()))
}

/// The exact result on numbers; `b` is ignored by an operation with one argument.
fn fold(op: Op, a: &Rational, b: &Rational) -> Option<Rational> {
    let truth = |holds: bool| Rational::integer(holds.into());
    let value = match op {
        Op::Add => a + b,
        Op::Sub => a - b,
        Op::Mul => a * b,
        Op::Div if !b.is_zero() => a / b,
        Op::Neg => -a,
        Op::Powi(exponent) => a.power(exponent)?,
        Op::Apply(Builtin::Abs) => a.abs(),
        Op::Apply(Builtin::Sqrt) => a.sqrt()?,
        Op::Apply(Builtin::Ln) if a.is_one() => Rational::ZERO,
        Op::Apply(Builtin::Powf | Builtin::Cbrt) if a.is_one() => Rational::ONE,
        Op::Apply(Builtin::Exp | Builtin::Cos | Builtin::Cosh) if a.is_zero() => Rational::ONE,
        Op::Apply(
            Builtin::Sin
            | Builtin::Sinh
            | Builtin::Tanh
            | Builtin::ExpM1
            | Builtin::Ln1p
            | Builtin::Tan
            | Builtin::Atan
            | Builtin::Atanh,
        ) if a.is_zero() => Rational::ZERO,
        Op::Apply(Builtin::Cbrt) => whole_root(a, 3)?,
        Op::Apply(Builtin::Powf) => {
            let (power, degree) = b.parts();
            whole_root(a, degree.try_into().ok().filter(|degree| EXPONENTS.contains(degree))?)?
                .power(power.try_into().ok().filter(|power| EXPONENTS.contains(power))?)?
        }
        Op::Apply(Builtin::Exp2) => Rational::integer(2).power(a.to_i32().filter(|n| EXPONENTS.contains(n))?)?,
        Op::Apply(Builtin::Exp10) => Rational::integer(10).power(a.to_i32().filter(|n| EXPONENTS.contains(n))?)?,
        Op::Apply(Builtin::Log2) => whole_logarithm(a, 2)?,
        Op::Apply(Builtin::Log10) => whole_logarithm(a, 10)?,
        Op::Apply(Builtin::Min) => if (a - b).is_negative() { a } else { b }.clone(),
        Op::Apply(Builtin::Max) => if (a - b).is_negative() { b } else { a }.clone(),
        Op::Less => truth((a - b).is_negative()),
        Op::LessOrEqual => truth(!(b - a).is_negative()),
        Op::Equal => truth(a == b),
        _ => return None,
    };
    (value.bits() <= Rational::MAX_BITS).then_some(value)
}
