//! Turning points and poles of the periodic functions.

use crate::oracle::{Big, PRECISE, Truth, assert_accurate, big, hull, repr};
use crate::samples::{Samples, cases};
use interval_core::Interval;
use std::f64::consts::FRAC_PI_2;
use std::sync::LazyLock;

/// Precise enough to reduce any double.
static QUARTER_TURN: LazyLock<Big> = LazyLock::new(|| Big::pi(1300) / big(2.0));

/// Whether `(phase + 4k) π/2` is a member for some integer `k`.
fn holds_phase(x: Interval, phase: i32) -> bool {
    let turns = |end: f64| (big(end) / &*QUARTER_TURN - big(phase.into())) / big(4.0);
    turns(x.inf()).ceil() <= turns(x.sup()).floor()
}

fn check(x: Interval) {
    let ends = [x.inf(), x.sup()];
    let extreme = |phase: i32, value: f64| if holds_phase(x, phase) { value.into() } else { Interval::EMPTY };
    let sines = ends.map(|end| Truth::of(PRECISE.sin(&repr(end), None)).tightest);
    let cosines = ends.map(|end| Truth::of(PRECISE.cos(&repr(end), None)).tightest);
    assert_accurate(x.sin(), hull(sines).hull(extreme(1, 1.0)).hull(extreme(3, -1.0)), ("sin", x));
    assert_accurate(x.cos(), hull(cosines).hull(extreme(0, 1.0)).hull(extreme(2, -1.0)), ("cos", x));
    assert_eq!(x.sin_cos(), (x.sin(), x.cos()), "{x:?}");
    if holds_phase(x, 1) || holds_phase(x, 3) {
        assert!(x.tan().is_entire(), "{x:?} holds a pole");
    } else {
        assert_accurate(x.tan(), hull(ends.map(|end| Truth::of(PRECISE.tan(&repr(end), None)).tightest)), ("tan", x));
    }
}

#[test]
fn random_intervals() {
    let mut samples = Samples::new();
    (0..cases()).for_each(|_| check(samples.interval()));
}

#[test]
fn widths_up_to_a_turn_and_beyond_at_every_scale() {
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let inf = samples.scaled(-2, 56);
        check(Interval::new(inf, inf + samples.uniform(9.0).abs()));
    }
}

#[test]
fn bounds_next_to_multiples_of_a_quarter_turn() {
    let mut samples = Samples::new();
    for _ in 0..cases() {
        let first = samples.scaled(-1, 52).trunc();
        let [a, b] = [first, first + samples.integer(0, 5) as f64].map(|multiple| {
            let near = multiple * FRAC_PI_2;
            [near.next_down(), near, near.next_up(), near + samples.scaled(-18, -12)][samples.integer(0, 3) as usize]
        });
        check(Interval::new(a.min(b), a.max(b)));
    }
}

#[test]
fn the_double_nearest_a_multiple_of_a_quarter_turn() {
    let hardest = 6381956970095103.0 * f64::from_bits((1023 + 797) << 52);
    check(hardest.into());
    check((-hardest).into());
    check(Interval::new(hardest, hardest.next_up()));
}
