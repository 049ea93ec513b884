//! Measures and relations of decorated intervals. They look at a decoration only to notice NaI.

use super::Decorated;
use crate::{Interval, Overlap};

macro_rules! measures {
    ($($name:ident)*) => {$(
        #[doc = concat!("[`Interval::", stringify!($name), "`]; NaN for NaI.")]
        #[must_use]
        pub fn $name(self) -> f64 {
            self.well_formed().map_or(f64::NAN, Interval::$name)
        }
    )*};
}

macro_rules! properties {
    ($($name:ident)*) => {$(
        #[doc = concat!("[`Interval::", stringify!($name), "`]; false for NaI.")]
        #[must_use]
        pub fn $name(self) -> bool {
            self.well_formed().is_some_and(Interval::$name)
        }
    )*};
}

macro_rules! relations {
    ($Other:ty: $($name:ident)*) => {$(
        #[doc = concat!("[`Interval::", stringify!($name), "`]; false if either is NaI.")]
        #[must_use]
        pub fn $name(self, other: $Other) -> bool {
            self.well_formed_with(other.into()).is_some_and(|(a, b)| a.$name(b))
        }
    )*};
}

impl Decorated {
    measures!(inf sup mid rad wid mag mig);
    properties!(is_empty is_entire is_singleton is_common);
    relations!(Self: is_subset is_superset is_proper_subset is_proper_superset is_interior is_disjoint);
    relations!(impl Into<Self>: certainly_lt certainly_le certainly_gt certainly_ge certainly_eq certainly_ne);
    relations!(impl Into<Self>: possibly_lt possibly_le possibly_gt possibly_ge possibly_eq possibly_ne);
    relations!(impl Into<Self>: bounds_le bounds_lt);

    /// [`Interval::mid_rad`]; both NaN for NaI.
    #[must_use]
    pub fn mid_rad(self) -> (f64, f64) {
        self.interval.mid_rad()
    }

    /// [`Interval::contains`]; false for NaI.
    #[must_use]
    pub const fn contains(self, value: f64) -> bool {
        self.interval.contains(value)
    }

    /// IEEE 1788's equality: the same members, whatever the decorations; false if either is NaI.
    #[must_use]
    pub fn is_same_set(self, other: Self) -> bool {
        self.well_formed_with(other).is_some_and(|(a, b)| a == b)
    }

    /// [`Interval::overlap`]; `None` if either is NaI.
    #[must_use]
    pub fn overlap(self, other: Self) -> Option<Overlap> {
        self.well_formed_with(other).map(|(a, b)| a.overlap(b))
    }

    fn well_formed(self) -> Option<Interval> {
        (!self.is_nai()).then_some(self.interval)
    }

    fn well_formed_with(self, other: Self) -> Option<(Interval, Interval)> {
        self.well_formed().zip(other.well_formed())
    }
}
