//! Exact sums, dot products and extremes of many decorated intervals.

use super::{Decorated, Decoration};
use crate::Interval;
use std::cell::Cell;

impl Decorated {
    /// [`Interval::min_of`], decorated.
    #[must_use]
    pub fn min_of(values: impl IntoIterator<Item: Into<Self>>) -> Option<Self> {
        values.into_iter().map(Into::into).reduce(Self::min)
    }

    /// [`Interval::max_of`], decorated.
    #[must_use]
    pub fn max_of(values: impl IntoIterator<Item: Into<Self>>) -> Option<Self> {
        values.into_iter().map(Into::into).reduce(Self::max)
    }

    /// [`Interval::exact_sum`], decorated.
    pub fn exact_sum(terms: impl IntoIterator<Item: Into<Self>>) -> Self {
        let worst = Cell::new(Decoration::Com);
        let sum = Interval::exact_sum(stripped(terms, &worst));
        Self::with_decoration(sum, worst.get())
    }

    /// [`Interval::exact_dot`], decorated.
    ///
    /// # Panics
    /// If the lengths differ.
    #[track_caller]
    pub fn exact_dot(a: impl IntoIterator<Item: Into<Self>>, b: impl IntoIterator<Item: Into<Self>>) -> Self {
        let worst = Cell::new(Decoration::Com);
        let dot = Interval::exact_dot(stripped(a, &worst), stripped(b, &worst));
        Self::with_decoration(dot, worst.get())
    }
}

/// The bare intervals. Each one read lowers `worst` to its decoration.
fn stripped(
    values: impl IntoIterator<Item: Into<Decorated>>,
    worst: &Cell<Decoration>,
) -> impl Iterator<Item = Interval> {
    values.into_iter().map(|value| {
        let value: Decorated = value.into();
        worst.set(worst.get().min(value.decoration));
        value.interval
    })
}
