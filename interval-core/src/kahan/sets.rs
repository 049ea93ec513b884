//! Kahan intervals as sets. Nothing here is rounded.

use super::cover::cover;
use super::{Kahan, OmegaCause};

impl Kahan {
    /// Whether every member is also in `other`.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// assert!(Kahan::new(2.0, 3.0).is_subset(Kahan::new(1.0, -1.0)));
    /// ```
    #[must_use]
    pub fn is_subset(self, other: Self) -> bool {
        // A span is connected, so it cannot be shared between the two rays of `other`.
        (other.holds_infinity() || !self.holds_infinity())
            && self.spans().all(|inner| other.spans().any(|outer| inner.intersection(outer) == Some(inner)))
    }

    /// Whether every member of `other` is a member.
    #[must_use]
    pub fn is_superset(self, other: Self) -> bool {
        other.is_subset(self)
    }

    /// Whether no real number, nor ∞, is a member of both.
    #[must_use]
    pub fn is_disjoint(self, other: Self) -> bool {
        self.common_parts(other).next().is_none()
    }

    /// The members of both. Two arcs can meet in two pieces; those are joined as by
    /// [`union`](Self::union), which stays inside one of the operands.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// let exterior = Kahan::new(1.0, -1.0);
    /// assert_eq!(exterior.intersection(Kahan::new(0.0, 5.0)), Kahan::new(1.0, 5.0));
    /// assert_eq!(exterior.intersection(Kahan::new(-5.0, 5.0)), Kahan::new(-5.0, 5.0));
    /// ```
    pub fn intersection(self, other: Self) -> Self {
        // Only two Ω meet in Ω.
        if self.is_omega() && other.is_omega() { self } else { cover(self.common_parts(other)) }
    }

    /// The members of either: exactly those, if they form one arc.
    ///
    /// Otherwise one of the two gaps is filled. If neither operand holds ∞, nor does the result, as
    /// with [`Interval::hull`](crate::Interval::hull). If one does, the gap of greater
    /// [chordal width](Self::chordal_width) stays open.
    ///
    /// ```
    /// # use interval_core::Kahan;
    /// assert_eq!(Kahan::new(1.0, 2.0).union(Kahan::new(4.0, 5.0)), Kahan::new(1.0, 5.0));
    /// assert_eq!(Kahan::new(9.0, -9.0).union(Kahan::new(4.0, 5.0)), Kahan::new(4.0, -9.0));
    /// ```
    pub fn union(self, other: Self) -> Self {
        cover([self, other]).blame(OmegaCause::Union, &[self, other])
    }

    fn common_parts(self, other: Self) -> impl Iterator<Item = Self> {
        let reals = self.spans().flat_map(move |a| other.spans().filter_map(move |b| a.intersection(b)));
        reals.map(Self::from_reals).chain((self.holds_infinity() && other.holds_infinity()).then_some(Self::INFINITY))
    }
}
