//! Reports say what the plan did.

use crate::iv;
use tight_interval::{Interval, Step, enclose, explain, interval};

#[enclose]
fn wave(x: f64, y: f64) -> f64 {
    x * x.sin() + x * y - y.exp()
}

#[test]
fn the_report_has_the_real_results() {
    for x in [iv(0.0, 0.1), iv(-3.0, 3.0), iv(1.0, f64::INFINITY), Interval::ZERO, Interval::EMPTY] {
        let report = wave::explain(x, x + 1);
        assert_eq!((report.result(), report.as_written()), (wave::enclose(x, x + 1), wave::as_written(x, x + 1)));
        assert!(report.rows().iter().all(|row| report.result().is_subset(row.enclosure())), "{report}");
        assert_eq!(explain!(x / (1 + x * x) + x).result(), interval!(x / (1 + x * x) + x));
    }
}

#[test]
fn each_bound_is_owed_to_the_step_that_gave_it() {
    let steps = |report: tight_interval::Explanation| (report.lower_step(), report.upper_step(), report.is_exact());
    let x = iv(0.0, 2.0);
    assert_eq!(steps(explain!(2 * x + 1)), (Step::AsWritten, Step::AsWritten, true));
    assert_eq!(steps(explain!(x * x - x)), (Step::Rewriting, Step::Rewriting, true));
    assert_eq!(steps(explain!(x.powi(5) - 5 * x)), (Step::TurningPoints, Step::TurningPoints, true));
    assert_eq!(steps(explain!(x - x.atan())), (Step::Monotonicity, Step::Monotonicity, true));
    assert_eq!(steps(explain!(x - x.atan(); effort = fast)), (Step::AsWritten, Step::AsWritten, false));
    assert_eq!(steps(explain!(x * x.cos())).1, Step::Cuts);
    assert!(!explain!(x * x.cos()).is_exact() && !explain!(x.floor()).is_exact());
}

#[test]
fn constants_that_cancel_cost_no_rounding() {
    let (x, y, offset) = (iv(0.0, 1.0), iv(2.0, 3.0), 1e17);
    let report = explain!((1e17 + x) - 1e17);
    assert_eq!((report.as_written(), report.result(), report.is_exact()), (iv(0.0, 16.0), x, true));
    assert_eq!((report.upper_step(), report.rows()[1].notation()), (Step::Rewriting, "x"));
    assert_eq!(interval!((1e17 - x) - 1e17), -x);
    assert_eq!(interval!(1e17 - (x + 99999999999999998) + y), iv(3.0, 5.0));
    assert_eq!(interval!((x + 0.1 - 0.1).sqrt()), x);
    assert_eq!(interval!((offset + x) - offset), x);
    assert_eq!(interval!(y * 1e300 * 1e300 / 1e300 / 1e300), y);
    assert_eq!(interval!(0.1 * y * 30), iv(6.0, 9.0));
    assert_eq!(interval!(((1e17 + x) - 1e17) + (y * y - 4 * y)), iv(-4.0, -2.0));
    assert_eq!(interval!(if y > 0.0 { (1e17 + x) - 1e17 } else { y }), x);
}

#[test]
fn cancelling_leaves_an_undefined_formula_undefined() {
    let (x, zero) = (iv(1.0, 2.0), 0.0);
    assert!(interval!(x * zero / zero).is_empty() && interval!(x * 0 * 3 / 0 / 3).is_empty());
}

#[test]
fn a_result_that_rounding_has_blown_up_is_not_called_exact() {
    let (x, tiny, big, same) = (iv(0.0, 1.0), iv(0.0, 1e-17), 1e17, 1e17);
    // Each with the width of its range.
    for (report, width) in [
        (explain!((big + x) - same), 1.0),
        (explain!(2 * (1e17 + x) - 2e17), 2.0),
        (explain!((1e17 + x).abs() - 1e17), 1.0),
        (explain!(tiny.exp() - 1), 1e-17),
        (explain!((1e17 + x).sin()), 1.0),
    ] {
        assert!(!report.is_exact() || report.result().wid() < 1.1 * width, "{report}");
    }
    assert!(explain!(1e17 + x).is_exact() && explain!(x.exp() - 1).is_exact() && explain!(big.sqrt()).is_exact());
}

#[test]
fn forms_are_in_the_users_names() {
    let (v, part) = ([iv(1.0, 2.0); 2], (iv(3.0, 4.0),));
    let report = explain!((v[0] / (v[0] + v[1])).sqrt() + part.0);
    let rows: Vec<_> = report.rows().iter().map(|row| (row.step(), row.part())).collect();
    let share = "v[0]/(v[0] + v[1])";
    assert_eq!(
        rows,
        [(Step::AsWritten, "sqrt(v[0]/(v[0] + v[1])) + part.0"), (Step::AsWritten, share), (Step::Rewriting, share)]
    );
}

#[test]
fn it_prints_as_a_table() {
    let x = iv(0.0, 1.0);
    let expected = "\
step        enclosure   width  form
as written  [-1, 1]     2      x·x - x
rewriting   [-0.25, 0]  0.25   (x - 0.5)² - 0.25
result      [-0.25, 0]  0.25
lower bound: rewriting; upper bound: rewriting; exact up to rounding; gain 8.00";
    assert_eq!(explain!(x * x - x).to_string(), expected);
}

#[test]
fn a_wide_value_with_a_constants_name_is_not_called_exact() {
    const TAU: Interval = iv(0.0, 1.0);
    let report = explain!(TAU * TAU.exp() - TAU);
    // It rises from 0 to e - 1.
    assert!(!report.is_exact() || report.result().inf() > -1e-9, "{report}");
}

#[test]
fn integer_arithmetic_keeps_its_parentheses() {
    let (x, n) = (iv(0.0, 1.0), 3);
    assert_eq!(explain!(x * ((n - 1) * 2) as f64).rows()[0].notation(), "x·((n-1)*2)");
}
