//! Untrusted text is read or refused quickly, on a small stack.

use super::{AT_3_AND_MINUS_2, parsed};
use tight_interval::{Formula, FormulaErrorKind, Interval};

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

#[track_caller]
fn assert_too_large(text: &str, what: &str) {
    let error = Formula::parse(text, &["x", "y"]).unwrap_err();
    assert!(error.kind() == FormulaErrorKind::TooLarge && error.to_string().contains(what), "{text:.40}: {error}");
}

/// What stands before and after `x` for each level.
const NESTINGS: [(&str, &str); 14] = [
    ("(", ")"),
    ("{", "}"),
    ("{ let a = ", "; a }"),
    ("-", ""),
    ("√", ""),
    ("abs ", ""),
    ("1^", ""),
    ("|1 + ", "|"),
    ("abs(", ")"),
    ("1 + 2*y.max(", ")"),
    ("if(y < 0, ", ", 1)"),
    ("if y < 0 then ", " else 1"),
    ("y < 0 ? ", " : 1"),
    ("y > 0 or y < 0 and 1 < 1 + 2*if y < 0 { let a = ", "; a } else { 1 } ? 1 : 0"),
];

#[test]
fn nesting_is_limited_before_the_stack_is() {
    on_small_stack(|| {
        for (before, after) in NESTINGS {
            let nested = |depth| format!("{}x{}", before.repeat(depth), after.repeat(depth));
            assert!(!parsed(&nested(100)).enclose(&AT_3_AND_MINUS_2).is_empty());
            assert_too_large(&nested(101), "nesting");
            assert_too_large(&nested(10_000), "nesting");
        }
        assert_too_large(&format!("{}x < 0 ? 1 : 2", "!".repeat(10_000)), "nesting");
        assert_too_large(&format!("{}1{}", "[0, ".repeat(10_000), "]".repeat(10_000)), "nesting");
    });
}

#[test]
fn a_sum_of_ten_thousand_operations_is_read() {
    on_small_stack(|| {
        let sum: String = (1..=5000).map(|k| format!(" + {k}x")).collect();
        assert_eq!(parsed(&sum).enclose(&AT_3_AND_MINUS_2), Interval::from(3.0 * 5000.0 * 5001.0 / 2.0));
    });
}

#[test]
fn a_chain_of_ten_thousand_operations_is_read() {
    on_small_stack(|| {
        let chain: String = (1..=5000).map(|k| format!("if x < {k} then {} else ", 2 * k)).collect();
        assert_eq!(parsed(&format!("{chain} 0")).enclose(&AT_3_AND_MINUS_2), Interval::from(8.0));
    });
}

#[test]
fn each_limit_is_named() {
    assert_too_large(&"π".repeat(500_001), "bytes");
    assert_too_large(&format!("x{}", " + y".repeat(20_001)), "operations");
    assert_too_large(&format!("x{}", ".sin()".repeat(20_001)), "operations");
    assert_too_large(&format!("t = ({}); {} t", "x, ".repeat(1000), "x < 0 ? t : ".repeat(100)), "operations");
    let [ones, zeros] = ["1, ", "0, "].map(|part| part.repeat(1000));
    assert_too_large(&format!("t = ({ones}); u = ({zeros}); {} x", "a = x < 0 ? t : u; ".repeat(100)), "operations");
    assert_too_large(&" + [1, 2]".repeat(1000), "constants");
    assert_too_large(&format!("({})", "x, ".repeat(1001)), "results");
}

#[test]
fn many_results_may_share_a_long_part() {
    let results: String = (0..999).map(|k| format!("s + {k}, ")).collect();
    let formula = parsed(&format!("s = x{}; (x*(1 - x), {results})", " + y".repeat(10_000)));
    let values = formula.enclose_all(&[Interval::new(0.0, 1.0), Interval::ONE]);
    assert_eq!(values[0], Interval::new(0.0, 0.25));
    assert!(
        (10_000..10_999).map(f64::from).map(|least| Interval::new(least, least + 1.0)).eq(values[1..].iter().copied())
    );
}

#[test]
fn a_long_iteration_with_branches_is_read() {
    // From 3, each round gives the other of -2 and 3.
    let rounds = "a = if a < y then a*a + y else 1 - a; ".repeat(1001);
    assert_eq!(parsed(&format!("a = x; {rounds} a")).enclose(&AT_3_AND_MINUS_2), Interval::from(-2.0));
}

#[test]
fn huge_numbers_are_enclosed_without_being_computed() {
    let value = |text: &str| parsed(text).enclose(&AT_3_AND_MINUS_2);
    let beyond = Interval::new(f64::MAX, f64::INFINITY);
    for text in ["1e999999999", "1e99999999999999999999", "9^9^9^9", "x^9^9^9", "x^2147483647", &"9".repeat(100_000)] {
        assert_eq!(value(text), beyond, "{text:.40}");
    }
    assert_eq!(value("1e-999999999"), Interval::new(0.0, 0.0_f64.next_up()));
    assert!(value("1e999999999 / 1e999999998").contains(10.0));
    assert!(value("(-1)^(10^30 + 1)").contains(-1.0));
    assert!(value("x^2147483647 * x^2147483647 * x^-2147483648 * x^-2147483645").contains(3.0));
    assert!(value(&format!("a = 3; {} a/a", "a = a*a; ".repeat(200))).contains(1.0));
}
