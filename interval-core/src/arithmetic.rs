//! The basic operations on intervals, over any back end. Each gives the tightest bounds.

use crate::Interval;
use crate::rounding::{Detected, Pair, Rounding};

#[inline(always)]
pub(crate) fn add(rounding: impl Rounding, a: Interval, b: Interval) -> Interval {
    Interval(rounding.add_up(a.0, b.0))
}

#[inline(always)]
pub(crate) fn sub(rounding: impl Rounding, a: Interval, b: Interval) -> Interval {
    Interval(rounding.add_up(a.0, b.0.swap()))
}

#[inline(always)]
pub(crate) fn mul(rounding: impl Rounding, a: Interval, b: Interval) -> Interval {
    Interval(rounding.product(a.0, b.0))
}

#[inline(always)]
pub(crate) fn div(rounding: impl Rounding, a: Interval, b: Interval) -> Interval {
    if excludes_zero(b) { div_by_nonzero(rounding, a, b) } else { div_by_zero_holder(a, b) }
}

/// Whether all members have one sign. False when empty.
#[inline(always)]
pub(crate) fn excludes_zero(a: Interval) -> bool {
    a.0.less(Pair::ZERO).any()
}

/// Negating both operands makes the divisor positive. Then a negative lane is largest over the
/// divisor's upper bound, and any other over its lower bound, so `∞ / ∞` never arises.
#[inline(always)]
pub(crate) fn div_by_nonzero(rounding: impl Rounding, a: Interval, b: Interval) -> Interval {
    let negative = b.0.both_second().less(Pair::ZERO);
    let a = negative.select(a.0.swap(), a.0);
    let ends = b.0.abs();
    let divisor = a.less(Pair::ZERO).select(ends.max(ends.swap()), ends.min(ends.swap()));
    Interval(rounding.div_up(a, divisor))
}

/// | `a` \ `b`      | `[0, 0]` | `[0, d]`     | `[c, 0]`     | 0 inside |
/// |----------------|----------|--------------|--------------|----------|
/// | `[0, 0]`       | empty    | 0            | 0            | 0        |
/// | `inf ≥ 0`      | empty    | `[inf/d, ∞)` | `(-∞, inf/c]`| entire   |
/// | `sup ≤ 0`      | empty    | `(-∞, sup/d]`| `[sup/c, ∞)` | entire   |
/// | 0 inside       | empty    | entire       | entire       | entire   |
#[cold]
fn div_by_zero_holder(a: Interval, b: Interval) -> Interval {
    if a.is_empty() || b.is_empty() || b == Interval::ZERO {
        return Interval::EMPTY;
    }
    if a == Interval::ZERO {
        return a;
    }
    if (a.inf() < 0.0 && a.sup() > 0.0) || (b.inf() < 0.0 && b.sup() > 0.0) {
        return Interval::ENTIRE;
    }
    let [negated_least, _] = Detected.div_up(Pair::splat(-a.mig()), Pair::splat(b.mag())).lanes();
    let ray = Interval(Pair::new(negated_least, f64::INFINITY));
    if (a.sup() > 0.0) == (b.sup() > 0.0) { ray } else { -ray }
}

#[inline(always)]
pub(crate) fn sqr(rounding: impl Rounding, a: Interval) -> Interval {
    Interval(signed_power(rounding, a.abs().0, 2))
}

/// `a^exponent` for a positive exponent, one rounding for each multiplication.
#[inline(always)]
pub(crate) fn repeated_product(rounding: impl Rounding, a: Interval, exponent: u32) -> Interval {
    let base = if exponent.is_multiple_of(2) { a.abs() } else { a };
    Interval(signed_power(rounding, base.0, exponent))
}

/// `lane * |lane|^(exponent - 1)`. Rounding up shrinks the magnitude of a negative lane and grows
/// that of a positive one, so each partial product errs in the direction that its lane needs.
#[inline(always)]
fn signed_power(rounding: impl Rounding, base: Pair, exponent: u32) -> Pair {
    let mut power = base;
    let mut bit = exponent.ilog2();
    while bit > 0 {
        bit -= 1;
        power = rounding.mul_up(power, power.abs());
        if exponent >> bit & 1 == 1 {
            power = rounding.mul_up(power, base.abs());
        }
    }
    power
}

#[inline(always)]
pub(crate) fn sqrt(rounding: impl Rounding, a: Interval) -> Interval {
    let (inf, sup) = a.bounds();
    if sup >= 0.0 {
        Interval(rounding.sqrt_outward(Pair::new(if inf > 0.0 { inf } else { 0.0 }, sup.abs())))
    } else {
        Interval::EMPTY
    }
}

impl Interval {
    /// The squares of the members: unlike `x * x`, never negative.
    #[inline]
    pub fn sqr(self) -> Self {
        sqr(Detected, self)
    }

    /// `1 / self`.
    #[inline]
    pub fn recip(self) -> Self {
        div(Detected, Self::ONE, self)
    }

    /// The square root, on `[0, ∞)`.
    #[inline]
    pub fn sqrt(self) -> Self {
        sqrt(Detected, self)
    }

    /// The absolute value.
    #[inline(always)]
    pub fn abs(self) -> Self {
        let (lanes, swapped) = (self.0, self.0.swap());
        Self(Pair::ZERO.min(lanes.min(swapped)).firsts(lanes.max(swapped)))
    }

    /// The smaller of a member of each.
    #[inline]
    pub fn min(self, other: impl Into<Self>) -> Self {
        -(-self).max(-other.into())
    }

    /// The larger of a member of each.
    #[inline]
    pub fn max(self, other: impl Into<Self>) -> Self {
        let (a, b) = (self.0, other.into().0);
        Self(a.ordered(b).select(a.min(b).firsts(a.max(b).swap()), Pair::NAN))
    }
}
