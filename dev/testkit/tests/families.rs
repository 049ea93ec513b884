//! That the singular and piecewise formulas, their boxes and the oracle can catch the errors that they are for.

use interval_core::Interval;
use testkit::{Expr, Formula, border_trials};

fn formula(text: &str) -> Formula {
    Formula { expr: Expr::read(text), variables: 1, uses_let: false }
}

#[test]
fn the_text_of_a_formula_reads_back_with_the_same_values() {
    for seed in 0..1500 {
        for formula in [Formula::singular(seed), Formula::piecewise(seed)] {
            let again = Expr::read(&formula.to_string());
            if seed < 200 {
                let point = [0.75, -0.5, 2.0, 0.25].map(Into::into);
                let [first, second] = [&formula.expr, &again].map(|expr| Some(expr.value(&point)?.nearest_doubles()));
                assert_eq!(first, second, "{formula}");
            }
        }
    }
}

#[test]
fn the_oracle_is_sharp_beside_a_removable_singularity() {
    for (text, x, limit) in [
        ("(x.exp() - 1) / x", 5e-324, 1.0),
        ("(x - x.sin()) / x.powi(3)", 1e-100, 1.0 / 6.0),
        ("(x.cos() - 1 + x * x / 2) / x.powi(4)", -1e-25, 1.0 / 24.0),
        ("((1 + x).sqrt() - 1) / x", 1e-300, 0.5),
        ("(1 + x).powf(1 / x)", 1e-300, std::f64::consts::E),
    ] {
        let expr = Expr::read(text);
        assert_eq!(expr.value(&[x.into()]).unwrap().nearest_doubles(), [limit; 2], "{text}");
        assert!(expr.value(&[0.0.into()]).is_none(), "{text}");
    }
}

#[test]
fn a_bound_that_overlooks_a_near_miss_or_a_single_point_is_caught() {
    for (text, wrong) in [
        ("(x.sin() + 1e-20) / x", Interval::new(-1.0, 1.001)),
        ("if x == 2.75 { 5 } else { 0 }", Interval::ZERO),
        ("if x > 0.3 && x < 0.3000000000000001 { 5 } else { 0 }", Interval::ZERO),
        ("if x < 0.7 { 0 } else { 1e-20 - (x - 0.7) * 1e-5 }", Interval::new(f64::NEG_INFINITY, 0.0)),
    ] {
        assert!(border_trials(&formula(text), 0).iter().any(|trial| trial.check(wrong).is_err()), "{text}");
    }
}
