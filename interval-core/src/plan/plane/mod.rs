//! Encloses a function between two parallel planes over a box, in floating point that rounds to nearest.
//!
//! On a small box their distance falls with the square of its width. A step costs about what one on intervals does.

mod functions;
mod machine;

pub use machine::OnPlanes;

use crate::Interval;

/// Each step adds this share of its size to the radius. That is 64 times the most that one rounding can err, and no
/// step has a chain of so many.
const ROUNDING: f64 = 32.0 * f64::EPSILON;
/// A product adds this too, which is more than it can lose to underflow.
const UNDERFLOW: f64 = 1e-150;

/// A point of the box has an offset in [-1, 1] in each of `S` sides. There, the value is defined and within `radius` of
/// `centre + slopes·offsets`. If the radius is NaN or infinite, nothing is known.
#[derive(Clone, Copy)]
pub struct Plane<const S: usize> {
    slopes: [f64; S],
    centre: f64,
    radius: f64,
    /// At least about the sum of the absolute values of the others.
    size: f64,
}

impl<const S: usize> Plane<S> {
    const UNKNOWN: Self = Self { slopes: [0.0; S], centre: f64::NAN, radius: f64::NAN, size: f64::NAN };

    /// Any member of an interval.
    #[inline(always)]
    pub fn level(value: Interval) -> Self {
        let (inf, sup) = value.bounds();
        let (centre, size) = (0.5 * inf + 0.5 * sup, inf.abs() + sup.abs());
        // An exact number stays exact, as an exponent or a truth value must.
        let radius = if inf == centre && centre == sup { 0.0 } else { 0.5 * (sup - inf) + ROUNDING * size + UNDERFLOW };
        Self { slopes: [0.0; S], centre, radius, size: size + radius }
    }

    /// The variable with this index and side. One beyond the first `S` is only a level.
    #[inline(always)]
    pub fn variable(index: usize, side: Interval) -> Self {
        let level = Self::level(side);
        if index >= S {
            return level;
        }
        let (inf, sup) = side.bounds();
        let slopes = each(|slot| if slot == index { 0.5 * sup - 0.5 * inf } else { 0.0 });
        Self { slopes, radius: if level.radius == 0.0 { 0.0 } else { ROUNDING * level.size + UNDERFLOW }, ..level }
    }

    /// The corner of a box at which the plane is highest, or lowest.
    #[inline(always)]
    pub fn corner(&self, index: usize, side: Interval, is_highest: bool) -> Interval {
        let (inf, sup) = side.bounds();
        let end = if (self.slopes[index.min(S - 1)] > 0.0) == is_highest { sup } else { inf };
        if end.is_finite() { Interval::from_bounds(end, end) } else { Interval::EMPTY }
    }

    /// Bounds on its least and on its greatest value. Every comparison with them is false if nothing is known.
    #[inline(always)]
    pub fn extremes(&self) -> Extremes {
        let (tilt, doubt) = (self.tilt(), self.radius + ROUNDING * self.size + UNDERFLOW);
        let around = |value: f64| [value - doubt, value + doubt];
        Extremes { least: around(self.centre - tilt), greatest: around(self.centre + tilt) }
    }

    /// The most that the slopes add.
    #[inline(always)]
    fn tilt(&self) -> f64 {
        let mut sums = [0.0; 2];
        for (index, slope) in self.slopes.into_iter().enumerate() {
            sums[index % 2] = if index < 2 { slope.abs() } else { sums[index % 2] + slope.abs() };
        }
        sums[0] + sums[1]
    }

    /// How far a value can be from the centre.
    #[inline(always)]
    fn reach(&self) -> f64 {
        self.tilt() + self.radius
    }

    /// Holds every value, or is empty if nothing is known.
    fn range(&self) -> Interval {
        let Extremes { least, greatest } = self.extremes();
        let (inf, sup) = if self.reach() == 0.0 { (self.centre, self.centre) } else { (least[0], greatest[1]) };
        Interval::try_new(inf, sup).ok().filter(|range| range.is_common()).unwrap_or(Interval::EMPTY)
    }
}

/// A lower and an upper bound of each.
#[derive(Clone, Copy)]
pub struct Extremes {
    /// The least value.
    pub least: [f64; 2],
    /// The greatest value.
    pub greatest: [f64; 2],
}

/// A loop that the compiler turns into vector instructions.
#[inline(always)]
fn each<const S: usize>(compute: impl Fn(usize) -> f64) -> [f64; S] {
    let mut results = [0.0; S];
    for (slot, result) in results.iter_mut().enumerate() {
        *result = compute(slot);
    }
    results
}
