//! Distances and widths in the chordal metric.
//!
//! The number `x` lies at the angle `atan x` on a circle of length π. A width is an angle, and a
//! distance is the sine of one. All is computed in interval arithmetic, so each result encloses.

use super::Kahan;
use super::cover::gaps;
use crate::Interval;

const INFINITY: f64 = f64::INFINITY;

impl Kahan {
    /// Encloses the chordal distance `|x - y| / sqrt((1 + x²)(1 + y²))`, which is at most 1.
    ///
    /// An infinity of either sign is the point ∞, at `1 / sqrt(1 + x²)` from `x`. A NaN could be any
    /// point, and gives `[0, 1]`.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// assert!(Kahan::chordal_distance(0.75, f64::INFINITY).contains(0.8));
    /// ```
    pub fn chordal_distance(x: f64, y: f64) -> Interval {
        if x.is_nan() || y.is_nan() { Interval::new(0.0, 1.0) } else { chord(x, y) }
    }

    /// Encloses the length of the arc: `atan end - atan start`, plus π for an exterior interval.
    ///
    /// It is π for Ω, 0 for a point, and empty for the empty set. Open ends count as closed.
    ///
    /// ```
    /// # use interval_core::{Interval, Kahan};
    /// assert!(Interval::FRAC_PI_2.is_subset(Kahan::new(1.0, -1.0).chordal_width()));
    /// ```
    pub fn chordal_width(self) -> Interval {
        if self.is_empty() {
            return Interval::EMPTY;
        }
        let width = self.spans().fold(Interval::ZERO, |sum, span| sum + angle(span.lower.value, span.upper.value));
        width.min(Interval::PI)
    }

    /// Encloses the Hausdorff distance: the greatest [chordal distance](Self::chordal_distance) from
    /// a member of either set to the other set.
    ///
    /// It is empty if either set is. Open ends count as closed.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// // The member of the exterior interval that is farthest from the other one is ∞.
    /// let distance = Kahan::new(0.75, -0.75).hausdorff_distance(Kahan::new(-0.75, 0.75));
    /// assert!(distance.contains(0.8) && distance.wid() < 1e-14);
    /// ```
    pub fn hausdorff_distance(self, other: Self) -> Interval {
        if self.is_empty() || other.is_empty() {
            return Interval::EMPTY;
        }
        self.reach_beyond(other).max(other.reach_beyond(self)).sin().max(0.0)
    }

    /// The greatest angle from a member to `other`. Neither set is empty.
    fn reach_beyond(self, other: Self) -> Interval {
        // If `other` lacks ∞, its gap runs through ∞, and these are the angles on either side.
        let (above, below) = if other.holds_infinity() {
            (Interval::ZERO, Interval::ZERO)
        } else {
            let (inf, sup) = other.to_interval().bounds();
            (angle(sup, INFINITY), angle(-INFINITY, inf))
        };
        let mut reach = if self.holds_infinity() { above.min(below) } else { Interval::ZERO };
        for gap in gaps(other.spans().collect()) {
            let (start, end) = (gap.lower.value, gap.upper.value);
            let before = if start.is_infinite() { above } else { Interval::ZERO };
            let after = if end.is_infinite() { below } else { Interval::ZERO };
            let half = (before + angle(start, end) + after) / 2.0;
            for piece in self.spans().filter_map(|span| span.intersection(gap)) {
                // The angle to `other` rises up to the middle of the gap and falls after it. The least
                // of these three is its peak on the piece, on whichever side the middle lies.
                let (rising, falling) =
                    (before + angle(start, piece.upper.value), angle(piece.lower.value, end) + after);
                reach = reach.max(rising.min(falling).min(half));
            }
        }
        reach
    }
}

/// `atan upper - atan lower` for `lower ≤ upper`, from its sine and cosine to avoid cancellation.
pub(super) fn angle(lower: f64, upper: f64) -> Interval {
    let ((lower_sin, lower_cos), (upper_sin, upper_cos)) = (direction(lower), direction(upper));
    chord(lower, upper).atan2(lower_sin * upper_sin + lower_cos * upper_cos)
}

fn chord(x: f64, y: f64) -> Interval {
    let (large, small) = if x.abs() >= y.abs() { (x, y) } else { (y, x) };
    let (large_sin, large_cos) = direction(large);
    let scaled_difference = if large.is_infinite() {
        Interval::ONE
    } else if large.abs() <= 1.0 {
        (Interval::from(large) - small) * large_cos
    } else {
        // The cosine is the sine over `large`. Halving keeps the difference from overflow.
        let half = Interval::from(large) / 2.0;
        (half - Interval::from(small) / 2.0) / half * large_sin
    };
    (scaled_difference.abs() * direction(small).1).min(1.0)
}

/// The sine and cosine of `atan x`.
fn direction(x: f64) -> (Interval, Interval) {
    let (rise, run) = if x.abs() <= 1.0 {
        (Interval::from(x), Interval::ONE)
    } else {
        (x.signum().into(), if x.is_finite() { Interval::from(x.abs()).recip() } else { Interval::ZERO })
    };
    let length = run.hypot(rise);
    (rise / length, run / length)
}
