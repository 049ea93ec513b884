//! What one evaluation tells a search about a box.

use super::Search;
use crate::Interval;
use crate::plan::is_unknown;

const VALUE: usize = 0;
const CONTINUITY: usize = 1;
const FIRST_SLOPE: usize = 2;

/// The outputs of [`Search::over`] on one box: the value, a [continuity check](crate::plan::continuity_check),
/// and the partial derivative in each variable.
pub struct Survey<'a>(&'a mut [Interval]);

impl<'a> Survey<'a> {
    /// How many outputs there are, for a function of this many variables.
    #[inline(always)]
    pub const fn output_count(variable_count: usize) -> usize {
        FIRST_SLOPE + variable_count
    }

    /// The outputs in their order.
    pub fn outputs<T>(value: T, continuity: T, slopes: impl IntoIterator<Item = T>) -> Vec<T> {
        [value, continuity].into_iter().chain(slopes).collect()
    }

    /// A survey yet to be taken, in room for [`output_count`](Self::output_count) intervals.
    #[inline(always)]
    pub(super) fn stored_in(room: &'a mut [Interval]) -> Self {
        Self(room)
    }

    #[inline(always)]
    pub(super) fn take(&mut self, search: &Search<'_>, sides: &[Interval]) {
        (search.over)(sides, self.0);
    }

    #[inline(always)]
    pub(super) fn copy_from(&mut self, other: &Survey<'_>) {
        self.0.copy_from_slice(other.0);
    }

    /// What the function's forms give on the box, or unknown.
    #[inline(always)]
    pub(super) fn value(&self) -> Interval {
        self.0[VALUE]
    }

    /// Whether the function is proved defined and continuous on the box.
    #[inline(always)]
    pub(super) fn is_continuous(&self) -> bool {
        !is_unknown(self.0[CONTINUITY])
    }

    /// The partial derivative in one variable, or unknown. It holds only if the function is continuous.
    #[inline(always)]
    pub(super) fn slope(&self, variable: usize) -> Interval {
        self.0[FIRST_SLOPE + variable]
    }
}

impl Search<'_> {
    /// What the function's forms give on a box without any search, or unknown.
    pub fn by_forms(&self, sides: &[Interval]) -> Interval {
        let mut room = vec![Interval::ZERO; Survey::output_count(self.variable_count)];
        let mut survey = Survey::stored_in(&mut room);
        survey.take(self, sides);
        survey.value()
    }
}
