//! `x/√(x² + s)`: the cosine of the angle of a point whose other coordinates have squares that sum to `s`.

use super::{NONNEGATIVE, around, end};
use crate::Interval;
use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

const FRACTIONS: Interval = Interval::new(0.0, 1.0);

pub(super) fn is_defined_on(x: Interval, s: Interval) -> bool {
    s.inf() > 0.0 || (s.inf() == 0.0 && !x.contains(0.0))
}

pub(super) fn value(x: Interval, s: Interval) -> Interval {
    let s = s.intersection(NONNEGATIVE);
    if s.is_empty() || (x == Interval::ZERO && s == Interval::ZERO) {
        return Interval::EMPTY;
    }
    if x.is_singleton() && s.is_singleton() {
        let magnitude = magnitude_at(x.mag(), s.inf());
        return if x.inf() < 0.0 { -magnitude } else { magnitude };
    }
    // It is odd in `x`.
    Interval::from_bounds(-greatest(-x, s), greatest(x, s))
}

/// It never falls with `x`, and its magnitude never rises with `s`.
fn greatest(x: Interval, s: Interval) -> f64 {
    if x.sup() > 0.0 {
        magnitude_at(x.sup(), s.inf()).sup()
    } else {
        // If `s` is zero throughout, `x = 0` is outside the domain, and the value elsewhere is -1.
        -magnitude_at(-x.sup(), s.sup()).inf()
    }
}

/// For `x >= 0`, and 1 wherever `s` is zero. Dividing by the longer leg avoids overflow.
fn magnitude_at(x: f64, s: f64) -> Interval {
    if s == 0.0 || x == f64::INFINITY {
        return Interval::ONE;
    }
    if s == f64::INFINITY {
        return Interval::ZERO;
    }
    let (x, other_leg) = (end(x), end(s).sqrt());
    if x.inf() >= other_leg.inf() {
        ((other_leg / x).sqr() + 1.0).sqrt().recip()
    } else {
        let ratio = x / other_leg;
        ratio / (ratio.sqr() + 1.0).sqrt()
    }
}

/// `s/(x² + s)^(3/2)`.
pub(super) fn slope_in_x(x: Interval, s: Interval) -> Interval {
    hump(s.sqrt(), x.abs(), around(SQRT_2), |cosine, length| cosine.sqr() / length)
}

/// `-x/(2·(x² + s)^(3/2))`.
pub(super) fn slope_in_s(x: Interval, s: Interval) -> Interval {
    let other_leg = s.sqrt();
    let magnitude = |x: Interval| {
        let leg = x.intersection(NONNEGATIVE);
        hump(leg, other_leg, around(FRAC_1_SQRT_2), |cosine, length| cosine * 0.5 / length / length)
    };
    magnitude(-x).hull(-magnitude(x))
}

/// The range of a positive function of two legs, which is given in terms of `leg/hypotenuse` and the hypotenuse.
/// It must fall with `other`, and rise with `leg` from zero until `leg = peak_ratio·other` and then fall to zero.
fn hump(leg: Interval, other: Interval, peak_ratio: Interval, of: impl Fn(Interval, Interval) -> Interval) -> Interval {
    if leg.is_empty() || other.is_empty() {
        return Interval::EMPTY;
    }
    let at = |leg: Interval, other: f64| {
        if leg == Interval::ZERO {
            return leg;
        }
        let length = leg.hypot(end(other));
        of((leg / length).intersection(FRACTIONS), length)
    };
    if leg.is_singleton() && other.is_singleton() {
        return at(leg, other.inf());
    }
    if leg.inf() == 0.0 && other.inf() == 0.0 {
        // The origin is a pole.
        return NONNEGATIVE;
    }
    // The greatest value is at the member nearest the peak, and the least is at an end.
    let nearest_peak = (peak_ratio * other.inf()).clamp(end(leg.inf()), end(leg.sup()));
    let least = at(end(leg.inf()), other.sup()).min(at(end(leg.sup()), other.sup()));
    Interval::from_bounds(least.inf(), at(nearest_peak, other.inf()).sup())
}
