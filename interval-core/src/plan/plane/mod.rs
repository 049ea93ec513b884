//! Encloses a function between two parallel planes over a box, in floating point that rounds to nearest.
//!
//! On a small box their distance falls with the square of its width. A step costs about what one on intervals does.
//!
//! An overflow or an undefined step leaves a NaN or an infinity in the radius or the size. Later steps carry it on, and
//! no finite bound comes of it.

mod functions;
mod machine;

pub use machine::OnPlanes;

use crate::Interval;

/// Each step adds this share of its size to the radius. That is 64 times the most that one rounding can err, and no
/// step has a chain of so many.
const ROUNDING: f64 = 32.0 * f64::EPSILON;
/// A product adds this to its size. Even the share of it that reaches the radius is more than underflow can lose.
const UNDERFLOW: f64 = 1e-150;

/// A point of the box has an offset in [-1, 1] in each of `S` sides. There, the value is defined and within `radius` of
/// `centre + slopes·offsets`. If the radius is NaN or infinite, nothing is known.
#[derive(Clone, Copy)]
pub struct Plane<const S: usize> {
    slopes: [f64; S],
    centre: f64,
    radius: f64,
    /// Bounds the magnitude of the values and of `centre + slopes·offsets`, up to rounding, for which it sets the scale.
    size: f64,
}

impl<const S: usize> Plane<S> {
    const UNKNOWN: Self = Self { slopes: [0.0; S], centre: f64::NAN, radius: f64::NAN, size: f64::NAN };

    /// Any member of an interval, as a plane without slopes.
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
        if index >= S {
            return Self::level(side);
        }
        let (inf, sup) = side.bounds();
        let slopes = array_of(|slot| if slot == index { 0.5 * sup - 0.5 * inf } else { 0.0 });
        let size = inf.abs() + sup.abs();
        // The radius covers the rounding of centre and slope. An empty or unbounded side makes it NaN or infinite.
        let (centre, radius) =
            if inf == sup { (inf, 0.0) } else { (0.5 * inf + 0.5 * sup, ROUNDING * size + UNDERFLOW) };
        Self { slopes, centre, radius, size: size + radius }
    }

    /// The end of the side with this index at which the plane is highest, or lowest. It is empty if that is infinite.
    /// For a variable without a slope, either end will do.
    #[inline(always)]
    pub fn corner(&self, index: usize, side: Interval, is_highest: bool) -> Interval {
        let (inf, sup) = side.bounds();
        let end = if (self.slopes[index.min(S - 1)] > 0.0) == is_highest { sup } else { inf };
        if end.is_finite() { Interval::from_bounds(end, end) } else { Interval::EMPTY }
    }

    /// Bounds on its least and on its greatest value. They are NaN, or infinite outward, if nothing is known.
    #[inline(always)]
    pub fn extremes(&self) -> Extremes {
        let (tilt, doubt) = (self.tilt(), self.radius + ROUNDING * self.size + UNDERFLOW);
        let around = |value: f64| Bracket { inf: value - doubt, sup: value + doubt };
        Extremes { least: around(self.centre - tilt), greatest: around(self.centre + tilt) }
    }

    /// The most that the slopes add.
    #[inline(always)]
    fn tilt(&self) -> f64 {
        // Two sums, so that the additions can overlap.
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
        let (inf, sup) = if self.reach() == 0.0 { (self.centre, self.centre) } else { (least.inf, greatest.sup) };
        Interval::try_new(inf, sup).ok().filter(|range| range.is_common()).unwrap_or(Interval::EMPTY)
    }
}

/// Where the least and the greatest value over the box lie.
#[derive(Clone, Copy)]
pub struct Extremes {
    /// The least value.
    pub least: Bracket,
    /// The greatest value.
    pub greatest: Bracket,
}

/// Two bounds on a number. Unlike those of an [`Interval`], either may be NaN.
#[derive(Clone, Copy)]
pub struct Bracket {
    /// The lower one.
    pub inf: f64,
    /// The upper one.
    pub sup: f64,
}

/// [`std::array::from_fn`], as a loop that the compiler turns into vector instructions.
#[inline(always)]
fn array_of<const S: usize>(compute: impl Fn(usize) -> f64) -> [f64; S] {
    let mut results = [0.0; S];
    for (slot, result) in results.iter_mut().enumerate() {
        *result = compute(slot);
    }
    results
}
