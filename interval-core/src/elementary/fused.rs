//! Multiply and add with one rounding.

use super::dyadic::{round_up, shift_right_up};
use super::monotonic::greatest_corner;
use crate::Interval;
use crate::exact::decompose;

impl Interval {
    /// `self * factor + addend` with the tightest bounds, on all reals.
    ///
    /// It works in integers, so the two operators are faster where one more rounding does no harm.
    #[inline]
    pub fn mul_add(self, factor: impl Into<Self>, addend: impl Into<Self>) -> Self {
        mul_add(self, factor.into(), addend.into())
    }
}

fn mul_add(a: Interval, b: Interval, c: Interval) -> Interval {
    if a.is_empty() || b.is_empty() || c.is_empty() {
        return Interval::EMPTY;
    }
    let greatest = |b: Interval, c: Interval| greatest_corner(a, 0.0, b, |a, b| mul_add_up(a, b, c.bounds().1));
    Interval::from_bounds(-greatest(-b, -c), greatest(b, c))
}

/// `a * b + c` rounded up, for `c > -∞`. An infinite bound is not a member, so `0 * ∞` is 0.
fn mul_add_up(a: f64, b: f64, c: f64) -> f64 {
    if a == 0.0 || b == 0.0 || c == f64::INFINITY {
        return c;
    }
    if a.is_infinite() || b.is_infinite() {
        return a * b;
    }
    let [(a, a_exponent), (b, b_exponent), (c, c_exponent)] = [a, b, c].map(decompose);
    let (product, product_exponent) = (i128::from(a) * i128::from(b), a_exponent + b_exponent);
    if c == 0 {
        return round_up(product, product_exponent);
    }
    let (product, addend) = (widened(product, product_exponent), widened(c.into(), c_exponent));
    let ((large, exponent), (small, small_exponent)) =
        if product.1 >= addend.1 { (product, addend) } else { (addend, product) };
    // The shift drops bits only past 19 places. Then the sum keeps over 53 bits, so every double near
    // it is a whole number of units, and rounding up to a unit first passes none.
    round_up(large + shift_right_up(small, exponent - small_exponent), exponent)
}

/// The same number with a mantissa of 125 bits.
fn widened(mantissa: i128, exponent: i32) -> (i128, i32) {
    let shift = 124 - mantissa.unsigned_abs().ilog2() as i32;
    (mantissa << shift, exponent - shift)
}
