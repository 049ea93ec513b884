//! Numbers as intervals.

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
