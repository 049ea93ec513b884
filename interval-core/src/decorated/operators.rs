//! `+ - * /` between decorated intervals, numbers and references to them.

use super::Decorated;
use crate::plan::Op;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

impl Neg for Decorated {
    type Output = Self;

    fn neg(self) -> Self {
        Self::apply(Op::Neg, &[self])
    }
}

impl Neg for &Decorated {
    type Output = Decorated;

    fn neg(self) -> Decorated {
        -*self
    }
}

macro_rules! operator {
    ($Operator:ident $method:ident, $Assign:ident $assign:ident) => {
        impl<T: Into<Decorated>> $Operator<T> for Decorated {
            type Output = Decorated;

            fn $method(self, other: T) -> Decorated {
                Self::apply(Op::$Operator, &[self, other.into()])
            }
        }

        impl<T: Into<Decorated>> $Operator<T> for &Decorated {
            type Output = Decorated;

            fn $method(self, other: T) -> Decorated {
                (*self).$method(other)
            }
        }

        impl<T: Into<Decorated>> $Assign<T> for Decorated {
            fn $assign(&mut self, other: T) {
                *self = (*self).$method(other);
            }
        }

        operator!($Operator $method for f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    };
    ($Operator:ident $method:ident for $($Number:ty)*) => {$(
        impl $Operator<Decorated> for $Number {
            type Output = Decorated;

            #[inline]
            fn $method(self, other: Decorated) -> Decorated {
                Decorated::from(self).$method(other)
            }
        }

        impl $Operator<&Decorated> for $Number {
            type Output = Decorated;

            #[inline]
            fn $method(self, other: &Decorated) -> Decorated {
                Decorated::from(self).$method(other)
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);
operator!(Div div, DivAssign div_assign);
