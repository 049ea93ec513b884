//! The e-graph finds the forms that an expert would write.

use super::{Allowed, ClassId, Equivalents, Form};
use crate::planner::Budget;
use crate::planner::algebra::Memo;
use crate::planner::tests::program_of;
use crate::{Program, Tables};
use interval_core::Projective;
use interval_core::plan::Plain;
use interval_core::{Interval, Kahan};
use testkit::Expr;

pub(super) fn saturated<'a>(text: &str, memo: &'a Memo, budget: &'a Budget) -> (Equivalents<'a>, ClassId) {
    let program = program_of(&Expr::read(text));
    let mut equivalents = Equivalents::new(u64::MAX, memo, budget);
    let class = equivalents.saturate(&program.graph, &program.outputs)[0];
    (equivalents, class)
}

fn program(Form { graph, roots }: Form) -> Program {
    Program { graph, input_count: 1, outputs: roots }.folded()
}

#[test]
fn kahans_g3_and_g4_follow_from_g1() {
    let (memo, budget) = (Memo::default(), Budget::new(i64::MAX));
    let (equivalents, class) = saturated("(x.powi(2) - 2 * x + 1) / (2 - x)", &memo, &budget);
    let g3 = program(equivalents.fewest_uses(&[class], Allowed::TOTAL).unwrap());
    let g4 = program(equivalents.single_use(class, Allowed { new_divisors: true, curves: false }).unwrap());
    let range = |x: Interval| g4.run(Projective, &Tables::default(), &[Kahan::from(x)])[0].to_interval();
    assert_eq!(range(Interval::new(-1.0, 1.0)), Interval::ZERO.hull(Interval::from(4) / 3));
    assert_eq!(range(Interval::new(0.5, 1.5)), Interval::new(0.0, 0.5));
    // Two uses of `x` are enough, where g1 has three.
    assert!(g3.run(Plain, &Tables::default(), &[Interval::new(0.5, 1.5)])[0].wid() < 4.0);
}

#[test]
fn single_use_forms_are_found_in_disguise() {
    for text in [
        "(3 * x * x + 12 * x + 12) / (x + 7)",
        "x / (x * x + 4)",
        "x * y * z / (x * y + y * z + x * z)",
        "(u + v) / (1 + u * v)",
        "x * x + 2 * x * y + y * y + 3 * x + 3 * y",
        "x * z + x * u + y * z + y * u + 5",
        "(2 * x).exp() - 3 * x.exp()",
        "3 * x.sin() + 4 * x.cos()",
        "x - x.sqrt()",
        "(x + 1).ln() - x.ln()",
    ] {
        let (memo, budget) = (Memo::default(), Budget::new(i64::MAX));
        let (equivalents, class) = saturated(text, &memo, &budget);
        assert!(equivalents.single_use(class, Allowed { new_divisors: true, curves: false }).is_some(), "{text}");
    }
}
