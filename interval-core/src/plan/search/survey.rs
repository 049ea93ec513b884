//! What one evaluation tells a search about a box.

use super::Search;
use crate::Interval;

const VALUE: usize = 0;
const CONTINUITY: usize = 1;
const FIRST_SLOPE: usize = 2;

/// The outputs of [`Search::over`] on one box: the value, a [continuity check](crate::plan::continuity_check),
/// and the partial derivative in each variable.
#[derive(Clone, Copy)]
pub struct Survey<'a, V = Interval>(&'a [V]);

impl Survey<'_> {
    /// How many outputs there are, for a function of this many variables.
    #[inline(always)]
    pub const fn output_count(variable_count: usize) -> usize {
        FIRST_SLOPE + variable_count
    }

    /// The outputs in their order.
    pub fn outputs<T>(value: T, continuity: T, slopes: impl IntoIterator<Item = T>) -> Vec<T> {
        [value, continuity].into_iter().chain(slopes).collect()
    }
}

impl<'a, V: Copy> Survey<'a, V> {
    #[inline(always)]
    pub(crate) fn stored_in(outputs: &'a [V]) -> Self {
        Self(outputs)
    }

    /// What the function's forms give on the box, or unknown.
    #[inline(always)]
    pub(crate) fn value(self) -> V {
        self.0[VALUE]
    }

    /// Unknown, unless the function is proved defined and continuous on the box.
    #[inline(always)]
    pub(crate) fn continuity(self) -> V {
        self.0[CONTINUITY]
    }

    /// The partial derivative in one variable, or unknown. It holds only if the function is continuous.
    #[inline(always)]
    pub(crate) fn slope(self, variable: usize) -> V {
        self.0[FIRST_SLOPE + variable]
    }
}

impl Search<'_> {
    /// What the function's forms give on a box without any search, or unknown.
    pub fn by_forms(&self, sides: &[Interval]) -> Interval {
        let mut outputs = vec![Interval::ZERO; Survey::output_count(self.variable_count)];
        (self.over)(sides, &mut outputs);
        Survey::stored_in(&outputs).value()
    }
}
