use crate::{assert_near, iv};
use tight_interval::solve::{Settings, Stop, solution_near, solutions};
use tight_interval::{Interval, enclose, interval};

#[enclose]
fn circle_and_line(x: f64, y: f64) -> (f64, f64) {
    (x * x + y * y - 1.0, x - y)
}

#[test]
fn kahans_system_is_proved_from_a_guess() {
    let solution = solution_near(circle_and_line::FN, [0.7, 0.7], 1e-12).unwrap();
    assert!(solution.is_unique() && solution.stop().is_none());
    solution.enclosure().into_iter().for_each(|side| assert_near(side, interval!(sqrt(0.5)), 1e-15));
}

#[test]
fn nothing_is_proved_without_a_regular_solution() {
    #[enclose]
    fn tangent(x: f64, y: f64, gap: i32) -> [f64; 2] {
        [x * x + gap as f64 - y, y]
    }
    #[enclose]
    fn jump(x: f64, y: f64) -> [f64; 2] {
        [x + 1e-20 * x.signum(), y]
    }
    for function in [tangent::FN(0), tangent::FN(1), jump::FN] {
        assert_eq!(solution_near(function, [0.1, 0.1], 1e-12), Err(Stop::Stalled));
        assert!(solutions(function, [iv(-1.0, 1.0); 2], 1e-9).iter().all(|solution| !solution.is_unique()));
    }
    assert!(
        solutions(tangent::FN(0), [iv(-1.0, 1.0); 2], 1e-9)
            .iter()
            .any(|solution| solution.enclosure()[0].contains(0.0))
    );
    assert_eq!(solution_near(jump::FN, [f64::NAN, 0.0], 1e-12), Err(Stop::InvalidInput));
}

#[test]
fn solutions_on_cuts_and_on_the_boundary_are_reported_once() {
    #[enclose]
    fn lattice([x, y, z]: [f64; 3]) -> [f64; 3] {
        [x * x * x - x, y * y * y - y + z - x * y, z - x * y]
    }
    for domain in [iv(-2.0, 2.0), iv(-1.0, 1.0)] {
        let found = solutions(lattice::FN, [domain; 3], 1e-10);
        assert!(found.len() == 9 && found.iter().all(|solution| solution.is_unique()), "{found:?}");
        for point in (0..9).map(|k| [k / 3 - 1, k % 3 - 1]).map(|[x, y]| [x, y, x * y].map(f64::from)) {
            assert!(found.iter().any(|solution| (0..3).all(|i| solution.enclosure()[i].contains(point[i]))));
        }
    }
}

#[test]
fn empty_and_unbounded_boxes_and_curves_of_solutions() {
    assert!(solutions(circle_and_line::FN, [Interval::EMPTY, Interval::ONE], 1e-9).is_empty());
    assert_eq!(solutions(circle_and_line::FN, [Interval::ENTIRE; 2], 1e-9).len(), 2);
    #[enclose]
    fn same_line_twice(x: f64, y: f64) -> [f64; 2] {
        [x - y, y - x]
    }
    let found = solutions(same_line_twice::FN, [iv(0.0, 1.0); 2], Settings::new(1e-9).budget(300));
    assert!(matches!(&found[..], [all] if all.stop() == Some(Stop::Budget) && all.enclosure() == [iv(0.0, 1.0); 2]));
}

#[test]
fn a_loose_tolerance_loses_no_proof() {
    #[enclose]
    fn waves(x: f64, y: f64) -> [f64; 2] {
        [(3.0 * x).sin(), (3.0 * y).sin()]
    }
    for tolerance in [0.0, 1e-9, 2.0, f64::INFINITY] {
        let found = solutions(waves::FN, [iv(-2.5, 2.5); 2], tolerance);
        assert!(found.len() == 25 && found.iter().all(|solution| solution.is_unique()), "{tolerance}: {found:?}");
    }
}

#[test]
fn a_curve_of_solutions_does_not_swallow_the_proof_of_one_inside_it() {
    #[enclose]
    fn ring(x: f64, y: f64) -> [f64; 2] {
        [x * (x * x + y * y - 1.0), y * (x * x + y * y - 1.0)]
    }
    let found = solutions(ring::FN, [iv(-2.0, 2.0); 2], Settings::new(0.1).budget(4000));
    assert!(matches!(found[..], [centre, circle] if centre.is_unique() && !circle.is_unique()), "{found:?}");
}

#[test]
fn guesses_far_away_and_at_extreme_scales() {
    #[enclose]
    fn steep(x: f64) -> f64 {
        x.exp() - 2.0
    }
    #[enclose]
    fn huge(x: f64) -> f64 {
        (x * 1e-200).powi(2) - 4.0
    }
    assert_near(solution_near(steep::FN, [200.0], 1e-12).unwrap().enclosure()[0], Interval::LN_2, 1e-12);
    assert_near(solution_near(huge::FN, [9e200], 1e190).unwrap().enclosure()[0], interval!(2e200), 1e190);
}

#[test]
fn a_multiple_solution_is_one_undecided_box() {
    #[enclose]
    fn double(x: f64, y: f64) -> [f64; 2] {
        [1.0 - x.cos(), y - x]
    }
    let found = solutions(double::FN, [iv(-1.0, 2.0); 2], Settings::new(1e-3).budget(20_000));
    assert!(matches!(found[..], [origin] if origin.enclosure().iter().all(|side| side.contains(0.0))), "{found:?}");
}

#[test]
fn an_ill_conditioned_solution_is_not_cut_into_crumbs() {
    // Powell's badly scaled system, which is symmetric and has one solution on each side of the diagonal.
    #[enclose]
    fn powell(x: f64, y: f64) -> [f64; 2] {
        [1e4 * x * y - 1.0, (-x).exp() + (-y).exp() - 1.0001]
    }
    let mut steps = 0;
    let counting = Settings::new(0.0).on_progress(|_| {
        steps += 1;
        std::ops::ControlFlow::Continue(())
    });
    let found = solutions(powell::FN, [iv(-1.0, 20.0); 2], counting);
    assert!(found.len() == 2 && found.iter().all(|solution| solution.is_unique()) && steps < 500, "{steps}");
}

#[test]
fn standard_starting_points_that_defeat_damped_steps() {
    #[enclose]
    fn freudenstein_roth(x: f64, y: f64) -> [f64; 2] {
        [-13.0 + x + ((5.0 - y) * y - 2.0) * y, -29.0 + x + ((y + 1.0) * y - 14.0) * y]
    }
    let [x, y] = solution_near(freudenstein_roth::FN, [0.5, -2.0], 1e-9).unwrap().enclosure();
    assert!(x.contains(5.0) && y.contains(4.0));

    #[enclose(effort = fast)]
    fn brown(x: [f64; 10]) -> [f64; 10] {
        let sum: f64 = x.iter().sum();
        let mut results = x.map(|own| own + sum - 11.0);
        results[9] = x.iter().product::<f64>() - 1.0;
        results
    }
    // The zeros are (a, …, a, 11 - 10a) with a⁹(11 - 10a) = 1.
    let zero = solution_near(brown::FN, [0.5; 10], 1e-9).unwrap().enclosure();
    assert!((zero[0].powi(9) * (Interval::from(11) - zero[0] * 10)).contains(1.0) && zero[0].wid() < 1e-9);
}

#[test]
fn a_guess_with_a_singular_jacobian_still_leads_to_the_nearest_zero() {
    let root = solution_near(crate::function!(x => x * x * (x + 4.0) - 5.0), [0.0], 1e-9).unwrap();
    assert!(root.enclosure()[0].contains(1.0));
}

#[test]
fn contraction_solves_what_cutting_alone_cannot() {
    // Broyden's tridiagonal system has two real zeros.
    #[enclose(effort = fast)]
    fn broyden(x: [f64; 16]) -> [f64; 16] {
        let mut results = x;
        for i in 0..16 {
            let (before, after) = (if i > 0 { x[i - 1] } else { 0.0 }, if i < 15 { x[i + 1] } else { 0.0 });
            results[i] = (3.0 - 2.0 * x[i]) * x[i] - before - 2.0 * after + 1.0;
        }
        results
    }
    let found = solutions(broyden::FN, [iv(-100.0, 100.0); 16], Settings::new(1e-9).budget(200));
    assert!(found.len() == 2 && found.iter().all(|root| root.is_unique() && root.stop().is_none()), "{found:?}");
}

#[test]
fn a_cluster_of_zeros_is_one_undecided_box() {
    // (x - 1)³ - 10⁻²⁰(x - 1), which rounding cannot tell from a triple zero.
    let cluster =
        crate::function!(x => x * x * x - 3.0 * x * x + 3.0 * x - 1.0 - 1e-20 * (x - 1.0)).without_rewriting();
    let found = solutions(cluster, [iv(0.1, 3.0)], Settings::new(1e-12).budget(3000));
    assert!(
        matches!(found[..], [root] if root.enclosure()[0].contains(1.0) && root.enclosure()[0].wid() < 1e-3),
        "{found:?}"
    );
}

#[cfg(feature = "rayon")]
#[test]
fn threads_do_not_change_a_result() {
    #[enclose]
    fn waves(x: f64, y: f64) -> [f64; 2] {
        [(5.0 * x + y).sin() - 0.1 * y, (4.0 * y - x).cos() - 0.1 * x]
    }
    let on = |threads: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| solutions(waves::FN, [iv(-4.0, 4.0); 2], 1e-9))
    };
    let found = on(1);
    assert!(found.len() > 100 && found == on(3));
}

#[test]
fn a_loop_past_its_rounds_may_be_zero_at_the_origin() {
    #[enclose(rounds = 2)]
    fn overshoot(x: f64) -> f64 {
        let mut y = x;
        while y < 10.0 {
            y += 1.0;
        }
        y - 10.0
    }
    assert_eq!(overshoot(0.0), 0.0);
    assert_eq!(solutions(overshoot::FN, [Interval::ZERO], 1e-9).len(), 1);
}

#[test]
fn a_box_narrower_than_the_rounding_errors_is_proved() {
    #[enclose]
    fn polar(x: f64, y: f64) -> [f64; 2] {
        [y.atan2(x) - 3.1, x.hypot(y) - 1.0]
    }
    let found = solutions(polar::FN, [iv(-2.0, 2.0); 2], 1e-9);
    assert!(found[0].is_unique(), "{found:?}");
    assert_near(found[0].enclosure()[1], interval!(sin(3.1)), 1e-14);
}

#[test]
fn a_zero_is_proved_where_the_derivative_as_written_cancels() {
    let f = crate::function!(x => (x + 1.0).sqrt() - x.sqrt() - 1e-9);
    let found = solutions(f, [iv(1e17, 1e18)], 1e4);
    assert!(found.len() == 1 && found[0].is_unique(), "{found:?}");
    // The zero is (1/c - c)²/4.
    assert_near(found[0].enclosure()[0], interval!((1e9 - 1e-9) * (1e9 - 1e-9) / 4), 1e4);
    assert!(solution_near(crate::function!(x => (x - x.sin()) / x.powi(3) - 0.166666), [0.01], 1e-9).is_ok());
}

#[test]
fn nearly_dependent_equations_take_few_steps() {
    #[enclose]
    fn stiff(x: f64, y: f64) -> [f64; 2] {
        [1e12 * (x - y) + x - 1.0, 1e12 * (y - x) + y - 1.0]
    }
    let found = solutions(stiff::FN, [iv(-5.0, 5.0); 2], Settings::new(1e-3).budget(20));
    assert!(found.len() == 1 && found[0].is_unique() && found[0].stop().is_none(), "{found:?}");
    assert_near(found[0].enclosure()[0], Interval::ONE, 1e-9);
}
