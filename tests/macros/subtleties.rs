//! Corners of Rust and of glam in which the plain reading would lose a point.

use crate::iv;
use glam::{DVec2, Vec3, Vec3A, Vec4};
use tight_interval::{Interval, enclose};

#[track_caller]
fn assert_point(result: Interval, value: f64) {
    assert_eq!(result, iv(value, value));
}

#[test]
fn a_push_keeps_what_a_condition_has_pushed() {
    #[enclose]
    fn total(x: f64) -> f64 {
        fn add_one(v: &mut Vec<f64>) {
            v.push(1.0);
        }
        let mut v = vec![10.0];
        if x > 0.0 {
            v.push(x);
        }
        v.push(100.0);
        add_one(&mut v);
        v.iter().sum()
    }
    assert_point(total::enclose(-1.0), total(-1.0));
    assert_point(total::enclose(2.0), total(2.0));
}

#[test]
fn a_range_may_end_at_the_top_of_its_type() {
    #[enclose]
    fn sums(x: f64, a: u8, b: u8) -> [f64; 4] {
        let mut endless = 0.0;
        for i in a.. {
            if i == b {
                break;
            }
            endless += x;
        }
        [(a..b).map(|_| x).sum(), (a..=b).map(|i| x * i as f64).sum(), (240..=b).map(|i| x * i as f64).sum(), endless]
    }
    for (a, b) in [(250, 253), (241, 243), (254, 254)] {
        assert_eq!(sums::enclose(2.0, a, b), sums(2.0, a, b).map(Interval::from));
    }
    assert_eq!(sums::enclose(1.0, 254, 255), [1.0, 509.0, 3960.0, 1.0].map(Interval::from));
}

#[test]
fn a_guard_is_tried_for_each_alternative() {
    #[enclose]
    fn large(x: f64) -> [f64; 2] {
        let outer = match (x, 1.0 - x) {
            (a, _) | (_, a) if a > 0.75 => a,
            _ => 0.0,
        };
        let nested = match Some((x, 2.0 - x)) {
            Some((a, _) | (_, a)) if a > 0.75 => a,
            _ => 0.0,
        };
        [outer, nested]
    }
    for x in [0.0, 0.5, 0.875] {
        assert_eq!(large::enclose(x), large(x).map(Interval::from));
    }
}

#[test]
fn an_element_that_is_never_reached_neither_panics_nor_assigns() {
    #[enclose]
    fn lazy(x: f64, n: usize) -> [f64; 3] {
        fn root(v: f64) -> f64 {
            assert!(v >= 0.0);
            v.sqrt()
        }
        let has_large = [4.0, x].iter().map(|v| root(*v)).any(|r| r > 1.0);
        let mut a = [x, 2.0];
        let are_large = a
            .iter_mut()
            .map(|v| {
                *v += 1.0;
                *v
            })
            .all(|v| v > 1.0);
        let zipped = [4.0, 9.0, x].iter().map(|v| root(*v)).zip(0..n).map(|(r, _)| r).sum();
        [if has_large { x } else { 0.0 }, if are_large { 0.0 } else { a[1] }, zipped]
    }
    assert_eq!(lazy::enclose(-1.0, 1), lazy(-1.0, 1).map(Interval::from));
}

#[test]
fn a_reversed_slice_is_counted_from_its_end() {
    #[enclose]
    fn polynomial(x: f64, c: &[f64]) -> f64 {
        c.iter().rev().enumerate().map(|(i, c)| c * x.powi(i as i32)).sum()
    }
    assert_point(polynomial::enclose(2.0, &[1.0, 2.0, 3.0]), 11.0);
}

#[test]
fn a_filtered_sum_of_vectors_starts_from_zero() {
    #[enclose]
    fn height(x: f64) -> f64 {
        [DVec2::new(x, 2.0), DVec2::ONE].into_iter().filter(|v| v.x > 0.0).sum::<DVec2>().y
    }
    assert_eq!([height::enclose(-1.0), height::enclose(1.0)], [1.0, 3.0].map(Interval::from));
}

#[test]
fn from_fn_has_its_effects_where_it_stands() {
    #[enclose]
    fn running(x: f64) -> f64 {
        let mut s = 0.0;
        let a: [f64; 2] = std::array::from_fn(|_| {
            s += x;
            s
        });
        s + a[0]
    }
    assert_point(running::enclose(1.0), 3.0);
}

#[test]
fn the_methods_of_options_copy_and_call_as_in_rust() {
    #[enclose]
    fn optional(x: f64) -> [f64; 3] {
        fn seven() -> f64 {
            7.0
        }
        let (mut penalty, mut s) = (0.0, x);
        let positive = (x > 0.0).then_some(x).ok_or_else(|| penalty = 5.0);
        let copy = Some(&mut s).copied();
        s += 3.0;
        [positive.unwrap_or(0.0) + penalty, copy.map_or(0.0, |copy| copy * s), positive.ok().unwrap_or_else(seven)]
    }
    for x in [-1.0, 1.0] {
        assert_eq!(optional::enclose(x), optional(x).map(Interval::from));
    }
}

#[test]
fn glam_may_do_either_on_its_wide_vectors() {
    #[enclose]
    fn wide(x: f32) -> [f32; 4] {
        [
            (Vec4::splat(x) % Vec4::splat(2.0)).x,
            (Vec3A::splat(x) % 2.0).x,
            (Vec3::splat(x) % 2.0).x,
            Vec4::splat(x).round().x,
        ]
    }
    assert_eq!(wide::enclose(-0.5), [iv(-0.5, 1.5), iv(-0.5, 1.5), iv(-0.5, -0.5), iv(-1.0, 0.0)]);
    assert_eq!(wide::enclose(1.5), [1.5, 1.5, 1.5, 2.0].map(Interval::from));
}

#[test]
fn angles_are_those_of_glam() {
    #[enclose]
    fn signed(x: f64) -> f64 {
        DVec2::new(x, 0.0).angle_to(DVec2::X)
    }
    #[enclose]
    fn single(x: f32) -> f32 {
        Vec3::new(x, 1.0, 0.0).angle_between(Vec3::X)
    }
    assert!(signed::enclose(-1.0).contains(signed(-1.0)) && signed::decorated(iv(1.0, 2.0)).is_continuous());
    assert!(single::enclose(0.0).contains(single(0.0).into()) && single::enclose(0.0).wid() < 1e-6);
}

#[test]
#[allow(non_snake_case, unused_labels)]
fn capitals_and_labels_have_hygiene() {
    #[enclose]
    fn hygienic(x: f64) -> [f64; 3] {
        macro_rules! doubled {
            ($e:expr) => {{
                let T = 2.0;
                $e * T
            }};
        }
        macro_rules! twice {
            ($b:block) => {
                'a: for _ in 0..2 $b
            };
        }
        let (T, mut s, mut t) = (x, 0.0, 0.0);
        'a: for _ in 0..3 {
            twice!({
                s += x;
                if s > 0.0 {
                    break 'a;
                }
            });
        }
        'b: for _ in 0..3 {
            macro_rules! leave {
                () => {
                    break 'b
                };
            }
            t += x;
            if t > 0.0 {
                leave!();
            }
        }
        [doubled!(T), s, t]
    }
    assert_eq!(hygienic::enclose(5.0), hygienic(5.0).map(Interval::from));
}

#[test]
fn the_first_star_ends_a_repetition() {
    #[enclose]
    fn repeated(x: f64) -> [f64; 2] {
        macro_rules! both {
            ($($c:expr),*) => { [1.0 $(- $c)* + -1.0, 0.0 $(+ $c)* + 1.0] };
        }
        both!(x, 2.0)
    }
    assert_eq!(repeated::enclose(0.0), repeated(0.0).map(Interval::from));
}

#[enclose]
mod configured {
    mod side {
        #![cfg(test)]
        pub fn of(x: f64) -> f64 {
            x
        }
    }
    mod side {
        #![cfg(any())]
        pub fn of(x: f64) -> f64 {
            2.0 * x
        }
    }
    #[enclose]
    pub fn chosen(x: f64) -> f64 {
        if std::cfg!(all()) && !::core::cfg!(any()) { side::of(x) } else { 0.0 }
    }
}

#[test]
fn cfg_counts_in_each_spelling() {
    assert_point(configured::chosen::enclose(1.0), configured::chosen(1.0));
}

#[test]
#[allow(clippy::eq_op)]
fn nothing_is_known_of_what_comes_from_nan() {
    #[enclose]
    fn from_nan(x: f64) -> [f64; 3] {
        let a = if x < 0.0 { f64::NAN } else { x };
        [if a != a { 7.0 } else { 1.0 }, if a.sin().is_nan() { 7.0 } else { 1.0 }, a.sin().max(-5.0)]
    }
    assert!(from_nan::enclose(-1.0).iter().zip(from_nan(-1.0)).all(|(bounds, value)| bounds.contains(value)));
    assert!(!from_nan::decorated(-1.0)[2].is_defined() && from_nan::decorated(1.0)[2].is_defined());
    assert_eq!(from_nan::enclose(0.0), from_nan(0.0).map(Interval::from));
}

#[test]
fn a_float_is_finite_only_below_its_own_greatest() {
    #[enclose]
    fn single(x: f32) -> f32 {
        if x.exp().is_finite() { 1.0 } else { 2.0 }
    }
    #[enclose]
    fn double(x: f64) -> f64 {
        if x.is_infinite() { 2.0 } else { 1.0 }
    }
    assert_eq!([single::enclose(1.0), single::enclose(100.0)], [Interval::ONE, iv(1.0, 2.0)]);
    assert_eq!([double::enclose(1e100), double::enclose(iv(0.0, f64::INFINITY))], [Interval::ONE, iv(1.0, 2.0)]);
}

#[enclose]
fn checked_root(x: f64) -> Option<f64> {
    if x < -4.0 { None } else { Some(x.sqrt()) }
}

#[test]
fn a_failure_out_of_sight_counts_though_the_result_is_unused() {
    #[enclose]
    fn partly(x: f64) -> Option<f64> {
        let root = checked_root(x)?;
        Some(if x > 1.0 { root } else { x })
    }
    assert!(!partly::decorated(-5.0).is_defined() && partly::decorated(0.5).is_defined());
    assert!(partly::decorated(iv(2.0, 3.0)).is_continuous());
    assert_point(partly::enclose(-1.0), partly(-1.0).unwrap());
}

#[test]
fn an_assertion_that_cannot_be_read_proves_nothing() {
    #[enclose]
    fn next(x: f64) -> f64 {
        x + 1.0
    }
    #[enclose]
    fn asserting(x: f64) -> f64 {
        assert!(next(x) > 0.0);
        x
    }
    assert!(!asserting::decorated(-1.0).is_defined());
    assert_point(asserting::enclose(1.0), asserting(1.0));
}

#[test]
fn an_assertion_may_pass_by_rounding() {
    #[enclose]
    fn mixed(x: f32, shares: &[f32]) -> f32 {
        assert!(shares[0] > 0.0);
        assert!(shares[0] <= 0.1);
        assert_eq!(shares[0] + shares[1], 1.0);
        x
    }
    assert_point(mixed::enclose(1.0, &[0.1, 0.9]), mixed(1.0, &[0.1, 0.9]).into());
    assert!(mixed::enclose(1.0, &[0.0, 1.0]).is_empty());
}

#[test]
fn an_integer_of_the_formula_wraps_and_may_be_undefined() {
    #[enclose]
    fn bytes(x: f64) -> [f64; 3] {
        [(x as u8 + 100) as f64, (x as u8 - 1) as f64, (-x as i8).abs() as f64]
    }
    assert_eq!(bytes::enclose(250.0), [94.0, 249.0, -128.0].map(Interval::from));
    assert_eq!(bytes::enclose(0.0), [100.0, 255.0, 0.0].map(Interval::from));
    assert!(!bytes::decorated(250.0)[0].is_defined() && bytes::decorated(5.5)[0].is_defined());
    assert_eq!(bytes::enclose(iv(1.0, 9.0))[0], iv(bytes(1.0)[0], bytes(9.0)[0]));
}

#[test]
fn a_known_integer_overflows_as_the_build_has_it() {
    #[enclose]
    fn counter(x: f64) -> f64 {
        let mut count = 200_u8;
        for _ in 0..2 {
            count += 100;
        }
        x * count as f64
    }
    assert_eq!(
        counter::enclose(1.0),
        std::panic::catch_unwind(|| counter(1.0)).map_or(Interval::EMPTY, Interval::from)
    );
}
