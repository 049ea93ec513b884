//! The auxiliary functions that are not tails.

use crate::check::{assert_near, assert_sound, relative_width, side};
use crate::samples::{Samples, cases};
use interval_core::Interval;
use interval_core::plan::Aspect::{self, Slope, Value};
use interval_core::plan::Auxiliary::{self, *};
use interval_core::plan::Builtin::{Ceil, Floor, Round, RoundTiesEven, Trunc};
use interval_core::plan::Regularity;
use std::f64::consts::{E, LN_2};

const INF: f64 = f64::INFINITY;

fn enclose<const N: usize>(function: Auxiliary, aspect: Aspect, sides: [[f64; 2]; N]) -> Interval {
    function.apply(aspect, &sides.map(|[inf, sup]| Interval::new(inf, sup)))
}

#[test]
fn random_boxes_lose_no_value_and_no_difference_quotient() {
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let [x, y] = [(); 2].map(|()| side(&mut samples));
        let excesses = [Floor, Ceil, Round, RoundTiesEven, Trunc].map(Excess);
        for function in [TimesLn, TimesLnAbs].into_iter().chain(excesses) {
            assert_sound(function, &[x], &mut samples);
        }
        for (function, second) in [(Direction, y), (Direction, y.abs()), (LnOfSum, y)] {
            assert_sound(function, &[x, second], &mut samples);
        }
    }
}

#[test]
fn points_are_tight() {
    let mut samples = Samples::new();
    for _ in 0..cases() / 10 {
        let (x, s, a) = (samples.scaled(-60, 60), samples.scaled(-60, 60).abs(), samples.uniform(3.0));
        let mut checks = vec![(TimesLn, Value, vec![s]), (TimesLnAbs, Value, vec![x]), (LnOfSum, Value, vec![x, 0.0])];
        for aspect in [Value, Slope(0), Slope(1)] {
            checks.extend([(Direction, aspect, vec![x, s]), (LnOfSum, aspect, vec![a, 1.0])]);
        }
        for (function, aspect, point) in checks {
            let width = relative_width(function, aspect, &point).unwrap_or(0.0);
            assert!(width <= 20.0, "{function:?}, {aspect:?} at {point:?}: {width} ε");
        }
    }
}

#[test]
fn known_ranges() {
    // `s/(1 + s)^(3/2)` peaks at `s = 2`, and `x/(x² + 2)^(3/2)` at `x = 1`.
    let cube = 27.0_f64.sqrt();
    for (result, expected) in [
        (enclose(TimesLn, Value, [[-1.0, 1.0]]), [-1.0 / E, 0.0]),
        (enclose(TimesLn, Value, [[2.0, INF]]), [2.0 * LN_2, INF]),
        (enclose(TimesLn, Slope(0), [[0.0, 1.0]]), [-INF, 1.0]),
        (enclose(TimesLnAbs, Value, [[-1.0, 1.0]]), [-1.0 / E, 1.0 / E]),
        (enclose(Direction, Value, [[-INF, INF], [-INF, INF]]), [-1.0, 1.0]),
        (enclose(Direction, Value, [[0.0, 1.0], [0.0, 0.0]]), [1.0, 1.0]),
        (enclose(Direction, Value, [[0.0, 0.0], [0.0, 1.0]]), [0.0, 0.0]),
        (enclose(Direction, Value, [[-3.0, 4.0], [9.0, INF]]), [-(0.5_f64.sqrt()), 0.8]),
        (enclose(Direction, Value, [[1e300, f64::MAX], [1.0, f64::MAX]]), [1.0, 1.0]),
        (enclose(Direction, Slope(0), [[1.0, 1.0], [0.0, INF]]), [0.0, 2.0 / cube]),
        (enclose(Direction, Slope(0), [[-1.0, 1.0], [0.0, 1.0]]), [0.0, INF]),
        (enclose(Direction, Slope(1), [[0.0, INF], [2.0, 3.0]]), [-0.5 / cube, 0.0]),
        (enclose(LnOfSum, Value, [[700.0, 800.0], [0.0, 0.0]]), [700.0, 800.0]),
        (enclose(LnOfSum, Value, [[-INF, 0.0], [-INF, 0.0]]), [-INF, LN_2]),
        (enclose(LnOfSum, Value, [[-INF, INF], [0.0, 0.0]]), [0.0, INF]),
        (enclose(LnOfSum, Slope(1), [[0.0, INF], [-INF, 0.0]]), [0.0, 0.5]),
    ] {
        assert_near(result, expected, 4e-15);
    }
    assert!(enclose(Direction, Value, [[0.0, 0.0], [-1.0, 0.0]]).is_empty());
    assert!(enclose(TimesLn, Value, [[-2.0, -1.0]]).is_empty());
    assert_eq!(Direction.regularity(&[Interval::new(0.0, 1.0); 2]), Regularity::Partial);
}

#[test]
fn excesses_are_exact() {
    for (rounding, x, expected) in [
        (Floor, [-1e6, 1e6], [0.0, 1.0]),
        (Floor, [-0.75, -0.5], [0.25, 0.5]),
        (Floor, [1e300, 1e300], [0.0, 0.0]),
        (Ceil, [2.0, 2.25], [-1.0, 0.0]),
        (Round, [0.5, 1.25], [-0.5, 0.25]),
        (RoundTiesEven, [0.5, 1.25], [-0.5, 0.5]),
        (Trunc, [-0.25, INF], [-0.25, 1.0]),
    ] {
        assert_near(enclose(Excess(rounding), Value, [x]), expected, 0.0);
    }
}
