//! Sine, cosine and tangent.

use super::cover::cover;
use super::span::Span;
use super::{Kahan, OmegaCause, Shape};
use crate::Interval;

impl Kahan {
    /// The sine, on the whole circle. ∞ gives `[-1, 1]`, and an end at ±1 is always closed.
    pub fn sin(self) -> Self {
        self.wave(Interval::sin)
    }

    /// The cosine, on the whole circle. ∞ gives `[-1, 1]`, and an end at ±1 is always closed.
    pub fn cos(self) -> Self {
        self.wave(Interval::cos)
    }

    /// The tangent, on the whole circle. Across one pole it is an exterior interval. It is Ω at ∞,
    /// and where the width, rounded up, exceeds π.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// assert_eq!(format!("{:.3}", Kahan::new(1.0, 2.0).tan()), "]1.557, -2.185[");
    /// assert_eq!(Kahan::from(0).tan().recip(), Kahan::INFINITY); // the cotangent
    /// ```
    pub fn tan(self) -> Self {
        let tangent = match self.0 {
            Shape::Empty => self,
            Shape::Reals(span) if span.closure().wid() <= Interval::PI.inf() => tan_within_period(span),
            _ => Self::OMEGA,
        };
        tangent.blame(OmegaCause::Function, &[self])
    }

    fn wave(self, function: fn(Interval) -> Interval) -> Self {
        match self.0 {
            Shape::Empty => self,
            Shape::Reals(span) => {
                // Any other extreme is the value at an end that is not 0, and so is irrational.
                let attained = |bound: f64| bound.abs() == 1.0 || (bound == 0.0 && span.contains(0.0));
                Self::from_reals(Span::from_range(function(span.closure()), attained))
            }
            _ => Self::new(-1.0, 1.0),
        }
    }
}

/// For a span that is narrower than π, and so holds at most one pole.
fn tan_within_period(span: Span) -> Kahan {
    if !span.closure().tan_has_pole() {
        return Kahan::from_reals(span.image(Interval::tan));
    }
    let [first, last] = [span.lower, span.upper].map(|end| {
        let (below, above) = Interval::from(end.value).tan().bounds();
        Span::around(below, above, end.closed)
    });
    // The tangent rises from its first value to the pole, and from the pole to its last.
    let rays = [Span { lower: first.lower, ..Span::ENTIRE }, Span { upper: last.upper, ..Span::ENTIRE }];
    cover(rays.map(|ray| Kahan::from_span(ray, true)))
}
