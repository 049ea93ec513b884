//! The error function and its complement, where their methods change and at their limits.

use crate::oracle::{Truth, assert_accurate, erf, erfc};
use crate::samples::{Samples, cases};
use interval_core::Interval;

const INF: f64 = f64::INFINITY;
const TINY: f64 = f64::from_bits(1);

#[track_caller]
fn assert_around_nearest(x: f64) {
    let point = Interval::from(x);
    for (result, truth) in [(point.erf(), Truth::of(erf(x))), (point.erfc(), Truth::of(erfc(x)))] {
        assert_accurate(result, truth.tightest, x);
        assert!(result.is_subset(Interval::new(truth.nearest.next_down(), truth.nearest.next_up())), "{x:?}");
    }
    assert_eq!((-point).erf(), -point.erf(), "{x:?}");
}

#[test]
fn at_and_between_the_entries_of_the_table() {
    // The oracle is slow in the tail.
    for half_steps in (1..800).chain((801..3600).step_by(34)) {
        let x = f64::from(half_steps) / 128.0;
        [x, -x, x.next_down()].into_iter().for_each(assert_around_nearest);
    }
}

#[test]
fn results_near_and_below_the_least_normal_double() {
    let mut samples = Samples::new();
    (1..50).for_each(|count| assert_around_nearest(f64::from(count) * TINY));
    for _ in 0..cases() / 20 {
        assert_around_nearest(samples.scaled(-1023, -1021));
        assert_around_nearest(26.55 + samples.uniform(0.03));
        assert_around_nearest(26.9 + samples.uniform(0.45));
    }
}

#[test]
fn values_almost_halfway_between_two_doubles() {
    for x in [4.919547688402071e-17, -9.839095376804142e-17, 2.825452684614103e-15, 5.906537299585213e-13] {
        assert_accurate(Interval::from(x).erf(), Truth::of(erf(x)).tightest, x);
        assert_accurate(Interval::from(x).erfc(), Truth::of(erfc(x)).tightest, x);
    }
}

#[test]
fn exact_values_and_limits() {
    let span = Interval::new;
    for (x, erf, erfc) in [
        (Interval::EMPTY, Interval::EMPTY, Interval::EMPTY),
        (Interval::ZERO, Interval::ZERO, Interval::ONE),
        (Interval::ENTIRE, span(-1.0, 1.0), span(0.0, 2.0)),
        (span(0.0, INF), span(0.0, 1.0), span(0.0, 1.0)),
        (span(-INF, 0.0), span(-1.0, 0.0), span(1.0, 2.0)),
        (span(28.0, INF), span(1.0_f64.next_down(), 1.0), span(0.0, TINY)),
        (span(-INF, -6.0), span(-1.0, (-1.0_f64).next_up()), span(2.0_f64.next_down(), 2.0)),
    ] {
        assert_eq!((x.erf(), x.erfc()), (erf, erfc), "{x:?}");
    }
    assert_eq!(Interval::from(TINY).erfc(), span(1.0_f64.next_down(), 1.0));
    assert_eq!(Interval::from(-TINY).erfc(), span(1.0, 1.0_f64.next_up()));
}
