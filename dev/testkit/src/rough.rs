//! Evaluation in plain doubles. It only finds the points worth asking the oracle about.

use crate::expr::{Expr, Node};
use interval_core::plan::{Builtin, Op};
use std::f64::consts::FRAC_2_SQRT_PI;

enum Step {
    Variable(usize),
    Number(f64),
    Apply(Op, Vec<usize>),
}

pub struct Rough(Vec<Step>);

impl Rough {
    pub fn of(expr: &Expr) -> Self {
        let parts = expr.parts();
        let position = |arg: &Expr| parts.iter().position(|part| part.0.identity() == arg.identity()).unwrap();
        let step = |(part, _): &(Expr, usize)| match &*part.0 {
            Node::Variable(index) => Step::Variable(*index),
            Node::Decimal(digits, exponent) => Step::Number(format!("{digits}e{exponent}").parse().unwrap()),
            Node::Apply(op, args) => Step::Apply(*op, args.iter().map(position).collect()),
        };
        Self(parts.iter().map(step).collect())
    }

    pub fn at(&self, point: &[f64]) -> f64 {
        let mut values: Vec<f64> = Vec::with_capacity(self.0.len());
        for step in &self.0 {
            values.push(match step {
                Step::Variable(index) => point[*index],
                Step::Number(number) => *number,
                Step::Apply(op, args) => {
                    let last = args.len() - 1;
                    operate(*op, values[args[0]], values[args[last.min(1)]], values[args[last]])
                }
            });
        }
        values[values.len() - 1]
    }
}

fn operate(op: Op, a: f64, b: f64, c: f64) -> f64 {
    match op {
        Op::Select if a == 1.0 => b,
        Op::Select if a == 0.0 => c,
        _ if !(a.is_finite() && b.is_finite()) => f64::NAN,
        Op::Add => a + b,
        Op::Sub => a - b,
        Op::Mul => a * b,
        Op::Div => a / b,
        Op::Neg => -a,
        Op::Powi(exponent) => a.powi(exponent),
        Op::Less => (a < b).into(),
        Op::LessOrEqual => (a <= b).into(),
        Op::Equal => (a == b).into(),
        Op::Apply(function) => call(function, a, b, c),
        _ => f64::NAN,
    }
}

fn call(function: Builtin, a: f64, b: f64, c: f64) -> f64 {
    macro_rules! methods {
        ($($Variant:ident $name:ident($($other:ident),*)),*) => {
            match function {
                Builtin::Exp10 => 10_f64.powf(a),
                Builtin::Erf => erf(a),
                Builtin::Erfc => erfc(a),
                $(Builtin::$Variant => a.$name($($other),*),)*
            }
        };
    }
    methods! {
        Abs abs(), Min min(b), Max max(b), Signum signum(), Copysign copysign(b),
        Sqrt sqrt(), Cbrt cbrt(), Hypot hypot(b), Powf powf(b), MulAdd mul_add(b, c),
        Exp exp(), Exp2 exp2(), ExpM1 exp_m1(), Ln ln(), Log log(b), Log2 log2(), Log10 log10(), Ln1p ln_1p(),
        Sin sin(), Cos cos(), Tan tan(), Asin asin(), Acos acos(), Atan atan(), Atan2 atan2(b),
        Sinh sinh(), Cosh cosh(), Tanh tanh(), Asinh asinh(), Acosh acosh(), Atanh atanh(),
        Floor floor(), Ceil ceil(), Round round(), RoundTiesEven round_ties_even(), Trunc trunc(), Fract fract(),
        ToDegrees to_degrees(), ToRadians to_radians()
    }
}

/// By Maclaurin's series, until that cancels too much.
fn erf(x: f64) -> f64 {
    if x.abs() >= 2.0 {
        return (1.0 - erfc(x.abs())).copysign(x);
    }
    let sum = (0..40).rev().map(f64::from).fold(0.0, |rest, n| 1.0 / (2.0 * n + 1.0) - x * x / (n + 1.0) * rest);
    FRAC_2_SQRT_PI * x * sum
}

/// By Laplace's continued fraction, where that converges quickly.
fn erfc(x: f64) -> f64 {
    if x >= 2.0 {
        let fraction = (1..60).rev().map(f64::from).fold(x, |rest, n| x + n / 2.0 / rest);
        FRAC_2_SQRT_PI / 2.0 * (-x * x).exp() / fraction
    } else {
        1.0 - erf(x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Real;

    #[test]
    fn error_functions_are_near_the_oracles() {
        for function in [Builtin::Erf, Builtin::Erfc] {
            for x in [-50.0, -13.0, -2.0, -0.5, 0.0, 1e-300, 1.0, 1.99, 2.0, 5.0, 11.9, 12.0, 26.0, 1e300] {
                let rough = call(function, x, x, x);
                for end in Real::apply(Op::Apply(function), &[x.into()]).unwrap().nearest_doubles() {
                    assert!((rough - end).abs() <= 1e-12 * end.abs(), "{function:?} of {x} is {end}, not {rough}");
                }
            }
        }
    }
}
