//! Each operation against the oracle, on all edge values and on seeded samples.

use crate::on_every_backend;
use crate::oracle::{self, Bounds, EMPTY, Oracle};
use crate::rational::Operator;
use crate::rational::samples::{edge_intervals, finite_double, interval, seeded};
use interval_core::Interval;
use proptest::prelude::*;

/// Compares bits, so that a zero must also have the same sign on every back end.
fn is_identical(actual: f64, expected: f64) -> bool {
    actual.to_bits() == (expected + 0.0).to_bits() || (actual.is_nan() && expected.is_nan())
}

/// Also looks through a negation, which shows an empty set that is stored in only one bound.
fn has_bounds(actual: Interval, (inf, sup): Bounds) -> bool {
    is_identical(actual.inf(), inf) && is_identical(actual.sup(), sup) && (-actual).is_empty() == actual.is_empty()
}

fn check_arithmetic(oracle: &mut Oracle, a: Interval, b: Interval) {
    let cases = Operator::ALL.map(|operator| (operator, oracle.binary(operator, a, b)));
    on_every_backend(|backend| {
        for (operator, expected) in cases {
            let actual = operator.apply(a, b);
            assert!(
                has_bounds(actual, expected),
                "{backend:?}: {a:?} {operator:?} {b:?} = {actual:?}, not {expected:?}"
            );
        }
    });
}

fn check_lattice(a: Interval, b: Interval) {
    let each_bound =
        |inf: fn(f64, f64) -> f64, sup: fn(f64, f64) -> f64| (inf(a.inf(), b.inf()), sup(a.sup(), b.sup()));
    let of_members = |bounds| if a.is_empty() || b.is_empty() { EMPTY } else { bounds };
    let overlap = each_bound(f64::max, f64::min);
    for (name, actual, expected) in [
        ("min", a.min(b), of_members(each_bound(f64::min, f64::min))),
        ("max", a.max(b), of_members(each_bound(f64::max, f64::max))),
        ("hull", a.hull(b), each_bound(f64::min, f64::max)),
        ("intersection", a.intersection(b), if overlap.0 <= overlap.1 { overlap } else { EMPTY }),
    ] {
        assert!(has_bounds(actual, expected), "{name}({a:?}, {b:?}) = {actual:?}, not {expected:?}");
    }
    assert_eq!(a.is_subset(b), a.intersection(b) == a, "{a:?} in {b:?}");
}

fn check_unary(a: Interval) {
    let reciprocal = Oracle::default().binary(Operator::Div, Interval::ONE, a);
    let (square, root, magnitudes) = (oracle::sqr(a), oracle::sqrt(a), oracle::abs(a));
    let [wid, mid, rad] = oracle::measures(a);
    let (mig, mag) = if a.is_empty() { (f64::NAN, f64::NAN) } else { magnitudes };
    on_every_backend(|backend| {
        for (name, actual, expected) in [
            ("neg", -a, (-a.sup(), -a.inf())),
            ("abs", a.abs(), magnitudes),
            ("sqr", a.sqr(), square),
            ("sqrt", a.sqrt(), root),
            ("recip", a.recip(), reciprocal),
        ] {
            assert!(has_bounds(actual, expected), "{backend:?}: {name}({a:?}) = {actual:?}, not {expected:?}");
        }
        for (name, actual, expected) in [
            ("wid", a.wid(), wid),
            ("mid", a.mid(), mid),
            ("rad", a.rad(), rad),
            ("mig", a.mig(), mig),
            ("mag", a.mag(), mag),
        ] {
            assert!(is_identical(actual, expected), "{backend:?}: {name}({a:?}) = {actual:?}, not {expected:?}");
        }
    });
}

#[test]
fn every_edge_interval() {
    edge_intervals().into_iter().for_each(check_unary);
}

#[test]
fn every_pair_of_edge_intervals() {
    let (intervals, mut oracle) = (edge_intervals(), Oracle::default());
    for &a in &intervals {
        for &b in &intervals {
            check_arithmetic(&mut oracle, a, b);
            check_lattice(a, b);
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn one_operand(a in interval()) {
        check_unary(a);
    }

    #[test]
    fn two_operands(a in interval(), b in interval()) {
        check_arithmetic(&mut Oracle::default(), a, b);
        check_lattice(a, b);
    }

    /// Independent operands seldom cancel, divide exactly, or land on an end of the range.
    #[test]
    fn results_close_to_a_double(a in finite_double(), target in finite_double()) {
        for b in [target - a, target / a, a / target, a * target, a.next_up()] {
            let b = Interval::from(b).hull(b.next_down().into());
            check_arithmetic(&mut Oracle::default(), a.into(), b);
        }
        check_unary(Interval::from(a * a));
    }

    /// A computed operand may hold a negative zero or a NaN that no constructor gives.
    #[test]
    fn computed_operands(a in interval(), b in interval(), c in interval()) {
        for computed in [a * b, a / b, a - b, a.intersection(b), a.sqrt(), a.min(b)] {
            check_arithmetic(&mut Oracle::default(), computed, c);
            check_arithmetic(&mut Oracle::default(), c, computed);
            check_lattice(computed, c);
            check_lattice(c, computed);
        }
    }
}
