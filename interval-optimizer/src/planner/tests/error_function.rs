//! What the planner knows of `erf` and `erfc`. The decimal values are from `mpmath`.

use super::random::assert_sound;
use super::{EFFORTS, Planned};
use crate::Effort;
use interval_core::Interval;
use testkit::{Expr, Formula};

#[track_caller]
fn assert_range(formula: &str, effort: Effort, x: Interval, range: Interval, slack: f64) {
    let result = Planned::new(&Expr::read(formula), effort).enclose(&[("x", x), ("y", Interval::new(1.0, 2.0))]);
    let allowed = range + Interval::new(-slack, slack);
    assert!(range.is_subset(result) && result.is_subset(allowed), "{formula} gives {result:?}, not {range:?}");
}

#[test]
fn related_error_functions_cancel() {
    for (formula, value) in
        [("x.erf() + x.erfc()", 1), ("x.erfc() + (-x).erfc()", 2), ("(x - y).erf() + (y - x).erf()", 0)]
    {
        for effort in EFFORTS {
            assert_range(formula, effort, Interval::new(-1.0, 2.0), value.into(), 0.0);
        }
    }
}

#[test]
fn a_tail_written_with_erf_keeps_its_precision() {
    assert_range("(1 - x.erf()) * (x * x).exp()", Effort::Full, 8.into(), 0.06998516620088092.into(), 1e-15);
}

/// The greatest value is inside, where `exp(-x²) = √π/2`.
#[test]
fn the_search_follows_the_derivatives() {
    let range = Interval::new(-1.0046777349810472, 0.02938416495398818);
    for formula in ["x.erf() - x", "1 - x - x.erfc()"] {
        // The search stops within this share of the width.
        assert_range(formula, Effort::Full, Interval::new(0.0, 2.0), range, range.wid() / 128.0);
    }
}

#[test]
fn formulas_with_related_error_functions_lose_no_point() {
    let patterns = [
        "(* (erf ?a) (erfc ?a))",
        "(/ (erfc (neg ?a)) (+ ?b (erfc ?a)))",
        "(- (erf (- ?a ?b)) (* ?c (erfc (- ?b ?a))))",
        "(+ (erf (* -2 ?a)) (* (erf (* 2 ?a)) (erfc ?b)))",
    ];
    assert_sound(40, |seed| Formula::matching(patterns[seed as usize % patterns.len()], None, seed));
}
