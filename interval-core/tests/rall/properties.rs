//! Conversions and arithmetic on seeded samples.

use crate::precise::{PRECISE, assert_encloses, repr};
use crate::rational::samples::{interval, seeded};
use crate::rational::{Exact, Operator};
use interval_core::Interval;
use interval_core::rall::{
    Absolute, ApproximateRelativePrecision, Approximation, Measure, Ratio, Relative, RelativePrecision,
};
use proptest::prelude::*;

/// The two ends that a point and an error bound stand for, from the definition of a measure.
type Ends = fn(&Exact, f64) -> [Exact; 2];

fn one_plus(x: f64) -> Exact {
    &Exact::of(1.0) + &Exact::of(x)
}

/// `e^x`, rounded down at 160 bits.
fn exp(x: f64) -> Exact {
    let power = PRECISE.exp(&repr(x), None).unwrap().value().into_repr();
    &Exact::decimal(&power.significand().to_string()) * &Exact::of(2.0).powi(power.exponent() as i32)
}

fn sorted(mut values: Vec<Exact>) -> [Exact; 2] {
    values.sort();
    [values[0].clone(), values[values.len() - 1].clone()]
}

fn ends_of<M: Measure>(x: Approximation<M>, ends: Ends) -> [Exact; 2] {
    sorted(ends(&Exact::of(x.point()), x.error_bound()).into())
}

fn check_conversions(x: Interval, measure: impl Measure, ends: Ends) {
    let Some(approximation) = x.approximate(measure) else { return };
    let [lower, upper] = ends_of(approximation, ends);
    assert!(lower <= Exact::of(x.inf()) && Exact::of(x.sup()) <= upper, "{approximation:?} loses part of {x:?}");
    assert!(Interval::new(lower.neighbours().0, upper.neighbours().1).is_subset(approximation.to_interval()));
    assert!(x.optimal_error(measure).unwrap().inf() <= approximation.error_bound());
    assert!(!x.is_singleton() || approximation.to_interval() == x);
}

/// With `moderate` operands, a result exists wherever the measure is defined, and is tight.
/// `slack` bounds the relative error of `ends`, which shows where a result is exact.
fn check_arithmetic<M: Measure>(x: Interval, y: Interval, measure: M, ends: Ends, slack: f64, moderate: bool) {
    let (Some(a), Some(b)) = (x.approximate(measure), y.approximate(measure)) else { return assert!(!moderate) };
    let (left, right, zero) = (ends_of(a, ends), ends_of(b, ends), Exact::of(0.0));
    let one = [1.0, 1.0].map(Exact::of);
    for (result, left, operator) in [
        (a.checked_add(b), &left, Operator::Add),
        (a.checked_sub(b), &left, Operator::Sub),
        (a.checked_mul(b), &left, Operator::Mul),
        (a.checked_div(b), &left, Operator::Div),
        (b.checked_recip(), &one, Operator::Div),
    ] {
        if operator == Operator::Div && right[0] <= zero && zero <= right[1] {
            assert_eq!(result, None);
            continue;
        }
        let [least, greatest] =
            sorted(left.iter().flat_map(|p| right.iter().map(move |q| operator.apply(p, q))).collect());
        let truth = Interval::new(least.neighbours().0, greatest.neighbours().1);
        let Some(result) = result else {
            assert!(!moderate || truth.approximate(measure).is_none(), "{a:?} {operator:?} {b:?}");
            continue;
        };
        let [lower, upper] = ends_of(result, ends);
        let margin = &Exact::of(slack) * &greatest.clone().max(-&least);
        assert!(lower <= &least + &margin && &greatest - &margin <= upper, "{a:?} {operator:?} {b:?} = {result:?}");
        assert!(!moderate || result.to_interval().excess_width(truth).unwrap().sup() < 1e-11 * truth.mag().max(1.0));
    }
}

fn moderate() -> impl Strategy<Value = Interval> {
    (0.5..20.0_f64, 0.0..5.0_f64, any::<bool>())
        .prop_map(|(inf, width, negated)| Interval::new(inf, inf + width) * if negated { -1 } else { 1 })
}

macro_rules! measures {
    ($($name:ident: $measure:expr, $ends:expr, $slack:expr;)*) => {proptest! {
        #![proptest_config(seeded(300))]
        $(
            #[test]
            fn $name(x in interval(), y in interval(), u in moderate(), v in moderate()) {
                [x, y, u].into_iter().for_each(|x| check_conversions(x, $measure, $ends));
                check_arithmetic(x, y, $measure, $ends, $slack, false);
                check_arithmetic(x, u, $measure, $ends, $slack, false);
                check_arithmetic(u, v, $measure, $ends, $slack, true);
            }
        )*
    }};
}

measures! {
    absolute: Absolute, |m, radius| [m - &Exact::of(radius), m + &Exact::of(radius)], 0.0;
    relative: Relative, |h, width| [h / &one_plus(width), h / &one_plus(-width)], 0.0;
    ratio: Ratio, |g, ratio| [g / &Exact::of(ratio), g * &Exact::of(ratio)], 0.0;
    approximate_precision: ApproximateRelativePrecision, |g, tau| [g * &one_plus(-tau), g / &one_plus(-tau)], 0.0;
    precision: RelativePrecision, |g, sigma| [g / &exp(sigma), g * &exp(sigma)], 1e-45;
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn optimal_coordinates(x in interval().prop_map(Interval::abs)) {
        if !x.is_common() || x.contains(0.0) {
            return Ok(());
        }
        let (a, b, two) = (Exact::of(x.inf()), Exact::of(x.sup()), Exact::of(2.0));
        let (sum, width, product) = (&a + &b, &b - &a, &a * &b);
        for (enclosure, exponent, truth) in [
            (x.optimal_point(Absolute), 1, &sum / &two),
            (x.optimal_error(Absolute), 1, &width / &two),
            (x.optimal_point(Relative), 1, &(&two * &product) / &sum),
            (x.optimal_error(Relative), 1, &width / &sum),
            (x.optimal_point(Ratio), 2, product),
            (x.optimal_error(Ratio), 2, &b / &a),
        ] {
            let enclosure = enclosure.unwrap();
            assert!(Exact::of(enclosure.inf()).powi(exponent) <= truth);
            if enclosure.is_common() {
                assert!(truth <= Exact::of(enclosure.sup()).powi(exponent));
                assert_encloses(enclosure, enclosure.mid().into(), 8, x);
            }
        }
        let (sigma, tau) = (x.optimal_error(RelativePrecision).unwrap(), x.optimal_error(ApproximateRelativePrecision).unwrap());
        assert!(exp(sigma.inf()).powi(2) <= &b / &a && &b / &a <= exp(sigma.sup()).powi(2));
        assert!(one_plus(-tau.sup()).powi(2) <= &a / &b && &a / &b <= one_plus(-tau.inf()).powi(2));
    }
}
