//! What a formula does once it is made.

use std::panic::catch_unwind;
use tight_interval::solve::{self, dynamic};
use tight_interval::{Decoration, Explanation, Formula, Interval, enclose};

fn iv(inf: f64, sup: f64) -> Interval {
    Interval::new(inf, sup)
}

fn parsed(text: &str, variables: &[&str]) -> Formula {
    Formula::parse(text, variables).unwrap()
}

#[enclose]
fn pair(x: f64, y: f64) -> (f64, f64) {
    (x * y.sin() - x * x, x.sqrt() + (x - y).abs())
}

const PAIR: &str = "(x*sin(y) - x*x, sqrt(x) + abs(x - y))";

fn boxes() -> Vec<[Interval; 2]> {
    let sides = [iv(0.5, 2.0), iv(-1.0, 0.0), iv(0.0, 0.0), iv(1.0, 1.0), iv(-3.0, f64::INFINITY), Interval::EMPTY];
    sides.into_iter().flat_map(|x| sides.map(|y| [x, y])).collect()
}

#[test]
fn it_has_what_an_annotated_function_has() {
    let formula = parsed(PAIR, &["x", "y"]);
    assert_eq!((formula.variables(), formula.result_count()), (&["x", "y"].map(String::from)[..], 2));
    for sides in boxes() {
        assert_eq!(formula.enclose_all(&sides), pair::FN.enclose(sides), "{sides:?}");
        assert_eq!(formula.as_written_all(&sides), pair::FN.as_written(sides), "{sides:?}");
        assert_eq!(formula.decorated_all(&sides), pair::FN.decorated(sides), "{sides:?}");
        assert_eq!(formula.gradient_all(&sides), pair::FN.gradient(sides), "{sides:?}");
        let summary = |report: Explanation| (report.result(), report.lower_step(), report.is_exact());
        assert!(formula.explain_all(&sides).into_iter().map(summary).eq(pair::FN.explain(sides).map(summary)));
    }
}

#[test]
fn a_batch_gives_the_results_of_single_calls() {
    let (formula, boxes) = (parsed(PAIR, &["x", "y"]), [boxes(), vec![[iv(1.0, 2.0); 2]; 3], boxes()].concat());
    for formula in [formula.fast(), formula] {
        let singles: Vec<_> = boxes.iter().flat_map(|sides| formula.enclose_all(sides)).collect();
        // Vectors run in groups, so each length leaves another remainder.
        for count in 0..=boxes.len() {
            assert_eq!(formula.enclose_many(boxes[..count].as_flattened()), singles[..2 * count]);
        }
    }
}

#[test]
fn the_gradient_covers_any_number_of_variables() {
    let names: Vec<_> = (1..=70).map(|k| format!("x{k}")).collect();
    let text = (1..=70).map(|k| format!("{k}*x{k}^2")).collect::<Vec<_>>().join(" + ");
    let formula = parsed(&text, &Vec::from_iter(names.iter().map(String::as_str)));
    assert_eq!(formula.gradient(&[iv(1.0, 3.0); 70]), Vec::from_iter((1..=70).map(|k| iv(2.0, 6.0) * k)));
}

#[test]
fn a_hole_is_bounded_and_still_undefined() {
    let value = parsed("sin(x)/x", &["x"]).decorated(&[iv(-0.5, 0.5)]);
    assert!(value.interval().is_subset(iv(0.95, 1.0 + 1e-12)) && value.decoration() == Decoration::Trv);
}

#[test]
fn a_wrong_count_is_a_panic_that_names_it() {
    let (formula, x) = (parsed(PAIR, &["x", "y"]), Interval::ONE);
    let message =
        |call: fn(&Formula, Interval)| *catch_unwind(|| call(&formula, x)).unwrap_err().downcast::<String>().unwrap();
    assert!(message(|f, x| _ = f.enclose_all(&[x])).contains("1 sides, but the formula has 2 variables"));
    assert!(message(|f, x| _ = f.enclose(&[x, x])).contains("2 results: call `enclose_all`"));
    assert!(message(|f, x| _ = f.enclose_many(&[x; 3])).contains("3 sides do not make boxes of 2"));
    assert!(message(|f, x| _ = solve::roots(f, x, 1e-9)).contains("the formula is from 2 to 2"));
    assert!(message(|f, x| _ = dynamic::range(f, &[x, x], 1e-9)).contains("to 1 results"));
}

#[test]
fn threads_can_share_it() {
    let formula = parsed("x*(1 - x)", &["x"]);
    let clone = formula.clone();
    let in_thread = std::thread::spawn(move || clone.enclose(&[iv(0.0, 1.0)])).join().unwrap();
    assert_eq!([in_thread, formula.enclose(&[iv(0.0, 1.0)])], [iv(0.0, 0.25); 2]);
}

#[test]
fn the_solvers_for_one_variable_take_it() {
    let roots = solve::roots(parsed("x^2 - 2", &["x"]), iv(-3.0, 3.0), 1e-12);
    assert!(roots.len() == 2 && roots.iter().all(|root| root.is_unique() && root.enclosure().sqr().contains(2.0)));
    let dilogarithm = solve::integral(parsed("ln(1 + x)/x", &["x"]), 0.0, 1.0, 1e-10);
    assert!(dilogarithm.converged() && !dilogarithm.enclosure().is_disjoint(Interval::PI.sqr() / 12));
    let series = solve::taylor(parsed("1/(1 - x)", &["x"]), 0.0, 5);
    assert!(series.coefficients() == [Interval::ONE; 6] && series.at(0.5).contains(2.0));
    let growth = solve::initial_value(parsed("y", &["t", "y"]), 0.0, 1.0, 1.0, 1e-9);
    assert!(growth.converged() && !growth.end().is_disjoint(Interval::E));
}

#[test]
fn extremes_are_found_in_a_count_of_variables_from_run_time() {
    for count in 1..=4 {
        let names: Vec<_> = (0..count).map(|k| format!("x{k}")).collect();
        let text = names.iter().map(|x| format!("{x}*exp(-{x})")).collect::<Vec<_>>().join(" - ");
        let formula = parsed(&format!("-{text}"), &Vec::from_iter(names.iter().map(String::as_str)));
        let (domain, least) = (vec![iv(0.0, 3.0); count], -Interval::E.recip() * count);
        let range = dynamic::range(&formula, &domain, 1e-3);
        assert!(range.converged() && least.hull(Interval::ZERO).is_subset(range.outer() + iv(-1e-15, 0.0)));
        let minimum = dynamic::minimum(&formula, &domain, 1e-2);
        assert!(minimum.converged() && !minimum.value().is_disjoint(least));
        assert!(minimum.boxes().iter().any(|sides| sides.iter().all(|side| side.contains(1.0))));
    }
}

#[cfg(feature = "systems")]
#[test]
fn systems_are_solved_in_a_count_of_variables_from_run_time() {
    let system = parsed("(x^2 + y^2 + z^2 - 3, x - y, y - z)", &["x", "y", "z"]);
    let roots = dynamic::solutions(&system, &[iv(-2.0, 3.0); 3], 1e-10);
    assert_eq!(roots.len(), 2);
    for (root, truth) in roots.iter().zip([-1.0, 1.0]) {
        assert!(root.is_unique() && root.enclosure().iter().all(|side| side.contains(truth)));
    }
    let near = dynamic::solution_near(&system, &[0.5, 0.7, 2.0], 1e-10).unwrap();
    assert!(near.enclosure().iter().all(|side| side.contains(1.0)));
}
