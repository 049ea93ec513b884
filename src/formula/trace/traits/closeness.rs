//! The traits of approx, as comparisons of reals.

use crate::Traced;
use crate::formula::trace::doubt::Doubt;
use approx::{AbsDiffEq, RelativeEq, UlpsEq};
use num_traits::Float;

impl AbsDiffEq for Traced {
    type Epsilon = Self;

    fn default_epsilon() -> Self {
        Self::epsilon()
    }

    fn abs_diff_eq(&self, other: &Self, epsilon: Self) -> bool {
        (self - other).abs() <= epsilon
    }
}

impl RelativeEq for Traced {
    fn default_max_relative() -> Self {
        Self::epsilon()
    }

    fn relative_eq(&self, other: &Self, epsilon: Self, max_relative: Self) -> bool {
        if self.non_finite().or(other.non_finite()).is_some() {
            return self == other;
        }
        (self - other).abs() <= epsilon.max(self.abs().max(other.abs()) * max_relative).max(0.0)
    }
}

impl UlpsEq for Traced {
    fn default_max_ulps() -> u32 {
        f64::default_max_ulps()
    }

    fn ulps_eq(&self, other: &Self, epsilon: Self, max_ulps: u32) -> bool {
        if self.non_finite().or(other.non_finite()).is_some() {
            return self == other;
        }
        // No unit in the last place of either float is greater, and rounding the two numbers adds at most one.
        let size = self.abs().max(other.abs()).max(Self::exact(f32::MIN_POSITIVE.into()));
        let reach = size * Self::exact(f64::from(f32::EPSILON) * (f64::from(max_ulps) + 1.0));
        let distance = (self - other).abs();
        distance <= epsilon.max(0.0) || (distance <= reach && distance.is_exception(Doubt::WithinUlps(max_ulps)))
    }
}
