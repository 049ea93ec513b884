//! The statements whose expected interval is wider than the tightest, which a better result would not contain.

use crate::statement::Statement;
use crate::value::Value;
use interval_core::{Decorated, Interval};
use std::f64::consts::{FRAC_PI_2, PI};

/// The statement's expected results, with the tightest interval in place of a loose one.
pub fn tightened(statement: &Statement) -> Vec<Value> {
    let Some(tightest) = tightest(statement) else { return statement.expected.clone() };
    assert!(bare(&statement.expected[0]).is_some_and(|loose| tightest.is_subset(loose)), "{}", statement.text);
    vec![match statement.expected[0] {
        Value::Decorated(loose) => Value::Decorated(Decorated::with_decoration(tightest, loose.decoration())),
        _ => Value::Bare(tightest),
    }]
}

fn tightest(statement: &Statement) -> Option<Interval> {
    let bounds = |value| bare(value).map(|x| (x.inf(), x.sup()));
    let arguments = statement.arguments.iter().map(bounds).collect::<Option<Vec<_>>>()?;
    let (inf, sup) = match (statement.operation.as_str(), &arguments[..]) {
        // The solutions are 6.1e-17 below ±π/2, and `FRAC_PI_2` is as far below π/2.
        ("tanRevBin", [(1.6e16..1.7e16, _), (-1.6..-1.5, 1.5..1.6)]) => (-FRAC_PI_2.next_up(), FRAC_PI_2.next_up()),
        // The outer solutions are 3.2e-16 above ±π: the first is inside `-PI`, and the last straddles the next double.
        ("tanRevBin", [(3.2e-16..3.3e-16, _), (-3.15, 3.15)]) => (-PI, PI.next_up().next_up()),
        // For 1/4 ≤ x < 1, xʸ ≥ 2 needs y ≤ ln 2 / ln x ≤ -1/2.
        ("powRev2", [(0.25, 0.5 | 1.0), (2.0, f64::INFINITY), (f64::NEG_INFINITY, f64::INFINITY)]) => {
            (f64::NEG_INFINITY, -0.5)
        }
        _ => return None,
    };
    Some(Interval::new(inf, sup))
}

fn bare(value: &Value) -> Option<Interval> {
    match *value {
        Value::Bare(x) => Some(x),
        Value::Decorated(x) => Some(x.interval()),
        _ => None,
    }
}
