//! Formulas that are planned at run time.

mod source;
mod text;
mod trace;

pub use text::*;
pub use trace::*;

use crate::{Decorated, Interval};
use interval_core::plan::Plain;
use interval_core::{Differentiating, Dual};
use interval_optimizer::{Plan, Tables, optimize};
use source::Source;
use std::sync::Arc;

/// A formula.
#[derive(Clone)]
pub struct Formula(Arc<(Source, Plan)>);

impl std::fmt::Debug for Formula {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Formula")
    }
}

#[allow(missing_docs)]
impl Formula {
    fn planned(source: Source) -> Self {
        let plan = optimize(&source.formula);
        Self(Arc::new((source, plan)))
    }

    pub fn variables(&self) -> &[String] {
        &self.0.0.formula.names[..self.0.0.variable_count()]
    }

    pub fn enclose(&self, sides: &[Interval]) -> Interval {
        self.enclose_all(sides)[0]
    }

    pub fn enclose_all(&self, sides: &[Interval]) -> Vec<Interval> {
        self.0.1.program.run(Plain, &self.0.1.tables, &[sides, &self.0.0.constants].concat())
    }

    pub fn as_written(&self, sides: &[Interval]) -> Interval {
        self.0.0.formula.program.folded().run(Plain, &Tables::default(), &[sides, &self.0.0.constants].concat())[0]
    }

    pub fn decorated(&self, sides: &[Interval]) -> Decorated {
        let inputs: Vec<_> = sides.iter().chain(&self.0.0.constants).map(|&side| Dual::variable(side, 0)).collect();
        let written = self.0.0.formula.program.folded().run(Differentiating::<0>, &Tables::default(), &inputs);
        Decorated::with_decoration(self.enclose(sides), written[0].value.decoration())
    }
}
