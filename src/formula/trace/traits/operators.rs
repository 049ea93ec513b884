//! Arithmetic and comparisons, also with references and with `f64`.

use crate::Traced;
use interval_core::plan::Op;
use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

fn remainder(a: Traced, b: Traced) -> Traced {
    match (a.as_constant(), b.as_constant()) {
        _ if a.non_finite().is_none() && b.non_finite().is_some_and(f64::is_infinite) => a,
        // This keeps fractions exact.
        (Some(_), Some(_)) => a - b * (a / b).trunc(),
        // This has `a` once, and so the right range across a jump.
        _ => b * (a / b).fract(),
    }
}

macro_rules! operator {
    ($Operator:ident $method:ident, $Assign:ident $assign:ident, $compute:expr) => {
        operator!(@binary $Operator $method, $compute, Traced: Traced, &Traced, f64, &f64);
        operator!(@binary $Operator $method, $compute, &Traced: Traced, &Traced, f64, &f64);
        operator!(@binary $Operator $method, $compute, f64: Traced, &Traced);
        operator!(@binary $Operator $method, $compute, &f64: Traced, &Traced);
        operator!(@assign $Assign $assign, $method, Traced, &Traced, f64, &f64);
    };
    (@binary $Operator:ident $method:ident, $compute:expr, $Left:ty: $($Right:ty),*) => {$(
        impl $Operator<$Right> for $Left {
            type Output = Traced;

            fn $method(self, other: $Right) -> Traced {
                $compute(Traced::from(self), Traced::from(other))
            }
        }
    )*};
    (@assign $Assign:ident $assign:ident, $method:ident, $($Right:ty),*) => {$(
        impl $Assign<$Right> for Traced {
            fn $assign(&mut self, other: $Right) {
                *self = (*self).$method(other);
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign, |a, b| Traced::apply(Op::Add, &[a, b]));
operator!(Sub sub, SubAssign sub_assign, |a, b| Traced::apply(Op::Sub, &[a, b]));
operator!(Mul mul, MulAssign mul_assign, |a, b| Traced::apply(Op::Mul, &[a, b]));
operator!(Div div, DivAssign div_assign, |a, b| Traced::apply(Op::Div, &[a, b]));
operator!(Rem rem, RemAssign rem_assign, remainder);

impl Neg for Traced {
    type Output = Self;

    fn neg(self) -> Self {
        Self::apply(Op::Neg, &[self])
    }
}

impl Neg for &Traced {
    type Output = Traced;

    fn neg(self) -> Traced {
        -*self
    }
}

impl Sum for Traced {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.reduce(Add::add).unwrap_or(Self::exact(0.0))
    }
}

impl<'a> Sum<&'a Self> for Traced {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.copied().sum()
    }
}

impl Product for Traced {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.reduce(Mul::mul).unwrap_or(Self::exact(1.0))
    }
}

impl<'a> Product<&'a Self> for Traced {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.copied().product()
    }
}

fn order(a: Traced, b: Traced) -> Option<Ordering> {
    if a < b {
        Some(Ordering::Less)
    } else if a > b {
        Some(Ordering::Greater)
    } else {
        // This makes no fork of its own, but it fails for NaN.
        (a == b).then_some(Ordering::Equal)
    }
}

// Each operator is written out, since through `partial_cmp` it would make three paths and not two.
macro_rules! comparisons {
    ($($Left:ty, $Right:ty;)*) => {$(
        impl PartialEq<$Right> for $Left {
            fn eq(&self, other: &$Right) -> bool {
                Traced::compare(Op::Equal, self.into(), other.into())
            }
        }

        impl PartialOrd<$Right> for $Left {
            fn partial_cmp(&self, other: &$Right) -> Option<Ordering> {
                order(self.into(), other.into())
            }

            fn lt(&self, other: &$Right) -> bool {
                Traced::compare(Op::Less, self.into(), other.into())
            }

            fn le(&self, other: &$Right) -> bool {
                Traced::compare(Op::LessOrEqual, self.into(), other.into())
            }

            fn gt(&self, other: &$Right) -> bool {
                Traced::compare(Op::Less, other.into(), self.into())
            }

            fn ge(&self, other: &$Right) -> bool {
                Traced::compare(Op::LessOrEqual, other.into(), self.into())
            }
        }
    )*};
}

comparisons! {
    Traced, Traced;
    Traced, f64;
    f64, Traced;
}
