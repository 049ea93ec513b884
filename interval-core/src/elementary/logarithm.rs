//! Logarithms.

use super::dyadic::{as_integer, is_power, odd_form};
use super::monotonic::{above, around, around_unless, below, between, increasing};
use super::wide_logarithm::ratio_of_logarithms;
use crate::Interval;

impl Interval {
    /// The natural logarithm, on `(0, ∞)`.
    pub fn ln(self) -> Self {
        increasing(above(0.0, self), |x| around_unless(x == 1.0, pxfm::f_log(x)))
    }

    /// The logarithm to base 2, on `(0, ∞)`.
    pub fn log2(self) -> Self {
        increasing(above(0.0, self), |x| around_unless(is_power_of_two(x), pxfm::f_log2(x)))
    }

    /// The logarithm to base 10, on `(0, ∞)`.
    pub fn log10(self) -> Self {
        increasing(above(0.0, self), |x| {
            let rounded = pxfm::f_log10(x);
            around_unless(as_integer(rounded).is_some() && is_power(10.0, rounded, x), rounded)
        })
    }

    /// `ln(1 + self)`, on `(-1, ∞)`; accurate near zero too.
    pub fn ln_1p(self) -> Self {
        increasing(above(-1.0, self), |x| around_unless(x == 0.0, pxfm::f_log1p(x)))
    }

    /// The logarithm to `base`, for `self > 0`, `base > 0` and `base ≠ 1`.
    #[inline]
    pub fn log(self, base: impl Into<Self>) -> Self {
        log(self, base.into())
    }
}

fn is_power_of_two(x: f64) -> bool {
    x > 0.0 && x.is_finite() && odd_form(x).0 == 1
}

fn log(x: Interval, base: Interval) -> Interval {
    if base == Interval::from(2.0) {
        return x.log2();
    }
    if base == Interval::from(10.0) {
        return x.log10();
    }
    let x = above(0.0, x);
    let (large_inf, large_sup) = above(1.0, base).bounds();
    let (small_inf, small_sup) = below(1.0, above(0.0, base)).bounds();
    scaled_ln(x, large_inf, large_sup).hull(-scaled_ln(x, small_sup, small_inf))
}

/// `ln x / |ln b|` over the bases `b` on one side of 1, from the `near` one to the `far` one. Both
/// are NaN if there are none.
fn scaled_ln(x: Interval, near: f64, far: f64) -> Interval {
    if x.is_empty() || near.is_nan() {
        return Interval::EMPTY;
    }
    let (inf, sup) = x.bounds();
    if inf == sup && near == far {
        return scaled_ln_at(inf, near);
    }
    // It rises with `x`, and its magnitude is greatest at the base nearest 1. So an infinite
    // `ln x` never meets an infinite `ln b`.
    between(
        scaled_ln_at(inf, if inf < 1.0 { near } else { far }),
        scaled_ln_at(sup, if sup > 1.0 { near } else { far }),
    )
}

fn scaled_ln_at(x: f64, base: f64) -> Interval {
    if x == 1.0 || base == 0.0 || base.is_infinite() {
        return Interval::ZERO;
    }
    let magnitude = if base == 1.0 || x == 0.0 || x.is_infinite() {
        around(f64::INFINITY)
    } else {
        let ratio = ratio_of_logarithms(x, base);
        around_unless(is_power(base, if (x > 1.0) == (base > 1.0) { ratio } else { -ratio }, x), ratio)
    };
    if x > 1.0 { magnitude } else { -magnitude }
}
