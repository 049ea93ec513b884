//! Functions of several arguments against the oracle.

use crate::oracle::{PRECISE, Truth, assert_accurate, assert_encloses, big, hull, repr};
use crate::samples::{Samples, cases, extreme_candidates};
use dashu_float::Context;
use dashu_float::round::mode::Down;
use interval_core::{Backend, Interval};

/// The hull of `at` over the corners of a box, cut at the `inner` points.
fn over_corners(a: Interval, b: Interval, inner: &[f64], at: impl Fn(f64, f64) -> Interval) -> Interval {
    let (firsts, seconds) = (extreme_candidates(a, inner), extreme_candidates(b, inner));
    hull(firsts.iter().flat_map(|&a| seconds.iter().map(move |&b| (a, b))).map(|(a, b)| at(a, b)))
}

/// For a positive base.
pub fn power(base: f64, exponent: f64) -> Truth {
    // Far past overflow or underflow, another such power lies between the same two doubles.
    let twos = base.log2() * exponent;
    let (base, exponent) = if twos.abs() > 1200.0 { (2.0, 1200f64.copysign(twos)) } else { (base, exponent) };
    // dashu never finishes an exact power with a fractional exponent, so take exact roots first.
    let root = Truth::of(PRECISE.sqrt(&repr(base)));
    if base != 1.0 && exponent.fract() != 0.0 && root.tightest.is_singleton() {
        return power(root.nearest, 2.0 * exponent);
    }
    Truth::of(PRECISE.powf(&repr(base), &repr(exponent), None))
}

pub fn logarithm(x: f64, base: f64) -> Interval {
    let [top, bottom] = [x, base].map(|x| PRECISE.ln(&repr(x), None).unwrap().value());
    let truth = Truth::of(PRECISE.div(top.repr(), bottom.repr()));
    // A quotient of rounded logarithms cannot tell that it is exact.
    if power(base, truth.nearest).tightest == x.into() { truth.nearest.into() } else { truth.tightest }
}

#[test]
fn pow_at_points() {
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let base = samples.number().abs();
        let in_range = samples.uniform(1100.0) / base.log2();
        let subnormal = (samples.uniform(30.0) - 1050.0) / base.log2();
        for exponent in [samples.number(), in_range, in_range.round(), subnormal] {
            if base > 0.0 && exponent.is_finite() {
                let truth = power(base, exponent);
                assert_accurate(Interval::from(base).pow(exponent), truth.tightest, (base, exponent));
                assert_eq!(pxfm::f_pow(base, exponent), truth.nearest, "pxfm at {base:?}, {exponent:?}");
            }
        }
    }
}

#[test]
fn pow_on_boxes() {
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let (base, exponent) = (samples.interval().abs().max(5e-324), samples.interval());
        let tightest = over_corners(base, exponent, &[], |x, y| power(x, y).tightest);
        assert_accurate(base.pow(exponent), tightest, (base, exponent));
        assert_eq!(base.powf(exponent), base.pow(exponent));
    }
}

#[test]
fn powf_of_negative_bases_takes_each_integer_exponent() {
    let mut samples = Samples::new();
    for _ in 0..cases() / 4 {
        let magnitude = samples.interval().abs().max(5e-324);
        let least = samples.integer(-24, 24) as f64 / 4.0;
        let exponent = Interval::new(least, least + samples.integer(0, 16) as f64 / 4.0);
        let tightest = hull((-6..=10).filter(|&n| exponent.contains(n.into())).map(|n| {
            let powers = over_corners(magnitude, n.into(), &[], |x, y| power(x, y).tightest);
            if n % 2 == 0 { powers } else { -powers }
        }));
        for backend in Backend::available() {
            assert_accurate(backend.force(|| (-magnitude).powf(exponent)), tightest, (-magnitude, exponent));
        }
    }
}

#[test]
fn log_on_boxes() {
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let [x, base] = [(); 2].map(|()| samples.interval().abs().max(5e-324));
        if !base.contains(1.0) {
            assert_accurate(x.log(base), over_corners(x, base, &[], logarithm), (x, base));
        }
    }
}

#[test]
fn hypot_at_points_and_on_boxes() {
    let at = |a: f64, b: f64| {
        let truth = Truth::of(PRECISE.hypot(&repr(a), &repr(b)));
        assert_eq!(pxfm::f_hypot(a, b), truth.nearest, "pxfm at {a:?}, {b:?}");
        truth.tightest
    };
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let (a, b) = (samples.interval(), samples.interval());
        assert_accurate(a.hypot(b), over_corners(a, b, &[0.0], at), (a, b));
        let (leg, similar) = (a.inf(), a.inf() * samples.uniform(1.0));
        assert_accurate(Interval::from(leg).hypot(similar), at(leg, similar), (leg, similar));
    }
}

#[test]
fn atan2_on_boxes() {
    let at = |y: f64, x: f64| {
        if y == 0.0 && x == 0.0 {
            return Interval::EMPTY;
        }
        let truth = Truth::of(PRECISE.atan2(&repr(y), &repr(x), None));
        assert_eq!(pxfm::f_atan2(y, x), truth.nearest, "pxfm at {y:?}, {x:?}");
        truth.tightest
    };
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let (y, x) = (samples.interval(), samples.interval());
        let crosses_cut = y.inf() < 0.0 && y.sup() >= 0.0 && x.inf() < 0.0;
        let tightest = if crosses_cut { Interval::PI.hull(-Interval::PI) } else { over_corners(y, x, &[0.0], at) };
        assert_accurate(y.atan2(x), tightest, (y, x));
    }
}

#[test]
fn mul_add_is_tightest() {
    let unlimited = Context::<Down>::new(0);
    let mut samples = Samples::new();
    for _ in 0..4 * cases() {
        let (a, b) = (samples.interval(), samples.interval());
        let cancelling = -(a.sup() * b.sup()).clamp(f64::MIN, f64::MAX);
        for c in [samples.interval(), cancelling.into(), (cancelling * samples.scaled(-130, -1)).into()] {
            let tightest = over_corners(a, b, &[], |a, b| {
                let product = unlimited.mul(&repr(a), &repr(b)).unwrap().value();
                hull([c.inf(), c.sup()].map(|c| Truth::of(unlimited.add(product.repr(), big(c).repr())).tightest))
            });
            assert_encloses(a.mul_add(b, c), tightest, 0, (a, b, c));
        }
    }
}
