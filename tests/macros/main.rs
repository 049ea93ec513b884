//! The macros, as a user calls them.

/// [`assert_close`] for a formula at both efforts.
macro_rules! assert_both {
    ($formula:expr, $range:expr) => {
        assert_close(interval!($formula), $range);
        assert_close(interval!($formula; effort = fast), $range);
    };
}

mod agreement;
mod branches;
mod calls;
mod changes;
mod clamp;
mod closeness;
mod conversions;
mod decisions;
mod dispatch;
mod drops;
mod enclose;
mod explain;
mod failures;
mod floats;
mod gradient;
mod grid;
mod integers;
mod known_values;
mod lending;
mod loops;
mod matching;
mod methods;
mod modules;
mod names;
mod neighbours;
mod operands;
mod reach;
mod singular;
mod size;
mod subtleties;
mod vectors;

use tight_interval::Interval;

const fn iv(inf: f64, sup: f64) -> Interval {
    Interval::new(inf, sup)
}

/// Asserts that `result` is `range`, but for outward rounding.
#[track_caller]
fn assert_range(result: Interval, range: Interval) {
    let slack = 1e-14 * range.mag().min(1e3) * iv(-1.0, 1.0);
    assert!(range.is_subset(result), "{result:?} loses part of {range:?}");
    assert!(result.is_subset(range + slack), "{result:?} is wider than {range:?}");
}

/// Asserts that `result` holds a range, given to 15 digits, and is at most 1% wider.
#[track_caller]
fn assert_close(result: Interval, range: Interval) {
    let digits = 1e-15 * range.mag();
    assert!(
        result.inf() <= range.inf() + digits && range.sup() - digits <= result.sup(),
        "{result:?} loses part of {range:?}"
    );
    assert!(result.wid() <= 1.01 * range.wid(), "{result:?} is wider than {range:?}");
}

/// The tightest interval from one quotient to another.
fn ratios(inf: (i32, i32), sup: (i32, i32)) -> Interval {
    (Interval::from(inf.0) / inf.1).hull(Interval::from(sup.0) / sup.1)
}

#[test]
fn errors_point_at_the_offending_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
