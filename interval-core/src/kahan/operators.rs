//! `+ - * /` between Kahan intervals, intervals and numbers.

use super::{Kahan, OmegaCause, arithmetic};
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
    ($Operator:ident $method:ident, $Assign:ident $assign:ident, $Cause:ident) => {
        impl<T: Into<Kahan>> $Operator<T> for Kahan {
            type Output = Kahan;

            #[inline]
            fn $method(self, other: T) -> Kahan {
                let other = other.into();
                arithmetic::$method(self, other).blame(OmegaCause::$Cause, &[self, other])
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
                Kahan::from(self).$method(other)
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign, Addition);
operator!(Sub sub, SubAssign sub_assign, Subtraction);
operator!(Mul mul, MulAssign mul_assign, Multiplication);
operator!(Div div, DivAssign div_assign, Division);
