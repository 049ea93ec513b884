//! The reverse operations against the oracle: they lose no solution, and end near one.

use crate::binary::{logarithm, power};
use crate::oracle::{Big, PRECISE, Truth, assert_encloses, big, hull, repr};
use crate::samples::{Samples, cases};
use dashu_float::FpResult;
use interval_core::{Decorated, Decoration, Interval};

type Reverse = fn(Interval, Interval) -> Interval;

/// `solution` gives a value in `value`, so it must survive in any intervals around the two.
#[track_caller]
fn assert_keeps(
    samples: &mut Samples,
    solution: f64,
    value: Interval,
    reverse: impl Fn(Interval, Interval) -> Interval,
) {
    for _ in 0..4 {
        let (result, x) = (samples.around(value), samples.around(solution.into()));
        let narrowed = reverse(result, x);
        assert!(narrowed.contains(solution), "{result:?} on {x:?}: {narrowed:?} loses {solution:?}");
        assert!(narrowed.is_subset(x), "{result:?} on {x:?}: {narrowed:?} is wider");
    }
}

#[test]
fn functions_of_one_argument_lose_no_solution() {
    type Oracle = fn(f64) -> FpResult<Big>;
    let functions: [(Reverse, Oracle); 6] = [
        (Interval::abs_rev, |x| PRECISE.add(&repr(x.abs()), &repr(0.0))),
        (Interval::sqr_rev, |x| PRECISE.mul(&repr(x), &repr(x))),
        (Interval::cosh_rev, |x| PRECISE.cosh(&repr(x.clamp(-1200.5, 1200.5)), None)),
        (Interval::sin_rev, |x| PRECISE.sin(&repr(x), None)),
        (Interval::cos_rev, |x| PRECISE.cos(&repr(x), None)),
        (Interval::tan_rev, |x| PRECISE.tan(&repr(x), None)),
    ];
    let mut samples = Samples::new();
    for (reverse, oracle) in functions {
        for _ in 0..cases() {
            let near_a_quarter_turn = samples.integer(-50, 50) as f64 * std::f64::consts::FRAC_PI_2;
            let x = if samples.integer(0, 4) == 0 { near_a_quarter_turn } else { samples.number() };
            assert_keeps(&mut samples, x, Truth::of(oracle(x)).tightest, reverse);
        }
    }
}

#[test]
fn products_and_powers_lose_no_solution() {
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let (x, y) = (samples.number(), samples.number());
        let (product, factor) = (Truth::of(PRECISE.mul(&repr(x), &repr(y))).tightest, samples.around(y.into()));
        assert_keeps(&mut samples, x, product, |result, x| result.mul_rev(factor, x));
        if x == 0.0 {
            continue;
        }
        let (value, base) = (power(x.abs(), y).tightest, samples.around(x.abs().into()));
        assert_keeps(&mut samples, x.abs(), value, |result, x| result.pow_rev_base(factor, x));
        assert_keeps(&mut samples, y, value, |result, y| result.pow_rev_exponent(base, y));

        let n = samples.integer(-12, 12) as i32;
        let magnitude = power(x.abs(), n.into()).tightest;
        let value = if x < 0.0 && n % 2 != 0 { -magnitude } else { magnitude };
        assert_keeps(&mut samples, x, value, |result, x| result.powi_rev(n, x));
    }
}

/// The tightest interval around `value^(1/degree)`, if that is not a double.
fn root(value: f64, degree: f64) -> Interval {
    let ln = PRECISE.ln(&repr(value), None).unwrap().value();
    let exponent = PRECISE.div(ln.repr(), &repr(degree)).unwrap().value();
    Truth::of(PRECISE.exp(exponent.clamp(big(-1200.5), big(1200.5)).repr(), None)).tightest
}

#[test]
fn roots_and_logarithms_are_within_their_margins() {
    let (mut samples, positive) = (Samples::new(), Interval::new(0.0, f64::INFINITY));
    for _ in 0..cases() {
        // A full mantissa has no exact root.
        let (value, base) = (samples.scaled(-1023, 1023).abs(), samples.scaled(-20, 20).abs());
        for value in [value, base] {
            let (result, degree) = (Interval::from(value), samples.scaled(-3, 8));
            assert_encloses(result.pow_rev_base(degree, positive), root(value, degree), 3, (value, degree));
            for (n, ulps) in [(2, 0), (3, 1), (4, 1), (-2, 3), (-3, 3), (5, 3), (7, 3), (-100, 3), (i32::MIN, 3)] {
                assert_encloses(result.powi_rev(n, positive), root(value, n.into()), ulps, (value, n));
            }
        }
        let exponents = Interval::from(value).pow_rev_exponent(base, Interval::ENTIRE);
        assert_encloses(exponents, logarithm(value, base), 1, (value, base));
    }
}

#[test]
fn periodic_functions_end_at_their_outermost_solutions() {
    let mut samples = Samples::new();
    let pi = Big::pi(200);
    for _ in 0..cases() / 2 {
        let (wave, slope) = (samples.uniform(1.0), samples.scaled(-10, 10));
        let [asin, acos, atan] =
            [PRECISE.asin(&repr(wave), None), PRECISE.acos(&repr(wave), None), PRECISE.atan(&repr(slope), None)]
                .map(|angle| angle.unwrap().value());
        let functions: [(Reverse, f64, [Big; 2]); 3] = [
            (Interval::sin_rev, wave, [asin.clone(), &pi - asin]),
            (Interval::cos_rev, wave, [acos.clone(), -acos]),
            (Interval::tan_rev, slope, [atan.clone(), &pi + atan]),
        ];
        let start = samples.scaled(-2, 36);
        let x = Interval::new(start, start + samples.uniform(12.0).abs());
        let turn = (start / std::f64::consts::TAU) as i64;
        for (reverse, value, angles) in functions {
            let solution = |turn: i64, angle: &Big| Truth::of(PRECISE.add((&pi * (2 * turn)).repr(), angle.repr()));
            let solutions = (turn - 2..turn + 5).flat_map(|turn| angles.each_ref().map(|angle| solution(turn, angle)));
            let tightest = hull(solutions.map(|solution| solution.tightest.intersection(x)));
            assert_encloses(reverse(value.into(), x), tightest, 3, (value, x));
        }
    }
}

#[test]
fn an_end_that_solutions_only_approach_is_none() {
    let (from_one, up_to_zero) = (Interval::new(1.0, f64::INFINITY), Interval::new(-1.0, 0.0));
    assert!(Interval::ONE.mul_rev(from_one, up_to_zero).is_empty());
    assert!(from_one.powi_rev(-1, up_to_zero).is_empty());
    assert!(Interval::from(2).pow_rev_base(from_one, Interval::new(0.0, 1.0)).is_empty());
    assert!(Interval::from(2).pow_rev_exponent(from_one, up_to_zero).is_empty());
}

#[test]
fn decorated_results_are_trivial_and_pass_on_nai() {
    let (one, nai) = (Decorated::ONE, Decorated::NAI);
    assert_eq!(one.pow_rev_base(2, one), Decorated::with_decoration(Interval::ONE, Decoration::Trv));
    for result in [nai.sin_rev(one), one.sqr_rev(nai), one.mul_rev(nai, one), one.powi_rev(0, nai)] {
        assert!(result.is_nai());
    }
}
