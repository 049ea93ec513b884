use crate::{assert_near, function, iv};
use tight_interval::solve::{self, Stop};
use tight_interval::{Interval, enclose, interval};

/// Asserts that `found` holds `truth`, and goes beyond it by no more than `excess`.
#[track_caller]
fn assert_hull(found: Interval, [least, most]: [Interval; 2], excess: f64) {
    let outer = least.hull(most) + iv(-excess, excess);
    assert!(found.inf() <= least.sup() && most.inf() <= found.sup() && found.is_subset(outer), "{found:?}");
}

#[enclose]
fn two_springs(f: f64, g: f64, c: f64) -> [f64; 2] {
    [0.34144 * (f - 5303.5) + c * c, 0.24841 * (f - 4522.7) + g * g]
}

#[test]
fn a_family_of_solutions_is_one_proved_box() {
    let held = two_springs::FN.hold(2, iv(38.0, 42.0));
    let found = solve::solutions(&held, [iv(0.0, 8000.0), iv(0.0, 100.0)], 1e-6);
    assert_eq!(found.len(), 1, "{found:?}");
    // Both unknowns are monotonic in `c`.
    let f = [42.0, 38.0].map(|c: f64| interval!(5303.5 - c * c / 0.34144));
    let g = [f[1], f[0]].map(|f| interval!(sqrt(0.24841 * (4522.7 - f))));
    for root in [found[0], solve::solution_near(&held, [500.0, 30.0], 1e-6).unwrap()] {
        assert!(root.is_unique() && root.stop().is_none(), "{root:?}");
        assert_hull(root.enclosure()[0], f, 1e-6);
        assert_hull(root.enclosure()[1], g, 1e-6);
    }
}

#[test]
fn a_wide_parameter_is_cut_until_each_branch_is_proved() {
    let found = solve::roots(function!(x, c => x * x - c).hold(1, iv(0.01, 100.0)), iv(-50.0, 50.0), 1e-9);
    assert!(found.len() == 2 && found.iter().all(|root| root.is_unique()), "{found:?}");
    assert_hull(found[0].enclosure(), [interval!(-10), interval!(-0.1)], 1e-9);
    assert_hull(found[1].enclosure(), [interval!(0.1), interval!(10)], 1e-9);
}

#[test]
fn an_extreme_solution_may_belong_to_an_inner_parameter() {
    let found = solve::roots(
        function!(x, a, b => x - a * (2.0 - a) * b).hold(1, iv(0.0, 1.5)).hold(2, iv(2.0, 3.0)),
        iv(-9.0, 9.0),
        1e-6,
    );
    assert!(found.len() == 1 && found[0].is_unique(), "{found:?}");
    assert_hull(found[0].enclosure(), [interval!(0), interval!(3)], 1e-6);
}

#[test]
fn nothing_is_proved_where_the_count_of_solutions_changes() {
    let fold = solve::roots(function!(x, c => x * x - c).hold(1, iv(-1.0, 4.0)), iv(-5.0, 5.0), 1e-6);
    assert!(fold.len() == 1 && !fold[0].is_unique(), "{fold:?}");
    assert_hull(fold[0].enclosure(), [interval!(-2), interval!(2)], 1e-6);
    let leaving = solve::roots(function!(x, c => x - c).hold(1, iv(0.0, 2.0)), iv(-1.0, 1.0), 1e-6);
    assert!(leaving.len() == 1 && !leaving[0].is_unique() && iv(0.0, 1.0).is_subset(leaving[0].enclosure()));
}

#[test]
fn parameters_with_the_same_range_vary_apart() {
    let difference = function!(x, a, b => x - (a - b)).hold(1, iv(1.0, 2.0)).hold(2, iv(1.0, 2.0));
    assert_hull(solve::roots(&difference, iv(-5.0, 5.0), 1e-9)[0].enclosure(), [interval!(-1), interval!(1)], 1e-9);
    assert_eq!(solve::contract(difference, [Interval::ZERO], [iv(-5.0, 5.0)]), Some([iv(-1.0, 1.0)]));
}

#[test]
fn every_solver_takes_a_held_function() {
    let scaled = function!(k, x => k * x * x - x).hold(0, 2);
    assert_near(solve::minimum(&scaled, [iv(-1.0, 1.0)], 1e-9).value(), interval!(-0.125), 1e-9);
    assert_near(solve::integral(&scaled, 0.0, 3.0, 1e-9).enclosure(), interval!(13.5), 1e-9);
    assert_eq!(solve::taylor(&scaled, 0.0, 2).coefficients(), [0.0, -1.0, 2.0].map(Interval::from));
    assert_near(solve::roots(&scaled, iv(0.1, 1.0), 1e-9)[0].enclosure(), interval!(0.5), 1e-9);
    let decay = function!(_t, rate, y => -rate * y).hold(1, 2);
    assert_near(solve::initial_value(decay, 0.0, 1.0, 1.0, 1e-9).end(), interval!(exp(-2)), 1e-9);
}

#[test]
fn a_minimum_holds_that_for_each_parameter() {
    // The least value is `c`, at `x = c`.
    let minimum = solve::minimum(function!(x, c => (x - c).powi(2) + c).hold(1, iv(1.0, 1.1)), [iv(-9.0, 9.0)], 1e-6);
    assert_hull(minimum.value(), [interval!(1), interval!(1.1)], 0.01);
    assert_eq!(minimum.stop(), Some(Stop::Stalled));
    assert!(matches!(minimum.boxes(), [[x]] if iv(1.0, 1.1).is_subset(*x) && x.wid() < 0.2), "{minimum:?}");
}

#[test]
#[should_panic(expected = "the function has 2 arguments that are not held, but is used with 1")]
fn a_wrong_count_of_free_arguments_is_refused() {
    let _ = solve::range(function!(x, y, z => x + y + z).hold(0, 1), [Interval::ONE], 1e-9);
}

#[cfg(feature = "runtime")]
#[test]
fn a_formula_holds_a_variable_by_its_name() {
    let formula = tight_interval::Formula::parse("a*x - y + [0, 1]", &["x", "a", "y"]).unwrap().hold("a", iv(2.0, 3.0));
    assert_eq!(formula.variables(), ["x", "y"]);
    assert_eq!(formula.enclose(&[interval!(10), interval!(100)]), iv(-80.0, -69.0));
    let root = solve::roots(formula.hold("y", 6), iv(0.0, 9.0), 1e-9)[0];
    assert_hull(root.enclosure(), [interval!(5 / 3), interval!(3)], 1e-9);
}

#[test]
fn a_small_budget_is_enough_for_a_simple_family() {
    let found = solve::roots(
        function!(x, c => x - c).hold(1, iv(1.0, 2.0)),
        iv(-3.0, 3.0),
        solve::Settings::new(1e-9).budget(50),
    );
    assert!(found.len() == 1 && found[0].is_unique() && found[0].stop().is_none(), "{found:?}");
    assert_hull(found[0].enclosure(), [interval!(1), interval!(2)], 1e-9);
}

#[test]
fn a_parameter_in_a_constraint_stalls_a_minimum() {
    let disc = function!(x, y, c => x * x + y * y - c).hold(2, iv(1.0, 2.0));
    let (target, settings) = (iv(f64::NEG_INFINITY, 0.0), solve::Settings::new(1e-9).budget(300));
    let least = solve::minimum_where(function!(x, y => x + y), disc, [target], [iv(-2.0, 2.0); 2], settings);
    assert_eq!(least.stop(), Some(Stop::Stalled));
    assert_hull(least.value(), [interval!(-2), interval!(-sqrt(2))], 0.01);
}
