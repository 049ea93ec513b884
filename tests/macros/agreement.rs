//! An annotated function's enclosures agree with the `f64` function, which rustc reads.
#![allow(clippy::needless_range_loop, clippy::needless_late_init)]

use crate::iv;
use tight_interval::{Decorated, Interval, enclose};

const ENDS: [f64; 8] = [-2.25, -1.0, -0.375, 0.0, 0.5, 1.0, 1.75, 3.0];
const SAMPLES: u8 = 8;

/// Whether an enclosure holds a value, but for the rounding errors of `f64`.
fn holds(enclosure: Interval, value: f64) -> bool {
    (enclosure + 1e-9 * (1.0 + value.abs()) * iv(-1.0, 1.0)).contains(value)
}

/// Checks values on a grid in each box, and difference quotients where continuity is claimed.
fn check(function: fn(f64, f64) -> f64, enclosures: fn(Interval, Interval) -> (Decorated, Interval, [Interval; 2])) {
    let sides = || ENDS.iter().flat_map(|&inf| ENDS.iter().filter_map(move |&sup| Interval::try_new(inf, sup).ok()));
    let grid = |side: Interval| (0..=SAMPLES).map(move |i| side.inf() + side.wid() * f64::from(i) / f64::from(SAMPLES));
    for (xs, ys) in sides().flat_map(|xs| sides().map(move |ys| (xs, ys))) {
        let (tight, written, gradient) = enclosures(xs, ys);
        for (x, y) in grid(xs).flat_map(|x| grid(ys).map(move |y| (x, y))) {
            let value = function(x, y);
            assert!(value.is_finite() || !tight.is_continuous(), "undefined at {x}, {y} in {xs:?}, {ys:?}");
            if value.is_finite() {
                assert!(holds(tight.interval(), value) && holds(written, value), "{value} at {x}, {y}: {tight:?}");
            }
            let steps = [(function(xs.inf(), y), x - xs.inf()), (function(x, ys.inf()), y - ys.inf())];
            for ((start, step), slope) in steps.into_iter().zip(gradient) {
                if step > 0.0 && tight.is_continuous() {
                    assert!(holds(slope, (value - start) / step), "{slope:?} at {x}, {y} in {xs:?}, {ys:?}");
                }
            }
        }
    }
}

macro_rules! agree {
    ($($name:ident($x:ident, $y:ident) $body:block)*) => {$(
        #[test]
        fn $name() {
            #[enclose]
            fn f($x: f64, $y: f64) -> f64 $body
            check(f, |x, y| (f::decorated(x, y), f::as_written(x, y), f::gradient(x, y)));
        }
    )*};
}

const PARTS: i32 = 2;
const WEIGHTS: [f64; 3] = [0.5, -2.0, 3.0];

#[enclose]
fn weighted(x: f64, k: usize) -> f64 {
    WEIGHTS[k] * x
}

#[enclose]
fn weighted_if_listed(x: f64, k: usize) -> f64 {
    if k < 3 { weighted(x, k) } else { x }
}

#[enclose]
fn turned(x: f64, y: f64) -> (f64, f64) {
    (x * y.cos(), x * y.sin())
}

agree! {
    a_step_from_zero_to_one(x, y) { (if x > 0.0 { 1.0 } else { 0.0 }) * y + x }
    a_condition_as_a_number(x, y) { (x > y) as u8 as f64 * x - x * y }
    returns_in_nested_loops(x, y) {
        let mut t = x;
        for i in 0..2 {
            for j in (1..=2).rev() {
                if t > y && j == 2 || t < -2.0 {
                    return t * (i - j) as f64;
                }
                let y = y * 0.5;
                t += y * y;
            }
            if x > 0.0 && x.ln() > 0.25 {
                return x.sqrt();
            }
        }
        t - x
    }
    late_assignment_and_swaps(x, y) {
        let (mut a, mut v) = (x, [y, 1.0, x]);
        let b;
        if a < v[0] {
            (a, v[0]) = (v[0], a);
            b = a - v[2];
        } else {
            v[1] *= a;
            b = 2.0;
        }
        a * b + v.iter().sum::<f64>()
    }
    methods_of_an_integer_that_a_condition_decides(x, y) {
        let k: i32 = if x > 0.0 { 3 } else { -5 };
        (k.abs() / 2 + k.max(1) / 2 + k.signum() / 2 + k.clamp(-3, 1) / k.min(2)) as f64 * y
    }
    an_outer_constant_divides_an_integer(x, y) { ((if x > y { 7 } else { -9 }) / PARTS) as f64 * y }
    a_loop_index_keeps_its_type(x, y) {
        let mut sum = y;
        for i in 0..3_u8 {
            sum += (!i) as f64 * x;
        }
        sum
    }
    a_length_is_unsigned(x, y) { ([x, y].len() << 30) as f64 * x + y }
    a_power_keeps_its_type(x, y) { (2_u64.pow(30) << 1) as f64 * x + y }
    constants_in_any_order(x, y) {
        const FIRST: f64 = WEIGHTS[0];
        const WEIGHTS: [f64; 1] = [7.0];
        FIRST * x + y
    }
    a_call_in_a_branch_not_taken_does_not_panic(x, y) { weighted_if_listed(x, 3) + weighted_if_listed(y, 1) }
    calls_under_conditions(x, y) {
        let (a, b) = if x > y { turned(x, y) } else { turned(y, x * x) };
        a * a + b * x + if y > 0.0 { weighted(x, 2) } else { y }
    }
    kinks_and_edges(x, y) { x.abs().sqrt() * x - x.hypot(y) + (x * y).max(y).clamp(-1.0, 2.0) + (x * x).powf(1.5) }
    jumps(x, y) { x.floor() * y + y.fract() * x + x.copysign(y) - (x / y).round() }
}

#[test]
fn a_step_is_not_continuous() {
    #[enclose]
    fn step(x: f64) -> f64 {
        if x > 0.0 { 1.0 } else { 0.0 }
    }
    let across = iv(-1.0, 1.0);
    assert!(!step::decorated(across).is_continuous() && !step::explain(across).is_exact());
    assert_eq!(step::gradient(across), [Interval::ENTIRE]);
}

#[test]
fn the_derivative_at_a_point_where_branches_meet() {
    #[enclose]
    fn f(x: f64) -> [f64; 3] {
        [if x == 0.0 { 1.0 } else { x.exp_m1() / x }, x.max(0.0) - (-x).max(0.0), x.abs() - (-x).abs()]
    }
    // They are 1 + x/2 + ..., x and 0.
    for ([slope], derivative) in f::gradient(0.0).into_iter().zip([0.5, 1.0, 0.0]) {
        assert!(slope.contains(derivative), "{slope:?} lacks {derivative}");
    }
}

#[test]
fn a_macros_constant_is_seen_by_its_caller() {
    macro_rules! define {
        ($x:ident => $body:expr) => {
            #[enclose]
            fn f($x: f64) -> f64 {
                const WEIGHTS: [f64; 1] = [7.0];
                $body
            }
        };
    }
    define!(x => WEIGHTS[0] * x);
    assert_eq!(f::enclose(1.0), f(1.0).into());
}

#[test]
fn an_import_in_the_body_chooses_the_callee() {
    mod other {
        #[tight_interval::enclose]
        pub fn weighted(x: f64, k: usize) -> f64 {
            x + k as f64
        }
    }
    #[enclose]
    fn f(x: f64) -> f64 {
        use other::weighted;
        weighted(x, 1)
    }
    assert_eq!(f::enclose(1.0), iv(2.0, 2.0));
}
