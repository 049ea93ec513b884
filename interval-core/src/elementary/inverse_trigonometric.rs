//! Inverse trigonometric functions.
//!
//! The doubles nearest π and π/2 lie below them, so one step outward never passes the tightest
//! bounds on a function's range.

use super::monotonic::{around, around_unless, between, decreasing, increasing, within};
use super::nearest;
use crate::Interval;

const UNIT: Interval = Interval::new(-1.0, 1.0);

impl Interval {
    /// The arcsine, on `[-1, 1]`, with values in `[-π/2, π/2]`.
    pub fn asin(self) -> Self {
        increasing(self.intersection(UNIT), |x| around_unless(x == 0.0, pxfm::f_asin(x)))
    }

    /// The arccosine, on `[-1, 1]`, with values in `[0, π]`.
    pub fn acos(self) -> Self {
        decreasing(self.intersection(UNIT), |x| around_unless(x == 1.0, pxfm::f_acos(x)))
    }

    /// The arctangent, on all reals, with values in `(-π/2, π/2)`.
    pub fn atan(self) -> Self {
        increasing(self, |x| around_unless(x == 0.0, nearest::atan(x)))
    }

    /// The angle of the point `(x, self)`, everywhere but at the origin, with values in `(-π, π]`.
    ///
    /// It is π on the negative x axis, as in IEEE 1788: a real zero has no sign.
    #[inline]
    pub fn atan2(self, x: impl Into<Self>) -> Self {
        atan2(self, x.into())
    }
}

fn atan2(y: Interval, x: Interval) -> Interval {
    if y.is_empty() || x.is_empty() {
        Interval::EMPTY
    } else if y.inf() >= 0.0 {
        upper_half_angles(y, x)
    } else if y.sup() >= 0.0 && x.inf() < 0.0 {
        // The box holds points of the negative x axis and points just below it.
        between(-Interval::PI, Interval::PI)
    } else if y.sup() <= 0.0 {
        -upper_half_angles(-y, x)
    } else {
        between(-angle_at(-y.inf(), x.inf()), angle_at(y.sup(), x.inf()))
    }
}

/// For `y ≥ 0`. The angle falls as `x` rises, and moves toward π/2 as `y` rises.
fn upper_half_angles(y: Interval, x: Interval) -> Interval {
    let (bottom, top, left, right) = (y.inf(), y.sup(), x.inf(), x.sup());
    if top == 0.0 {
        let rightward = if right > 0.0 { Interval::ZERO } else { Interval::EMPTY };
        return if left < 0.0 { rightward.hull(Interval::PI) } else { rightward };
    }
    if bottom == top && left == right {
        return angle_at(top, left);
    }
    // Neither corner is the origin, and neither has two infinite coordinates.
    let least = angle_at(if right > 0.0 { bottom } else { top }, right);
    let greatest = angle_at(if left < 0.0 { bottom } else { top }, left);
    between(least, greatest)
}

/// For `y` positive or `+0`.
#[inline(always)]
fn angle_at(y: f64, x: f64) -> Interval {
    if y == 0.0 && x > 0.0 { Interval::ZERO } else { within(0.0, f64::INFINITY, around(pxfm::f_atan2(y, x))) }
}
