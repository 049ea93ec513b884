//! Comparisons of enclosures with the truth.

use crate::samples::Samples;
use crate::truth::{self, Big, abs, big, rough};
use interval_core::Interval;
use interval_core::plan::{Aspect, Auxiliary, Regularity};

/// Whether `enclosure` holds `truth`, given that the oracle may be off by `doubt`.
fn holds(enclosure: Interval, truth: &Big, doubt: &Big) -> bool {
    let (inf, sup) = (enclosure.inf(), enclosure.sup());
    !enclosure.is_empty()
        && (inf == f64::NEG_INFINITY || big(inf) <= truth + doubt)
        && (sup == f64::INFINITY || big(sup) >= truth - doubt)
}

fn member(samples: &mut Samples, side: Interval) -> f64 {
    let (inf, sup) = (side.inf().max(f64::MIN), side.sup().min(f64::MAX));
    let share = 0.5 + samples.uniform(0.5);
    let choices = [inf, sup, samples.number(), inf * share + sup * (1.0 - share)];
    choices[samples.integer(0, 3) as usize].clamp(inf, sup)
}

/// A side of any kind, rays included.
pub fn side(samples: &mut Samples) -> Interval {
    let bounded = samples.interval();
    match samples.integer(0, 11) {
        0 => Interval::new(bounded.inf(), f64::INFINITY),
        1 => Interval::new(f64::NEG_INFINITY, bounded.sup()),
        2 => bounded.hull(Interval::ZERO),
        _ => bounded,
    }
}

/// Asserts that the value, the regularity and each slope on a box hold at a few of its points.
pub fn assert_sound(function: Auxiliary, sides: &[Interval], samples: &mut Samples) {
    let is_continuous = function.regularity(sides) == Regularity::Continuous;
    let at = |point: &[f64]| truth::value(function, &Vec::from_iter(point.iter().map(|&x| big(x))));
    for argument in 0..sides.len() {
        let start = Vec::from_iter(sides.iter().map(|&side| member(samples, side)));
        let mut end = start.clone();
        end[argument] = member(samples, sides[argument]);
        let case = format!("{function:?} on {sides:?}, from {start:?} to {end:?}");

        let (value, values) = (function.apply(Aspect::Value, sides), [at(&start), at(&end)]);
        for truth in values.iter().flatten() {
            assert!(holds(value, truth, &(abs(truth) >> 300)), "{case}: {value:?} loses {:e}", rough(truth));
        }
        let slope = function.apply(Aspect::Slope(argument as u8), sides);
        assert!(!slope.is_empty(), "{case}: the slope is unknown");
        if let ([Some(first), Some(last)], true) = (&values, is_continuous && start != end) {
            let run = big(end[argument]) - big(start[argument]);
            let (quotient, doubt) = ((last - first) / &run, ((abs(first) + abs(last)) / abs(&run)) >> 300);
            assert!(holds(slope, &quotient, &doubt), "{case}: the slope {slope:?} loses {:e}", rough(&quotient));
        }
    }
}

/// The value or a derivative at a point. A difference quotient over a tiny step stands for the derivative.
pub fn true_aspect(function: Auxiliary, aspect: Aspect, point: &[f64]) -> Option<Big> {
    let mut point = Vec::from_iter(point.iter().map(|&x| big(x)));
    let value = truth::value(function, &point)?;
    let Aspect::Slope(argument) = aspect else { return Some(value) };
    let step = abs(&point[usize::from(argument)]).max(big(1e-30)) >> 160;
    point[usize::from(argument)] += &step;
    Some((truth::value(function, &point)? - value) / step)
}

/// The width of the enclosure at a point, in units of `ε·|truth|`. Asserts that it holds the truth.
pub fn relative_width(function: Auxiliary, aspect: Aspect, point: &[f64]) -> Option<f64> {
    let truth = true_aspect(function, aspect, point)?;
    let result = function.apply(aspect, &Vec::from_iter(point.iter().map(|&x| Interval::from(x))));
    let size = rough(&truth);
    assert!(
        holds(result, &truth, &(abs(&truth) >> 90)),
        "{function:?}, {aspect:?} at {point:?}: {result:?} loses {size:e}"
    );
    (1e-290..1e300).contains(&size.abs()).then(|| result.wid() / size.abs() / f64::EPSILON)
}

/// Asserts that each bound is within `tolerance` of the expected one, relative to its size.
#[track_caller]
pub fn assert_near(result: Interval, [inf, sup]: [f64; 2], tolerance: f64) {
    let is_near = |a: f64, b: f64| a == b || (b.is_finite() && (a - b).abs() <= tolerance * b.abs() + 1e-300);
    assert!(is_near(result.inf(), inf) && is_near(result.sup(), sup), "{result:?} is not near [{inf:e}, {sup:e}]");
}
