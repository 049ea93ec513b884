//! What a measure of error provides.

use crate::Interval;
use std::fmt::Debug;
use std::ops::Range;

/// A way to measure the error of an approximation: one of the five in [this module](super).
///
/// The trait is sealed.
pub trait Measure: Rules + Copy + Debug + Default + PartialEq {}

/// Encloses the exact point and error bound of an interval.
#[derive(Clone, Copy)]
pub struct Coordinates {
    pub point: Interval,
    pub error: Interval,
}

/// The formulas of a measure. They run in interval arithmetic, so rounding loses no point, and two
/// forms of one formula may be intersected: one is exact more often, and one does not overflow.
#[doc(hidden)]
pub trait Rules {
    /// Whether an interval may hold 0.
    const ADMITS_ZERO: bool = false;
    /// The error bounds that describe a bounded interval.
    const BOUNDS: Range<f64>;

    /// The error of `y` for `z`. Both are positive unless the measure admits 0.
    fn error(y: Interval, z: Interval) -> Interval;

    /// Bounds the error of `x` for `z`, given that of `x` for `y` and that of `y` for `z`.
    fn chain(first: Interval, second: Interval) -> Interval;

    /// The coordinates of `[a, b]`. Both are positive unless the measure admits 0.
    fn optimum(a: Interval, b: Interval) -> Coordinates;

    /// The two ends, in either order.
    fn ends(x: Coordinates) -> [Interval; 2];

    /// `None` if the measure has no rule that is better than adding the ends.
    fn sum(_: Coordinates, _: Coordinates) -> Option<Coordinates> {
        None
    }

    /// By default the rule for a geometric point (5.20).
    fn product(x: Coordinates, y: Coordinates) -> Coordinates {
        Coordinates { point: x.point * y.point, error: Self::chain(x.error, y.error) }
    }

    /// `None` if the interval holds 0. By default the rule for a geometric point (5.21).
    fn reciprocal(x: Coordinates) -> Option<Coordinates> {
        Some(Coordinates { point: x.point.recip(), ..x })
    }
}
