//! The boxes that a search for zeros has yet to examine.

use super::{Settings, Stop};
use std::collections::VecDeque;

/// Boxes already within the tolerance get one step in so many of the budget.
const SPARE_SHARE: usize = 20;

/// Breadth first, so that one troublesome place cannot take the whole budget. Boxes within the
/// tolerance come last: they are examined only in hope of a proof, which a curve of zeros never gives.
pub struct Agenda<T> {
    wide: VecDeque<T>,
    narrow: VecDeque<T>,
    spare_steps: usize,
    stop: Stop,
}

impl<T> Agenda<T> {
    pub fn new(first: Option<T>, settings: &Settings<'_>) -> Self {
        let spare_steps = settings.budget / SPARE_SHARE;
        Self { wide: first.into_iter().collect(), narrow: VecDeque::new(), spare_steps, stop: Stop::Budget }
    }

    pub fn push(&mut self, part: T, is_narrow: bool) {
        if is_narrow { &mut self.narrow } else { &mut self.wide }.push_back(part);
    }

    /// Charges a step for the next box. `None` ends the search.
    pub fn next(&mut self, settings: &mut Settings<'_>) -> Option<T> {
        let pending = self.wide.len() + self.narrow.len();
        if self.wide.is_empty() {
            self.spare_steps = self.spare_steps.checked_sub(1).filter(|_| pending > 0)?;
        }
        settings.step(pending).map_err(|stop| self.stop = stop).ok()?;
        self.wide.pop_front().or_else(|| self.narrow.pop_front())
    }

    /// The boxes that were never examined, and why not.
    pub fn unexamined(self) -> (Vec<T>, Stop) {
        (self.wide.into_iter().chain(self.narrow).collect(), self.stop)
    }
}
