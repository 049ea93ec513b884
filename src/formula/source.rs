//! What a front end hands over.

use crate::Interval;

/// A formula as written. Its first inputs are the variables, and the others are constants.
#[derive(Clone)]
pub(crate) struct Source {
    pub formula: interval_optimizer::Formula,
    /// The value of each input after the variables.
    pub constants: Vec<Interval>,
}

impl Source {
    pub fn variable_count(&self) -> usize {
        self.formula.program.input_count - self.constants.len()
    }
}
