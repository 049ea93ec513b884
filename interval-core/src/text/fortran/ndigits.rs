//! The number of decimal digits that an interval determines.

use crate::Interval;

/// So many significant digits tell any two doubles apart.
const DISTINGUISHING_DIGITS: u32 = 17;

impl Interval {
    /// The most significant decimal digits at which both bounds round to the same number, to nearest
    /// with ties to even: Fortran's `NDIGITS`.
    ///
    /// It is 0 for an empty or unbounded interval, and `u32::MAX` for a point, where all digits agree.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// assert_eq!(Interval::new(0.1996, 0.2004).ndigits(), 3); // both round to 0.200
    /// assert_eq!(Interval::new(1.0, 2.0).ndigits(), 0);
    /// ```
    #[must_use]
    pub fn ndigits(self) -> u32 {
        if self.is_singleton() {
            return u32::MAX;
        }
        let rounded = |bound: f64, count: u32| format!("{bound:.*e}", count as usize - 1);
        // Fewer digits may differ where more agree, as for 0.149 and 0.151, so count downward.
        let agree = |&count: &u32| rounded(self.inf(), count) == rounded(self.sup(), count);
        (1..DISTINGUISHING_DIGITS).rev().find(agree).unwrap_or(0)
    }
}
