//! The boxes that a search for zeros has yet to examine.

use super::Settings;
use std::collections::VecDeque;

/// Boxes already within the tolerance get one step in so many of the budget.
const SPARE_SHARE: usize = 20;

/// Breadth first, so that one troublesome place cannot take the whole budget. Boxes within the
/// tolerance come last: they are examined only in hope of a proof, which a curve of zeros never gives.
pub struct Agenda<T> {
    wide: VecDeque<T>,
    narrow: VecDeque<T>,
    spare_steps: usize,
}

impl<T> Agenda<T> {
    pub fn new(first: impl IntoIterator<Item = T>, settings: &Settings<'_>) -> Self {
        let spare_steps = settings.budget / SPARE_SHARE;
        Self { wide: first.into_iter().collect(), narrow: VecDeque::new(), spare_steps }
    }

    pub fn push(&mut self, part: T, is_narrow: bool) {
        if is_narrow { &mut self.narrow } else { &mut self.wide }.push_back(part);
    }

    pub fn len(&self) -> usize {
        self.wide.len() + self.narrow.len()
    }

    /// Whether there is a box to take.
    pub fn is_open(&self) -> bool {
        !self.wide.is_empty() || (!self.narrow.is_empty() && self.spare_steps > 0)
    }

    pub fn take(&mut self) -> T {
        self.spare_steps -= usize::from(self.wide.is_empty());
        self.wide.pop_front().or_else(|| self.narrow.pop_front()).expect("it is open")
    }

    pub fn unexamined(self) -> Vec<T> {
        self.wide.into_iter().chain(self.narrow).collect()
    }
}
