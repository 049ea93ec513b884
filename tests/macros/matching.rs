//! `match`, on the box and on what is passed through.

use crate::grid::assert_follows;
use crate::iv;
use tight_interval::{Interval, enclose};

#[derive(Clone, Copy)]
enum Window {
    Flat,
    Hann,
    Tukey { taper: f64 },
    Power(i32),
}

#[enclose]
fn weight(kind: Window, t: f64) -> Option<f64> {
    match kind {
        _ if t.abs() > 1.0 => None,
        Window::Flat | Window::Power(0) => Some(1.0),
        Window::Hann => Some((1.0 + (std::f64::consts::PI * t).cos()) / 2.0),
        Window::Tukey { taper } if t > taper => Some(1.0 - (t - taper)),
        Window::Tukey { .. } => Some(1.0),
        Window::Power(n) => Some(1.0 - t.powi(n)),
    }
}

#[test]
fn an_enum_is_passed_through() {
    for kind in [Window::Flat, Window::Hann, Window::Tukey { taper: 0.125 }, Window::Power(0), Window::Power(3)] {
        assert_follows(|[t]| weight(kind, t).unwrap(), weight::FN(kind), [iv(0.25, 1.0)], 1.001);
        assert!(weight::enclose(kind, iv(2.0, 3.0)).is_empty());
    }
    assert_eq!(weight::enclose_many(&[[iv(0.5, 1.0)]], Window::Power(1)), [iv(0.0, 0.5)]);
}

#[test]
fn arms_choose_between_tables() {
    const LOW: [f64; 2] = [1.0, 2.0];
    const HIGH: [f64; 2] = [10.0, 20.0];
    #[enclose]
    fn pieces(x: f64) -> f64 {
        let c = match (x < 1.0, x < 2.0) {
            (true, _) => LOW,
            (false, true) => HIGH,
            (false, false) => [0.0, -1.0],
        };
        c[0] + c[1] * x
    }
    assert_eq!([0.5, 1.5, 3.0].map(pieces::enclose), [2.0, 40.0, -3.0].map(Interval::from));
    assert_follows(|[x]| pieces(x), pieces::FN, [iv(0.0, 3.0)], 3.0);
}

#[test]
fn integers_match_literals_ranges_and_constants() {
    const SPECIAL: u8 = 7;
    #[enclose]
    fn by_order(x: f64, order: u8) -> f64 {
        let scale = match order {
            0 => 1.0,
            SPECIAL => -1.0,
            small @ (1..=3 | 9) => small as f64,
            other if matches!(other % 2, 0) => 20.0,
            _ => 30.0,
        };
        scale * x
    }
    for order in 0..12 {
        assert_eq!(by_order::enclose(2.0, order), by_order(2.0, order).into());
    }
}

#[test]
fn a_real_matches_ranges() {
    #[enclose]
    fn band(x: f64) -> f64 {
        match x {
            ..0.0 => -x,
            0.0..=1.0 => 5.0,
            large => large * large,
        }
    }
    assert_eq!(
        [iv(-2.0, -1.0), iv(0.0, 1.0), iv(2.0, 3.0)].map(band::enclose),
        [iv(1.0, 2.0), iv(5.0, 5.0), iv(4.0, 9.0)]
    );
}
