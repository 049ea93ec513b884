//! Worked values from the literature, and inputs that other libraries got wrong.

use crate::on_every_backend;
use interval_core::Interval;

const INFINITY: f64 = f64::INFINITY;

fn between(inf: impl Into<f64>, sup: impl Into<f64>) -> Interval {
    Interval::new(inf.into(), sup.into())
}

#[test]
fn kahans_forms_as_written() {
    let forms = |x: Interval| [(x.sqr() - 2 * x + 1) / (2 - x), (x * (x - 2) + 1) / (2 - x), (x - 1).sqr() / (2 - x)];
    on_every_backend(|_| {
        assert_eq!(forms(between(-1, 1)), [between(-1, 4), between(-2, 4), between(0, 4)]);
        assert_eq!(forms(between(0.5, 1.5)), [between(-3.5, 4.5), between(-2.5, 1.5), between(0, 0.5)]);
    });
}

#[test]
fn kahans_monotonic_quotient() {
    let (a, b, d, x) = (between(0, 1), between(1, 2), between(4, 5), between(0, 1));
    // The double 0.6 is below 3/5.
    on_every_backend(|_| assert_eq!((a * x.sqr() + b * x + 3) / (d - x), between(0.6, 2)));
}

#[test]
fn divisors_that_hold_zero() {
    on_every_backend(|_| {
        assert_eq!(between(0, 1) / between(0, 1), between(0, INFINITY));
        assert_eq!(4 / (between(1, 4) - 2).sqr(), between(1, INFINITY));
        assert_eq!(between(2, 10) / between(-2, 5), Interval::ENTIRE);
        assert_eq!(between(2, 10) / between(-2, 0), between(-INFINITY, -1));
        assert_eq!(between(2, 10) / between(0, 5), between(0.39999999999999997, INFINITY));
        assert_eq!(between(0, 0) / between(0, 0), Interval::EMPTY);
    });
}

#[test]
fn roots_of_partly_negative_intervals() {
    on_every_backend(|_| {
        assert_eq!(between(-5, 4).sqrt(), between(0, 2));
        assert_eq!(between(-4, 1).sqrt() - 1, between(-1, 0));
    });
}

#[test]
fn a_newton_step() {
    let x = between(1, 2);
    on_every_backend(|_| assert_eq!(x.mid() - (Interval::from(x.mid()).sqr() - 4) / (2 * x), between(1.9375, 2.375)));
}

#[test]
fn numbers_mix_in_on_either_side() {
    let x = between(1, 2);
    assert_eq!([3 - x, 3.0 - x, 2_u8 / x, x * 1_i64, x + 0.0], [x; 5]);
    assert_eq!([x - 3, x / -0.5], [between(-2, -1), between(-4, -2)]);
}

#[test]
fn infinite_bounds_and_the_empty_set() {
    on_every_backend(|_| {
        assert_eq!(Interval::ENTIRE.sqr(), between(0, INFINITY));
        assert_eq!(between(0, 0) * between(1, INFINITY), between(0, 0));
        assert_eq!(between(-1, 1) * between(1, INFINITY), Interval::ENTIRE);
        assert_eq!(between(3, 8) + between(1, 3).intersection(between(6, 7)), Interval::EMPTY);
    });
}

#[test]
fn constant_folding_keeps_the_rounding() {
    on_every_backend(|_| {
        assert_eq!(Interval::from(41) * 0.1, between(4.1, 4.1000000000000005));
        assert_eq!(-(Interval::from(-41) * 0.1), between(4.1, 4.1000000000000005));
    });
}
