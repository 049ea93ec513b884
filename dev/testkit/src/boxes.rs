//! Boxes of every kind, and the points in them where a formula is likely to misbehave.

use crate::Random;
use interval_core::Interval;
use std::f64::consts::{FRAC_PI_2, PI};

/// Zeros, poles, kinks and edges of domains of the generated formulas tend to be here.
pub const SPECIAL_POINTS: &[f64] =
    &[0.0, 0.0, 0.0, 1.0, 1.0, -1.0, -1.0, 2.0, -2.0, 0.5, -0.5, 3.0, -3.0, 1.5, 0.1, 1.0 / 3.0, FRAC_PI_2, PI];
const EXTREMES: &[f64] = &[5e-324, 1e-308, 1e-160, 1e-17, 710.0, 1e16, 1e154, 1e300, f64::MAX];

#[derive(Clone, Copy)]
pub enum Kind {
    Point,
    Narrow,
    Wide,
    ZeroTouching,
    /// With an end near overflow or underflow.
    Extreme,
    Unbounded,
    Empty,
}

pub const KINDS: [Kind; 6] =
    [Kind::Point, Kind::Narrow, Kind::Wide, Kind::ZeroTouching, Kind::Extreme, Kind::Unbounded];

pub fn number(random: &mut Random) -> f64 {
    if random.one_in(2) {
        random.pick(SPECIAL_POINTS)
    } else {
        (random.fraction() - 0.4) * random.pick(&[2.0, 6.0, 20.0])
    }
}

pub fn spanning(a: f64, b: f64) -> Interval {
    Interval::new(a.min(b), a.max(b))
}

pub fn side(random: &mut Random, kind: Kind) -> Interval {
    let (start, sign) = (number(random), random.pick(&[-1.0, 1.0]));
    match kind {
        Kind::Point => spanning(start, start),
        Kind::Narrow => {
            let width = sign * random.pick(&[0.25, 0.1, 0.01, 1e-6, 1e-15]);
            spanning(start - width * random.pick(&[0.0, 0.7]), start + width)
        }
        Kind::Wide => spanning(start, number(random)),
        Kind::ZeroTouching => spanning(0.0, if start == 0.0 { sign } else { start }),
        Kind::Extreme => {
            let other =
                if random.one_in(2) { start } else { random.pick(EXTREMES) * random.pick(&[sign, sign, -sign]) };
            spanning(sign * random.pick(EXTREMES), other)
        }
        Kind::Unbounded if random.one_in(4) => Interval::ENTIRE,
        Kind::Unbounded => spanning(start, sign * f64::INFINITY),
        Kind::Empty => Interval::EMPTY,
    }
}

/// A side of moderate size.
pub fn bounded_side(random: &mut Random) -> Interval {
    let kind = random.pick(&[Kind::Narrow, Kind::Wide, Kind::Wide, Kind::ZeroTouching]);
    side(random, kind)
}

/// The nearest double in a side that is not empty.
pub fn clamped(value: f64, side: Interval) -> f64 {
    value.clamp(side.inf().max(f64::MIN), side.sup().min(f64::MAX))
}

/// An end, a special point, a number beside one of those, or any member.
pub fn coordinate(random: &mut Random, side: Interval) -> f64 {
    let (inf, sup, share) = (clamped(f64::MIN, side), clamped(f64::MAX, side), random.fraction());
    let value = match random.below(8) {
        0..3 => random.pick(&[inf, sup]),
        3 => random.pick(SPECIAL_POINTS),
        4 if side.mag() > 100.0 => random.pick(EXTREMES) * random.pick(&[-1.0, 1.0]),
        _ if side.mag() > 100.0 => clamped(0.0, side) + 8.0 * (share - 0.5),
        _ => inf + (sup - inf) * share,
    };
    let value = clamped(value, side);
    clamped(random.pick(&[value, value, value, value, value.next_up(), value.next_down()]), side)
}
