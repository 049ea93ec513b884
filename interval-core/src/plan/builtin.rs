//! The named real functions that a formula can apply, and where each is defined and continuous.

use crate::Interval;

macro_rules! functions {
    ($($Variant:ident $name:ident($($other:literal),*),)*) => {
        /// A function that formulas know by name: a method of [`Interval`], and most often of `f64` too.
        #[allow(missing_docs)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Builtin {
            $($Variant,)*
        }

        impl Builtin {
            /// Every function.
            pub const ALL: &[Self] = &[$(Self::$Variant,)*];

            /// The method's name.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$Variant => stringify!($name),)*
                }
            }

            /// The number of arguments, the receiver included.
            pub fn arity(self) -> usize {
                match self {
                    $(Self::$Variant => [0, $($other),*].len(),)*
                }
            }

            /// Encloses the function over a box.
            #[inline]
            pub fn apply(self, args: &[Interval]) -> Interval {
                match self {
                    $(Self::$Variant => args[0].$name($(args[$other]),*),)*
                }
            }
        }
    };
}

functions! {
    Abs abs(), Min min(1), Max max(1), Signum signum(), Copysign copysign(1),
    Sqrt sqrt(), Cbrt cbrt(), Hypot hypot(1), Powf powf(1), MulAdd mul_add(1, 2),
    Exp exp(), Exp2 exp2(), Exp10 exp10(), ExpM1 exp_m1(),
    Ln ln(), Log log(1), Log2 log2(), Log10 log10(), Ln1p ln_1p(),
    Sin sin(), Cos cos(), Tan tan(), Asin asin(), Acos acos(), Atan atan(), Atan2 atan2(1),
    Sinh sinh(), Cosh cosh(), Tanh tanh(), Asinh asinh(), Acosh acosh(), Atanh atanh(),
    Floor floor(), Ceil ceil(), Round round(), RoundTiesEven round_ties_even(), Trunc trunc(), Fract fract(),
    ToDegrees to_degrees(), ToRadians to_radians(), Erf erf(), Erfc erfc(),
}

/// What is known of a function restricted to a box, worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Regularity {
    /// It may be undefined somewhere.
    Partial,
    /// It is defined everywhere but may jump.
    Defined,
    /// It is defined and continuous.
    Continuous,
}

impl Regularity {
    pub(super) fn continuous_if_defined(defined: bool) -> Self {
        if defined { Self::Continuous } else { Self::Partial }
    }

    pub(super) fn defined_and(continuous: bool) -> Self {
        if continuous { Self::Continuous } else { Self::Defined }
    }
}

impl Builtin {
    /// The function with this method name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|function| function.name() == name)
    }

    /// What holds on this box.
    pub fn regularity(self, args: &[Interval]) -> Regularity {
        use Builtin::*;
        if args.iter().any(|arg| arg.is_empty()) {
            return Regularity::Partial;
        }
        let (x, y) = (args[0], args[args.len() - 1]);
        let defined = Regularity::continuous_if_defined;
        match self {
            Sqrt => defined(x.inf() >= 0.0),
            Ln | Log2 | Log10 => defined(x.inf() > 0.0),
            Log => defined(x.inf() > 0.0 && y.inf() > 0.0 && !y.contains(1.0)),
            Ln1p => defined(x.inf() > -1.0),
            Asin | Acos => defined(x.mag() <= 1.0),
            Acosh => defined(x.inf() >= 1.0),
            Atanh => defined(x.mag() < 1.0),
            Tan => defined(!x.tan_has_pole()),
            Powf => power_regularity(x, y),
            Atan2 if x.contains(0.0) && y.contains(0.0) => Regularity::Partial,
            Atan2 => Regularity::defined_and(!(y.inf() < 0.0 && x.inf() < 0.0 && x.sup() >= 0.0)),
            Signum | Copysign => Regularity::defined_and(!y.contains(0.0)),
            Floor | Ceil | Round | RoundTiesEven | Trunc => Regularity::defined_and(self.apply(args).is_singleton()),
            Fract => Regularity::defined_and(x.trunc().is_singleton()),
            Abs | Min | Max | Cbrt | Hypot | MulAdd | Exp | Exp2 | Exp10 | ExpM1 | Sin | Cos | Atan | Sinh | Cosh
            | Tanh | Asinh | ToDegrees | ToRadians | Erf | Erfc => Regularity::Continuous,
        }
    }

    /// Whether it is defined and continuous for all real arguments.
    pub fn is_continuous_everywhere(self) -> bool {
        self.regularity(&[Interval::ENTIRE; 3][..self.arity()]) == Regularity::Continuous
    }
}

fn power_regularity(base: Interval, exponent: Interval) -> Regularity {
    let integer = exponent.is_singleton() && exponent.inf().fract() == 0.0;
    if base.inf() > 0.0 || (base.inf() == 0.0 && exponent.inf() > 0.0) {
        Regularity::Continuous
    } else if integer {
        Regularity::continuous_if_defined(exponent.inf() >= 0.0 || !base.contains(0.0))
    } else if base.inf() == 0.0 && exponent.inf() == 0.0 {
        Regularity::Defined
    } else {
        Regularity::Partial
    }
}
