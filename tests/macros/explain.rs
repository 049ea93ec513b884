//! Reports say what the plan did.

use crate::iv;
use tight_interval::{Explanation, Interval, Step, enclose, explain, interval};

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
    assert_eq!(steps(explain!(3 * x - x.exp().sqrt())), (Step::Monotonicity, Step::Monotonicity, true));
    assert_eq!(steps(explain!(3 * x - x.exp().sqrt(); effort = fast)), (Step::AsWritten, Step::AsWritten, false));
    assert_eq!(steps(explain!(x * x.cos())).1, Step::Cuts);
    assert_eq!(steps(explain!((x + 1).powf(2.1) - (x + 1.1).powf(2.05))).0, Step::TaylorModel);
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

#[enclose(effort = fast)]
fn call_price(spot: f64, strike: f64, rate: f64, volatility: f64, time: f64) -> f64 {
    let spread = volatility * time.sqrt();
    let drift = (rate + 0.5 * volatility * volatility) * time;
    let d1 = ((spot / strike).ln() + drift) / spread;
    let d2 = d1 - spread;
    let n1 = 0.5 * (1.0 + (0.8 * (d1 + 0.045 * d1 * d1 * d1)).tanh());
    let n2 = 0.5 * (1.0 + (0.8 * (d2 + 0.045 * d2 * d2 * d2)).tanh());
    let discount = (-rate * time).exp();
    spot * n1 - strike * discount * n2
}

#[enclose]
fn ripple(x: f64) -> f64 {
    2.0 * wave(x, 1.0)
}

/// The printed report on one line, after a check of its width.
#[track_caller]
fn printed(report: &Explanation) -> String {
    for text in [format!("{report}"), format!("{report:#}")] {
        assert!(text.lines().all(|line| line.chars().count() <= 100), "{text}");
    }
    report.to_string().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_says(report: Explanation, said: &[&str], unsaid: &[&str]) {
    let text = printed(&report);
    assert!(
        said.iter().all(|words| text.contains(words)) && !unsaid.iter().any(|words| text.contains(words)),
        "{report}"
    );
}

#[test]
fn lets_keep_their_names_and_are_defined_once() {
    let report = call_price::explain(iv(90.0, 110.0), 100.0, iv(0.01, 0.05), iv(0.15, 0.3), iv(0.5, 1.0));
    assert_eq!(report.rows()[0].notation(), "spot·n1 - strike·discount·n2");
    let names: Vec<_> = report.definitions().map(|(name, _)| name).collect();
    assert_eq!(names[..7], ["spread", "drift", "d1", "d2", "n1", "n2", "discount"]);
    assert!(names.contains(&"d1′"), "{report}");
    assert!(names.iter().all(|name| printed(&report).matches(&format!(" {name} = ")).count() == 1), "{report}");
}

#[test]
fn names_that_are_spelled_alike_are_told_apart() {
    let x = iv(1.0, 2.0);
    let report = explain!({
        let first = x;
        let x = x.exp();
        let y = x.sin();
        let y = y.atan();
        y.max(first)
    });
    assert_eq!(report.rows()[0].notation(), "max(y₂, x)");
    assert!(report.definitions().eq([("x₁", "exp(x)"), ("y₁", "sin(x₁)"), ("y₂", "atan(y₁)")]), "{report}");

    let mut values = [x, x + 1].into_iter();
    let report = explain!(values.next().unwrap() - values.next().unwrap());
    assert_eq!(report.rows()[0].notation(), "values.next().unwrap()₁ - values.next().unwrap()₂");
}

#[test]
fn long_names_and_numbers_fit_the_line() {
    let a_name_that_goes_on_for_so_long_that_it_would_fill_a_whole_line_of_the_report_all_by_itself_and_then_more =
        iv(-1.2345678e-300, 1.2345678e-150);
    let report = explain!({
        let x =
            a_name_that_goes_on_for_so_long_that_it_would_fill_a_whole_line_of_the_report_all_by_itself_and_then_more;
        let a_name_that_goes_on_for_so_long_that_it_would_fill_a_line = x.sin();
        let y = a_name_that_goes_on_for_so_long_that_it_would_fill_a_line;
        y.powi(9) - 3 * y.powi(7) + 5 * y.powi(4) - y.powi(3) + y / 7
    });
    assert_says(report, &["…₁ = sin(a_name"], &[]);
    let huge = iv(0.0, 1e150);
    assert_says(explain!(huge - huge + 0.1), &["gain 1.44e167"], &[]);
}

#[test]
fn a_large_plan_is_shortened_unless_all_is_asked_for() {
    let v = [iv(0.0, 1.0); 50];
    let report = explain!({
        let mut sum = 0.0;
        for i in 0..50 {
            sum += v[i] * (1.0 - v[i]);
        }
        sum
    });
    assert!(report.to_string().lines().count() < 70, "{report}");
    assert_eq!(format!("{report:#}").matches("part as written").count(), 50);
    assert_eq!(format!("{report:#}").matches(" = ").count(), report.definitions().count());
    assert_says(report, &["more parts", "more names", "`{:#}`"], &[]);
}

#[test]
fn a_long_formula_without_names_is_numbered_and_loses_nothing() {
    let x = iv(0.0, 1.0);
    let report = explain!(
        (((x + 1.125).sin() + 2.125).exp() + 3.125)
            .ln()
            .atan()
            .sinh()
            .cosh()
            .tanh()
            .asinh()
            .sqrt()
            .cbrt()
            .exp_m1()
            .ln_1p()
            .abs()
    );
    assert_says(report, &["#1 = ", "sin(x + 1.125)"], &["…"]);
}

#[test]
fn a_limit_that_cut_the_plan_short_is_named() {
    let (x, y) = (iv(0.0, 6.0), iv(1.0, 2.0));
    let nested = explain!({
        let mut value = x;
        for k in 1..24 {
            value = if x * y < (x + k as f64).sin() { x * y + k as f64 } else { value };
        }
        value
    });
    assert_says(nested, &["nested too deeply"], &[]);
}

#[test]
fn the_advice_fits_the_cause() {
    let (x, y, wide) = (iv(0.0, 2.0), iv(1.0, 2.0), iv(-50.0, 50.0));
    assert_says(explain!(x - x.atan(); effort = fast), &["`effort = fast` is on", "`x in 0.0..=2.0`"], &["search ran"]);
    assert_says(explain!(x - x.atan(); effort = fast, x in 0.0..=2.0), &["`effort = fast`"], &["hints"]);
    assert_says(explain!(x.floor() + y; effort = fast), &["jump of `floor`. Split the box in `x`."], &["effort"]);
    assert_says(explain!(if x < 1.0 { y } else { 5.0 }), &["condition undecided. Split the box in `x`."], &[]);
    assert_says(explain!(y / (x - 1)), &["pole: as written, a divisor spans [-1, 1]. Split the box in `x`."], &[]);
    assert_says(explain!((x - y).sqrt()), &["domain of `sqrt`. Split the box in `x` or `y`."], &[]);
    assert_says(explain!(wide.clamp(x, y)), &["defined only if x <= y", "undefined on part of the box"], &[]);
    assert_says(ripple::explain(x), &["calls of `wave`", "`#[enclose]` on the `mod`"], &[]);
    assert_says(explain!(x * x.cos()), &["within 1%", "`solve::range`"], &["ran out of cuts"]);
    assert_says(explain!((wide * y).sin() + (wide + y).cos() * y), &["ran out of cuts", "cut the box"], &["within 1%"]);
    assert_says(explain!((-y).sqrt()), &["no value"], &["Split"]);

    let (tiny, ray) = (iv(0.0, 1e-17), iv(0.0, f64::INFINITY));
    assert_says(explain!(tiny.exp() - 1), &["Rounding"], &["solve::range"]);
    assert_says(explain!(ray + x), &["Give `ray` finite bounds"], &[]);
    // A branch that is not taken is no cause.
    assert_says(explain!(if y > 0.0 { x.floor() } else { 1 / x }), &["`floor`"], &["pole"]);
}

#[tight_interval::enclose]
mod beams {
    pub struct Beam {
        pub load: f64,
        pub span: f64,
    }

    impl Beam {
        // A hint may name a field in the same way.
        #[enclose(load in 1.0..=3.0)]
        pub fn moment(&self, span: f64) -> f64 {
            self.load * span * (self.span - span)
        }
    }
}

#[test]
fn a_field_of_self_goes_by_its_name_unless_that_is_taken() {
    let (beam, side) = (beams::Beam { load: 2.0, span: 4.0 }, crate::iv(1.0, 3.0));
    assert_eq!(beam.moment(2.0), 8.0);
    for [explanation] in [beam.moment_fn().explain([side]), beams::BeamBounds::moment_fn().explain([side; 3])] {
        let text = explanation.to_string();
        assert!(text.contains("load") && !text.contains("self.load") && text.contains("self.span"), "{text}");
    }
}
