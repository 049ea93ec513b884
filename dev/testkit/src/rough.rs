//! Evaluation in plain doubles. It only finds the points worth asking the oracle about.

use crate::expr::{Expr, Node};
use interval_core::plan::{Builtin, Op};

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
