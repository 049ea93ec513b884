//! Each operation against the oracle, on all small arcs and on seeded samples.

use crate::oracle::{Cells, Written, split_ends};
use crate::rational::samples::{double, interval, seeded};
use crate::rational::{Exact, Operator};
use interval_core::{Backend, Interval, Kahan};
use proptest::prelude::*;

/// How far outside the tightest an end of a power may lie, for the exponents tried here.
const POWER_ULPS: i128 = 10;

pub fn arc() -> impl Strategy<Value = Written> {
    let end = || (prop_oneof![8 => double(), 1 => Just(0.0), 1 => Just(f64::INFINITY)], any::<bool>());
    prop_oneof![
        8 => (end(), end()).prop_map(|(start, end)| Written(start, end)),
        1 => (end(), any::<bool>()).prop_map(|(start, closed)| Written(start, (start.0, closed))),
        1 => (end(), any::<bool>()).prop_map(|(start, closed)| Written(start, (start.0.next_down(), closed))),
    ]
}

pub fn all_arcs_between(values: &[f64]) -> Vec<Written> {
    let ends: Vec<_> = values.iter().flat_map(|&value| [(value, false), (value, true)]).collect();
    ends.iter().flat_map(|&start| ends.iter().map(move |&end| Written(start, end))).collect()
}

fn check_arithmetic(a: Written, b: Written) {
    let (left, right) = (a.kahan(), b.kahan());
    for operator in Operator::ALL {
        let expected = a.cells().binary(operator, &b.cells());
        for backend in Backend::available() {
            let actual = backend.force(|| operator.apply(left, right));
            assert_eq!(Cells::of(actual), expected, "{backend:?}: {left:?} {operator:?} {right:?} = {actual:?}");
        }
    }
}

fn check_unary(a: Written) {
    let (kahan, cells) = (a.kahan(), a.cells());
    assert_eq!(Cells::of(kahan), cells, "{a:?}");
    assert_eq!(kahan.is_omega(), cells == Cells::omega());
    assert_eq!(kahan.is_empty(), cells.runs.is_empty() && !cells.infinity);
    assert_eq!(kahan.is_exterior(), cells.runs.len() == 2);
    assert_eq!(-kahan, 0 - kahan);
    assert_eq!(Cells::of(kahan.sqr()), cells.powi(2), "the square of {kahan:?}");
    assert_eq!(Cells::of(kahan.recip()), cells.powi(-1), "the reciprocal of {kahan:?}");
}

fn check_power(a: Written, exponent: i32, ulps: i128) {
    let (power, tightest) = (a.kahan().powi(exponent), a.cells().powi(exponent));
    assert!(tightest.is_within(&Cells::of(power), 0), "{a:?}^{exponent} = {power:?} loses a point");
    assert!(Cells::of(power).is_within(&tightest, ulps), "{a:?}^{exponent} = {power:?} is too wide");
    assert_eq!(power.contains(0.0), tightest.contains(0.0), "{a:?}^{exponent} = {power:?}");
}

/// Checks that `text` reads as an arc of the same kind, with its ends no further in.
fn check_printed(kahan: Kahan, text: &str) {
    let stored = format!("{kahan:?}");
    if !stored.contains(", ") || (text == "Ω" && kahan.is_exterior()) {
        return assert!(text == stored || kahan.is_exterior());
    }
    let (stored, printed) = (split_ends(&stored), split_ends(text));
    assert_eq!(printed.map(|(name, closed)| (name == "∞", closed)), stored.map(|(name, closed)| (name == "∞", closed)));
    let stored = stored.map(|(name, _)| name.parse().ok().map(Exact::of));
    let [start, end] = printed.map(|(name, _)| (name != "∞").then(|| Exact::decimal(name)));
    assert!(start <= stored[0] && end >= stored[1], "{kahan:?} printed as {text}");
    if start.is_some() && end.is_some() {
        assert!(
            start.cmp(&end) == stored[0].cmp(&stored[1])
                || (stored[0] == stored[1] && start < end && !kahan.is_exterior())
        );
    }
}

#[test]
fn every_small_arc() {
    let arcs = all_arcs_between(&[f64::NEG_INFINITY, -2.0, -0.5, -0.0, 0.0, 1.0, 2.0, f64::INFINITY]);
    for &a in &arcs {
        check_unary(a);
        (-5..=7).for_each(|exponent| check_power(a, exponent, 0));
        for &b in &arcs {
            assert_eq!(a.kahan() == b.kahan(), a.cells() == b.cells(), "{a:?} and {b:?}");
        }
    }
}

#[test]
fn every_pair_of_small_arcs() {
    let others = all_arcs_between(&[-2.0, 0.0, 1.0, f64::INFINITY]);
    for a in all_arcs_between(&[-1.0, 0.0, 2.0, f64::INFINITY]) {
        others.iter().for_each(|&b| check_arithmetic(a, b));
    }
}

/// An end of a power is open unless `Interval::powi` is exact, so a miss there would lose a point.
#[test]
fn a_power_that_is_a_double_is_a_member() {
    for base in [2.0, -0.5, 3.0, -1.5, 10.0, 3.0 / 1024.0 / 1024.0 / 1024.0 / 16.0] {
        for exponent in (-60..=60).chain([-1074, -1023, 1023, 1074]) {
            let (below, above) = Exact::of(base).powi(exponent).neighbours();
            if below == above {
                assert_eq!(Kahan::from(base).powi(exponent), Kahan::from(below), "{base}^{exponent}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn one_operand(a in arc()) {
        check_unary(a);
    }

    #[test]
    fn two_operands(a in arc(), b in arc()) {
        check_arithmetic(a, b);
    }

    #[test]
    fn powers(a in arc(), exponent in -5..=7) {
        check_power(a, exponent, POWER_ULPS);
    }

    #[test]
    fn membership(a in arc(), other in double()) {
        for value in [a.0.0, a.1.0, other].into_iter().flat_map(|value| [value.next_down(), value, value.next_up()]) {
            assert_eq!(a.kahan().contains(value), a.cells().contains(value), "{value:?}");
        }
    }

    #[test]
    fn real_members(a in arc(), other in interval()) {
        let bounds = |interval: Interval| (interval.inf(), interval.sup());
        assert_eq!(bounds(a.kahan().to_interval()), a.cells().hull_within(f64::NEG_INFINITY, f64::INFINITY));
        for other in [other, other.hull(a.0.0.into()), other.hull(a.1.0.into())] {
            assert_eq!(bounds(a.kahan().intersect_interval(other)), a.cells().hull_within(other.inf(), other.sup()));
        }
        assert_eq!(Kahan::from(other).to_interval(), other);
        assert!(!Kahan::from(other).contains(f64::INFINITY));
    }

    #[test]
    fn printing(a in arc(), precision in 0..20_usize) {
        let kahan = a.kahan();
        for text in [format!("{kahan}"), format!("{kahan:.precision$}"), format!("{kahan:.precision$e}")] {
            check_printed(kahan, &text);
        }
    }
}
