//! Whether a result is the expected one, or near enough.

use crate::loose::tightened;
use crate::statement::Statement;
use crate::value::Value;
use interval_core::{Decorated, Interval};

/// Best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Equal,
    WithinMargin,
    Wrong,
}

const WITHIN_ONE_ULP: [&str; 20] = [
    "exp", "exp2", "exp10", "log", "log2", "log10", "pow", "sin", "cos", "tan", "asin", "acos", "atan", "atan2",
    "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
];

pub fn judge(statement: &Statement, results: &[Value]) -> Verdict {
    if statement.signal.as_deref() == Some("UndefinedOperation") && statement.operation.ends_with("ToInterval") {
        let expects_nothing = [Value::Bare(Interval::EMPTY), Value::Decorated(Decorated::NAI)];
        let refused = results == [Value::Refusal] && expects_nothing.contains(&statement.expected[0]);
        return if refused { Verdict::Equal } else { Verdict::Wrong };
    }
    if results.len() != statement.expected.len() {
        return Verdict::Wrong;
    }
    let expected = tightened(statement);
    let verdicts = results.iter().zip(&expected).map(|pair| compare(pair, margin(statement)));
    verdicts.max().unwrap_or(Verdict::Wrong)
}

/// How many ulps a bound may lie outside the tightest, as the documentation states.
fn margin(statement: &Statement) -> u32 {
    match (statement.operation.as_str(), &statement.arguments[..]) {
        ("pown", [_, Value::Number(exponent)]) => match *exponent as i32 {
            -1..=2 => 0,
            3 => 4,
            -2 | 4 => 6,
            5 => 8,
            -3 | 6 => 10,
            _ => 1,
        },
        ("pownRev" | "pownRevBin", [.., Value::Number(exponent)]) => match *exponent as i32 {
            -1..=2 => 0,
            3 | 4 => 1,
            _ => 3,
        },
        ("coshRev" | "coshRevBin" | "powRev2", _) => 1,
        ("powRev1" | "sinRevBin" | "cosRevBin" | "tanRevBin", _) => 3,
        (operation, _) => WITHIN_ONE_ULP.contains(&operation).into(),
    }
}

fn compare((result, expected): (&Value, &Value), ulps: u32) -> Verdict {
    let (result, tightest) = match (result, expected) {
        _ if result == expected => return Verdict::Equal,
        (Value::Number(a), Value::Number(b)) if a.is_nan() && b.is_nan() => return Verdict::Equal,
        (Value::Bare(a), Value::Bare(b)) => (*a, *b),
        (Value::Decorated(a), Value::Decorated(b)) if a.decoration() == b.decoration() => (a.interval(), b.interval()),
        _ => return Verdict::Wrong,
    };
    if tightest.is_empty() {
        return Verdict::Wrong;
    }
    let widest = (0..ulps).fold(tightest, |x, _| Interval::new(x.inf().next_down(), x.sup().next_up()));
    if tightest.is_subset(result) && result.is_subset(widest) { Verdict::WithinMargin } else { Verdict::Wrong }
}
