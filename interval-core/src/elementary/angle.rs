//! Between degrees and radians.

use super::dyadic::round_up;
use crate::Interval;
use crate::exact::decompose;

/// A number between `mantissa * 2^exponent` and `(mantissa + 1) * 2^exponent`. The mantissa has 73
/// bits, so that its product with that of a double fits.
#[derive(Clone, Copy)]
struct Factor {
    mantissa: i128,
    exponent: i32,
}

const DEGREES_PER_RADIAN: Factor = Factor { mantissa: 0x1ca_5dc1_a63c_1f7b_8615, exponent: -67 };
const RADIANS_PER_DEGREE: Factor = Factor { mantissa: 0x11d_f46a_2529_d391_5c1d, exponent: -78 };

impl Factor {
    fn times(self, x: Interval) -> Interval {
        let (inf, sup) = x.bounds();
        Interval::from_bounds(-self.times_up(-inf), self.times_up(sup))
    }

    fn times_up(self, x: f64) -> f64 {
        if !x.is_finite() {
            return x;
        }
        let (mantissa, exponent) = decompose(x);
        // A positive product is greatest at the upper end of the factor, a negative one at the lower.
        let factor = self.mantissa + i128::from(mantissa > 0);
        round_up(i128::from(mantissa) * factor, exponent + self.exponent)
    }
}

impl Interval {
    /// Radians as degrees, on all reals.
    pub fn to_degrees(self) -> Self {
        DEGREES_PER_RADIAN.times(self)
    }

    /// Degrees as radians, on all reals.
    pub fn to_radians(self) -> Self {
        RADIANS_PER_DEGREE.times(self)
    }
}
