//! The functions that a text can name.

use super::builder::Builder;
use super::names::without_prefix;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::Id;

#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Builtin(Builtin),
    /// One over the function, as the secant is.
    Reciprocal(Builtin),
    Cot,
    Recip,
    Sqr,
    SinCos,
    /// The same as `^`.
    Pow,
    Powi,
    Clamp,
    /// Unlike `signum`, zero at zero.
    Sign,
    Remainder,
}

/// The names that are not those of a [`Builtin`].
const OTHERS: &[(&str, Function)] = &[
    ("recip", Function::Recip),
    ("sqr", Function::Sqr),
    ("sin_cos", Function::SinCos),
    ("pow", Function::Pow),
    ("power", Function::Pow),
    ("powi", Function::Powi),
    ("clamp", Function::Clamp),
    ("sign", Function::Sign),
    ("sgn", Function::Sign),
    ("fmod", Function::Remainder),
    ("sec", Function::Reciprocal(Builtin::Cos)),
    ("csc", Function::Reciprocal(Builtin::Sin)),
    ("sech", Function::Reciprocal(Builtin::Cosh)),
    ("csch", Function::Reciprocal(Builtin::Sinh)),
    ("coth", Function::Reciprocal(Builtin::Tanh)),
    ("cot", Function::Cot),
    ("arcsin", Function::Builtin(Builtin::Asin)),
    ("arccos", Function::Builtin(Builtin::Acos)),
    ("arctan", Function::Builtin(Builtin::Atan)),
    ("arctan2", Function::Builtin(Builtin::Atan2)),
    ("arcsinh", Function::Builtin(Builtin::Asinh)),
    ("arccosh", Function::Builtin(Builtin::Acosh)),
    ("arctanh", Function::Builtin(Builtin::Atanh)),
    ("expm1", Function::Builtin(Builtin::ExpM1)),
    ("log1p", Function::Builtin(Builtin::Ln1p)),
    ("fabs", Function::Builtin(Builtin::Abs)),
    ("fmin", Function::Builtin(Builtin::Min)),
    ("fmax", Function::Builtin(Builtin::Max)),
    ("fma", Function::Builtin(Builtin::MulAdd)),
];

impl Function {
    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        Builtin::ALL.iter().map(|function| function.name()).chain(OTHERS.iter().map(|other| other.0))
    }

    /// Letter case and a prefix make no difference, unless the programs that spell it so mean another function.
    pub fn named(spelling: &str) -> Option<Self> {
        let name = without_prefix(spelling);
        let lower = name.to_ascii_lowercase();
        let other = || OTHERS.iter().find(|other| other.0 == lower).map(|other| other.1);
        let function = Builtin::named(&lower).map(Self::Builtin).or_else(other)?;
        let means_another = match function {
            // Spreadsheets' `ATAN2` and Mathematica's `Log` swap the arguments, and BASIC's `SQR` is the root.
            Self::Builtin(Builtin::Atan2 | Builtin::Log) | Self::Sqr => lower != name,
            // NumPy rounds a tie to even, and JavaScript rounds it up.
            Self::Builtin(Builtin::Round) => spelling.contains('.'),
            _ => false,
        };
        (!means_another).then_some(function)
    }

    /// The least number of arguments, a method's receiver included.
    pub fn arity(self) -> usize {
        match self {
            Self::Builtin(function) => function.arity(),
            Self::Pow | Self::Powi | Self::Remainder => 2,
            Self::Clamp => 3,
            Self::Reciprocal(_) | Self::Cot | Self::Recip | Self::Sqr | Self::SinCos | Self::Sign => 1,
        }
    }

    /// Whether it takes any number of further arguments.
    pub fn is_variadic(self) -> bool {
        matches!(self, Self::Builtin(Builtin::Min | Builtin::Max | Builtin::Hypot))
    }

    /// Its value on the right number of arguments. `None` if `powi` has no whole exponent.
    pub fn apply(self, builder: &mut Builder, args: &[Id]) -> Option<Vec<Id>> {
        let value = match self {
            Self::Builtin(function) if self.is_variadic() => {
                args[1..].iter().fold(args[0], |so_far, &next| builder.function(function, &[so_far, next]))
            }
            Self::Builtin(function) => builder.function(function, args),
            Self::Reciprocal(function) => {
                let value = builder.function(function, args);
                return Self::Recip.apply(builder, &[value]);
            }
            // One over the tangent would have no value where the cosine is zero.
            Self::Cot => {
                let parts = [Builtin::Cos, Builtin::Sin].map(|part| builder.function(part, args));
                builder.op(Op::Div, &parts)
            }
            Self::Recip => {
                let one = builder.integer(1);
                builder.op(Op::Div, &[one, args[0]])
            }
            Self::Sqr => builder.op(Op::Powi(2), args),
            Self::SinCos => return Some([Builtin::Sin, Builtin::Cos].map(|part| builder.function(part, args)).into()),
            Self::Pow => builder.power(args[0], args[1]),
            Self::Powi => {
                let exponent = builder.whole_number(args[1])?;
                builder.op(Op::Powi(exponent), &args[..1])
            }
            Self::Clamp => builder.clamp(args[0], args[1], args[2]),
            Self::Sign => {
                let zero = builder.integer(0);
                let [is_positive, is_negative] =
                    [[zero, args[0]], [args[0], zero]].map(|sides| builder.op(Op::Less, &sides));
                builder.op(Op::Sub, &[is_positive, is_negative])
            }
            Self::Remainder => builder.remainder(args[0], args[1]),
        };
        Some(vec![value])
    }
}
