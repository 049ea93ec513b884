//! Tests of whole plans, run by the interpreter so that they need no compiler.

mod exactness;
pub mod random;
mod regressions;

use crate::formula::Plan;
use crate::syntax::{self, Body, Source, Step};
use interval_core::Interval;
use interval_core::plan::Plain;

/// The arguments of `interval!`, planned.
pub struct Compiled {
    body: Body,
    pub plan: Plan,
}

impl Compiled {
    /// Panics if the text is rejected, or if any form fails verification.
    pub fn new(text: &str) -> Self {
        let body = syntax::expression(text.parse().unwrap()).unwrap_or_else(|error| panic!("{text}: {error}"));
        let plan = crate::plan(&body.formula).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(plan.dropped, 0, "a form of {text} failed verification");
        Self { body, plan }
    }

    fn inputs(&self, variables: &[(&str, Interval)]) -> Vec<Interval> {
        let mut inputs = vec![Interval::ZERO; self.body.formula.operands.len()];
        for step in &self.body.prelude {
            match step {
                Step::Load { index, source: Source::Constant(value) } => inputs[*index] = *value,
                Step::Load { index, source: Source::Rust { value, .. } } => {
                    let name = value.to_string();
                    inputs[*index] =
                        variables.iter().find(|known| known.0 == name).unwrap_or_else(|| panic!("no {name}")).1;
                }
                _ => {}
            }
        }
        inputs
    }

    pub fn enclose(&self, variables: &[(&str, Interval)]) -> Interval {
        self.plan.kernel.run(Plain, &self.plan.tables, &self.inputs(variables))[0]
    }

    pub fn as_written(&self, variables: &[(&str, Interval)]) -> Interval {
        self.body.formula.kernel.run(Plain, &self.plan.tables, &self.inputs(variables))[0]
    }
}
