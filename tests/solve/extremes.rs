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
        (Settings::new(0.0).budget(4), Stop::Budget),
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

#[test]
fn a_value_within_the_tolerance_is_no_failure() {
    #[tight_interval::enclose(effort = fast)]
    fn rosenbrock(x: [f64; 10]) -> f64 {
        let mut sum = 0.0;
        for i in 0..9 {
            sum += 100.0 * (x[i + 1] - x[i] * x[i]).powi(2) + (1.0 - x[i]).powi(2);
        }
        sum
    }
    let result = minimum(rosenbrock::FN, [iv(-5.0, 10.0); 10], 1e-9);
    assert!(result.converged() && result.is_located() && result.value().contains(0.0));
    assert!(matches!(result.boxes(), [sides] if sides.iter().all(|side| side.contains(1.0) && side.wid() < 1e-3)));

    let circle =
        minimum(function!(x, y => (x * x + y * y - 1.0).abs()), [iv(-2.0, 2.0); 2], Settings::new(1e-9).budget(300));
    assert!(
        circle.converged()
            && !circle.is_located()
            && circle.boxes().iter().any(|[x, y]| x.contains(0.0) && y.contains(1.0))
    );
}

#[test]
fn a_fit_reaches_its_local_minimum_in_a_few_steps() {
    // The data are those of (0.5, 2, -1.5, 0.3, 1.1), so the least sum of squares is 0.
    #[tight_interval::enclose(effort = fast)]
    fn misfit([level, a, b, p, q]: [f64; 5]) -> f64 {
        let mut sum = 0.0;
        for step in 0..9 {
            let t = step as f64;
            let measured = 0.5 + 2.0 * (-0.3 * t).exp() - 1.5 * (-1.1 * t).exp();
            sum += (level + a * (-p * t).exp() + b * (-q * t).exp() - measured).powi(2);
        }
        sum
    }
    let domain = [iv(0.0, 3.0), iv(0.0, 3.0), iv(-3.0, 0.0), iv(0.0, 3.0), iv(0.0, 3.0)];
    let result = minimum(misfit::FN, domain, Settings::new(1e-12).budget(20));
    assert_near(result.value(), Interval::ZERO, 1e-12);
}

#[test]
fn terms_without_a_common_variable_are_minimized_apart() {
    // Each term is least at ±1, and the second variable does not matter.
    let wells = function!(x, _y, z => 3.0 - 2.0 * (x * x * (2.0 - x * x)) + (z.powi(4) - 2.0 * z * z) / 4.0);
    let result = minimum(wells, [iv(-3.0, 2.0); 3], 1e-9);
    assert_near(result.value(), interval!(0.75), 1e-9);
    assert!(
        result.boxes().len() == 4
            && result
                .boxes()
                .iter()
                .all(|[x, y, z]| x.abs().contains(1.0) && *y == iv(-3.0, 2.0) && z.abs().contains(1.0))
    );
    assert!(matches!(result.point(), Some([x, _, z]) if (x.abs() - 1.0).abs() < 1e-3 && (z.abs() - 1.0).abs() < 1e-3));
}

#[test]
fn an_infimum_need_not_be_stationary() {
    let at_least = |function, domain: Interval, truth: f64| {
        let value = minimum(function, [domain], Settings::new(1e-6).budget(3000)).value();
        assert!(value.contains(truth) && value.wid() < 1e-3, "{value:?}");
    };
    // At an open edge of the domain, at a kink, beside a jump, and far away.
    at_least(function!(x => x + 0.0 * (x - 1.0).ln()), iv(-3.0, 3.0), 1.0);
    at_least(function!(x => (x - 1.0).abs() + 0.5 * x), iv(-3.0, 3.0), 0.5);
    at_least(function!(x => if x > 1.0 { x } else { 5.0 - x }), iv(-3.0, 3.0), 1.0);
    at_least(function!(x => (-x).exp()), iv(0.0, f64::INFINITY), 0.0);
}

#[test]
fn a_part_of_a_sum_has_its_rewritten_forms() {
    let valley = function!(x, y, z => x * x - 2.0 * x * y + y * y + z * z + 1.0);
    let result = range(valley, [iv(-1.0, 2.0), iv(-1.0, 3.0), iv(0.5, 1.0)], Settings::new(1e-9).budget(1000));
    assert!(result.converged() && iv(1.25, 18.0).is_subset(result.outer()), "{result:?}");
    assert!(result.inner().is_subset(iv(1.25, 18.0)), "{result:?}");
}

#[test]
fn an_infimum_at_a_jump_is_located() {
    let f = function!(x, y => y.atan2(x) + (x + 1.0).powi(2));
    let least = minimum(f, [iv(-2.0, -0.5), iv(-1.0, 1.0)], Settings::new(1e-9).budget(400));
    assert_near(least.value(), -Interval::PI, 1e-9);
    assert!(matches!(least.boxes(), [[x, y]] if x.contains(-1.0) && y.contains(0.0) && y.wid() < 0.01), "{least:?}");
}

#[test]
fn a_thousand_isolated_minimizers_are_each_located() {
    // The minimizers are at 2πk - π/2, for k from 1 to 1,114.
    let result = minimum(function!(x => x.sin()), [iv(0.0, 7000.0)], 1e-6);
    assert!(result.is_located() && result.boxes().len() == 1114, "{}", result.boxes().len());
}
