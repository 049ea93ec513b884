//! The error function and its complement.

use super::monotonic::{around_unless, decreasing, increasing, within};
use super::nearest;
use crate::Interval;

impl Interval {
    /// The error function, `2/√π` times the integral of `exp(-t²)` from 0 to `self`, on all reals.
    /// Within `[-1, 1]`.
    pub fn erf(self) -> Self {
        increasing(self, |x| within(-1.0, 1.0, around_unless(x == 0.0, nearest::erf(x))))
    }

    /// `1 - self.erf()`, on all reals; accurate for large arguments too. Within `[0, 2]`.
    pub fn erfc(self) -> Self {
        decreasing(self, |x| {
            // It falls through 1 at zero.
            let (least, greatest) = if x > 0.0 { (0.0, 1.0) } else { (1.0, 2.0) };
            within(least, greatest, around_unless(x == 0.0, nearest::erfc(x)))
        })
    }
}
