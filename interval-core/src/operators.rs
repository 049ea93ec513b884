//! `+ - * /` between intervals, numbers and references to them.

use crate::rounding::Detected;
use crate::{Interval, arithmetic};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

impl Neg for Interval {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0.swap())
    }
}

impl Neg for &Interval {
    type Output = Interval;

    #[inline]
    fn neg(self) -> Interval {
        -*self
    }
}

macro_rules! operator {
    ($Operator:ident $method:ident, $Assign:ident $assign:ident) => {
        impl<T: Into<Interval>> $Operator<T> for Interval {
            type Output = Interval;

            #[inline]
            fn $method(self, other: T) -> Interval {
                arithmetic::$method(Detected, self, other.into())
            }
        }

        impl<T: Into<Interval>> $Operator<T> for &Interval {
            type Output = Interval;

            #[inline]
            fn $method(self, other: T) -> Interval {
                (*self).$method(other)
            }
        }

        impl<T: Into<Interval>> $Assign<T> for Interval {
            #[inline]
            fn $assign(&mut self, other: T) {
                *self = (*self).$method(other);
            }
        }

        operator!($Operator $method for f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
    };
    ($Operator:ident $method:ident for $($Number:ty)*) => {$(
        impl $Operator<Interval> for $Number {
            type Output = Interval;

            #[inline]
            fn $method(self, other: Interval) -> Interval {
                Interval::from(self).$method(other)
            }
        }

        impl $Operator<&Interval> for $Number {
            type Output = Interval;

            #[inline]
            fn $method(self, other: &Interval) -> Interval {
                Interval::from(self).$method(other)
            }
        }
    )*};
}

operator!(Add add, AddAssign add_assign);
operator!(Sub sub, SubAssign sub_assign);
operator!(Mul mul, MulAssign mul_assign);
operator!(Div div, DivAssign div_assign);
