//! What the search gains on formulas that the algebra cannot make exact.

use super::random::seeds;
use super::{Planned, formula_of, program_of};
use crate::{Effort, Formula, Graph, Id, Limit, Operand, Program, Tables, optimize};
use interval_core::Interval;
use interval_core::plan::{Builtin, Modelled, Modelling, Op, Plain, estimate};
use testkit::{Expr, NAMES, trials};

#[track_caller]
fn assert_within(share: f64, enclosure: Interval, truth: Interval) {
    assert!(truth.is_subset(enclosure) && enclosure.wid() <= (1.0 + share) * truth.wid(), "{enclosure:?}, {truth:?}");
}

/// The plan of an expression whose last inputs are points.
fn planned(graph: Graph, root: Id, variable_count: usize, input_count: usize) -> crate::Plan {
    let operands = (0..input_count).map(|index| Operand { is_point: index >= variable_count, hint: None }).collect();
    let names = (0..input_count).map(|index| format!("x{index}")).collect();
    optimize(&Formula {
        operands,
        names,
        ..formula_of(Program { graph, input_count, outputs: vec![root] }, Effort::Full)
    })
}

#[test]
fn a_taylor_model_holds_each_value_of_a_random_formula() {
    let mut bounded = 0;
    for seed in seeds(90) {
        let formula = [testkit::Formula::random, testkit::Formula::singular, testkit::Formula::piecewise]
            [seed as usize % 3](seed);
        let program = program_of(&formula.expr).folded();
        let function =
            |machine: Modelling<'_>, inputs: &[Modelled]| program.run(machine, &Tables::default(), inputs)[0];
        for trial in trials(&formula, seed) {
            let mut sides = trial.sides.clone();
            sides.resize(NAMES.len(), Interval::ZERO);
            // Any further variables are wide constants.
            let variables = Vec::from_iter(0..formula.variables.min(3));
            let Some(estimate) = estimate(&function, &sides, &variables, 1e-4) else { continue };
            bounded += 1;
            trial.check(estimate.range).unwrap_or_else(|failure| panic!("seed {seed}: {formula}\n    {failure}"));
        }
    }
    assert!(bounded > 2 * seeds(90).count(), "only {bounded} boxes had a model");
}

#[test]
fn terms_that_cancel_in_two_variables_are_bounded_closely() {
    // The first two terms are a mean of `x` and `y`, and the rest is almost zero, in a way that no algebra sees.
    let text =
        "x * (x * y).cos().powi(2) + y * (x * y).sin().powi(2) + 500 * ((x + y).powf(2.5) - (x + y + 1e-30).powf(2.5))";
    let (x, y) = (Interval::new(1.0, 1.0625), Interval::new(1.0, 1.0625));
    let enclosure = Planned::new(&Expr::read(text), Effort::Full).enclose(&[("x", x), ("y", y)]);
    assert_within(0.02, enclosure, Interval::new(1.000001, 1.0625 - 1e-6));
}

#[test]
fn a_sum_with_coefficients_from_a_table_is_refined() {
    // With the coefficients `(-1)ᵏ`, the terms `cₖ·exp(x + k·x/1024)` form a geometric series.
    const TERMS: usize = 80;
    let mut graph = Graph::default();
    let (x, mut sum) = (graph.input(0), graph.integer(0));
    for k in 0..TERMS {
        let (rate, coefficient) =
            (graph.number(crate::Rational::from_double(1.0 + k as f64 / 1024.0)), graph.input(1 + k));
        let exponent = graph.op(Op::Mul, &[rate, x]);
        let power = graph.op(Op::Apply(Builtin::Exp), &[exponent]);
        let term = graph.op(Op::Mul, &[coefficient, power]);
        sum = graph.op(Op::Add, &[sum, term]);
    }
    let plan = planned(graph, sum, 1, 1 + TERMS);
    let closed_form = |x: f64| x.exp() * (1.0 - (x * TERMS as f64 / 1024.0).exp()) / (1.0 + (x / 1024.0).exp());
    for (inf, sup) in [(1.0, 1.001), (0.5, 1.5)] {
        let signs = (0..TERMS).map(|k| Interval::from(if k % 2 == 0 { 1 } else { -1 }));
        let inputs: Vec<_> = [Interval::new(inf, sup)].into_iter().chain(signs).collect();
        let truth = Interval::new(closed_form(sup) + 1e-12, closed_form(inf) - 1e-12);
        assert_within(0.01, plan.program.run(Plain, &plan.tables, &inputs)[0], truth);
    }
}

#[test]
fn a_block_of_more_variables_than_the_algebra_takes_is_searched() {
    // `Σ xᵢ·(3 - xᵢ₊₁)` round a ring grows with each variable below 1.5.
    const COUNT: usize = 200;
    let mut graph = Graph::default();
    let (three, mut sum) = (graph.integer(3), graph.integer(0));
    for index in 0..COUNT {
        let [own, next] = [index, (index + 1) % COUNT].map(|index| graph.input(index));
        let rest = graph.op(Op::Sub, &[three, next]);
        let term = graph.op(Op::Mul, &[own, rest]);
        sum = graph.op(Op::Add, &[sum, term]);
    }
    let plan = planned(graph, sum, COUNT, COUNT);
    assert!(plan.outlines[0].limits.contains(&Limit::BlockInputs));
    let enclosure = plan.program.run(Plain, &plan.tables, &[Interval::new(0.5, 1.0); COUNT])[0];
    assert_eq!(enclosure, Interval::new(1.25, 2.0) * COUNT as f64);
}
