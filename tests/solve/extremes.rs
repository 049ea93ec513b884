use crate::{assert_near, function, iv};
use std::ops::ControlFlow;
use tight_interval::solve::{Settings, Stop, minimum, range};
use tight_interval::{Interval, interval};

#[test]
fn the_range_is_enclosed_from_both_sides() {
    // The extremes are ±3√3/4, at ±π/3.
    let (f, peak) = (function!(x => x.sin() * (1.0 + x.cos())), interval!(3 * sqrt(3) / 4));
    for f in [f, f.without_rewriting()] {
        let result = range(f, [iv(-3.0, 3.0)], 1e-6);
        assert!(result.converged() && result.outer().wid() - result.inner().wid() <= 1e-6);
        assert!(peak.hull(-peak).is_subset(result.outer()) && result.inner().mag() <= peak.sup());
    }
}

#[test]
fn a_minimum_at_the_first_midpoint_is_not_pruned() {
    let f = function!(s, a => 1.0 + (s * s + a * a) * (s - a).abs() + a.abs());
    let result = minimum(f, [iv(-1.0, 1.0); 2], 1e-6);
    assert_eq!((result.value(), result.stop()), (Interval::ONE, None));
    assert!(matches!(result.boxes(), [[s, a]] if s.contains(0.0) && a.contains(0.0) && s.wid() < 0.1));
}

#[test]
fn every_minimizer_has_a_box() {
    let himmelblau = function!(x, y => (x * x + y - 11.0).powi(2) + (x + y * y - 7.0).powi(2));
    let result = minimum(himmelblau, [iv(-5.0, 5.0); 2], 1e-9);
    assert_near(result.value(), Interval::ZERO, 1e-9);
    assert_eq!(result.boxes().len(), 4);
    assert!(result.boxes().iter().any(|[x, y]| x.contains(3.0) && y.contains(2.0)));

    let flat = minimum(function!(x, _y => x * x), [iv(-1.0, 2.0); 2], 1e-9);
    assert!(flat.converged() && flat.boxes()[0][1] == iv(-1.0, 2.0));
}

#[test]
fn only_points_of_the_domain_count_as_attained() {
    let result = range(function!(x => x.sqrt() - x), [iv(-9.0, 1.0)], 1e-9);
    assert!(iv(0.0, 0.25).is_subset(result.outer()) && result.inner().is_subset(iv(0.0, 0.25)));
    let nowhere = range(function!(x => x.sqrt()), [iv(-9.0, -1.0)], 1e-9);
    assert!(nowhere.converged() && nowhere.outer().is_empty() && nowhere.inner().is_empty());
}

#[test]
fn empty_unbounded_and_singular_boxes_get_answers() {
    let f = function!(x, _y => x * (-x * x).exp());
    assert!(range(f, [Interval::ONE, Interval::EMPTY], 1e-9).outer().is_empty());
    assert!(minimum(f, [Interval::EMPTY; 2], 1e-9).boxes().is_empty());
    let valley = minimum(function!(x => x.powi(4) + x.cos()), [Interval::ENTIRE], 1e-6);
    assert!(valley.converged() && valley.boxes().len() == 2);
    let pole = range(function!(x => 1.0 / x), [iv(-1.0, 1.0)], 1e-9);
    assert_eq!((pole.outer(), pole.stop()), (Interval::ENTIRE, Some(Stop::Stalled)));
}

#[test]
fn a_run_that_stops_says_why_and_stays_sound() {
    let (f, domain) = (function!(x => x * x.sin()).without_rewriting(), [iv(0.0, 20.0)]);
    let mut calls = 0;
    let cancelling = Settings::new(0.0).on_progress(|progress| {
        calls += 1;
        if progress.steps() == 6 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    let runs = [
        (cancelling, Stop::Cancelled),
        (Settings::new(0.0).budget(10), Stop::Budget),
        (f64::NAN.into(), Stop::InvalidInput),
        ((-1.0).into(), Stop::InvalidInput),
    ];
    for (settings, stop) in runs {
        let result = range(f, domain, settings);
        assert!(result.stop() == Some(stop) && iv(-17.3, 18.2).is_subset(result.outer()), "{result:?}");
    }
    assert_eq!(calls, 7);
}

#[test]
fn neither_a_jump_nor_cancellation_as_written_passes_for_rounding() {
    // The first factor is 0 left of the jump at the centre, and 1 right of it.
    let jump = function!(x => (10.0 * x).floor().min(1.0) * (2.0 + (40.0 * x).sin() * (40.0 * x).cos()));
    let result = range(jump.without_rewriting(), [iv(0.0, 0.2)], 1e-3);
    assert!(result.converged() && iv(0.0, 2.5).is_subset(result.outer()), "{result:?}");
    let result = range(function!(x => (1e17 * x + x * (1.0 - x)) - 1e17 * x), [iv(0.0, 0.75)], 1e-6);
    assert!(result.converged() && iv(0.0, 0.25).is_subset(result.outer()), "{result:?}");
}
