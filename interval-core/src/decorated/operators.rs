//! `+ - * /` between decorated intervals, bare ones, numbers and references to them.

use super::Decorated;
use crate::Interval;
use crate::derived::derive_arithmetic;
use crate::plan::Op;
use std::ops::{Add, Div, Mul, Neg, Sub};

impl Neg for Decorated {
    type Output = Self;

    fn neg(self) -> Self {
        Self::apply(Op::Neg, &[self])
    }
}

macro_rules! operators {
    ($($Operator:ident $method:ident),*) => {$(
        impl<T: Into<Decorated>> $Operator<T> for Decorated {
            type Output = Decorated;

            fn $method(self, other: T) -> Decorated {
                Self::apply(Op::$Operator, &[self, other.into()])
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);
derive_arithmetic!(Decorated, mixing with Interval);
