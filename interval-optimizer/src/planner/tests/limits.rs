//! A plan says what cut it short.

use super::{Planned, formula_of, program_of};
use crate::planner::optimize_within;
use crate::{Effort, Limit};
use interval_core::Interval;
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
fn limits_of_size_are_named() {
    // Each condition has a subject of its own, so the pieces are too many.
    let nested = (1..24)
        .fold("x".to_owned(), |inner, k| format!("if x * y < (x + {k}).sin() {{ x * y + {k} }} else {{ {inner} }}"));
    assert!(limits(&nested).contains(&Limit::Nesting));
    let many_atoms: String = (1..20).map(|shift| format!("(x + {shift}).atan() + ")).collect();
    assert!(limits(&format!("{many_atoms} x")).contains(&Limit::NormalFormSize));
}
