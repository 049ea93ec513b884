//! The functions that have a version for vector lanes give the bits of the portable one.

use crate::samples::{Samples, cases, edges};
use interval_core::plan::{Kernel, Machine, evaluate, evaluate_many};
use interval_core::{Backend, Interval};
use std::f64::consts::{LN_2, PI};

struct Functions;

impl Kernel<1, 6> for Functions {
    const COST: usize = 300;

    #[inline(always)]
    fn run<A: Machine>(m: A, [x]: [A::Value; 1]) -> [A::Value; 6] {
        let (sin, cos) = m.sin_cos(x);
        [m.exp(x), m.ln(x), m.sin(x), m.cos(x), sin, cos]
    }
}

#[track_caller]
fn assert_same_bits(arguments: impl IntoIterator<Item = Interval>) {
    let boxes: Vec<_> = arguments.into_iter().map(|x| [x]).collect();
    let one_at_a_time = || Vec::from_iter(boxes.iter().map(|&sides| evaluate::<Functions, 1, 6>(sides)));
    let expected = Backend::available().last().unwrap().force(one_at_a_time);
    for backend in Backend::available() {
        let mut batch = vec![[Interval::ZERO; 6]; boxes.len()];
        backend.force(|| evaluate_many::<Functions, _, 1, 1, 6>([Interval::ZERO], &boxes, &mut batch, |all| all));
        for results in [batch, backend.force(one_at_a_time)] {
            for ((sides, actual), expected) in boxes.iter().zip(&results).zip(&expected) {
                assert_eq!(actual, expected, "{backend:?} on {sides:?}");
            }
        }
    }
}

/// Points, and intervals that end at them.
fn at_and_beside(places: impl IntoIterator<Item = f64>) -> impl Iterator<Item = Interval> {
    let near = places.into_iter().flat_map(|x| [x.next_down(), x, x.next_up()]).filter(|x| x.is_finite());
    near.flat_map(|x| [Interval::from(x), Interval::new(x - 0.25, x), Interval::new(x, x + 5.0)])
}

#[test]
fn on_random_intervals() {
    let mut samples = Samples::new();
    assert_same_bits((0..20 * cases()).map(|_| samples.interval()));
    // About one in a thousand of these is too close to halfway for the first estimate.
    for radius in [0.01, 1.0, 8.0, 700.0, 1e6] {
        let mut ordinary =
            || Interval::from(1.0 + samples.uniform(radius)).hull((1.0 + samples.uniform(radius)).into());
        assert_same_bits((0..10 * cases()).map(|_| ordinary()));
    }
}

#[test]
fn on_extreme_intervals() {
    assert_same_bits(at_and_beside(edges()));
    assert_same_bits(at_and_beside([700.0, -700.0, 2_f64.powi(20), 2_f64.powi(-27), -(2_f64.powi(-27))]));
    let rays = edges().into_iter().map(|x| Interval::new(x, f64::INFINITY));
    assert_same_bits(rays.flat_map(|ray| [ray, -ray, Interval::EMPTY, Interval::ONE, Interval::ENTIRE]));
}

#[test]
fn at_and_between_the_entries_of_the_tables() {
    let half_steps = || (-512..=512).map(f64::from);
    assert_same_bits(at_and_beside(half_steps().map(|count| count * PI / 256.0)));
    assert_same_bits(at_and_beside(half_steps().map(|count| (count + 85_000_000.0) * PI / 256.0)));
    assert_same_bits(at_and_beside(half_steps().map(|count| count * LN_2 / 256.0)));
    assert_same_bits(at_and_beside(half_steps().map(|count| 1.0 + count / 512.0)));
}
