//! Functions of one argument against the oracle.

use crate::oracle::{Big, PRECISE, Truth, assert_accurate, assert_encloses, big, hull, repr};
use crate::samples::{Samples, cases, edges, extreme_candidates};
use dashu_float::FpResult;
use interval_core::{Backend, Interval};

const ALL: Interval = Interval::ENTIRE;
const UNIT: Interval = Interval::new(-1.0, 1.0);
const OPEN_UNIT: Interval = Interval::new((-1.0f64).next_up(), 1.0f64.next_down());
const POSITIVE: Interval = from(0.0f64.next_up());

const fn from(least: f64) -> Interval {
    Interval::new(least, f64::INFINITY)
}

/// Past this, exponentials lie between the same two doubles as here, and the oracle is slow.
fn saturated(x: f64) -> dashu_float::Repr<2> {
    repr(x.clamp(-1200.5, 1200.5))
}

struct Function {
    method: fn(Interval) -> Interval,
    oracle: fn(f64) -> FpResult<Big>,
    /// The doubles in the domain.
    domain: Interval,
    range: Interval,
}

impl Function {
    fn check_points(&self) {
        let mut samples = Samples::new();
        let random = std::iter::repeat_with(|| samples.number());
        for x in edges().into_iter().chain(random).filter(|&x| self.domain.contains(x)).take(edges().len() + cases()) {
            let (truth, result) = (Truth::of((self.oracle)(x)), (self.method)(x.into()));
            assert_accurate(result, truth.tightest, x);
            assert!(result.is_subset(self.range), "{x:?}: {result:?} leaves the range");
            // Bounds that come from the nearest double are the same on every CPU.
            let around_nearest = Interval::new(truth.nearest.next_down(), truth.nearest.next_up());
            assert!(result.is_subset(around_nearest), "{x:?}: {result:?} is not around {:?}", truth.nearest);
        }
        assert!((self.method)(Interval::EMPTY).is_empty());
    }

    /// For a function that is monotonic on each side of zero.
    fn check_intervals(&self) {
        let mut samples = Samples::new();
        for _ in 0..cases() / 4 {
            let x = samples.interval().intersection(self.domain);
            let tightest =
                hull(extreme_candidates(x, &[0.0]).into_iter().map(|x| Truth::of((self.oracle)(x)).tightest));
            for backend in Backend::available() {
                assert_accurate(backend.force(|| (self.method)(x)), tightest, x);
            }
        }
    }
}

macro_rules! functions {
    ($($method:ident, $domain:expr => $range:expr, $oracle:expr $(, $also:ident)?;)*) => {$(
        #[test]
        fn $method() {
            let function = Function { method: Interval::$method, oracle: $oracle, domain: $domain, range: $range };
            function.check_points();
            $(function.$also();)?
        }
    )*};
}

functions! {
    cbrt, ALL => ALL, |x| PRECISE.cbrt(&repr(x)), check_intervals;
    exp, ALL => from(0.0), |x| PRECISE.exp(&saturated(x), None), check_intervals;
    exp2, ALL => from(0.0), |x| PRECISE.powf(&repr(2.0), &saturated(x), None), check_intervals;
    exp10, ALL => from(0.0), |x| PRECISE.powf(&repr(10.0), &saturated(x), None), check_intervals;
    exp_m1, ALL => from(-1.0), |x| PRECISE.exp_m1(&saturated(x), None), check_intervals;
    ln, POSITIVE => ALL, |x| PRECISE.ln(&repr(x), None), check_intervals;
    log2, POSITIVE => ALL, |x| PRECISE.log2(&repr(x), None), check_intervals;
    log10, POSITIVE => ALL, |x| PRECISE.log10(&repr(x), None), check_intervals;
    ln_1p, from(OPEN_UNIT.inf()) => ALL, |x| PRECISE.ln_1p(&repr(x), None), check_intervals;
    sin, ALL => UNIT, |x| PRECISE.sin(&repr(x), None);
    cos, ALL => UNIT, |x| PRECISE.cos(&repr(x), None);
    tan, ALL => ALL, |x| PRECISE.tan(&repr(x), None);
    asin, UNIT => UNIT * Interval::FRAC_PI_2, |x| PRECISE.asin(&repr(x), None), check_intervals;
    acos, UNIT => UNIT.abs() * Interval::PI, |x| PRECISE.acos(&repr(x), None), check_intervals;
    atan, ALL => UNIT * Interval::FRAC_PI_2, |x| PRECISE.atan(&repr(x), None), check_intervals;
    sinh, ALL => ALL, |x| PRECISE.sinh(&saturated(x), None), check_intervals;
    cosh, ALL => from(1.0), |x| PRECISE.cosh(&saturated(x), None), check_intervals;
    tanh, ALL => UNIT, |x| PRECISE.tanh(&saturated(x), None), check_intervals;
    asinh, ALL => ALL, |x| PRECISE.asinh(&repr(x), None), check_intervals;
    acosh, from(1.0) => from(0.0), |x| PRECISE.acosh(&repr(x), None), check_intervals;
    atanh, OPEN_UNIT => ALL, |x| PRECISE.atanh(&repr(x), None), check_intervals;
    erf, ALL => UNIT, crate::oracle::erf, check_intervals;
    erfc, ALL => UNIT + 1, crate::oracle::erfc, check_intervals;
}

#[test]
fn constants_are_tightest() {
    let half_turns = |x: f64| PRECISE.mul(Big::pi(160).repr(), &repr(x));
    for (constant, truth) in [
        (Interval::PI, half_turns(1.0)),
        (Interval::TAU, half_turns(2.0)),
        (Interval::FRAC_PI_2, half_turns(0.5)),
        (Interval::E, PRECISE.exp(&repr(1.0), None)),
        (Interval::LN_2, PRECISE.ln(&repr(2.0), None)),
        (Interval::LN_10, PRECISE.ln(&repr(10.0), None)),
    ] {
        assert_eq!(constant, Truth::of(truth).tightest);
    }
}

#[test]
fn degrees_and_radians() {
    let degree = Big::pi(160) / big(180.0);
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let x = samples.interval();
        let ends = [x.inf(), x.sup()].map(repr);
        let degrees = hull(ends.iter().map(|end| Truth::of(PRECISE.div(end, degree.repr())).tightest));
        let radians = hull(ends.iter().map(|end| Truth::of(PRECISE.mul(end, degree.repr())).tightest));
        assert_accurate(x.to_degrees(), degrees, x);
        assert_accurate(x.to_radians(), radians, x);
    }
}

#[test]
fn powi_keeps_its_stated_accuracy_on_every_back_end() {
    let mut samples = Samples::new();
    for _ in 0..4 * cases() {
        let (x, exponent) = (samples.interval(), samples.integer(-12, 12) as i32);
        if exponent == 0 || (exponent < 0 && x.contains(0.0)) {
            continue;
        }
        let power = |x: f64| Truth::of(PRECISE.powi(&repr(x), exponent.into())).tightest;
        let tightest = hull(extreme_candidates(x, &[0.0]).into_iter().map(power));
        let ulps = match exponent {
            _ if tightest.is_singleton() => 0,
            -1..=2 => 0,
            3 => 4,
            -2 | 4 => 6,
            5 => 8,
            -3 | 6 => 10,
            _ => 1,
        };
        let result = x.powi(exponent);
        assert_encloses(result, tightest, ulps, (x, exponent));
        for backend in Backend::available() {
            assert_eq!(backend.force(|| x.powi(exponent)), result);
        }
    }
}

#[test]
fn powi_takes_extreme_exponents() {
    for exponent in [i32::MIN, i32::MIN + 1, i32::MAX] {
        for x in [1.0, -1.0, 1.0000001, -1.0000001, 0.9999999, -0.9999999] {
            let truth = Truth::of(PRECISE.powi(&repr(x), exponent.into()));
            assert_accurate(Interval::from(x).powi(exponent), truth.tightest, (x, exponent));
        }
    }
}
