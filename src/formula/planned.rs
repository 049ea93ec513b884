//! A formula with its plans, ready to run.

use super::source::Source;
use crate::__private::explanation::{Assumptions, Programs};
use crate::{Explanation, Interval};
use interval_optimizer::{Effort, Interpreter, NoCallees, Plan, Tables, optimize};
use std::sync::OnceLock;

pub struct Planned {
    pub source: Source,
    plan: Plan,
    /// The rough time of a tight call, in additions.
    pub cost: usize,
    /// These two take only the variables.
    pub tight: Interpreter,
    pub as_written: Interpreter,
    /// The plan of the gradient, if it is small enough. Many formulas never need it.
    pub slopes: OnceLock<Option<Interpreter>>,
}

impl Planned {
    pub fn new(source: Source) -> Self {
        let (plan, constants) = (optimize(&source.formula), &source.constants);
        Self {
            cost: plan.program.cost() as usize,
            tight: Interpreter::with_fixed_inputs(&plan.program, &plan.tables, constants),
            as_written: Interpreter::with_fixed_inputs(&source.formula.program.folded(), &Tables::default(), constants),
            slopes: OnceLock::new(),
            source,
            plan,
        }
    }

    pub fn explain(&self, sides: &[Interval]) -> Vec<Explanation> {
        let (Self { plan, source, .. }, formula) = (self, &self.source.formula);
        let explained = Interpreter::new(&plan.explained, &plan.tables);
        let as_written = Interpreter::new(&formula.program.folded(), &Tables::default());
        let programs = Programs {
            explained: &|machine, inputs| explained.run(machine, &NoCallees, inputs),
            as_written: &|machine, inputs| as_written.run(machine, &NoCallees, inputs),
        };
        let inputs = 0..formula.operands.len();
        let assumptions = Assumptions {
            names: &Vec::from_iter(plan.input_names.iter().map(String::as_str)),
            points: &Vec::from_iter(inputs.clone().filter(|&index| formula.operands[index].is_point)),
            hinted: &Vec::from_iter(inputs),
            is_fast: formula.effort == Effort::Fast,
        };
        programs.explain(&plan.outlines, &plan.names, &assumptions, &[sides, &source.constants].concat())
    }
}
