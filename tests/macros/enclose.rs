//! `#[enclose]` on the Rust that people write.
#![allow(clippy::needless_return, clippy::needless_range_loop)]

use crate::{assert_range, iv, ratios};
use tight_interval::{Decoration, Interval, enclose};

#[enclose]
fn parallel(r1: f64, r2: f64) -> f64 {
    r1 * r2 / (r1 + r2)
}

#[test]
fn the_function_is_untouched_and_gains_its_enclosures() {
    let (a, b) = (iv(1.0, 2.0), iv(2.0, 6.0));
    assert_eq!(parallel(3.0, 6.0), 2.0);
    assert_range(parallel::enclose(a, b), ratios((2, 3), (3, 2)));
    assert_eq!(parallel::as_written(a, b), a * b / (a + b));
    assert_eq!([parallel::enclose(3, 6.0), parallel::FN.enclose([3.into(), 6.into()])[0]], [iv(2.0, 2.0); 2]);
}

#[test]
fn the_gradient_is_tight() {
    // The derivatives are (r2/(r1 + r2))² and (r1/(r1 + r2))².
    let [by_r1, by_r2] = parallel::gradient(iv(1.0, 2.0), iv(2.0, 6.0));
    assert_range(by_r1, ratios((1, 4), (36, 49)));
    assert_range(by_r2, ratios((1, 49), (1, 4)));
}

#[test]
fn bindings_of_every_kind() {
    const GAIN: f64 = 4.0;
    const TAPS: [f64; 2] = [0.5, 0.25];
    #[enclose(effort = fast, x in 0.0..=1.0)]
    fn f(mut x: f64, [a, _]: [f64; 2]) -> f64 {
        use std::f64::consts::E;
        const OFFSET: f64 = 1_000.0;
        assert!(!x.is_nan());
        let (y, z): (f64, f64) = (x * 2f64, 1e-3);
        let y = y * GAIN;
        x += y;
        let mut w = [x, a];
        w[1] *= TAPS[1];
        (w[0], w[1]) = (w[1], w[0]);
        return w[0] + w[1] - 9.0 * (x - y) + OFFSET * z + 0.0 * E;
    }
    assert_range(f::enclose(iv(-5.0, 5.0), [iv(4.0, 8.0), Interval::ZERO]), iv(2.0, 3.0));
}

#[enclose]
fn piecewise(x: f64, y: f64) -> f64 {
    if x < 0.0 && !(y >= 1.0 || x == -5.0) {
        return -1.0;
    }
    let mut scale = 1.0;
    if x > 2.0 {
        scale = 3.0;
    } else if x > 1.0 {
        scale = 2.0;
    }
    scale * y
}

#[test]
fn a_decided_condition_takes_one_branch() {
    let y = iv(0.25, 0.5);
    for (x, range) in [
        (iv(-2.0, -1.0), iv(-1.0, -1.0)),
        (iv(0.0, 1.0), y),
        (iv(1.5, 2.0), 2 * y),
        (iv(3.0, 4.0), 3 * y),
        (iv(-5.0, -5.0), y),
    ] {
        let result = piecewise::decorated(x, y);
        assert_eq!((result.interval(), result.is_continuous()), (range, true), "{x}");
    }
    assert_eq!(piecewise::gradient(iv(3.0, 4.0), y), [Interval::ZERO, iv(3.0, 3.0)]);
}

#[test]
fn an_undecided_condition_gives_the_hull_and_a_possible_jump() {
    let (x, y) = (iv(0.5, 1.5), iv(0.25, 0.5));
    let result = piecewise::decorated(x, y);
    assert_eq!((result.interval(), result.decoration()), (iv(0.25, 1.0), Decoration::Def));
    assert_eq!(piecewise::gradient(x, y), [Interval::ENTIRE, iv(1.0, 2.0)]);
}

#[test]
fn decorations_tell_where_the_function_is_defined() {
    #[enclose]
    fn f(x: f64) -> (f64, f64, f64) {
        (x.sqrt(), if x > 0.0 && x.ln() < 5.0 { x.ln() } else { 0.0 }, x.floor())
    }
    let decorations = |x| <[_; 3]>::from(f::decorated(x)).map(|result| result.decoration());
    assert_eq!(decorations(iv(1.25, 1.5)), [Decoration::Com; 3]);
    assert_eq!(decorations(iv(-2.0, -1.5)), [Decoration::Trv, Decoration::Com, Decoration::Dac]);
    assert_eq!(decorations(iv(1.0, f64::INFINITY)), [Decoration::Dac, Decoration::Def, Decoration::Def]);
}

#[test]
fn loops_are_unrolled() {
    #[enclose]
    fn f(x: f64, c: [f64; 3]) -> [f64; 2] {
        let mut sum = 0.0;
        for i in 0..3 {
            sum += c[i] * x.powi(i as i32) + (i / 2) as f64;
        }
        let mut horner = 0.0;
        for (i, c) in c.iter().enumerate().rev() {
            horner = horner * x + c;
            if i % 2 == 1 {
                horner += 0.0;
            }
        }
        [sum, sum - horner]
    }
    let [sum, difference] = f::enclose(iv(0.0, 2.0), [1.0, -2.0, 1.0]);
    assert!(iv(1.0, 2.0).is_subset(sum) && sum.wid() < 1.01, "{sum}");
    assert_eq!(difference, Interval::ONE);
    assert_eq!(f::gradient(3.0, [1.0, -2.0, 1.0])[0], [4, 1, 3, 9].map(Interval::from));
}

#[test]
fn integers_and_bools_are_passed_through() {
    #[enclose]
    fn f(n: i32, x: f64, flip: bool, k: usize, v: [f64; 2]) -> f64 {
        let share = if n != 0 { (12 / n) as f64 } else { 0.0 };
        let y = x.powi(n) + share + v[k];
        if flip { -y } else { y }
    }
    let x = iv(-1.0, 2.0);
    assert_eq!(f::enclose(2, x, false, 0, [10, 20]), iv(16.0, 20.0));
    assert_eq!(f::enclose(5, x, true, 1, [10, 20]), iv(-54.0, -21.0));
    assert_eq!(f::FN(0, false, 0).enclose([x, 10.into(), 20.into()]), [iv(11.0, 11.0)]);
    assert_eq!(f::gradient(2, x, true, 1, [10, 20]), [iv(-4.0, 2.0), Interval::ZERO, -Interval::ONE]);

    #[enclose]
    fn count(n: u64) -> f64 {
        n as f64
    }
    assert_eq!(count::enclose(u64::MAX), Interval::from(u64::MAX));
}

#[test]
fn gradients_hold_at_kinks_and_singularities() {
    #[enclose]
    fn f(x: f64) -> [f64; 3] {
        [x.abs() + x, x.max(0.0).sqrt(), x.signum()]
    }
    assert_eq!(f::gradient(iv(-1.0, 4.0)), [[iv(0.0, 2.0)], [iv(0.0, f64::INFINITY)], [Interval::ENTIRE]]);
    assert_eq!(f::gradient(iv(1.0, 4.0)), [[iv(2.0, 2.0)], [iv(0.25, 0.5)], [Interval::ZERO]]);
}

#[test]
fn gradients_hold_on_a_point_box_at_a_singularity() {
    #[enclose]
    fn f(x: f64) -> [f64; 2] {
        [x.powi(3).cbrt(), x.abs() - (0.0 - x).abs() + x.sin()]
    }
    assert!(f::gradient(0.0).iter().all(|[slope]| slope.contains(1.0)), "{:?}", f::gradient(0.0));
}

#[test]
fn a_batch_gives_what_single_calls_give() {
    #[enclose]
    fn f(x: f64, order: i32, y: f64) -> (f64, f64) {
        (x.powi(order) * y.sin() - x * y, if x > y { x / (x + y) } else { x.min(y).abs().sqrt() })
    }
    #[enclose]
    fn calling(x: f64, y: f64) -> f64 {
        parallel(x, y) - x
    }
    // Enough for several threads, and no multiple of any count of lanes.
    let side = |k: i32| iv(f64::from(k % 13 - 6), f64::from(k % 13 - 6) + f64::from(k % 5) / 8.0);
    let boxes: Vec<_> = (0..4099).map(|k| [side(k), side(k / 7)]).collect();
    assert_eq!(f::enclose_many(&boxes, 3), Vec::from_iter(boxes.iter().map(|&[x, y]| f::enclose(x, 3, y))));
    assert_eq!(
        calling::enclose_many(&boxes[..19]),
        Vec::from_iter(boxes[..19].iter().map(|&[x, y]| calling::enclose(x, y)))
    );
    assert_eq!(parallel::enclose_many(&[]), []);
}
