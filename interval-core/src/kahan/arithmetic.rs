//! The operations on Kahan intervals.
//!
//! Each rules out the indefinite forms, computes on the real parts of its operands, and decides
//! from the operands alone whether ∞ is a result. Rounding has no say in that.

use super::span::Span;
use super::union::Union;
use super::{Kahan, OmegaCause, Shape};

#[inline]
pub(super) fn neg(a: Kahan) -> Kahan {
    Kahan(match a.0 {
        Shape::Reals(span) => Shape::Reals(-span),
        Shape::Ray(span) => Shape::Ray(-span),
        Shape::Exterior { start, end } => Shape::Exterior { start: -end, end: -start },
        Shape::Empty | Shape::Infinity | Shape::Omega(_) => a.0,
    })
}

#[inline]
pub(super) fn add(a: Kahan, b: Kahan) -> Kahan {
    match (a.0, b.0) {
        (Shape::Reals(a), Shape::Reals(b)) => Kahan(Shape::Reals(a.sum(b))),
        (Shape::Empty, _) | (_, Shape::Empty) => Kahan::EMPTY,
        _ if a.holds_infinity() && b.holds_infinity() => Kahan::OMEGA,
        _ => combine_with_infinity(a, b, Span::sum),
    }
}

#[inline]
pub(super) fn sub(a: Kahan, b: Kahan) -> Kahan {
    add(a, neg(b))
}

#[inline]
pub(super) fn mul(a: Kahan, b: Kahan) -> Kahan {
    match (a.0, b.0) {
        (Shape::Reals(a), Shape::Reals(b)) => Kahan(Shape::Reals(a.product(b))),
        (Shape::Empty, _) | (_, Shape::Empty) => Kahan::EMPTY,
        _ if (a.holds_infinity() && b.contains(0.0)) || (b.holds_infinity() && a.contains(0.0)) => Kahan::OMEGA,
        _ => combine_with_infinity(a, b, Span::product),
    }
}

/// For a sum or product in which an operand holds ∞ and no form is indefinite: that gives only ∞.
fn combine_with_infinity(a: Kahan, b: Kahan, operation: impl Fn(Span, Span) -> Span) -> Kahan {
    let mut union = Union::new();
    a.spans().for_each(|a| b.spans().for_each(|b| union.include(operation(a, b))));
    union.into_arc(true)
}

#[inline]
pub(super) fn div(a: Kahan, b: Kahan) -> Kahan {
    match (a.0, b.0) {
        (Shape::Reals(a), Shape::Reals(b)) if b.lower.value > 0.0 => Kahan(Shape::Reals(a.quotient(b))),
        (Shape::Reals(a), Shape::Reals(b)) if b.upper.value < 0.0 => Kahan(Shape::Reals(-a.quotient(-b))),
        (Shape::Empty, _) | (_, Shape::Empty) => Kahan::EMPTY,
        _ => div_by_parts(a, b),
    }
}

fn div_by_parts(a: Kahan, b: Kahan) -> Kahan {
    let has_pole = b.contains(0.0);
    if (has_pole && a.contains(0.0)) || (a.holds_infinity() && b.holds_infinity()) {
        return Kahan::OMEGA;
    }
    // A divisor is positive, negative, ∞, which gives 0, or 0, which gives ∞.
    let mut union = Union::new();
    b.spans().for_each(|b| {
        if let Some(positive) = b.positive_part() {
            a.spans().for_each(|a| union.include(a.quotient(positive)));
        }
        if let Some(negated) = (-b).positive_part() {
            a.spans().for_each(|a| union.include(-a.quotient(negated)));
        }
    });
    if b.holds_infinity() {
        union.include(Span::ZERO);
    }
    union.into_arc(has_pole || a.holds_infinity())
}

impl Kahan {
    /// `1 / self`, with `1/0 = ∞` and `1/∞ = 0`.
    #[inline]
    pub fn recip(self) -> Self {
        1.0 / self
    }

    /// The squares of the members: unlike `x * x`, never negative. `Ω²` is `[0, ∞]`.
    #[inline]
    pub fn sqr(self) -> Self {
        self.map_by_sign(2, |positive| positive.product(positive))
    }

    /// The powers of the members, with ends as tight as those of [`Interval::powi`].
    ///
    /// The zeroth power of every member is 1, as on `f64`.
    ///
    /// [`Interval::powi`]: crate::Interval::powi
    #[inline]
    pub fn powi(self, exponent: i32) -> Self {
        match exponent {
            0 if self.is_empty() => self,
            0 => Self::from(1.0),
            _ => self.map_by_sign(exponent, |positive| positive.power(exponent)).blame(OmegaCause::Power, &[self]),
        }
    }

    /// The absolute values of the members. That of ∞ is ∞.
    #[inline]
    pub fn abs(self) -> Self {
        // Signs, 0 and ∞ fare as under any even positive power.
        self.map_by_sign(2, |positive| positive)
    }

    /// Extends `power` from positive numbers to the circle, for an exponent that is not zero.
    fn map_by_sign(self, exponent: i32, power: impl Fn(Span) -> Span) -> Self {
        let mut union = Union::new();
        self.spans().for_each(|span| {
            if let Some(positive) = span.positive_part() {
                union.include(power(positive));
            }
            if let Some(negated) = (-span).positive_part() {
                union.include(if exponent % 2 == 0 { power(negated) } else { -power(negated) });
            }
        });
        // A positive power keeps 0 and ∞, and a negative one exchanges them.
        let (zero, infinity) = (self.contains(0.0), self.holds_infinity());
        let (zero, infinity) = if exponent > 0 { (zero, infinity) } else { (infinity, zero) };
        if zero {
            union.include(Span::ZERO);
        }
        union.into_arc(infinity)
    }
}
