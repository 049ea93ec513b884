//! One arc around a set that may have many gaps.

use super::metric::angle;
use super::span::{End, Span};
use super::union::by_lower_end;
use super::{Kahan, Shape};

/// An arc that holds all `parts`: their hull if none holds ∞, and otherwise all but the widest gap.
pub(super) fn cover(parts: impl IntoIterator<Item = Kahan>) -> Kahan {
    let (mut spans, mut holds_infinity) = (Vec::new(), false);
    for part in parts {
        spans.extend(part.spans());
        holds_infinity |= part.holds_infinity();
    }
    if !holds_infinity {
        return spans.into_iter().reduce(Span::hull).map_or(Kahan::EMPTY, Kahan::from_reals);
    }
    // No gap holds a member, so an error in these widths cannot lose one.
    let width = |gap: &Span| angle(gap.lower.value, gap.upper.value).inf();
    // A tie leaves the lower gap open, so that 0 and ∞ are joined by the positive numbers.
    gaps(spans).into_iter().rev().max_by(|a, b| width(a).total_cmp(&width(b))).map_or(Kahan::OMEGA, all_but)
}

/// The reals that are in none of `spans`.
pub(super) fn gaps(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable_by(by_lower_end);
    let (mut gaps, mut rest) = (Vec::new(), Span::ENTIRE);
    for span in spans {
        // The spans are sorted, so no later one reaches below this one.
        gaps.extend(rest.intersection(Span { upper: other_side(span.lower), ..Span::ENTIRE }));
        match rest.intersection(Span { lower: other_side(span.upper), ..Span::ENTIRE }) {
            Some(above) => rest = above,
            None => return gaps,
        }
    }
    gaps.push(rest);
    gaps
}

fn all_but(gap: Span) -> Kahan {
    let (start, end) = (other_side(gap.upper), other_side(gap.lower));
    Kahan(match (start.value.is_finite(), end.value.is_finite()) {
        (true, true) => Shape::Exterior { start, end },
        (true, false) => Shape::Ray(Span { lower: start, ..Span::ENTIRE }),
        (false, true) => Shape::Ray(Span { upper: end, ..Span::ENTIRE }),
        (false, false) => Shape::Infinity,
    })
}

/// The end of the reals that begin where `end` stops.
fn other_side(end: End) -> End {
    End { closed: !end.closed && end.value.is_finite(), ..end }
}

impl Kahan {
    pub(super) const fn from_reals(span: Span) -> Self {
        Self(Shape::Reals(span))
    }
}
