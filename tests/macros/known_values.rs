//! Worked examples from the papers, and inputs that broke other libraries.

use crate::{assert_range, iv, ratios};
use std::f64::consts::PI;
use tight_interval::{Interval, Kahan, interval};

#[test]
fn kahans_forms_as_written() {
    let forms = |x: Interval| {
        let g4 = ((Kahan::from(x - 1.0).recip() - 0.5).sqr() - 0.25).recip().to_interval();
        [(x.sqr() - 2.0 * x + 1.0) / (2.0 - x), (x * (x - 2.0) + 1.0) / (2.0 - x), (x - 1.0).sqr() / (2.0 - x), g4]
    };
    assert_eq!(forms(iv(-1.0, 1.0)), [iv(-1.0, 4.0), iv(-2.0, 4.0), iv(0.0, 4.0), ratios((0, 1), (4, 3))]);
    assert_eq!(forms(iv(0.5, 1.5)), [iv(-3.5, 4.5), iv(-2.5, 1.5), iv(0.0, 0.5), iv(0.0, 0.5)]);
}

#[test]
fn every_spelling_of_kahans_function_gives_its_range() {
    let cases = [
        (iv(-1.0, 1.0), ratios((0, 1), (4, 3))),
        (iv(0.5, 1.5), iv(0.0, 0.5)),
        (iv(1.0, 1.0), Interval::ZERO),
        (iv(1.0, 2.0), iv(0.0, f64::INFINITY)),
        (iv(2.0, f64::INFINITY), iv(f64::NEG_INFINITY, -4.0)),
    ];
    for (x, range) in cases {
        let results = [
            interval!((x * x - 2.0 * x + 1.0) / (2.0 - x)),
            interval!((x.powi(2) - 2.0 * x + 1.0) / (2.0 - x); effort = fast),
            interval!((x * (x - 2.0) + 1.0) / (2.0 - x)),
            interval!((x - 1.0) * (x - 1.0) / (2.0 - x)),
            interval!((x - 1.0).powi(2) / (2.0 - x)),
        ];
        for result in results {
            // Kahan's arithmetic reaches both sides of a pole at an end, so only one bound is sharp.
            if range.is_common() { assert_eq!(result, range) } else { assert!(range.is_subset(result)) }
        }
    }
}

#[test]
fn kahans_other_examples() {
    let x = iv(-1.0, 1.0);
    assert_range(interval!(x / (x + 2)), ratios((-1, 1), (1, 3)));
    let (a, b) = (iv(3.0, 4.0), iv(1.0, 2.0));
    assert_range(interval!((a + b) / (a - b)), ratios((5, 3), (5, 1)));
    let (a, d, x) = (iv(0.0, 1.0), iv(4.0, 5.0), iv(0.0, 1.0));
    assert_range(interval!((a * x * x + b * x + 3) / (d - x)), ratios((3, 5), (2, 1)));
}

#[test]
fn the_fortran_proposals_examples() {
    let x = iv(0.0, 1.0);
    assert_eq!(interval!(x * x - x), iv(-0.25, 0.0));
    assert_eq!(interval!((<0.500000000000000000000000000123454321>)), iv(0.5, 0.5_f64.next_up()));
    assert_eq!(interval!(<0.1, 0.3>), ratios((1, 10), (3, 10)));
    assert_eq!(interval!([0.1, 0.3]), ratios((1, 10), (3, 10)));
    assert_eq!(interval!(x + (<-1, 2>) * [2.0, 3.0]), iv(-3.0, 7.0));
}

#[test]
fn kulischs_examples() {
    let x = iv(1.0, 4.0);
    assert_eq!(interval!(4 / (x - 2).powi(2)), iv(1.0, f64::INFINITY));
    let x = iv(-4.0, 1.0);
    assert_eq!(interval!(sqrt(x) - 1), iv(-1.0, 0.0));
}

#[test]
fn literals_are_exact_decimals() {
    assert_eq!(interval!(1.0 / 3.0), iv(1.0 / 3.0, (1.0_f64 / 3.0).next_up()));
    assert_eq!(interval!(0.1), iv(0.1_f64.next_down(), 0.1));
    assert_eq!(interval!(1_000.0 + 2f64 + 0x10 + 25e-2), iv(1018.25, 1018.25));
    assert_eq!(interval!(9007199254740993), iv(9007199254740992.0, 9007199254740994.0));
    assert_eq!(interval!(1e999999), iv(f64::MAX, f64::INFINITY));
    assert_eq!(interval!(-1e-99999999999999999999), iv(-5e-324, 0.0));
    assert!(interval!(2e999999 / 1e999999).contains(2.0));
}

#[test]
fn mathematical_constants_are_the_real_ones() {
    use std::f64::consts;
    assert!(interval!(sin(PI)).contains(0.0));
    assert_eq!(interval!((PI, consts::E, consts::LN_10)), (Interval::PI, Interval::E, Interval::LN_10));
    assert_eq!(interval!((consts::SQRT_2, consts::FRAC_1_SQRT_2)), (iv(2.0, 2.0).sqrt(), iv(0.5, 0.5).sqrt()));
    const TAU: f64 = 0.01;
    assert_eq!(interval!(TAU), iv(0.01, 0.01));
}

#[test]
fn dependency_is_seen_on_unbounded_boxes() {
    let x = Interval::ENTIRE;
    assert_eq!(interval!(x * x), iv(0.0, f64::INFINITY));
    assert_eq!(interval!(x * x * x * x - 2 * x * x), iv(-1.0, f64::INFINITY));
    assert_eq!(interval!(x / (1 + x * x)), iv(-0.5, 0.5));
}

#[test]
fn no_form_always_wins() {
    let f = |a: f64, b: f64, x: Interval| interval!((a + b * x) * x);
    assert_range(f(0.0, 1.0, iv(-1.0, 1.0)), iv(0.0, 1.0));
    assert_range(f(1.0, 2.0, iv(-3.0, -2.0)), iv(6.0, 15.0));
}

#[test]
fn new_divisors_lose_nothing_where_they_are_zero() {
    let f = |x: Interval, y: Interval| interval!(x / (x + y));
    assert_eq!(f(Interval::ZERO, Interval::ONE), Interval::ZERO);
    assert_eq!(f(Interval::ONE, Interval::ZERO), Interval::ONE);
    assert_eq!(f(iv(-1.0, 2.0), iv(2.0, 3.0)), iv(-1.0, 0.5));
}

#[test]
fn zero_over_zero_proves_nothing() {
    let (x, y) = (Interval::ZERO, iv(1.0, 2.0));
    assert_eq!(interval!(x / x), Interval::EMPTY);
    assert!(interval!((y - y) / (y - y) + x).is_subset((y - y) / (y - y)));
    assert_eq!(interval!(if y > 5 { (y - y) / (y - y) } else { 2 * y - y }), y);
}

#[test]
fn no_rewrite_narrows_a_domain() {
    let (a, b) = (iv(-2.0, -1.0), iv(-2.0, -1.0));
    assert_range(interval!((a * b).ln()), iv(1.0, 4.0).ln());
    let x = iv(-3.0, 4.0);
    assert_eq!(interval!(if x > 0 { x.sqrt() * x.sqrt() } else { x }), x);
}

#[test]
fn cancellation_is_complete() {
    let (a, b) = (iv(-1e9, 1e9), iv(1.0, 2.0));
    assert_eq!(interval!(a + (b + (-a))), b);
}
