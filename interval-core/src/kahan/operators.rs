//! `+ - * /` between Kahan intervals, intervals, numbers and references to them.

use super::{Kahan, OmegaCause, arithmetic};
use crate::Interval;
use crate::derived::derive_arithmetic;
use std::ops::{Add, Div, Mul, Neg, Sub};

impl Neg for Kahan {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        arithmetic::neg(self)
    }
}

macro_rules! operators {
    ($($Operator:ident $method:ident $Cause:ident),*) => {$(
        impl<T: Into<Kahan>> $Operator<T> for Kahan {
            type Output = Kahan;

            #[inline]
            fn $method(self, other: T) -> Kahan {
                let other = other.into();
                arithmetic::$method(self, other).blame(OmegaCause::$Cause, &[self, other])
            }
        }
    )*};
}

operators!(Add add Addition, Sub sub Subtraction, Mul mul Multiplication, Div div Division);
derive_arithmetic!(Kahan, mixing with Interval);
