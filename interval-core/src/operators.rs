//! `+ - * /` between intervals, numbers and references to them.

use crate::derived::derive_arithmetic;
use crate::rounding::Detected;
use crate::{Interval, arithmetic};
use std::ops::{Add, Div, Mul, Neg, Sub};

impl Neg for Interval {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self(self.0.swap())
    }
}

macro_rules! operators {
    ($($Operator:ident $method:ident),*) => {$(
        impl<T: Into<Interval>> $Operator<T> for Interval {
            type Output = Interval;

            #[inline]
            fn $method(self, other: T) -> Interval {
                arithmetic::$method(Detected, self, other.into())
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);
derive_arithmetic!(Interval);
