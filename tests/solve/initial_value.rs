use crate::{assert_near, function, iv};
use tight_interval::solve::{Settings, Stop, Trajectory, initial_value};
use tight_interval::{Interval, interval};

#[test]
fn shayers_equation() {
    let trajectory = initial_value(function!(x, y => x + y), 0.0, 0.0, 0.5, 1e-12);
    assert!(trajectory.converged());
    assert_near(trajectory.end(), interval!(exp(0.5) - 1.5), 1e-12);
    for x in (0..=10).map(|step| f64::from(step) / 20.0) {
        assert_near(trajectory.at(x).unwrap(), interval!(exp(x) - x - 1), 1e-12);
    }
    assert_eq!(trajectory.at(0.6), None);
}

#[test]
fn kahans_enclosure_narrows_again() {
    let f = function!(t, y => -16.0 * t * y);
    assert_near(initial_value(f, -0.75, 1.0, 0.75, 1e-12).end(), Interval::ONE, 1e-10);
    let initial = interval!([0.99, 1.01]);
    let trajectory = initial_value(f, -0.75, initial, 0.75, 1e-9);
    assert!(initial.is_subset(trajectory.end()) && trajectory.end().wid() <= 0.0202);
    // The peak is the initial value times exp(4.5) = 90.017...
    assert!(iv(89.12, 90.91).is_subset(trajectory.at(iv(-0.1, 0.1)).unwrap()));
}

#[test]
fn backward_and_nonlinear() {
    let backward = initial_value(function!(_t, y => 1.0 + y * y), 0.0, 0.0, -1.0, 1e-12);
    assert_near(backward.end(), interval!(tan(-1)), 1e-10);
    assert_near(backward.at(-0.5).unwrap(), interval!(tan(-0.5)), 1e-10);
    // Every start between 0.1 and 5 is drawn to 1.
    let logistic = initial_value(function!(_t, y => y * (1.0 - y)), 0.0, iv(0.1, 5.0), 20.0, 1e-10);
    assert!(logistic.end().contains(1.0) && logistic.end().wid() < 1e-7);
}

#[test]
fn a_kink_is_crossed() {
    let trajectory = initial_value(function!(t, _y => (t - 0.3).abs()), 0.0, 0.0, 1.0, 1e-9);
    assert_near(trajectory.end(), interval!(0.29), 1e-9);
}

#[test]
fn solutions_that_are_not_unique_are_all_held() {
    // From 0, both 0 and t³ solve it.
    let trajectory =
        initial_value(function!(_t, y => 3.0 * y.cbrt().powi(2)), 0.0, 0.0, 1.0, Settings::new(1e-3).budget(3000));
    assert!(iv(0.0, trajectory.reached().powi(3)).is_subset(trajectory.end()));
}

#[test]
fn it_stalls_quickly_where_solutions_branch() {
    let cases = [
        (function!(_t, y => y.abs().sqrt()), 0.0, 1.0),
        (function!(_t, y => y.abs().sqrt()), 0.0, -1.0),
        (function!(_t, y => (y - 1.0).abs().sqrt()), 1.0, 1.0),
        (function!(_t, y => y.cbrt().powi(2)), 0.0, 1.0),
        (function!(_t, y => y.abs().powf(0.25)), 0.0, 1e3),
        (function!(t, y => t * y.max(0.0).sqrt()), 0.0, 1.0),
    ];
    for (f, initial, end) in cases {
        let trajectory = initial_value(f, 0.0, initial, end, Settings::new(1e-9).budget(2000));
        assert_eq!(trajectory.stop(), Some(Stop::Stalled), "to {} in {}", trajectory.reached(), trajectory.steps());
        // Staying put is one of the solutions.
        assert!(trajectory.end().contains(initial));
    }
    let beside = initial_value(cases[0].0, 0.0, 1e-100, 1.0, Settings::new(1e-9).budget(2000));
    assert_eq!(beside.stop(), Some(Stop::Stalled));
}

#[test]
fn solutions_that_leave_a_singularity_go_on() {
    let root = function!(_t, y => y.abs().sqrt());
    let settings = || Settings::new(1e-9).budget(3000);
    // The solution is (t/2 + 1/1024)².
    assert_near(initial_value(root, 0.0, 2_f64.powi(-20), 2.0, settings()).end(), interval!(1050625 / 1048576), 1e-5);
    // With u = √y, the time is 2u - 2 ln(1 + u).
    let pushed = initial_value(function!(_t, y => 1.0 + y.abs().sqrt()), 0.0, 0.0, 1.0, settings());
    assert!(pushed.converged());
    assert_near(2 * (pushed.end().sqrt() - pushed.end().sqrt().ln_1p()), Interval::ONE, 1e-7);
}

#[test]
fn it_stops_before_a_blow_up_a_jump_or_a_pole() {
    let blow_up = initial_value(function!(_t, y => y * y), 0.0, 1.0, 2.0, 1e-9);
    assert!(
        blow_up.stop() == Some(Stop::Stalled) && (0.999..1.0).contains(&blow_up.reached()),
        "{}",
        blow_up.reached()
    );
    assert_near(blow_up.at(0.5).unwrap(), 2.into(), 1e-8);
    let jump = initial_value(function!(t, _y => t.floor()), 0.5, 0.0, 2.0, 1e-9);
    assert!(jump.stop() == Some(Stop::Stalled) && jump.reached() <= 1.0);
    let pole_between = initial_value(function!(_t, y => 1.0 / y), 1.0, iv(-1.0, 1.0), 2.0, 1e-9);
    assert_eq!((pole_between.stop(), pole_between.reached()), (Some(Stop::Stalled), 1.0));
}

#[test]
fn odd_inputs_get_answers() {
    let f = function!(_t, y => -y);
    let outcome = |trajectory: Trajectory| (trajectory.end(), trajectory.stop());
    assert_eq!(outcome(initial_value(f, 0.0, Interval::EMPTY, 1.0, 1e-9)), (Interval::EMPTY, None));
    assert_eq!(outcome(initial_value(f, 0.0, Interval::ENTIRE, 1.0, 1e-9)), (Interval::ENTIRE, Some(Stop::Stalled)));
    assert_eq!(outcome(initial_value(f, 0.0, 1.0, f64::NAN, 1e-9)), (Interval::ONE, Some(Stop::InvalidInput)));
    assert_eq!(outcome(initial_value(f, 0.0, 1.0, 1.0, -1.0)), (Interval::ONE, Some(Stop::InvalidInput)));
    assert_eq!(outcome(initial_value(f, 3.0, 1.0, 3.0, 0.0)), (Interval::ONE, None));
    assert_eq!(initial_value(f, 0.0, 1.0, 1e9, Settings::new(1e-9).budget(50)).stop(), Some(Stop::Budget));
}

#[test]
fn convergence_means_that_the_errors_add_up_to_the_tolerance() {
    // This equation neither amplifies nor damps, and each step widens the enclosure by its error.
    let (f, tolerance) = (function!(t, _y => (40.0 * t).sin().abs()), 1e-6);
    let trajectory = initial_value(f, 0.0, 0.0, 2.5, tolerance);
    assert!(trajectory.converged());
    assert_near(trajectory.end(), interval!((63 + cos(100)) / 40), 2.0 * tolerance);
    let rounded = initial_value(function!(_t, y => y), 0.0, 1.0, 1.0, 1e-30);
    assert_eq!((rounded.stop(), rounded.reached()), (Some(Stop::Stalled), 1.0));
}

#[test]
fn extreme_time_scales_and_flat_stretches() {
    let budget = || Settings::new(1e-10).budget(2000);
    let fast = initial_value(function!(_t, y => -1e200 * y), 0.0, 1.0, 2_f64.powi(-664), budget());
    assert_near(fast.end(), (-interval!(1e200) * 2_f64.powi(-664)).exp(), 1e-9);
    let slow = initial_value(function!(_t, y => -1e-200 * y), 0.0, 1.0, 2_f64.powi(664), budget());
    assert_near(slow.end(), (-interval!(1e-200) * 2_f64.powi(664)).exp(), 1e-9);
    let contact = initial_value(function!(t, y => (t - 2.0).max(0.0).powf(1.5) - y), 0.0, 1.0, 1.0, budget());
    assert_near(contact.end(), interval!(exp(-1)), 1e-9);
}

#[test]
fn a_wide_initial_value_survives_an_overestimated_divisor() {
    let trajectory = initial_value(function!(_t, y => 1.0 / (y * y - y + 1.0)), 0.0, iv(-1e3, 1e3), 1.0, 1e-9);
    assert!(trajectory.converged());
}

#[test]
fn a_start_that_is_no_time_proves_nothing() {
    assert_eq!(initial_value(function!(_t, y => y), f64::NAN, 1.0, 1.0, 1e-9).at(0.5), None);
}
