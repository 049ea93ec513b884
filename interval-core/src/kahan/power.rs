//! Powers with real exponents.

use super::cover::cover;
use super::span::{End, Span};
use super::{Kahan, OmegaCause};
use crate::Interval;

impl Kahan {
    /// Kahan's power, for a base in `[0, ∞]` and any exponent. See also [`powf`](Self::powf).
    ///
    /// A negative exponent exchanges 0 and ∞, and the exponent ∞ gives both. The indefinite forms
    /// `0^0`, `∞^0` and `1^∞` are `]0, ∞[`.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// assert_eq!(Kahan::new(0.0, 4.0).pow(-0.5).to_string(), "[0.5, ∞]");
    /// assert_eq!(Kahan::from(0).pow(0).to_string(), "]0, ∞[");
    /// ```
    pub fn pow(self, exponent: impl Into<Self>) -> Self {
        let exponent = exponent.into();
        cover(unsigned_powers(self, exponent, Self::from_reals(Span::POSITIVE)))
    }

    /// As [`pow`](Self::pow), with the meaning of `f64::powf`: a negative base counts with each
    /// integer exponent, and `0^0`, `∞^0` and `1^∞` are 1.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// assert_eq!(Kahan::new(-2.0, 1.0).powf(-3.0), Kahan::new(1.0, -0.125));
    /// ```
    pub fn powf(self, exponent: impl Into<Self>) -> Self {
        let exponent = exponent.into();
        let mut parts = unsigned_powers(self, exponent, Self::ONE);
        for magnitude in (-self).positive_parts() {
            parts.extend(exponent.spans().filter_map(integers).map(|integers| negative_power(magnitude, integers)));
            if exponent.holds_infinity() {
                let limits = infinite_powers(Self::from_reals(magnitude), Self::new(-1.0, 1.0));
                parts.extend(limits);
            }
        }
        cover(parts).blame(OmegaCause::Power, &[self, exponent])
    }
}

/// The powers of the members of `base` that are not negative.
fn unsigned_powers(base: Kahan, exponent: Kahan, indefinite: Kahan) -> Vec<Kahan> {
    let mut parts = Vec::new();
    for base in base.positive_parts() {
        parts.extend(exponent.spans().map(|exponent| Kahan::from_reals(positive_power(base, exponent))));
    }
    for (point, reciprocal) in [(Kahan::ZERO, Kahan::INFINITY), (Kahan::INFINITY, Kahan::ZERO)] {
        if point.is_subset(base) {
            parts.extend(exponent.has_positive().then_some(point));
            parts.extend((-exponent).has_positive().then_some(reciprocal));
            parts.extend(exponent.contains(0.0).then_some(indefinite));
        }
    }
    if exponent.holds_infinity() {
        parts.extend(infinite_powers(base, indefinite));
    }
    parts
}

/// The members of `base` that are not negative, to the power ∞.
fn infinite_powers(base: Kahan, of_one: Kahan) -> impl Iterator<Item = Kahan> {
    let below_one = Span { upper: End::open(1.0), ..Span::closed(0.0, 1.0) };
    let others = [Kahan::from_reals(below_one), Kahan::from_span(Span::open(1.0, f64::INFINITY), true)];
    let has_other = others.into_iter().any(|side| !base.is_disjoint(side));
    has_other
        .then_some([Kahan::ZERO, Kahan::INFINITY])
        .into_iter()
        .flatten()
        .chain(base.contains(1.0).then_some(of_one))
}

/// For a span of positive bases.
fn positive_power(base: Span, exponent: Span) -> Span {
    // The power grows with `exponent * ln base`, so an extreme lies at a corner or where a factor is 0.
    base.joint_image(exponent, Interval::pow, (base.contains(1.0) || exponent.contains(0.0)).then_some(1.0))
}

/// The powers of `-magnitude` by the integers among `exponents`, whose finite bounds are integers.
fn negative_power(magnitude: Span, exponents: Interval) -> Kahan {
    let (first, last) = exponents.bounds();
    let unsigned = positive_power(magnitude, Span::closed(first, last));
    if first == last {
        return Kahan::from_reals(if first % 2.0 == 0.0 { unsigned } else { -unsigned });
    }
    // Both enclose: one knows the parities, and the other which ends are open.
    Kahan::from((-magnitude).closure().powf(exponents)).intersection(Kahan::from_reals(unsigned.hull(-unsigned)))
}

/// Encloses the integers in `span`, if there are any.
fn integers(span: Span) -> Option<Interval> {
    // Where the next integer is no double, the sum rounds towards the open end, and skips none.
    let last = |End { value, closed }| {
        if closed || value.fract() != 0.0 { value.floor() } else { (Interval::from(value) - 1.0).sup() }
    };
    Interval::try_new(-last(-span.lower), last(span.upper)).ok()
}
