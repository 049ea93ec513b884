//! The cube root and the hypotenuse.

use super::dyadic::{is_power, odd_form};
use super::monotonic::{around, around_unless, between, increasing};
use super::nearest;
use crate::Interval;

impl Interval {
    /// The cube root, on all reals.
    pub fn cbrt(self) -> Self {
        increasing(self, |x| {
            let root = nearest::cbrt(x);
            around_unless(x == 0.0 || (x.is_finite() && is_power(root.abs(), 3.0, x.abs())), root)
        })
    }

    /// `sqrt(self² + other²)` without overflow on the way, on all reals. Never negative.
    #[inline]
    pub fn hypot(self, other: impl Into<Self>) -> Self {
        hypot(self, other.into())
    }
}

fn hypot(a: Interval, b: Interval) -> Interval {
    if a.is_empty() || b.is_empty() {
        return Interval::EMPTY;
    }
    let ((a_least, a_greatest), (b_least, b_greatest)) = (a.abs().bounds(), b.abs().bounds());
    let least = hypot_at(a_least, b_least);
    if a_least == a_greatest && b_least == b_greatest {
        least
    } else {
        between(least, hypot_at(a_greatest, b_greatest))
    }
}

/// For legs that are not negative.
#[inline(always)]
fn hypot_at(a: f64, b: f64) -> Interval {
    if a == 0.0 || b == 0.0 {
        return Interval::from(a + b);
    }
    let rounded = pxfm::f_hypot(a, b);
    if rounded.is_finite() && is_right_triangle(a, b, rounded) { Interval::from(rounded) } else { around(rounded) }
}

/// Whether `a² + b² = c²` exactly, for finite `c ≥ a, b > 0`.
///
/// Counted in the last set bit of either leg, one leg is odd. Two odd squares never sum to a square,
/// so the other leg is even and `c` is odd: all three are integers below 2^53.
#[inline]
fn is_right_triangle(a: f64, b: f64, c: f64) -> bool {
    let [a, b, (hypotenuse, unit)] = [a, b, c].map(odd_form);
    let square = |(odd, twos): (u64, i32)| u128::from(odd << (twos - unit)).pow(2);
    a.1.min(b.1) == unit && square(a) + square(b) == u128::from(hypotenuse).pow(2)
}
