//! A plan says what cut it short.

use super::{Planned, formula_of, program_of};
use crate::planner::budget::MAX_VISITS;
use crate::planner::{optimize, optimize_within};
use crate::{Effort, Formula, Graph, Limit, Program};
use interval_core::Interval;
use interval_core::plan::{Builtin, Op, Plain};
use std::collections::BTreeSet;
use testkit::Expr;

fn limits(text: &str) -> BTreeSet<Limit> {
    Planned::new(&Expr::read(text), Effort::Full).plan.outlines.remove(0).limits
}

#[test]
fn a_small_formula_reaches_no_limit() {
    assert_eq!(limits("x * (1 - x)"), [].into());
}

#[test]
fn a_plan_that_ran_out_of_work_says_so_and_loses_no_point() {
    let formula = formula_of(program_of(&Expr::read("x * (1 - x)")), Effort::Fast);
    let planned = Planned { plan: optimize_within(0, &formula), formula };
    assert_eq!(planned.plan.outlines[0].limits, [Limit::Work].into());
    assert!(Interval::new(0.0, 0.25).is_subset(planned.enclose(&[("x", Interval::new(0.0, 1.0))])));
}

#[test]
fn outputs_past_the_limit_on_visits_are_as_written_and_say_so() {
    let mut graph = Graph::default();
    let x = graph.input(0);
    let long = (0..MAX_VISITS / 10).fold(x, |inner, _| graph.op(Op::Apply(Builtin::Abs), &[inner]));
    let square = graph.op(Op::Mul, &[x, x]);
    let outputs = [vec![square], vec![long; 10], vec![square]].concat();
    let formula = formula_of(program_of(&Expr::read("x")), Effort::Fast);
    let program = Program { graph, outputs, ..formula.program };
    let plan = optimize(&Formula { program, ..formula });
    let values = plan.program.run(Plain, &plan.tables, &vec![Interval::new(-1.0, 1.0); plan.program.input_count]);
    assert_eq!([values[0], values[11]], [Interval::new(0.0, 1.0), Interval::new(-1.0, 1.0)]);
    assert!(plan.outlines[0].exact && plan.outlines[0].limits.is_empty());
    assert!(!plan.outlines[11].exact && plan.outlines[11].limits == [Limit::Work].into());
}

#[test]
fn limits_of_size_are_named() {
    // Each condition has a subject of its own, so the pieces are too many.
    let nested = (1..24)
        .fold("x".to_owned(), |inner, k| format!("if x * y < (x + {k}).sin() {{ x * y + {k} }} else {{ {inner} }}"));
    assert!(limits(&nested).contains(&Limit::Nesting));
    let many_atoms: String = (1..20).map(|shift| format!("(x + {shift}).atan() + ")).collect();
    assert!(limits(&format!("{many_atoms} x")).contains(&Limit::NormalFormSize));
}
