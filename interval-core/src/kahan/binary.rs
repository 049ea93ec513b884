//! The functions of two arguments, other than powers.

use super::cover::cover;
use super::span::Span;
use super::{Kahan, OmegaCause};
use crate::Interval;

impl Kahan {
    /// `sqrt(self² + other²)`, on the whole circle. It is ∞ where either is, or both are.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// assert_eq!(Kahan::new(3.0, -3.0).hypot(4).to_string(), "[5, ∞]");
    /// ```
    pub fn hypot(self, other: impl Into<Self>) -> Self {
        let (a, b) = (self.abs(), other.into().abs());
        if a.is_empty() || b.is_empty() {
            return Self::EMPTY;
        }
        let reals = a.spans().flat_map(|a| b.spans().map(move |b| a.joint_image(b, Interval::hypot, None)));
        cover(reals.map(Self::from_reals).chain((a.holds_infinity() || b.holds_infinity()).then_some(Self::INFINITY)))
    }

    /// The logarithm to `base`, for both in `[0, ∞]`: the quotient of their natural logarithms.
    ///
    /// So the base 1 gives ∞, and the result is Ω if both hold 1, or if each holds 0 or ∞.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// assert_eq!(Kahan::from(8).log(Kahan::new(0.5, 2.0)), Kahan::new(3.0, -3.0));
    /// ```
    pub fn log(self, base: impl Into<Self>) -> Self {
        let base = base.into();
        let mut parts = Vec::new();
        for side in [Span::open(0.0, 1.0), Span::open(1.0, f64::INFINITY)] {
            for base in base.spans().filter_map(|span| span.intersection(side)) {
                let image = |x: Span| x.joint_image(base, Interval::log, x.contains(1.0).then_some(0.0));
                parts.extend(self.positive_parts().map(image).map(Self::from_reals));
            }
        }
        // What is left has a logarithm that is ∞, or a divisor that is 0.
        let singular = [Self::ZERO, Self::INFINITY].into_iter();
        parts.extend(singular.clone().filter(|x| x.is_subset(self)).map(|x| x.ln() / base.ln()));
        parts.extend(singular.chain([Self::ONE]).filter(|b| b.is_subset(base)).map(|b| self.ln() / b.ln()));
        cover(parts).blame(OmegaCause::Function, &[self, base])
    }

    /// The angle of the point `(x, self)`, from -π to π, for all but the origin.
    ///
    /// As in [`Interval::atan2`], the negative axis has the angle π. ∞ gives the limits from both sides.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// assert_eq!(format!("{:.3}", Kahan::new(0.0, 1.0).atan2(1)), "[0.000, 0.786[");
    /// ```
    pub fn atan2(self, x: impl Into<Self>) -> Self {
        let x = x.into();
        if self.is_empty() || x.is_empty() {
            return Self::EMPTY;
        }
        let mut parts = angles_above_axis(self, x);
        parts.extend(angles_above_axis(-self, x).into_iter().map(|angle| -angle));
        if self.contains(0.0) {
            parts.extend((x.has_positive() || x.holds_infinity()).then_some(Self::ZERO));
            parts.extend(((-x).has_positive() || x.holds_infinity()).then_some(irrational(Interval::PI)));
        }
        cover(parts)
    }
}

/// The angles for the members of `y` that are positive or ∞, for an `x` that is not empty.
fn angles_above_axis(y: Kahan, x: Kahan) -> Vec<Kahan> {
    let mut parts = Vec::new();
    for y in y.positive_parts() {
        parts.extend(x.spans().map(|x| irrational(y.closure().atan2(x.closure()))));
    }
    parts.extend(y.holds_infinity().then_some(irrational(Interval::FRAC_PI_2)));
    if x.holds_infinity() && (y.has_positive() || y.holds_infinity()) {
        parts.extend([Kahan::ZERO, irrational(Interval::PI)]);
    }
    parts
}

/// Without its bounds: the only angle that is a double and has a rational tangent is 0.
fn irrational(angles: Interval) -> Kahan {
    Kahan::from_reals(Span::from_range(angles, |_| false))
}
