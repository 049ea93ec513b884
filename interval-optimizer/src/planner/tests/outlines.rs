//! Outlines use the user's names, and only for the values that have them.

use super::{formula_of, program_of};
use crate::{Effort, Formula, Id, Plan, optimize};
use interval_core::plan::Op;
use std::collections::BTreeSet;
use testkit::Expr;

fn formula(text: &str) -> Formula {
    formula_of(program_of(&Expr::read(text)), Effort::Fast)
}

fn add(formula: &mut Formula, text: &str) -> Id {
    let (Formula { program, .. }, part) = (formula, program_of(&Expr::read(text)));
    part.graph.rebuild(&part.outputs, |_, node| program.graph.add(node))[0]
}

fn labelled(text: &str, labels: &[(&str, &str)]) -> Plan {
    let mut formula = formula(text);
    for (name, text) in labels {
        let id = add(&mut formula, text);
        formula.labels.insert(id, (*name).to_owned());
    }
    optimize(&formula)
}

#[test]
fn a_root_that_says_where_it_is_defined_gives_the_condition() {
    let mut formula = formula("x * x - x");
    let [one, condition, limit] =
        ["1", "if x < y * y { 1 < x } else { 0 }", "y * y"].map(|text| add(&mut formula, text));
    formula.labels.insert(limit, "limit".to_owned());
    formula.program.outputs[0] = formula.program.graph.op(Op::IfOrdered, &[formula.program.outputs[0], one, condition]);
    let outline = optimize(&formula).outlines.remove(0);
    assert_eq!(outline.condition, Some(("x < limit && x > 1".to_owned(), vec![0])));
    let notes: Vec<_> = outline.notes.iter().map(|note| (&*note.part, &*note.notation)).collect();
    assert_eq!(notes, [("x·x - x", "x·x - x"), ("x·x - x", "(x - 0.5)² - 0.25")]);
}

#[test]
fn an_equal_value_that_the_user_wrote_out_stays_written_out() {
    let plan = labelled("(x * (y - 1)).sin() + (x * y - x).exp()", &[("a", "x * (y - 1)")]);
    assert_eq!(plan.outlines[0].notes[0].part, "sin(a) + exp(x·y - x)");
}

#[test]
fn a_magnitude_does_not_take_the_name_of_the_signed_value() {
    let plan = labelled("((x + y) * (x + y)).sqrt() * z + z * (x + y).exp()", &[("sum", "x + y")]);
    assert!(plan.names.iter().all(|name| name.definition == "x + y"));
}

#[test]
fn labels_change_no_plan_and_no_two_names_are_alike() {
    for seed in super::random::seeds(100) {
        let plain = formula_of(program_of(&testkit::Formula::random(seed).expr), Effort::Fast);
        let labels = plain.program.graph.ids().map(|id| (id, ["x", "t"][usize::from(id) % 2].to_owned())).collect();
        let plans = [optimize(&Formula { labels, ..plain.clone() }), optimize(&plain)];
        let [with, without] = plans.each_ref().map(|plan| {
            let graph = &plan.program.graph;
            (graph.ids().map(|id| &graph[id]).collect::<Vec<_>>(), &plan.program.outputs)
        });
        assert_eq!(with, without, "seed {seed}");

        let mut spellings = BTreeSet::from_iter(&plans[0].input_names);
        for (index, name) in plans[0].names.iter().enumerate() {
            assert!(spellings.insert(&name.spelling) && name.uses.iter().all(|&used| used < index), "seed {seed}");
        }
    }
}
