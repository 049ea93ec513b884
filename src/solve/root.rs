//! A box that may hold a zero.

use super::Stop;
use crate::Interval;

/// An interval, or for a system an array of them, that may hold a zero of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Root<T = Interval> {
    pub(super) enclosure: T,
    pub(super) is_unique: bool,
    pub(super) stop: Option<Stop>,
}

impl<T> Root<T> {
    /// Keeps `stop` only if the width is not within the tolerance.
    pub(super) fn new(enclosure: T, is_unique: bool, width: f64, tolerance: f64, stop: Stop) -> Self {
        Self { enclosure, is_unique, stop: if width <= tolerance { None } else { Some(stop) } }
    }

    #[cfg(feature = "systems")]
    pub(super) fn map<U>(self, convert: impl FnOnce(T) -> U) -> Root<U> {
        Root { enclosure: convert(self.enclosure), is_unique: self.is_unique, stop: self.stop }
    }
}

impl<T: Clone> Root<T> {
    /// The box.
    pub fn enclosure(&self) -> T {
        self.enclosure.clone()
    }

    /// Whether the box is proved to hold exactly one zero. Otherwise it is undecided: it may hold
    /// none, as at a pole or a jump, or one, or many.
    #[must_use]
    pub fn is_unique(&self) -> bool {
        self.is_unique
    }

    /// Why the box is wider than the tolerance, if it is.
    #[must_use]
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }
}
