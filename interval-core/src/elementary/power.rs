//! Powers.

use super::dyadic::{is_power, odd_form};
use super::exponential::exponential;
use super::monotonic::{above, between, greatest_corner};
use crate::Interval;
use crate::arithmetic::repeated_product;
use crate::rounding::Detected;

impl Interval {
    /// `self^exponent`, on all reals but zero if the exponent is negative. `0^0` is 1.
    ///
    /// Small exponents use repeated multiplication, which is faster but rounds more often. A power
    /// that is a double is exact.
    ///
    /// | exponent                          | -3 | -2 | -1 to 2 | 3 | 4 | 5 | 6  | others |
    /// |-----------------------------------|----|----|---------|---|---|---|----|--------|
    /// | ulps outside the tightest, at most| 10 | 6  | 0       | 4 | 6 | 8 | 10 | 1      |
    #[inline]
    pub fn powi(self, exponent: i32) -> Self {
        match exponent {
            1..=6 => repeated_product(Detected, self, exponent.unsigned_abs()),
            // Around zero the reciprocal is the entire line, which would forget the least magnitude.
            -2 => repeated_product(Detected, self.abs().recip(), 2),
            -3 | -1 => repeated_product(Detected, self.recip(), exponent.unsigned_abs()),
            _ => integer_power(self, exponent),
        }
    }

    /// `self^exponent` where `f64::powf` is real and finite: for `self > 0`, for `self = 0` with
    /// `exponent ≥ 0`, and for `self < 0` with an integer exponent. `0^0` is 1.
    ///
    /// Each integer in `exponent` counts. An odd one beyond 2^53 is not a double, and is bounded by
    /// its neighbours, which can cost more than one ulp for a base near -1.
    #[inline]
    pub fn powf(self, exponent: impl Into<Self>) -> Self {
        let exponent = exponent.into();
        if self.bounds().0 > 0.0 { positive_power(self, exponent) } else { signed_power(self, exponent) }
    }

    /// IEEE 1788's power: for `self > 0`, and for `self = 0` with `exponent > 0`. See also
    /// [`powf`](Self::powf).
    #[inline]
    pub fn pow(self, exponent: impl Into<Self>) -> Self {
        pow(self, exponent.into())
    }
}

#[inline(never)]
fn integer_power(base: Interval, exponent: i32) -> Interval {
    if exponent == 0 {
        return if base.is_empty() { base } else { Interval::ONE };
    }
    if exponent % 2 == 0 { base.abs().pow(exponent) } else { base.pow(exponent).hull(-(-base).pow(exponent)) }
}

fn pow(base: Interval, exponent: Interval) -> Interval {
    if base.sup() == 0.0 && exponent.sup() > 0.0 {
        return Interval::ZERO;
    }
    // Beside positive bases zero adds nothing: its powers are limits of theirs.
    positive_power(above(0.0, base), exponent)
}

fn signed_power(base: Interval, exponent: Interval) -> Interval {
    let mut power = pow(base, exponent);
    if base.contains(0.0) && exponent.contains(0.0) {
        power = power.hull(Interval::ONE);
    }
    let magnitude = above(0.0, -base);
    if magnitude.is_empty() {
        return power;
    }
    // A power is monotonic in its exponent, so only the first and last of each parity matter.
    let (evens, odds) = integers_by_parity(exponent);
    power.hull(positive_power(magnitude, evens)).hull(-positive_power(magnitude, odds))
}

/// Encloses the even members, and the odd ones.
fn integers_by_parity(x: Interval) -> (Interval, Interval) {
    let is_odd = |integer: f64| integer != 0.0 && integer.is_finite() && odd_form(integer).1 == 0;
    let (first, last) = (x.inf().ceil(), x.sup().floor());
    if first > last {
        return (Interval::EMPTY, Interval::EMPTY);
    }
    let with_parity = |odd: bool| {
        if first == last && is_odd(first) != odd {
            return Interval::EMPTY;
        }
        // Interval arithmetic rounds outward where the next integer is not a double.
        let step = |end: f64| if is_odd(end) == odd { 0.0 } else { 1.0 };
        between(Interval::from(first) + step(first), Interval::from(last) - step(last))
    };
    (with_parity(false), with_parity(true))
}

/// For positive bases; a lower bound of zero is only approached. The power grows with `exponent * ln base`.
fn positive_power(base: Interval, exponent: Interval) -> Interval {
    if base.is_empty() || exponent.is_empty() {
        return Interval::EMPTY;
    }
    if base.is_singleton() && exponent.is_singleton() {
        return power_at(base.bounds().0, exponent.bounds().0);
    }
    let negated_inf = greatest_corner(base, 1.0, -exponent, |x, y| -power_at(x, -y).bounds().0);
    let sup = greatest_corner(base, 1.0, exponent, |x, y| power_at(x, y).bounds().1);
    Interval::from_bounds(-negated_inf, sup)
}

/// For a base that is positive or `+0`.
#[inline(always)]
fn power_at(base: f64, exponent: f64) -> Interval {
    if base == 1.0 || exponent == 0.0 {
        return Interval::ONE;
    }
    let rounded = pxfm::f_pow(base, exponent);
    // A base of zero or infinity gives one of those, so it does not reach the test.
    let exact = rounded > 0.0 && rounded.is_finite() && is_power(base, exponent, rounded);
    exponential(if base > 1.0 { exponent } else { -exponent }, exact, rounded)
}
