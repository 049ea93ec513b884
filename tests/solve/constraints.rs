use crate::{assert_near, function, iv};
use tight_interval::solve::{self, Settings, Stop};
use tight_interval::{Interval, enclose, interval};

const AT_MOST_ZERO: Interval = iv(f64::NEG_INFINITY, 0.0);

#[test]
fn contraction_uses_several_results_together() {
    #[enclose]
    fn diagonals(x: f64, y: f64) -> [f64; 2] {
        [x + y, x - y]
    }
    // Either alone allows all of the box.
    let [x, y] = solve::contract(diagonals::FN, [iv(-1.0, 1.0); 2], [iv(-9.0, 9.0); 2]).unwrap();
    assert!([x, y].iter().all(|&side| iv(-1.0, 1.0).is_subset(side) && side.mag() < 1.001), "{x:?} {y:?}");
    assert_eq!(solve::contract(diagonals::FN, [iv(3.0, 4.0); 2], [iv(-2.0, 2.0); 2]), None);
}

#[test]
fn contraction_keeps_to_the_domain_and_to_the_branch_that_is_taken() {
    assert_eq!(solve::contract(function!(x => x.sqrt()), [Interval::ENTIRE], [iv(-4.0, 4.0)]), Some([iv(0.0, 4.0)]));
    // The root is undefined at the points that the other branch keeps.
    let branches = function!(x => if x > 0.0 { x.sqrt() } else { -x });
    let [x] = solve::contract(branches, [iv(0.0, 2.0)], [iv(-9.0, 9.0)]).unwrap();
    assert!(iv(-2.0, 4.0).is_subset(x) && x.wid() < 6.5, "{x:?}");
    assert_eq!(solve::contract(branches, [Interval::EMPTY], [iv(-9.0, 9.0)]), None);
    assert_eq!(solve::contract(function!(x, _y => x), [Interval::ENTIRE], [Interval::ONE, Interval::EMPTY]), None);
}

#[test]
fn constants_that_round_alike_stay_apart() {
    #[enclose]
    #[allow(clippy::excessive_precision)]
    fn tenths(x: f64, y: f64) -> [f64; 2] {
        [x * 0.1, x * 0.1000000000000000000001 - y]
    }
    // At x = 10, y is a little above 1.
    let [_, y] = solve::contract(tenths::FN, [Interval::ONE, Interval::ZERO], [iv(0.0, 20.0); 2]).unwrap();
    assert!(y.sup() > 1.0);
}

#[test]
fn a_region_lies_between_its_inner_and_outer_boxes() {
    #[enclose]
    fn half_ring(x: f64, y: f64) -> [f64; 2] {
        [x * x + y * y, y.sqrt()]
    }
    let (targets, domain) = ([iv(1.0, 4.0), Interval::ENTIRE], [iv(-3.0, 3.0); 2]);
    let area = |boxes: &[[Interval; 2]]| boxes.iter().map(|[x, y]| x.wid() * y.wid()).sum::<f64>();
    let truth = 1.5 * std::f64::consts::PI;
    for (settings, stop, doubt) in
        [(Settings::new(0.05), None, 0.3), (Settings::new(0.0).budget(50), Some(Stop::Budget), 8.0)]
    {
        let region = solve::region(half_ring::FN, targets, domain, settings);
        let (inner, boundary) = (area(region.inner()), area(region.boundary()));
        assert!(inner <= truth && truth <= inner + boundary && boundary < doubt, "{inner} {boundary}");
        assert_eq!(region.stop(), stop);
    }
}

#[test]
fn a_minimum_on_a_curved_constraint_has_a_feasible_upper_bound() {
    let (sum, disc) = (function!(x, y => x + y), function!(x, y => x * x + y * y - 1.0));
    let minimum = solve::minimum_where(sum, disc, [AT_MOST_ZERO], [Interval::ENTIRE; 2], 1e-9);
    assert_near(minimum.value(), interval!(-sqrt(2)), 1e-9);
    assert!(minimum.converged() && minimum.boxes().iter().flatten().all(|side| (*side + 0.5f64.sqrt()).mag() < 1e-3));
    let [x, y] = minimum.point().unwrap().map(Interval::from);
    assert!((x.sqr() + y.sqr()).sup() <= 1.0 && (x + y).inf() <= minimum.value().sup());
}

#[test]
fn a_constraint_may_be_slack_impossible_or_undefined() {
    let (bowl, domain) = (function!(x, y => (x - 1.0).powi(2) + x * y + y * y), [iv(-5.0, 5.0); 2]);
    let minimum = |constraint| solve::minimum_where(bowl, constraint, [AT_MOST_ZERO], domain, 1e-9);
    assert_near(minimum(function!(x, y => x + y - 3.0)).value(), interval!(-1 / 3), 1e-9);
    let impossible = minimum(function!(x, y => x * x - x * y + y * y + 0.1));
    assert!(impossible.converged() && impossible.value().is_empty() && impossible.point().is_none());
    // Only y ≥ 0 is left.
    assert_near(minimum(function!(_x, y => y.sqrt() - 9.0)).value(), Interval::ZERO, 1e-9);
}

#[test]
fn a_point_that_is_feasible_only_to_rounding_gives_no_upper_bound() {
    let settings = Settings::new(1e-9).budget(100);
    let minimum = solve::minimum_where(
        function!(x => x),
        function!(x => x * x - 2.0),
        [Interval::ZERO],
        [iv(0.0, 2.0)],
        settings,
    );
    assert!(minimum.value().sup() == f64::INFINITY && minimum.value().inf() > 1.414 && !minimum.converged());
}

#[test]
fn a_point_is_proved_feasible_where_the_constraint_as_written_cancels() {
    let gap = function!(x => (x + 1.0).sqrt() - x.sqrt() - 1e-9);
    let least = solve::minimum_where(function!(x => x), gap, [AT_MOST_ZERO], [iv(1e17, 1e18)], 1e12);
    assert!(least.converged(), "{least:?}");
    assert_near(least.value(), interval!((1e9 - 1e-9) * (1e9 - 1e-9) / 4), 1e12);
}

#[test]
fn one_minimizer_on_a_curved_constraint_is_one_box() {
    let disc = function!(x, y => x * x + y * y - 1.0);
    let least = solve::minimum_where(function!(x, y => x + y), disc, [AT_MOST_ZERO], [iv(-2.0, 2.0); 2], 1e-9);
    assert_eq!(least.boxes().len(), 1, "{least:?}");
    assert_near(least.boxes()[0][0], interval!(-sqrt(0.5)), 1e-4);
}

#[test]
fn rounding_at_a_constraint_stalls_a_minimum() {
    let (sum, shortfall) = (function!(x, y => x + y), function!(x, y => 1.0 - x * y));
    let least = solve::minimum_where(sum, shortfall, [AT_MOST_ZERO], [iv(0.0, 3.0); 2], Settings::new(0.0).budget(600));
    assert_ne!(least.stop(), Some(Stop::Budget));
    assert_near(least.value(), interval!(2), 1e-14);
}
