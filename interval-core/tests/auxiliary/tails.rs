//! The tails of series.

use crate::check::{assert_near, assert_sound, relative_width, side, true_aspect};
use crate::samples::{Samples, cases};
use crate::truth::rough;
use interval_core::Interval;
use interval_core::plan::Auxiliary::Tail;
use interval_core::plan::Series::{self, *};
use interval_core::plan::{Aspect, Regularity};
use std::f64::consts::{FRAC_PI_2, PI};

const INF: f64 = f64::INFINITY;
const ASPECTS: [Aspect; 2] = [Aspect::Value, Aspect::Slope(0)];

fn all_series() -> Vec<Series> {
    let exponents = [(1, 2), (-1, 2), (7, 3), (1, 12), (0, 1), (1, 1), (3, 1), (-1, 1), (-2, 1), (360, 1), (-1000, 1)];
    [&[Exp, Ln1p, Cos, Sin, Atan, Asin, Erf][..], &exponents.map(|(above, below)| Power(above, below))].concat()
}

fn all_tails() -> impl Iterator<Item = (Series, u8)> {
    all_series().into_iter().flat_map(|series| (0..=Series::MAX_ORDER).map(move |order| (series, order)))
}

fn value(series: Series, order: u8, inf: f64, sup: f64) -> Interval {
    Tail(series, order).apply(Aspect::Value, &[Interval::new(inf, sup)])
}

fn slope(series: Series, order: u8, inf: f64, sup: f64) -> Interval {
    Tail(series, order).apply(Aspect::Slope(0), &[Interval::new(inf, sup)])
}

#[test]
fn random_boxes_lose_no_value_and_no_difference_quotient() {
    let mut samples = Samples::new();
    for (series, order) in all_tails() {
        (0..cases() / 80).for_each(|_| assert_sound(Tail(series, order), &[side(&mut samples)], &mut samples));
    }
}

#[test]
fn points_are_tight() {
    let (mut samples, mut too_wide) = (Samples::new(), Vec::new());
    for (series, order) in all_tails() {
        for aspect in ASPECTS {
            for index in 0..cases() / 100 {
                let z = if index % 2 == 0 { samples.uniform(1.0) } else { samples.scaled(-14, 9) };
                // Beside the zero of a wave no relative error is small, and a negative base has no promise.
                let is_exempt = match series {
                    Cos | Sin => order <= 1 && z > 2.0,
                    _ => matches!(series, Power(..)) && z < -1.0,
                };
                // A power magnifies the rounding of its logarithm, and each order cancels more of a closed form.
                let conditioning = if let Power(n, 1) = series { 1.0 + f64::from(n.abs()) / 8.0 } else { 1.0 };
                let depth = i32::from(order) + i32::from(aspect != Aspect::Value);
                let loss: f64 = if matches!(series, Exp | Cos | Sin | Erf) { 2.0 } else { 4.0 };
                let allowed = conditioning * 200.0 * loss.powi(depth);
                let width = relative_width(Tail(series, order), aspect, &[z]).unwrap_or(0.0);
                if !is_exempt && width > if z.abs() < 1e-4 { 16.0 } else { allowed } {
                    too_wide.push(format!("{series:?}, {order}, {aspect:?} at {z:e}: {width:.0} ε"));
                }
            }
        }
    }
    assert!(too_wide.is_empty(), "{}", too_wide.join("\n"));
}

/// The values at points are checked above, so a fine grid of them shows any turning point that a range misses.
#[test]
fn waves_hold_a_fine_grid_and_the_first_values_are_the_range() {
    let mut samples = Samples::new();
    for (series, order) in all_tails().filter(|tail| matches!(tail.0, Cos | Sin)) {
        for aspect in ASPECTS {
            for _ in 0..cases() / if order <= 1 { 25 } else { 250 } {
                let (start, length) = (12.0 + samples.uniform(14.0), samples.scaled(-3, 3).abs());
                let square = |step: i32| {
                    let root = start + length * f64::from(step) / 200.0;
                    Interval::from(root * root.abs())
                };
                let enclose = |z: Interval| Tail(series, order).apply(aspect, &[z]);
                let z = square(0).hull(square(200));
                let (range, grid) = (enclose(z), (0..=200).map(|step| enclose(square(step)).mid()));
                let seen = grid.fold(Interval::EMPTY, |seen, value| seen.hull(value.into()));
                let case = format!("{series:?}, {order}, {aspect:?} on {z:?}: {range:?} against {seen:?}");
                assert!(seen.is_subset(range + Interval::new(-1e-12, 1e-12) * seen.mag()), "{case}");
                assert!((aspect != Aspect::Value && order <= 1) || range.wid() <= 1.01 * seen.wid(), "{case}");
            }
        }
    }
}

#[test]
fn values_at_zero_are_exact_where_a_double_can_be() {
    assert_eq!(value(Sin, 0, 0.0, 1e-30).sup(), 1.0);
    assert_eq!(value(Sin, 0, 1e-320, 1e-30).sup(), 1.0);
    assert_eq!(value(Cos, 1, 0.0, 0.0), Interval::from(-0.5));
    assert_eq!(slope(Exp, 1, 0.0, 0.0), Interval::from(0.5));
    assert_eq!(value(Power(-1000, 1), 2, 0.0, 0.0), Interval::from(500_500.0));
    assert_eq!(value(Power(6, 2), 4, -INF, INF), Interval::ZERO);
}

#[test]
fn limits_at_infinity_and_at_the_edges_of_domains() {
    // The least value of `sin r/r` is the cosine of the first root of `tan r = r`.
    for (result, expected) in [
        (value(Sin, 0, 0.0, INF), [4.493_409_457_909_064_f64.cos(), 1.0]),
        (value(Cos, 1, 0.0, INF), [-0.5, 0.0]),
        (value(Sin, 1, -INF, INF), [-INF, 0.0]),
        (value(Exp, 2, -INF, 0.0), [0.0, 0.5]),
        (value(Exp, 8, 1e300, INF), [f64::MAX, INF]),
        (value(Ln1p, 0, -INF, INF), [-INF, INF]),
        (value(Ln1p, 2, -2.0, INF), [-INF, 0.0]),
        (slope(Ln1p, 1, -1.0, 0.0), [-INF, -0.5]),
        (value(Power(1, 2), 1, -INF, INF), [0.0, 1.0]),
        (slope(Power(1, 2), 1, -1.0, 0.0), [-INF, -0.125]),
        (value(Power(3, 1), 3, 0.0, INF), [1.0, 1.0]),
        (value(Power(-360, 1), 1, 0.0, INF), [-360.0, 0.0]),
        (value(Atan, 0, -1.0, INF), [0.0, INF]),
        (value(Asin, 0, -INF, INF), [0.0, FRAC_PI_2]),
        (slope(Asin, 0, 0.0, 1.0), [1.0 / 6.0, INF]),
        (value(Erf, 0, -1.0, 1e100), [PI.sqrt() / 2.0 * 1e-50, 1.0]),
    ] {
        assert_near(result, expected, 1e-14);
    }
}

#[test]
fn a_tail_is_finite_where_only_its_function_overflows() {
    for (series, order, z) in [(Exp, 3, 715.0), (Cos, 3, -5.3e5), (Sin, 2, -5.3e5), (Power(7, 3), 2, 1e200)] {
        for aspect in ASPECTS {
            let truth = rough(&true_aspect(Tail(series, order), aspect, &[z]).unwrap());
            assert_near(Tail(series, order).apply(aspect, &[z.into()]), [truth; 2], 1e-11);
            relative_width(Tail(series, order), aspect, &[z]);
        }
    }
}

#[test]
fn domains() {
    for (series, inside, outside) in [
        (Ln1p, (-1.0_f64).next_up(), -1.0),
        (Atan, (-1.0_f64).next_up(), -1.0),
        (Power(-1, 2), (-1.0_f64).next_up(), -1.0),
        (Power(1, 2), -1.0, (-1.0_f64).next_down()),
        (Power(-4, 2), -2.0, -1.0),
        (Asin, 1.0, 1.0_f64.next_up()),
        (Erf, 0.0, -5e-324),
    ] {
        let tail = Tail(series, 1);
        assert_eq!(tail.regularity(&[inside.into()]), Regularity::Continuous, "{series:?}");
        assert_eq!(tail.regularity(&[Interval::from(inside).hull(outside.into())]), Regularity::Partial, "{series:?}");
        assert!(value(series, 1, inside, inside).is_common(), "{series:?}");
        assert!(value(series, 1, outside, outside).is_empty(), "{series:?}");
        assert!(tail.apply(Aspect::Value, &[Interval::EMPTY]).is_empty(), "{series:?}");
    }
}
