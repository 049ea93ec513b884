//! Arguments whose values lie almost halfway between two doubles, and the seams of our own functions.

use crate::oracle::{PRECISE, Truth, assert_accurate, repr};
use crate::samples::Samples;
use interval_core::Interval;
use std::f64::consts::PI;

fn around_nearest(truth: Truth) -> Interval {
    Interval::new(truth.nearest.next_down(), truth.nearest.next_up())
}

fn sine_and_cosine(x: f64) -> (Truth, Truth) {
    (Truth::of(PRECISE.sin(&repr(x), None)), Truth::of(PRECISE.cos(&repr(x), None)))
}

#[track_caller]
fn assert_waves_are_around_nearest(x: f64) {
    let (sin, cos) = sine_and_cosine(x);
    let expected = [sin, cos].map(|truth| around_nearest(truth).intersection(Interval::new(-1.0, 1.0)));
    let point = Interval::from(x);
    assert_eq!([point.sin(), point.cos()], expected, "{x:?}");
    assert_eq!(<[Interval; 2]>::from(point.sin_cos()), expected, "{x:?}");
}

#[test]
fn cube_roots_are_around_the_nearest_double() {
    for hard in [1.6392954786457148, 6.531417795099968, 3.2146036897957497, 1.0_f64.next_down(), 8.0_f64.next_up()] {
        for x in [1.0, -8.0, 2_f64.powi(-1020), 2_f64.powi(1020)].map(|cube| hard * cube) {
            assert_eq!(Interval::from(x).cbrt(), around_nearest(Truth::of(PRECISE.cbrt(&repr(x)))), "{x:?}");
        }
    }
}

#[test]
fn sin_cos_agrees_with_sin_and_cos() {
    for x in [172.89075266533808, 0.665430554703239, 0.27772473379937157, 0.9618751345390268, 1.0536712127723507e-8] {
        let (point, (sin, cos)) = (Interval::from(x), sine_and_cosine(x));
        assert_eq!(point.sin_cos(), (point.sin(), point.cos()), "{x:?}");
        assert_accurate(point.sin(), sin.tightest, x);
        assert_accurate(point.cos(), cos.tightest, x);
    }
}

#[test]
fn waves_at_and_between_the_entries_of_their_table() {
    for half_steps in 1..=512 {
        assert_waves_are_around_nearest(f64::from(half_steps) * PI / 256.0);
        assert_waves_are_around_nearest(f64::from(half_steps + 85_000_000) * -PI / 256.0);
    }
}

#[test]
fn waves_at_every_exponent() {
    let mut samples = Samples::new();
    (-30..=1023).for_each(|exponent| assert_waves_are_around_nearest(samples.scaled(exponent, exponent)));
}

#[test]
fn arctangents_at_and_between_the_entries_of_their_table() {
    for exponent in -9..=11 {
        for x in (64..128).map(|half_steps| f64::from(half_steps) * 2_f64.powi(exponent - 6)) {
            for x in [x, -x.next_down()] {
                assert_eq!(Interval::from(x).atan(), around_nearest(Truth::of(PRECISE.atan(&repr(x), None))), "{x:?}");
            }
        }
    }
    for x in [0.008233142193297766, 1.3538603431225864e-8, 0.0010320536330942925] {
        assert_accurate(Interval::from(x).atan(), Truth::of(PRECISE.atan(&repr(x), None)).tightest, x);
    }
}
