//! Comparisons are followed both ways, and the paths joined.

use super::{at, of_one, over, path_count};
use tight_interval::{Formula, Interval, Traced};

#[test]
fn the_algebra_sees_the_formula() {
    assert_eq!(over(&of_one(|x| x * (1.0 - x)), 0.0, 1.0), Interval::new(0.0, 0.25));
    let tent = of_one(|x| if x < 0.5 { 2.0 * x } else { 2.0 - 2.0 * x });
    assert_eq!(over(&tent, 0.0, 1.0), Interval::new(0.0, 1.0));
}

#[test]
fn results_of_any_shape_are_flattened() {
    let formula = Formula::trace(2, |v| Some((v[0], [v[1], v[0] + v[1]], vec![Traced::from(7)]))).unwrap();
    assert_eq!(formula.enclose_all(&[1.0.into(), 2.0.into()]), [1.0, 2.0, 3.0, 7.0].map(Interval::from));
}

#[test]
fn what_is_implied_makes_no_fork() {
    let count_below = |v: &[Traced]| Traced::from((0..40).filter(|&k| v[0] < f64::from(k) / 10.0).count() as i32);
    assert_eq!(path_count(1, count_below), 41);
    assert_eq!(path_count(2, |v| (0..30).map(|_| if v[0] < v[1] { v[0] } else { v[1] }).sum()), 2);
    assert_eq!(path_count(3, |v| if v[0] < v[1] && v[1] <= v[2] && v[2] <= v[0] { v[0] } else { v[1] }), 3);
    assert_eq!(path_count(1, |v| if v[0] * v[0] < 0.0 || v[0].sin() > 2.0 { v[0] } else { -v[0] }), 1);
}

#[test]
fn a_loop_ends_where_its_variable_is_bounded() {
    let reduced = of_one(|x| {
        let mut x = x.clamp(0.0, 5.0);
        while x >= 1.0 {
            x -= 1.0;
        }
        x
    });
    assert_eq!(at(&reduced, &[3.25]), Interval::from(0.25));
}

#[test]
fn sorting_follows_every_order() {
    let sorted = |v: &[Traced]| {
        let mut v = v.to_vec();
        v.sort_by(|a, b| a.partial_cmp(b).unwrap());
        v
    };
    let formula = Formula::trace(4, sorted).unwrap();
    for code in 0..256 {
        let mut point = [0, 2, 4, 6].map(|shift| f64::from((code >> shift) & 3));
        let results = formula.enclose_all(&point.map(Interval::from));
        point.sort_by(f64::total_cmp);
        assert_eq!(results, point.map(Interval::from));
    }
}

#[test]
fn a_search_for_the_greatest_is_max() {
    let formula = Formula::trace(5, |v| v.iter().copied().max_by(|a, b| a.partial_cmp(b).unwrap())).unwrap();
    let sides = [0.0, 1.0, 0.5, -1.0, 0.25].map(|inf| Interval::new(inf, inf + 2.0));
    assert_eq!(formula.as_written(&sides), Interval::new(1.0, 3.0));
    assert!(formula.decorated(&sides).is_continuous());
}

/// Each of the 512 paths has its own copy of 250 sines, which together are more than a formula may have.
#[test]
fn independent_branches_share_what_follows() {
    let function = |v: &[Traced]| {
        let sum: Traced = v.iter().map(|&x| if x < 0.0 { x * x } else { x + 1.0 }).sum();
        (0..250).fold(sum, |x, _| x.sin())
    };
    let formula = Formula::trace(9, function).unwrap();
    let expected = (0..250).fold(4.0 * 4.0 + 5.0 * 2.0, |x: f64, _| x.sin());
    assert!(super::nearly_contains(at(&formula, &[-2.0, 1.0, -2.0, 1.0, -2.0, 1.0, -2.0, 1.0, 1.0]), expected));
}

#[test]
fn a_choice_stays_outside_a_pole() {
    let formula = Formula::trace(2, |v| if v[0] < 0.0 { v[1] / -2.0 } else { v[1] / 2.0 }).unwrap();
    assert_eq!(formula.as_written(&[Interval::new(-1.0, 1.0), Interval::ONE]), Interval::new(-0.5, 0.5));
}

#[test]
fn zero_has_both_signs() {
    let sign = of_one(|x| Traced::from(if x.is_sign_negative() { -1 } else { 1 }));
    assert_eq!([-1.0, 0.0, 1.0].map(|x| at(&sign, &[x])), [(-1.0).into(), Interval::new(-1.0, 1.0), 1.0.into()]);
    assert_eq!(at(&of_one(Traced::signum), &[0.0]), Interval::new(-1.0, 1.0));
}

#[test]
fn ten_thousand_operations_fit_a_small_stack() {
    let long = |x: Traced| (0..5000).fold(if x < 0.0 { -x } else { x + 1.0 }, |y, _| (y + 1.0).sqrt());
    let thread = std::thread::Builder::new().stack_size(2 << 20).spawn(move || at(&of_one(long), &[3.0]));
    let golden_ratio = (1.0 + Interval::from(5.0).sqrt()) / 2.0;
    assert!(super::nearly_contains(thread.unwrap().join().unwrap(), golden_ratio.mid()));
}

#[test]
fn closeness_is_a_comparison() {
    let is_near_one =
        |test: fn(Traced, Traced) -> bool, x| at(&of_one(|x| i32::from(test(x, 1.0.into())).into()), &[x]);
    let tests: [fn(Traced, Traced) -> bool; 3] =
        [|a, b| approx::abs_diff_eq!(a, b), |a, b| approx::relative_eq!(a, b), |a, b| approx::ulps_eq!(a, b)];
    for test in tests {
        // An `f32` cannot tell the second from 1, and an `f64` can.
        let answers = [1.0, 1.0 + 1e-10, 1.001].map(|x| is_near_one(test, x));
        assert_eq!(answers, [Interval::ONE, Interval::new(0.0, 1.0), Interval::ZERO]);
    }
}
