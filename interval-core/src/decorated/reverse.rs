//! The reverse operations of [`Interval`], decorated.

use super::{Decorated, Decoration};
#[cfg(doc)]
use crate::Interval;

macro_rules! reverse_operations {
    ($($name:ident($($other:ident),*),)*) => {$(
        #[doc = concat!("[`Interval::", stringify!($name), "`]. It is no function of points, so the result is `trv`.")]
        pub fn $name(self, $($other: impl Into<Self>),*) -> Self {
            $(let $other: Self = $other.into();)*
            Self::derived(self.interval.$name($($other.interval),*), Decoration::Trv, [self, $($other),*])
        }
    )*};
}

impl Decorated {
    reverse_operations! {
        abs_rev(x), sqr_rev(x), cosh_rev(x), sin_rev(x), cos_rev(x), tan_rev(x),
        mul_rev(factor, x), pow_rev_base(exponent, base), pow_rev_exponent(base, exponent),
    }

    /// [`Interval::powi_rev`]. It is no function of points, so the result is `trv`.
    pub fn powi_rev(self, exponent: i32, x: impl Into<Self>) -> Self {
        let x = x.into();
        Self::derived(self.interval.powi_rev(exponent, x.interval), Decoration::Trv, [self, x])
    }
}
