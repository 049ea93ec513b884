//! Joins the parts of a result into one arc.

use super::span::Span;
use super::{Kahan, Shape};
use std::cmp::Ordering;

/// Two rays by two signs, or three parts of one sign each and the point 0.
const MOST_PARTS: usize = 4;

/// The real parts of a result.
pub(super) struct Union {
    parts: [Span; MOST_PARTS],
    count: usize,
}

impl Union {
    #[inline]
    pub fn new() -> Self {
        Self { parts: [Span::ZERO; MOST_PARTS], count: 0 }
    }

    #[inline]
    pub fn include(&mut self, part: Span) {
        self.parts[self.count] = part;
        self.count += 1;
    }

    /// An arc that holds every part. The image of arcs under a continuous operation is connected,
    /// so the parts leave at most one gap on the circle, and this arc is their exact union.
    #[inline]
    pub fn into_arc(mut self, with_infinity: bool) -> Kahan {
        let parts = &mut self.parts[..self.count];
        parts.sort_unstable_by(by_lower_end);
        let Some((&first, rest)) = parts.split_first() else {
            return if with_infinity { Kahan::INFINITY } else { Kahan::EMPTY };
        };
        let mut joined = first;
        for &part in rest {
            let (start, end) = (part.lower, joined.upper);
            if end.value < start.value || (end.value == start.value && !end.closed && !start.closed) {
                // The parts are sorted, so no later one reaches into this gap.
                return Kahan(Shape::Exterior { start, end });
            }
            joined = joined.hull(part);
        }
        Kahan::from_span(joined, with_infinity)
    }
}

#[inline]
pub(super) fn by_lower_end(a: &Span, b: &Span) -> Ordering {
    (-b.lower).exceeds(-a.lower).cmp(&(-a.lower).exceeds(-b.lower))
}
