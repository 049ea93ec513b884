//! Numbers as intervals, and bounds as `f32`.

use crate::Interval;

/// The point itself. A NaN gives the entire line and an infinity the ray beyond `f64::MAX`: a bad
/// number must not become the empty set, which would prove anything.
impl From<f64> for Interval {
    #[inline]
    fn from(value: f64) -> Self {
        if value.is_finite() {
            Self::from_bounds(value, value)
        } else if value.is_nan() {
            Self::ENTIRE
        } else {
            Self::from_bounds(value.min(f64::MAX), value.max(f64::MIN))
        }
    }
}

macro_rules! from_integer {
    ($($Integer:ty)*) => {$(
        /// The point itself, or the two doubles around it.
        impl From<$Integer> for Interval {
            #[inline]
            fn from(value: $Integer) -> Self {
                let nearest = value as f64;
                // The cast back saturates, which hides that a wide type's maximum was rounded up.
                let saturated = <$Integer>::BITS > f64::MANTISSA_DIGITS && value == <$Integer>::MAX;
                if saturated || nearest as $Integer > value {
                    Self::from_bounds(nearest.next_down(), nearest)
                } else if (nearest as $Integer) < value {
                    Self::from_bounds(nearest, nearest.next_up())
                } else {
                    Self::from_bounds(nearest, nearest)
                }
            }
        }
    )*};
}

from_integer!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Interval {
    /// `(self.inf(), self.sup())`, rounded outward to the nearest `f32`s; `(+∞, -∞)` when empty.
    ///
    /// A bound beyond `±f32::MAX` becomes that number or an infinity, and one too small for `f32`
    /// becomes zero or the least subnormal of its sign: in each case whichever lies outward.
    /// A zero is `+0.0`.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// assert_eq!(Interval::new(0.1, 0.5).to_f32_bounds(), (0.099999994, 0.5));
    /// assert_eq!(Interval::from(1e300).to_f32_bounds(), (f32::MAX, f32::INFINITY));
    /// assert_eq!(Interval::from(1e-300).to_f32_bounds(), (0.0, 1e-45));
    /// ```
    #[inline]
    #[must_use]
    pub const fn to_f32_bounds(self) -> (f32, f32) {
        // Adding zero hides the sign of a zero.
        (-f32_at_or_above(-self.inf()) + 0.0, f32_at_or_above(self.sup()) + 0.0)
    }
}

#[inline]
const fn f32_at_or_above(value: f64) -> f32 {
    // The cast gives one of the two `f32`s around the value, and the cast back is exact.
    let nearest = value as f32;
    if (nearest as f64) < value { nearest.next_up() } else { nearest }
}
