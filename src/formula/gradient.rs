//! The partial derivatives of a run-time formula, by the same steps as those of an annotated function.

use super::planned::Planned;
use crate::__private::gradient::{Remembered, Slope};
use crate::Interval;
use interval_core::plan::UNKNOWN;
use interval_core::{Differentiating, Dual};
use interval_optimizer::{Interpreter, NoCallees, plan_gradient};

/// The variables of one run of the chain rule.
const AT_A_TIME: usize = 8;

impl Planned {
    /// The formula as written, with its derivatives in `N` variables from `first` on.
    pub fn differentiated<const N: usize>(&self, sides: &[Interval], first: usize) -> Vec<Dual<N>> {
        // An index of `N` or more makes the side a constant.
        let dual = |(index, &side): (usize, &Interval)| Dual::variable(side, index.checked_sub(first).unwrap_or(N));
        self.as_written.run(Differentiating::<N>, &NoCallees, &Vec::from_iter(sides.iter().enumerate().map(dual)))
    }

    /// One row for each result.
    pub fn gradient(&self, sides: &[Interval]) -> Vec<Vec<Interval>> {
        let (count, by_plan) = (sides.len(), self.slopes_by_plan(sides));
        let mut rows = vec![Vec::with_capacity(count); self.source.formula.program.outputs.len()];
        for first in (0..count).step_by(AT_A_TIME) {
            let duals = self.differentiated::<AT_A_TIME>(sides, first);
            for variable in first..count.min(first + AT_A_TIME) {
                let mut remembered = Remembered::default();
                for (output, row) in rows.iter_mut().enumerate() {
                    let slope = Slope::of(&duals[output], variable - first, by_plan[output * count + variable]);
                    row.push(slope.derivative(sides[variable], &mut |stretch| {
                        remembered.on(stretch, || self.slopes_along(sides, variable, stretch))[output]
                    }));
                }
            }
        }
        rows
    }

    /// The slope of each result in one variable, with `stretch` for its side.
    fn slopes_along(&self, sides: &[Interval], variable: usize, stretch: Interval) -> Vec<Slope> {
        let mut sides = sides.to_vec();
        sides[variable] = stretch;
        let by_plan = self.slopes_by_plan(&sides).into_iter().skip(variable).step_by(sides.len());
        let duals = self.differentiated::<1>(&sides, variable);
        duals.iter().zip(by_plan).map(|(dual, by_plan)| Slope::of(dual, 0, by_plan)).collect()
    }

    /// Row by row. They are unknown if there is no plan.
    fn slopes_by_plan(&self, sides: &[Interval]) -> Vec<Interval> {
        let plan = self.slopes.get_or_init(|| {
            let plan = plan_gradient(&self.source.formula, sides.len())?;
            Some(Interpreter::with_fixed_inputs(&plan.program, &plan.tables, &self.source.constants))
        });
        let mut slopes = vec![UNKNOWN; sides.len() * self.source.formula.program.outputs.len()];
        if let Some(plan) = plan {
            plan.evaluate(sides, &mut slopes);
        }
        slopes
    }
}
