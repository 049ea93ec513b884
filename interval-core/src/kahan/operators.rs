//! `+ - * /` between Kahan intervals, intervals and numbers.

use super::{Kahan, arithmetic};
use crate::Interval;
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

impl Neg for Kahan {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        arithmetic::neg(self)
    }
}

macro_rules! operator {
    ($Operator:ident $method:ident, $Assign:ident $assign:ident) => {
        impl<T: Into<Kahan>> $Operator<T> for Kahan {
            type Output = Kahan;

            #[inline]
            fn $method(self, other: T) -> Kahan {
                arithmetic::$method(self, other.into())
            }
        }

        impl<T: Into<Kahan>> $Assign<T> for Kahan {
            #[inline]
            fn $assign(&mut self, other: T) {
                *self = (*self).$method(other);
            }
        }

        operator!($Operator $method for Interval f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    };
    ($Operator:ident $method:ident for $($Left:ty)*) => {$(
        impl $Operator<Kahan> for $Left {
            type Output = Kahan;

            #[inline]
            fn $method(self, other: Kahan) -> Kahan {
                arithmetic::$method(self.into(), other)
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);
operator!(Div div, DivAssign div_assign);
