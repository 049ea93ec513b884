//! Tests of whole plans, run by the interpreter so that they need no compiler.

mod branches;
mod error_function;
mod exactness;
mod limits;
mod outlines;
pub mod random;
mod regressions;
mod search;
mod singularities;

use crate::{Effort, Formula, Graph, Operand, Plan, Program, Rational};
use interval_core::Interval;
use interval_core::plan::Plain;
use num_bigint::BigInt;
use testkit::{Expr, NAMES, Part};

const EFFORTS: [Effort; 2] = [Effort::Fast, Effort::Full];

/// An expression with an input for each of [`NAMES`].
pub fn program_of(expr: &Expr) -> Program {
    let mut graph = Graph::default();
    let power_of_ten = |exponent: i32| BigInt::from(10).pow(exponent.max(0) as u32);
    let root = expr.translate(|part| match part {
        Part::Variable(index) => graph.input(index),
        Part::Decimal(digits, scale) => graph.number(Rational::new(digits * power_of_ten(scale), power_of_ten(-scale))),
        Part::Apply(op, args) => graph.op(op, &args),
    });
    Program { graph, input_count: NAMES.len(), outputs: vec![root] }
}

fn formula_of(program: Program, effort: Effort) -> Formula {
    Formula {
        program,
        labels: Default::default(),
        operands: vec![Operand::default(); NAMES.len()],
        names: NAMES.map(String::from).into(),
        effort,
    }
}

/// The sides of `x`, `y` and so on.
type Sides<'a> = &'a [[f64; 2]];

fn enclosure(formula: &str, sides: Sides<'_>, effort: Effort) -> Interval {
    let sides = sides.iter().map(|&[inf, sup]| Interval::new(inf, sup));
    Planned::new(&Expr::read(formula), effort).enclose(&Vec::from_iter(NAMES.into_iter().zip(sides)))
}

/// The enclosure holds the range, which is given to within rounding, and is at most `ratio` times as wide.
#[track_caller]
fn assert_within(ratio: f64, effort: Effort, formula: &str, sides: Sides<'_>, [least, most]: [f64; 2]) {
    let (result, rounding) = (enclosure(formula, sides, effort), 1e-12 * least.abs().max(most.abs()));
    let holds_range = result.inf() <= least + rounding && most - rounding <= result.sup();
    assert!(holds_range, "{formula}: {result:?} loses part of [{least}, {most}]");
    assert!(result.wid() <= ratio * (most - least), "{formula}: {result:?} is far wider than [{least}, {most}]");
}

/// Within 1% at the default effort.
#[track_caller]
fn assert_tight(formula: &str, sides: Sides<'_>, range: [f64; 2]) {
    assert_within(1.01, Effort::Full, formula, sides, range);
}

/// A formula and its plan.
struct Planned {
    formula: Formula,
    plan: Plan,
}

impl Planned {
    /// Panics if any form fails verification.
    fn new(expr: &Expr, effort: Effort) -> Self {
        let formula = formula_of(program_of(expr), effort);
        let plan = crate::optimize(&formula);
        assert_eq!(plan.dropped, 0, "a form of {} failed verification", plan.outlines[0].notes[0].part);
        Self { formula, plan }
    }

    fn run(&self, program: &Program, variables: &[(&str, Interval)]) -> Interval {
        let side = |name| variables.iter().find(|known| known.0 == name).map_or(Interval::ZERO, |known| known.1);
        program.run(Plain, &self.plan.tables, &NAMES.map(side))[0]
    }

    fn enclose(&self, variables: &[(&str, Interval)]) -> Interval {
        self.run(&self.plan.program, variables)
    }

    fn as_written(&self, variables: &[(&str, Interval)]) -> Interval {
        self.run(&self.formula.program, variables)
    }
}
