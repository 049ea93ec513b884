//! A formula with its plans, ready to run.

use super::source::Source;
use crate::__private::explanation::{Assumptions, Programs};
use crate::{Explanation, Interval};
use interval_core::plan::{OnPlanes, Plane, is_worth_staging, joint_verdict, meet_targets};
use interval_optimizer::{Effort, Interpreter, NoCallees, Plan, Tables, optimize};
use std::sync::OnceLock;

pub struct Planned {
    pub source: Source,
    plan: Plan,
    /// The rough time of a tight call, in additions.
    pub cost: usize,
    is_worth_staging: bool,
    /// These two take only the variables.
    pub tight: Interpreter,
    pub as_written: Interpreter,
    /// The plan of the gradient, if it is small enough. Many formulas never need it.
    pub slopes: OnceLock<Option<Interpreter>>,
}

impl Planned {
    pub fn new(source: Source) -> Self {
        let (plan, constants) = (optimize(&source.formula), &source.constants);
        let (written, cost) = (source.formula.program.folded(), plan.program.cost() as usize);
        Self {
            cost,
            is_worth_staging: is_worth_staging(cost, written.cost() as usize),
            tight: Interpreter::with_fixed_inputs(&plan.program, &plan.tables, constants),
            as_written: Interpreter::with_fixed_inputs(&written, &Tables::default(), constants),
            slopes: OnceLock::new(),
            source,
            plan,
        }
    }

    /// By the same steps as for an annotated function.
    pub fn can_reach(&self, targets: &[Interval], sides: &[Interval]) -> bool {
        let mut results = vec![Interval::EMPTY; targets.len()];
        if self.is_worth_staging {
            let by_planes = if sides.len() <= 4 {
                self.by_planes::<4>(targets, sides)
            } else {
                self.by_planes::<8>(targets, sides)
            };
            if let Some(answer) = by_planes {
                return answer;
            }
            self.as_written.evaluate(sides, &mut results);
            if !meet_targets(&results, targets) {
                return false;
            }
        }
        self.tight.evaluate(sides, &mut results);
        meet_targets(&results, targets)
    }

    fn by_planes<const S: usize>(&self, targets: &[Interval], sides: &[Interval]) -> Option<bool> {
        let variables: Vec<_> = sides.iter().enumerate().map(|(index, &side)| Plane::variable(index, side)).collect();
        joint_verdict(targets, &self.as_written.run(OnPlanes::<S>, &NoCallees, &variables), |plane, is_highest| {
            let corner = sides.iter().enumerate().map(|(index, &side)| plane.corner(index, side, is_highest));
            let mut results = vec![Interval::EMPTY; targets.len()];
            self.as_written.evaluate(&Vec::from_iter(corner), &mut results);
            results
        })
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
