use crate::iv;
use tight_interval::{Interval, enclose};

/// The cells of a grid on [-2, 2]², finer towards the point where its lines are densest.
fn cells() -> Vec<[Interval; 2]> {
    let line = |step: i32| 0.7 + f64::from(step).powi(3) / 4000.0;
    let sides: Vec<_> = (-22..17).map(|step| iv(line(step), line(step + 1))).collect();
    sides.iter().flat_map(|&x| sides.iter().map(move |&y| [x, y])).collect()
}

#[test]
fn a_cell_is_kept_just_if_the_circle_crosses_it() {
    #[enclose]
    fn circle(x: f64, y: f64) -> f64 {
        (x * x + y * y - 1.0) * (3.0 + (x * y).sin())
    }
    let cells = cells();
    for (&[x, y], in_batch) in cells.iter().zip(circle::can_reach_many(0.0, &cells)) {
        // Each variable occurs once, so this is the range.
        let is_crossed = (x.sqr() + y.sqr()).contains(1.0);
        assert_eq!([circle::can_reach(0, x, y), in_batch, circle::FN.can_reach([0.0], [x, y])], [is_crossed; 3]);
    }
}

#[test]
fn cancellation_does_not_pass_for_a_change_of_sign() {
    #[enclose]
    fn tiny(x: f64, y: f64) -> f64 {
        (1.0 - x.cos()) / (x * x) + x * y * (1.0 - y)
    }
    // The value is 1/2 to eight digits, and doubles give 0 for it.
    assert!(!tiny::can_reach(iv(0.0, 0.4), iv(1e-10, 2e-10), iv(0.0, 1.0)));
    assert!(tiny::can_reach(iv(0.4, 0.6), iv(1e-10, 2e-10), iv(0.0, 1.0)));
}

#[test]
fn nothing_is_reached_where_there_is_no_value() {
    #[enclose]
    fn arc(x: f64, y: f64) -> f64 {
        (x * y - x).sqrt() + x * y
    }
    let (one, all) = (Interval::ONE, Interval::ENTIRE);
    assert!(!arc::can_reach(all, iv(1.0, 2.0), iv(-2.0, 0.25)));
    assert!(!arc::can_reach(all, Interval::EMPTY, one) && !arc::can_reach(Interval::EMPTY, one, one));
    assert!(arc::can_reach(1, one, one) && arc::can_reach(1e300, all, all));
}

#[test]
fn several_results_have_a_target_each() {
    #[enclose]
    fn pair([x, y]: [f64; 2], power: i32) -> (f64, f64) {
        (x.powi(power) - x * y, x + y)
    }
    let sides = [iv(2.0, 2.5), iv(0.0, 1.0)];
    assert!(pair::can_reach([4.0, 2.0], sides, 2));
    assert!(!pair::can_reach([4.0, 2.0], sides, 3) && !pair::can_reach([4.0, 9.0], sides, 2));
    assert_eq!(pair::can_reach_many([4.0, 2.0], &[sides, [Interval::ZERO; 2]], 2), [true, false]);
}
