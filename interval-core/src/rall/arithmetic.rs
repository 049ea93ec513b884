//! Arithmetic in the coordinates of a measure.

use super::{Approximation, Measure};
use std::ops::Neg;

/// Each operation encloses the result of endpoint arithmetic, and equals it but for rounding. It gives
/// `None` if the measure is undefined on that result, or if a coordinate leaves the range of the
/// doubles on the way.
///
/// ```
/// # use interval_core::rall::{Approximation, Ratio};
/// let (x, y) = (Approximation::new(Ratio, 6.0, 3.0), Approximation::new(Ratio, 2.0, 2.0));
/// assert_eq!(x.checked_div(y), Some(Approximation::new(Ratio, 3.0, 6.0)));
/// assert_eq!(x.checked_sub(y), None); // [2, 18] - [1, 4] holds 0
/// ```
impl<M: Measure> Approximation<M> {
    /// The sums of a member of each.
    #[must_use]
    pub fn checked_add(self, other: Self) -> Option<Self> {
        match M::sum(self.coordinates(), other.coordinates()) {
            Some(sum) => Self::enclosing(sum),
            // (4.7), (4.8), (5.18) and (5.19) are this detour multiplied out, with more roundings.
            None => (self.to_interval() + other.to_interval()).approximate(M::default()),
        }
    }

    /// The differences of a member of each.
    #[must_use]
    pub fn checked_sub(self, other: Self) -> Option<Self> {
        self.checked_add(-other)
    }

    /// The products of a member of each.
    #[must_use]
    pub fn checked_mul(self, other: Self) -> Option<Self> {
        Self::enclosing(M::product(self.coordinates(), other.coordinates()))
    }

    /// The quotients of a member of each; `None` also if `other` holds 0.
    #[must_use]
    pub fn checked_div(self, other: Self) -> Option<Self> {
        Self::enclosing(M::product(self.coordinates(), M::reciprocal(other.coordinates())?))
    }

    /// The reciprocals of the members; `None` also if 0 is one.
    #[must_use]
    pub fn checked_recip(self) -> Option<Self> {
        Self::enclosing(M::reciprocal(self.coordinates())?)
    }
}

/// Exact.
impl<M: Measure> Neg for Approximation<M> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(M::default(), -self.point(), self.error_bound())
    }
}
