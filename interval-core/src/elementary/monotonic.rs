//! From values at points to ranges over intervals.

use crate::Interval;

/// Encloses a real number, given one of the two doubles around it. An infinity stands for a number
/// beyond `f64::MAX`.
#[inline(always)]
pub(super) fn around(rounded: f64) -> Interval {
    // Whichever of the two it is, the other is one step away.
    Interval::from_bounds(rounded.next_down(), rounded.next_up())
}

/// Like [`around`], but the point itself if nothing was rounded off.
#[inline(always)]
pub(super) fn around_unless(exact: bool, rounded: f64) -> Interval {
    if exact { Interval::from_bounds(rounded, rounded) } else { around(rounded) }
}

/// Cuts the enclosure of a number that is known to lie from `least` to `greatest`.
#[inline(always)]
pub(super) fn within(least: f64, greatest: f64, enclosure: Interval) -> Interval {
    Interval(enclosure.0.min(Interval::from_bounds(least, greatest).0))
}

/// From the lower bound of `least` to the upper bound of `greatest`.
#[inline(always)]
pub(super) fn between(least: Interval, greatest: Interval) -> Interval {
    Interval::from_bounds(least.bounds().0, greatest.bounds().1)
}

/// The range of a function that never falls on `x`, given its point enclosure.
#[inline(always)]
pub(super) fn increasing(x: Interval, at: impl Fn(f64) -> Interval) -> Interval {
    let (inf, sup) = x.bounds();
    if inf < sup {
        between(at(inf), at(sup))
    } else if inf == sup {
        at(inf)
    } else {
        Interval::EMPTY
    }
}

/// The range of a function that never rises on `x`, given its point enclosure.
#[inline(always)]
pub(super) fn decreasing(x: Interval, at: impl Fn(f64) -> Interval) -> Interval {
    -increasing(x, |end| -at(end))
}

/// The closure of the members above `limit`: what counts where a domain is open at `limit`.
#[inline(always)]
pub(crate) fn above(limit: f64, x: Interval) -> Interval {
    let (inf, sup) = x.bounds();
    if sup > limit { Interval::from_bounds(if inf > limit { inf } else { limit }, sup) } else { Interval::EMPTY }
}

/// The closure of the members below `limit`.
#[inline(always)]
pub(crate) fn below(limit: f64, x: Interval) -> Interval {
    -above(-limit, -x)
}

/// An upper bound over a box that is not empty, for a function that grows with `g(a) * b`, where `g`
/// rises through zero at `pivot`. `bound_at` gives an upper bound at one corner.
///
/// The sign of `b` picks the end of `a`. The sign of `g(a)` picks the end of `b`; failing that, the
/// greatest product is not negative, so an end of `b` that reaches less far on the same side is out.
#[inline(always)]
pub(super) fn greatest_corner(a: Interval, pivot: f64, b: Interval, bound_at: impl Fn(f64, f64) -> f64) -> f64 {
    let ((a_inf, a_sup), (b_inf, b_sup)) = (a.bounds(), b.bounds());
    let b_end = if a_inf >= pivot {
        b_sup
    } else if a_sup <= pivot || b_sup <= 0.0 {
        b_inf
    } else if b_inf >= 0.0 {
        b_sup
    } else {
        return bound_at(a_inf, b_inf).max(bound_at(a_sup, b_sup));
    };
    bound_at(if b_end >= 0.0 { a_sup } else { a_inf }, b_end)
}
