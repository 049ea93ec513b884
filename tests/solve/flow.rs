use crate::{assert_near, iv};
use std::ops::ControlFlow;
use testkit::Random;
use tight_interval::solve::{Flow, Settings, Stop, flow};
use tight_interval::{Interval, enclose, interval};

/// An annotated function with two results, as a value.
macro_rules! field {
    ($($x:ident),* => $body:expr) => {{
        #[enclose(effort = fast)]
        fn f($($x: f64),*) -> [f64; 2] {
            $body
        }
        f::FN
    }};
}

/// The corners of a box, and the middles of its sides and of itself.
fn grid([x, y]: [Interval; 2]) -> impl Iterator<Item = [Interval; 2]> {
    let points = |side: Interval| [side.inf(), side.mid(), side.sup()].map(Interval::from);
    points(x).into_iter().flat_map(move |x| points(y).map(|y| [x, y]))
}

/// Asserts that a flow from time 0 holds a closed form at several times, and gives the greatest ratio of its width at the
/// end to that of the samples.
#[track_caller]
fn excess_over(flow: &Flow<2>, solution: impl Fn(Interval, [Interval; 2]) -> [Interval; 2]) -> f64 {
    let (initial, mut hull) = (flow.at(0.0).unwrap(), [Interval::EMPTY; 2]);
    for share in [0.37, 0.81, 1.0] {
        let time = share * flow.reached();
        let enclosure = flow.at(time).unwrap();
        hull = [Interval::EMPTY; 2];
        for truth in grid(initial).map(|point| solution(time.into(), point)) {
            assert!((0..2).all(|i| !enclosure[i].is_disjoint(truth[i])), "{enclosure:?} misses {truth:?} at {time}");
            hull = [0, 1].map(|i| hull[i].hull(truth[i]));
        }
    }
    (0..2).map(|i| flow.end()[i].wid() / hull[i].wid()).fold(0.0, f64::max)
}

fn turned(angle: Interval, [x, y]: [Interval; 2]) -> [Interval; 2] {
    [x * angle.cos() + y * angle.sin(), y * angle.cos() - x * angle.sin()]
}

#[test]
fn a_turning_box_is_not_wrapped() {
    let turning = flow(field!(x, y => [y, -x]), 0.0, [iv(0.9, 1.1), iv(-0.1, 0.1)], 20.0 * std::f64::consts::PI, 1e-9);
    assert!(turning.converged() && excess_over(&turning, turned) < 1.0 + 1e-7);
}

#[test]
fn a_point_stays_thin_on_an_ellipse() {
    // Past 256 steps, so that errors that were merged are merged again.
    let ellipse = flow(field!(x, y => [y, -16.0 * x]), 0.0, [1.0, 0.0], 80.0, 1e-10);
    assert!(ellipse.converged() && ellipse.steps() > 256);
    assert_near(ellipse.end()[0], interval!(cos(320)), 1e-9);
    assert_near(ellipse.end()[1], interval!(-4 * sin(320)), 1e-9);
}

#[test]
fn a_range_of_times_gives_the_hull() {
    let circle = flow(field!(x, y => [y, -x]), 0.0, [1.0, 0.0], -4.0, 1e-9);
    let [x, y] = circle.at(iv(-3.5, -1.0)).unwrap();
    let truth = [iv(-3.5, -1.0).cos(), -iv(-3.5, -1.0).sin()];
    assert!(
        truth[0].is_subset(x) && truth[1].is_subset(y) && x.wid() + y.wid() < 1.1 * (truth[0].wid() + truth[1].wid())
    );
    assert_eq!((circle.at(0.1), circle.at(iv(-5.0, -1.0)), circle.at(f64::NAN)), (None, None, None));
    assert_eq!((circle.at(0.0), circle.at(-4.0)), (Some([1.into(), 0.into()]), Some(circle.end())));
}

#[test]
fn a_wide_box_is_cut_on_its_way_to_a_limit_cycle() {
    // In polar coordinates, r' = r - r³.
    let cycle = field!(x, y => { let gain = 1.0 - x * x - y * y; [y + gain * x, gain * y - x] });
    let mut most_pending = 0;
    let settings = Settings::new(1e-6).on_progress(|progress| {
        most_pending = most_pending.max(progress.pending());
        ControlFlow::Continue(())
    });
    let result = flow(cycle, 0.0, [iv(0.4, 0.8), 0.25.into()], 1.5, settings);
    let solution = |t: Interval, [x, y]: [Interval; 2]| {
        let decay = (-t - t).exp();
        turned(t, [x, y]).map(|side| side / (decay + (Interval::ONE - decay) * (x.sqr() + y.sqr())).sqrt())
    };
    assert!(result.converged() && excess_over(&result, solution) < 1.02 && most_pending > 0);
}

#[test]
fn rounding_is_no_reason_to_cut() {
    let settings = Settings::new(0.0).on_progress(|progress| {
        assert_eq!(progress.pending(), 0);
        ControlFlow::Continue(())
    });
    let result = flow(field!(x, y => [-x * x, x * y]), 0.0, [iv(1.0, 1.0 + 1e-10); 2], 1.0, settings);
    assert!(excess_over(&result, |t, [x, y]| [x / (t * x + 1), y * (t * x + 1)]) < 1.001);
}

#[test]
fn random_boxes_hold_closed_forms() {
    type Solution = fn(Interval, [Interval; 2]) -> [Interval; 2];
    let systems: [(_, Solution); 8] = [
        (field!(_t, x, y => [-x * x, x * y]), |t, [x, y]| [x / (1 + t * x), y * (1 + t * x)]),
        (field!(t, x, y => [t * y, -t * x]), |t, point| turned(t.sqr() / 2, point)),
        (field!(_t, x, y => [1.0 / x, y / (x * x)]), |t, [x, y]| {
            [1.into(), y / x].map(|k| k * (x.sqr() + t + t).sqrt())
        }),
        (field!(_t, x, y => [(-x).exp(), y * y.ln()]), |t, [x, y]| [(x.exp() + t).ln(), y.powf(t.exp())]),
        (field!(_t, x, y => [x.sin(), y.sqrt()]), |t, [x, y]| {
            [2 * ((x / 2).tan() * t.exp()).atan(), (y.sqrt() + t / 2).sqr()]
        }),
        (field!(_t, x, y => [y, -x].map(|side| side * x.hypot(y))), |t, [x, y]| turned(t * x.hypot(y), [x, y])),
        (field!(_t, x, y => [x, y].map(|side| side * y.atan2(x))), |t, [x, y]| {
            [x, y].map(|k| k * (t * y.atan2(x)).exp())
        }),
        (field!(_t, x, y => [if y > 0.0 { -x.powf(1.5) } else { x.ln() }, x.min(-y)]), |t, [x, y]| {
            [(x.sqrt().recip() + t / 2).powi(-2), y * (-t).exp()]
        }),
    ];
    for seed in 0..24 {
        let (mut random, (field, solution)) = (Random::new(seed), systems[seed as usize % systems.len()]);
        let initial =
            [(); 2].map(|()| 1.0 + random.fraction() / 2.0 + iv(0.0, random.pick(&[0.0, 1e-15, 1e-6, 0.05, 0.1])));
        // A loose tolerance makes the remainders matter.
        let result = flow(field, 0.0, initial, random.pick(&[-0.25, 0.5]), random.pick(&[1e-2, 1e-6, 1e-11]));
        assert!(result.converged(), "{seed}: {result:?}");
        excess_over(&result, solution);
    }
}

#[test]
fn invariants_are_kept() {
    #[enclose(effort = fast)]
    fn kepler(x: f64, y: f64, u: f64, v: f64) -> [f64; 4] {
        let cube = (x * x + y * y).powf(1.5);
        [u, v, -x / cube, -y / cube]
    }
    let [x, y, u, v] = flow(kepler::FN, 0.0, [1.0, 0.0, 0.0, 1.25], 4.0, 1e-10).end();
    assert_near(x * v - y * u, 1.25.into(), 1e-8);
    assert_near((u.sqr() + v.sqr()) / 2 - x.hypot(y).recip(), (-7.0 / 32.0).into(), 1e-8);

    let [prey, predators] = flow(field!(x, y => [x * (1.0 - y), y * (x - 1.0)]), 0.0, [1.0, 2.0], 7.0, 1e-10).end();
    assert_near(prey - prey.ln() + predators - predators.ln(), interval!(3 - ln(2)), 1e-8);
}

#[cfg(feature = "runtime")]
#[test]
fn each_constant_is_one_number_of_its_own() {
    let end = |text: &str, time: f64| {
        let formula = tight_interval::Formula::parse(text, &["y"]).unwrap();
        flow::<1, 1>(&formula, 0.0, [1.0], time, 1e-9).end()[0]
    };
    let assert_tight = |found: Interval, truth: Interval| {
        assert!(truth.is_subset(found) && found.wid() < 1.01 * truth.wid(), "{found:?} against {truth:?}");
    };
    assert_tight(end("-[1, 1.25]*y", 3.0), iv(-3.75, -3.0).exp());
    // Their equal bounds do not make them equal.
    assert_tight(end("[1, 1.25]*y - [1, 1.25]*y", 1.0), iv(-0.25, 0.25).exp());
    // Too many to be parameters.
    let many = vec!["[0, 0.0078125]*y - [0, 0.0078125]*y"; 40].join(" + ");
    assert!(iv(-0.15625, 0.15625).exp().is_subset(end(&many, 0.5)));
}

#[test]
fn a_held_argument_is_one_number_in_all_its_uses() {
    let spin = field!(rate, x, y => [rate * y, -rate * x]).hold(0, iv(1.0, 1.0625));
    let [x, y] = flow::<2, 2>(spin, 0.0, [1.0, 0.0], 4.0, 1e-9).end();
    let angle = iv(4.0, 4.25);
    for (found, truth) in [(x, angle.cos()), (y, -angle.sin())] {
        assert!(truth.is_subset(found) && found.wid() < 1.001 * truth.wid(), "{found:?} against {truth:?}");
    }
}

#[test]
fn a_parameter_may_touch_a_kink_a_jump_or_the_edge_of_a_domain() {
    let cases = [
        (field!(p, x, _y => [p.sqrt() * x, (1.0 - p * p).sqrt()]), [iv(0.0, 1.0).exp(), iv(0.0, 1.0)]),
        (field!(p, x, _y => [(p - 0.5).abs() * x, (2.0 * p).floor()]), [iv(0.0, 0.5).exp(), iv(0.0, 2.0)]),
    ];
    for (field, truth) in cases {
        let result = flow::<2, 2>(field.hold(0, iv(0.0, 1.0)), 0.0, [1.0, 0.0], 1.0, Settings::new(1e-9).budget(500));
        let is_tight = |i: usize| truth[i].is_subset(result.end()[i]) && result.end()[i].wid() < 1.01 * truth[i].wid();
        assert!(result.converged() && is_tight(0) && is_tight(1), "{result:?}");
    }
}

#[test]
fn a_parameter_is_cut_if_its_width_hides_that_a_divisor_is_not_zero() {
    // The divisor lies in [3/4, 3], but as written it holds zero. Neither `q` nor the wide start is to blame.
    let field = field!(p, q, _x, _y => [q, 1.0 / (p * p - p + 1.0)]).hold(1, iv(0.0, 100.0)).hold(0, iv(0.0, 2.0));
    let result = flow::<2, 2>(field, 0.0, [iv(0.0, 50.0), 0.into()], 1.0, Settings::new(1e-9).budget(200));
    assert!(result.converged() && (iv(1.0, 4.0) / 3).is_subset(result.end()[1]), "{result:?}");

    let pole = flow::<2, 2>(field!(p, _x, y => [0.0 / p, y]).hold(0, iv(-1.0, 2.0)), 0.0, [1.0, 1.0], 1.0, 1e-9);
    assert!((pole.stop(), pole.reached()) == (Some(Stop::Stalled), 0.0) && pole.steps() < 100, "{pole:?}");
}

#[test]
fn kinks_are_crossed() {
    // From x < 0 the first unknown rises as x + t, and from zero on as exp(t) - 1.
    let result = flow(field!(x, y => [1.0 + x.max(0.0), -y.abs()]), 0.0, [iv(-0.3, -0.29), (-1.0).into()], 1.0, 1e-9);
    assert!(result.converged() && excess_over(&result, |t, [x, y]| [(x + t).exp() - 1, y * t.exp()]).is_finite());
    assert!(result.end()[0].wid() < 1.05 * interval!(exp(0.71) - exp(0.7)).sup());

    let in_time = flow(field!(t, x, _y => [(t - 0.25).abs(), x]), 0.0, [0.0, 0.0], 1.0, 1e-9);
    assert_near(in_time.end()[0], 0.3125.into(), 1e-9);
    // The contact force and its singular derivatives are out of play.
    let apart = flow(field!(x, y => [y, -x - (x - 2.0).max(0.0).sqrt()]), 0.0, [1.0, 0.0], 2.0, 1e-10);
    assert_near(apart.end()[0], interval!(cos(2)), 1e-9);
}

#[test]
fn solutions_that_are_not_unique_are_all_held() {
    // From 0, both 0 and t³ solve it.
    let settings = Settings::new(1e-2).budget(700);
    let result = flow(field!(x, _y => [3.0 * x.cbrt().powi(2), 0.0]), 0.0, [0.0, 0.0], 1.0, settings);
    assert!(result.reached() > 0.0 && iv(0.0, result.reached().powi(3)).is_subset(result.end()[0]));
}

#[test]
fn it_stops_before_a_blow_up_a_jump_or_a_pole() {
    let blow_up = flow(field!(x, _y => [x * x, 1.0]), 0.0, [1.0, 0.0], 2.0, 1e-3);
    assert!(blow_up.stop() == Some(Stop::Stalled) && (0.99..1.0).contains(&blow_up.reached()), "{blow_up:?}");
    let jump = flow(field!(x, _y => [1.0, x.floor()]), 0.0, [iv(0.25, 0.5), 0.into()], 2.0, 1e-9);
    assert!(jump.stop() == Some(Stop::Stalled) && (0.499..=0.5).contains(&jump.reached()), "{jump:?}");
    let pole = flow(field!(x, y => [0.0 / x, y]), 0.0, [iv(-1.0, 2.0), 1.into()], 1.0, 1e-9);
    assert_eq!((pole.stop(), pole.reached()), (Some(Stop::Stalled), 0.0));
}

#[test]
fn the_budget_and_the_callback_end_a_run_with_what_is_proved() {
    let (rotation, initial) = (field!(x, y => [y, -x]), [iv(0.9, 1.1), 0.into()]);
    let short = flow(rotation, 0.0, initial, 1e3, Settings::new(1e-9).budget(20));
    assert!((short.stop(), short.steps()) == (Some(Stop::Budget), 20) && short.reached() > 0.0);
    assert!(excess_over(&short, turned) < 1.001);
    let cancelled = flow(rotation, 0.0, initial, 1.0, Settings::new(1e-9).on_progress(|_| ControlFlow::Break(())));
    assert_eq!((cancelled.stop(), cancelled.end()), (Some(Stop::Cancelled), initial));
}

#[test]
fn odd_inputs_get_answers() {
    let outcome = |start: f64, x: Interval, end: f64, tolerance: f64| {
        let result = flow(field!(x, y => [y, -x]), start, [x, Interval::ONE], end, tolerance);
        (result.end(), result.stop())
    };
    let one = Interval::ONE;
    assert_eq!(outcome(0.0, Interval::EMPTY, 1.0, 1e-9), ([Interval::EMPTY; 2], None));
    assert_eq!(outcome(0.0, Interval::ENTIRE, 1.0, 1e-9), ([Interval::ENTIRE, one], Some(Stop::Stalled)));
    assert_eq!(outcome(3.0, one, 3.0, 0.0), ([one; 2], None));
    for (start, end, tolerance) in
        [(f64::NAN, 1.0, 1e-9), (0.0, f64::INFINITY, 1e-9), (0.0, 1.0, -1.0), (0.0, 1.0, f64::NAN)]
    {
        assert_eq!(outcome(start, one, end, tolerance), ([one; 2], Some(Stop::InvalidInput)));
    }
    for (tolerance, stop) in [(0.0, Some(Stop::Stalled)), (f64::INFINITY, None)] {
        let (end, found) = outcome(0.0, one, 1.0, tolerance);
        assert!(found == stop && !end[0].is_disjoint(interval!(cos(1) + sin(1))));
    }
    assert_eq!(outcome(1.0, iv(f64::MIN, f64::MAX), 2.0, 1e-9).1, Some(Stop::Stalled));
}

#[cfg(feature = "runtime")]
#[test]
fn formulas_take_the_time_or_not() {
    use tight_interval::{Formula, solve::dynamic};
    let growth = Formula::parse("y", &["y"]).unwrap();
    assert_near(dynamic::flow(&growth, 0.0, &[Interval::ONE], 1.0, 1e-12).end()[0], interval!(exp(1)), 1e-11);
    let bell = Formula::parse("-2*t*y", &["t", "y"]).unwrap();
    assert_near(dynamic::flow(&bell, 0.0, &[Interval::ONE], 2.0, 1e-12).at(1.0).unwrap()[0], interval!(exp(-1)), 1e-11);
    assert_near(flow::<2, 1>(&bell, 0.0, [1.0], 1.0, 1e-12).end()[0], interval!(exp(-1)), 1e-11);
    assert!(std::panic::catch_unwind(|| dynamic::flow(&bell, 0.0, &[Interval::ONE; 2], 1.0, 1e-9)).is_err());
}
