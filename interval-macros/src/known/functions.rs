//! The functions of reals.

use interval_core::plan::Builtin;
use proc_macro2::Ident;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KnownFunction {
    Builtin(Builtin),
    Recip,
    Sqr,
    SinCos,
    Powi,
    Clamp,
    Remainder,
    RemEuclid,
    DivEuclid,
    Midpoint,
    IsNan,
    IsFinite,
    IsInfinite,
    IsSignNegative,
    IsSignPositive,
    /// A conversion between floats.
    From,
}

/// The names of `libm` that are not those of `f64`.
const LIBM: [(&str, &str); 13] = [
    ("fabs", "abs"),
    ("fmin", "min"),
    ("fmax", "max"),
    ("fma", "mul_add"),
    ("fmod", "rem"),
    ("pow", "powf"),
    ("log", "ln"),
    ("log1p", "ln_1p"),
    ("expm1", "exp_m1"),
    ("sincos", "sin_cos"),
    ("rint", "round_ties_even"),
    ("roundeven", "round_ties_even"),
    ("exp10", "exp10"),
];
const SAME_IN_LIBM: &str = "sqrt cbrt hypot exp exp2 log2 log10 sin cos tan asin acos atan atan2 sinh cosh tanh asinh \
    acosh atanh floor ceil round trunc copysign erf erfc";

pub fn is_in_libm(name: &str) -> bool {
    KnownFunction::of_libm(name).is_some()
}

impl KnownFunction {
    /// Those that both macros know. In `interval!`, any other method is plain Rust.
    pub fn named(name: &Ident) -> Option<Self> {
        Self::in_both(&name.to_string())
    }

    fn in_both(name: &str) -> Option<Self> {
        match name {
            "recip" => Some(Self::Recip),
            "sqr" => Some(Self::Sqr),
            "sin_cos" => Some(Self::SinCos),
            "powi" => Some(Self::Powi),
            "clamp" => Some(Self::Clamp),
            other => Builtin::named(other).map(Self::Builtin),
        }
    }

    /// The methods of floats that an annotated function knows.
    pub fn of_floats(name: &str) -> Option<Self> {
        match name {
            "rem_euclid" => Some(Self::RemEuclid),
            "div_euclid" => Some(Self::DivEuclid),
            "midpoint" => Some(Self::Midpoint),
            "is_nan" => Some(Self::IsNan),
            "is_finite" => Some(Self::IsFinite),
            "is_infinite" => Some(Self::IsInfinite),
            "is_sign_negative" => Some(Self::IsSignNegative),
            "is_sign_positive" => Some(Self::IsSignPositive),
            other => Self::in_both(other),
        }
    }

    /// What may stand on the right of an alias.
    pub fn of_alias(name: &str) -> Option<Self> {
        match name {
            "rem" => Some(Self::Remainder),
            "from" => Some(Self::From),
            other => Self::of_floats(other),
        }
    }

    pub fn of_libm(name: &str) -> Option<Self> {
        let of_f64 = |name: &str| {
            let renamed = LIBM.iter().find(|(own, _)| *own == name).map(|&(_, ours)| ours);
            Self::of_alias(renamed.or(SAME_IN_LIBM.split_whitespace().find(|&same| same == name))?)
        };
        of_f64(name).or_else(|| of_f64(name.strip_suffix('f')?))
    }

    /// The number of arguments, the receiver included.
    pub fn arity(self) -> usize {
        match self {
            Self::Builtin(function) => function.arity(),
            Self::Powi | Self::Remainder | Self::RemEuclid | Self::DivEuclid | Self::Midpoint => 2,
            Self::Clamp => 3,
            _ => 1,
        }
    }

    /// Whether `f64` has it as a method of its own, which no trait can hide.
    pub fn is_in_std(self) -> bool {
        !(self.can_be_tried() || self.is_error_function())
    }

    /// Whether the user's method of this name is accepted once it gives the right values at a few numbers.
    pub fn can_be_tried(self) -> bool {
        matches!(self, Self::Sqr | Self::Builtin(Builtin::Exp10))
    }

    /// Users often have approximations of these.
    pub fn is_error_function(self) -> bool {
        matches!(self, Self::Builtin(function) if function.name().starts_with("erf"))
    }

    /// Whether integers have a method of this name too, with which it shares its folding.
    pub fn is_shared_with_integers(self) -> bool {
        use Builtin::{Abs, Max, Min, Signum};
        matches!(self, Self::Clamp | Self::Builtin(Abs | Min | Max | Signum))
    }
}
