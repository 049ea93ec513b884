//! Kahan intervals as text, in his notation: the bracket of an open end faces outward.

use super::span::End;
use super::{Kahan, Shape};
use crate::text::{Direction, Notation, Style, pad};
use std::fmt;

impl Kahan {
    /// The text of the set, given that of a finite end that may move in the given direction.
    fn spell(self, number: impl Fn(f64, Direction) -> String) -> String {
        let arc = |start: End, end: End| {
            let name = |value: f64, direction| if value.is_finite() { number(value, direction) } else { "∞".into() };
            let (left, right) = (if start.closed { '[' } else { ']' }, if end.closed { ']' } else { '[' });
            format!("{left}{}, {}{right}", name(start.value, Direction::Down), name(end.value, Direction::Up))
        };
        let closed_at_infinity = |end: End| End { closed: end.closed || end.value.is_infinite(), ..end };
        match self.0 {
            Shape::Empty => "[empty]".into(),
            Shape::Infinity => "∞".into(),
            Shape::Omega(_) => "Ω".into(),
            Shape::Reals(_) if self.to_interval().is_entire() => "[∞, ∞[".into(),
            Shape::Reals(span) => arc(span.lower, span.upper),
            Shape::Ray(span) => arc(closed_at_infinity(span.lower), closed_at_infinity(span.upper)),
            Shape::Exterior { start, end } => arc(End { closed: start.closed || start == end, ..start }, end),
        }
    }

    fn write_outward(self, formatter: &mut fmt::Formatter<'_>, notation: Notation) -> fmt::Result {
        let style = Style::new(formatter, notation);
        let mut shown = self;
        if let Shape::Exterior { start, end } = self.0 {
            // Ends that rounding has made to meet or cross would read as a different, smaller set.
            let order = style.round(start.value, Direction::Down).cmp(&style.round(end.value, Direction::Up));
            if order.is_lt() || (order.is_eq() && start != end) {
                shown = Self::OMEGA;
            }
        }
        pad(formatter, &shown.spell(|value, direction| style.spell(value, direction)))
    }
}

/// `[1, 2[`, `[3, -1]`, `]∞, 0]`, `∞`, `Ω` or `[empty]`. The ends round outward as those of an
/// [`Interval`](crate::Interval) do, and an exterior interval whose gap that closes prints as `Ω`.
impl fmt::Display for Kahan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_outward(formatter, Notation::General)
    }
}

/// As `Display`, with exponents.
impl fmt::LowerExp for Kahan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_outward(formatter, Notation::Exponent('e'))
    }
}

/// As `Display`, with exponents.
impl fmt::UpperExp for Kahan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_outward(formatter, Notation::Exponent('E'))
    }
}

/// Each end as `f64` prints it, which names the double but may lie on either side of it: quote results
/// with `Display`. With a precision, this is `Display`.
impl fmt::Debug for Kahan {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if formatter.precision().is_some() {
            return fmt::Display::fmt(self, formatter);
        }
        // Adding zero hides the sign of a zero, which differs between back ends.
        pad(formatter, &self.spell(|value, _| format!("{:?}", value + 0.0)))
    }
}
