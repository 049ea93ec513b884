use crate::{assert_near, function, iv};
use tight_interval::solve::{Root, Settings, Stop, roots};
use tight_interval::{Interval, interval};

fn proved(roots: &[Root]) -> Vec<Interval> {
    roots.iter().filter(|root| root.is_unique()).map(Root::enclosure).collect()
}

#[test]
fn the_fortran_proposals_newton_iteration() {
    let (f, x) = (function!(x => x * x - 4.0), iv(1.0, 2.0));
    assert_eq!(x.mid() - f.enclose([x.mid().into()])[0] / f.gradient([x])[0][0], iv(1.9375, 2.375));
    let found = roots(f, x, 1e-12);
    assert_eq!((found.len(), proved(&found).len()), (1, 1));
    assert_near(found[0].enclosure(), 2.into(), 1e-12);
}

#[test]
fn roots_past_poles_are_found_and_no_pole_is_certified() {
    let found = proved(&roots(function!(x => x.tan()), iv(0.0, 10.0), 1e-12));
    assert_eq!(found.len(), 4);
    found.into_iter().zip(0..).for_each(|(root, turns)| assert_near(root, Interval::PI * turns, 1e-12));
}

#[test]
fn no_jump_is_certified() {
    let found = roots(function!(x => x + x.signum()), iv(-5.0, 5.0), 1e-12);
    assert!(proved(&found).is_empty() && found.iter().all(|root| root.enclosure().mag() < 1e-11));
    assert!(proved(&roots(function!(x => if x < 0.3 { x - 1.0 } else { x }), iv(-5.0, 5.0), 1e-12)).is_empty());
}

#[test]
fn a_root_on_a_cut_or_an_end_is_reported_once() {
    let f = function!(x => x * (x * x - 1.0) * (x * x - 4.0));
    for f in [f, f.without_rewriting()] {
        let found = roots(f, iv(-2.0, 2.0), 1e-10);
        assert_eq!((found.len(), proved(&found).len()), (5, 5));
        found.iter().zip(-2..).for_each(|(root, value)| assert_near(root.enclosure(), Interval::from(value), 1e-10));
    }
}

#[test]
fn close_roots_are_told_apart_and_multiple_ones_are_undecided() {
    assert_eq!(proved(&roots(function!(x => (x - 1.0) * (x - 1.000000001)), iv(0.0, 3.0), 1e-12)).len(), 2);
    let double = roots(function!(x => 1.0 - x.cos()), iv(-1.0, 2.0), 1e-12);
    assert!(proved(&double).is_empty() && double.iter().any(|root| root.enclosure().contains(0.0)));
    assert!(double.iter().all(|root| root.enclosure().mag() < 1e-6 && root.stop() != Some(Stop::Budget)));
    let everywhere = roots(function!(x => x.max(0.0)), iv(-1.0, 1.0), 1e-12);
    assert!(everywhere.len() == 1 && iv(-1.0, 0.0).is_subset(everywhere[0].enclosure()));
}

#[test]
fn a_kink_does_not_prevent_a_proof() {
    let found = proved(&roots(function!(x => 2.0 * x + x.abs()), iv(-1.0, 3.0), 1e-12));
    assert!(found.len() == 1 && found[0].contains(0.0));
}

#[test]
fn a_run_that_stops_loses_no_root() {
    let f = function!(x => x.sin());
    for (settings, stop) in [(Settings::new(1e-12).budget(40), Stop::Budget), (f64::NAN.into(), Stop::InvalidInput)] {
        let found = roots(f, iv(0.0, 100.0), settings);
        assert!(found.iter().any(|root| root.stop() == Some(stop)));
        assert!(
            (0..32)
                .all(|turns| found.iter().any(|root| !root.enclosure().intersection(Interval::PI * turns).is_empty()))
        );
    }
    assert!(roots(f, Interval::EMPTY, 1e-12).is_empty());
    assert!(
        roots(f, Interval::ENTIRE, Settings::new(1e-12).budget(500))
            .iter()
            .any(|root| root.stop() == Some(Stop::Budget))
    );
}

#[test]
fn a_loose_tolerance_loses_no_proof() {
    for tolerance in [1e-3, 1.0, f64::INFINITY] {
        let found = roots(function!(x => (10.0 * x).sin()), iv(0.0, 10.0), tolerance);
        assert_eq!((found.len(), proved(&found).len()), (32, 32));
    }
    assert_eq!(proved(&roots(function!(x => x * x - 1e-60), iv(-1.0, 2.0), 1e-12)).len(), 2);
}

#[test]
fn a_jump_at_the_centre_is_not_taken_for_rounding() {
    let found = proved(&roots(function!(x => if x <= 0.1 { x - 0.03 } else { x - 0.17 }), iv(0.0, 0.2), 1e-12));
    assert_eq!(found.len(), 2);
    let found = proved(&roots(function!(x => (10.0 * x).fract() - 0.5), iv(0.0, 0.2), 1e-12));
    assert_eq!(found.len(), 2);
    assert_near(found[1], interval!(0.15), 1e-12);
}

#[test]
fn a_multiple_root_is_one_undecided_piece() {
    let cube = function!(x => x * x * x - 3.0 * x * x + 3.0 * x - 1.0);
    for f in [cube, cube.without_rewriting(), function!(x => x.ln() - x + 1.0)] {
        let found = roots(f, iv(0.1, 3.0), 1e-3);
        assert!(matches!(found[..], [root] if root.enclosure().contains(1.0) && root.stop().is_none()), "{found:?}");
    }
}

#[test]
fn a_vertical_tangent_does_not_prevent_a_proof() {
    assert_eq!(proved(&roots(function!(x => x.cbrt() - 0.5 * x), iv(-3.0, 3.0), 1e-12)).len(), 3);
}

#[test]
fn overflow_does_not_use_up_the_budget() {
    let found = roots(function!(x => x.exp() - x * x - 1.0), Interval::ENTIRE, 1e-12);
    assert!(found[0].is_unique() && found[0].enclosure().contains(0.0));
    assert!(found.iter().all(|root| root.stop() != Some(Stop::Budget)));
}

#[test]
fn a_cluster_of_roots_is_one_undecided_piece() {
    // (x - 1)(x - 1.000001)(x - 1.000002), whose values between its roots are below its rounding errors.
    let expanded = function!(x => x * x * x - 3.000003 * x * x + 3.000006000002 * x - 1.000003000002);
    let clusters = [
        expanded.without_rewriting(),
        function!(x => (x - 1.0).sin() - (x - 1.0).sinh() + x.ln() - x.ln()).without_rewriting(),
    ];
    for f in clusters {
        let found = roots(f, iv(0.1, 3.0), tight_interval::solve::Settings::new(1e-12).budget(20_000));
        assert!(
            matches!(found[..], [root] if root.enclosure().contains(1.0) && root.enclosure().wid() < 0.1),
            "{found:?}"
        );
    }
    let apart = roots(function!(x => 1.0 - x.cos()), iv(-1.0, 7.0), 1e-12);
    assert_eq!(apart.len(), 2, "{apart:?}");
}

#[test]
fn an_integer_that_depends_on_the_box_is_no_parameter() {
    #[tight_interval::enclose]
    fn power(n: i32, x: f64) -> f64 {
        x.powi(n)
    }
    let found = roots(
        function!(x => power(if x < 0.0 { 2 } else { 3 }, x) - 4.0),
        iv(-3.0, 3.0),
        Settings::new(1e-9).budget(400),
    );
    assert!(found.iter().all(|root| root.stop().is_none()), "{found:?}");
    assert!(found[0].is_unique() && found[0].enclosure().contains(-2.0), "{found:?}");
}
