//! What a front end hands over.

use crate::Interval;
use interval_optimizer::{Graph, Kind, Operand};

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

    /// With one variable moved behind the others, where it is the first constant.
    pub fn holding(&self, variable: usize, value: Interval) -> Self {
        let (mut formula, moved) = (self.formula.clone(), variable..self.variable_count());
        formula.operands[variable] =
            Operand { is_point: value.is_singleton(), hint: value.is_common().then_some(value) };
        formula.operands[moved.clone()].rotate_left(1);
        formula.names[moved.clone()].rotate_left(1);
        let new_index = |index: usize| match index {
            _ if index == variable => moved.end - 1,
            _ if moved.contains(&index) => index - 1,
            _ => index,
        };
        // Each node keeps its id, so the outputs and labels stay right.
        let (old, new) = (&self.formula.program.graph, &mut formula.program.graph);
        *new = Graph::default();
        for id in old.ids() {
            match old[id].kind {
                Kind::Input(index) => new.input(new_index(index)),
                _ => new.add(old[id].clone()),
            };
        }
        Self { formula, constants: [&[value], &self.constants[..]].concat() }
    }
}
