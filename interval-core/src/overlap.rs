//! How two intervals lie on the line.

use crate::Interval;
use std::cmp::Ordering::{Equal, Greater, Less};

/// How `[a, b]` lies against `[c, d]`: the sixteen states of IEEE 1788, of which exactly one holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Overlap {
    /// Both are empty.
    BothEmpty,
    /// Only the first is empty.
    FirstEmpty,
    /// Only the second is empty.
    SecondEmpty,
    /// `b < c`.
    Before,
    /// `a < b = c < d`.
    Meets,
    /// `a < c < b < d`.
    Overlaps,
    /// `a = c` and `b < d`.
    Starts,
    /// `c < a` and `b < d`.
    ContainedBy,
    /// `c < a` and `b = d`.
    Finishes,
    /// `a = c` and `b = d`.
    Equals,
    /// `a < c` and `b = d`.
    FinishedBy,
    /// `a < c` and `d < b`.
    Contains,
    /// `a = c` and `d < b`.
    StartedBy,
    /// `c < a < d < b`.
    OverlappedBy,
    /// `c < d = a < b`.
    MetBy,
    /// `d < a`.
    After,
}

impl Interval {
    /// How `self` lies against `other`.
    ///
    /// ```
    /// # use interval_core::{Interval, Overlap};
    /// let x = Interval::new(1.0, 2.0);
    /// assert_eq!(x.overlap(x + 1), Overlap::Meets);
    /// assert_eq!(x.overlap(x - 2), Overlap::After);
    /// ```
    #[must_use]
    pub fn overlap(self, other: Self) -> Overlap {
        let ((a, b), (c, d)) = (self.bounds(), other.bounds());
        match a.partial_cmp(&c).zip(b.partial_cmp(&d)) {
            None if !other.is_empty() => Overlap::FirstEmpty,
            None if !self.is_empty() => Overlap::SecondEmpty,
            None => Overlap::BothEmpty,
            Some((Less, Less)) if b < c => Overlap::Before,
            Some((Less, Less)) if b == c => Overlap::Meets,
            Some((Less, Less)) => Overlap::Overlaps,
            Some((Equal, Less)) => Overlap::Starts,
            Some((Greater, Less)) => Overlap::ContainedBy,
            Some((Greater, Equal)) => Overlap::Finishes,
            Some((Equal, Equal)) => Overlap::Equals,
            Some((Less, Equal)) => Overlap::FinishedBy,
            Some((Less, Greater)) => Overlap::Contains,
            Some((Equal, Greater)) => Overlap::StartedBy,
            Some((Greater, Greater)) if d < a => Overlap::After,
            Some((Greater, Greater)) if d == a => Overlap::MetBy,
            Some((Greater, Greater)) => Overlap::OverlappedBy,
        }
    }
}
