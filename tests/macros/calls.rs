//! Annotated functions that call each other.

use crate::{assert_range, iv};
use tight_interval::{Decoration, Interval, enclose};

mod shapes {
    use tight_interval::enclose;

    #[enclose]
    pub fn bump(x: f64) -> f64 {
        x * (1.0 - x)
    }

    #[enclose]
    pub fn powers(v: [f64; 2], n: i32, negate: bool) -> (f64, f64) {
        let sign = if negate { -1.0 } else { 1.0 };
        (sign * v[0].powi(n), v[1].sqrt())
    }
}
use shapes::{bump, powers};

#[test]
fn a_call_gets_the_callees_tight_enclosure_and_derivative() {
    #[enclose]
    fn f(x: f64) -> f64 {
        4.0 * shapes::bump(x / 2.0)
    }
    assert_range(f::enclose(iv(0.0, 2.0)), iv(0.0, 1.0));
    assert_eq!(f::as_written(iv(0.0, 2.0)), iv(0.0, 4.0));
    assert_eq!(f::gradient(iv(0.0, 0.5)), [iv(1.0, 2.0)]);
}

#[test]
fn the_search_sees_through_calls() {
    #[enclose]
    fn f(x: f64) -> f64 {
        bump(x) - x
    }
    assert_range(f::enclose(iv(1.0, 2.0)), iv(-4.0, -1.0));
}

#[test]
fn results_are_taken_apart_and_passed_on() {
    const N: i32 = 3;
    #[enclose]
    fn f(x: f64, n: i32) -> (f64, f64) {
        let (a, b) = powers([x, 4.0], n + 1, false);
        if x > 0.0 { powers([a + b, x], N, true) } else { (powers([x, x], 2, n > 0).0, 7.0) }
    }
    assert_eq!(f::enclose(iv(1.0, 4.0), 0), (iv(-216.0, -27.0), iv(1.0, 2.0)));
    assert_eq!(f::enclose(-3.0, 1), (iv(-9.0, -9.0), iv(7.0, 7.0)));
    assert_eq!(f::gradient(1.0, 0), ([iv(-27.0, -27.0)], [iv(0.5, 0.5)]));
}

#[test]
fn a_callees_jumps_and_holes_reach_the_caller() {
    #[enclose]
    fn step(x: f64) -> f64 {
        if x < 0.0 { 10.0 } else { 0.0 }
    }
    #[enclose]
    fn f(x: f64) -> (f64, f64) {
        (step(x) + x, powers([x, x], 1, false).1)
    }
    let (jumping, partial) = f::decorated(iv(-1.0, 1.0));
    assert!(iv(0.0, 10.0).is_subset(jumping.interval()));
    assert_eq!((jumping.decoration(), partial.decoration()), (Decoration::Def, Decoration::Trv));
}

#[test]
fn an_argument_that_the_callee_ignores_may_be_undefined() {
    #[enclose]
    fn pick(x: f64, root: f64) -> f64 {
        if x > 0.0 { root } else { 0.0 }
    }
    #[enclose]
    fn f(x: f64) -> f64 {
        pick(x, x.sqrt() * x.sqrt()) + x
    }
    assert!(iv(-4.0, 2.0).is_subset(f::enclose(iv(-4.0, 1.0))));
    assert_eq!(f::enclose(iv(-4.0, -1.0)), iv(-4.0, -1.0));
}

#[test]
fn an_integer_that_the_box_does_not_decide_proves_nothing() {
    #[enclose]
    fn f(x: f64) -> f64 {
        powers([x, 1.0], if x > 2.0 { 2 } else { 1 }, false).0
    }
    assert_eq!(f::enclose(iv(3.0, 4.0)), iv(9.0, 16.0));
    assert!(iv(1.0, 9.0).is_subset(f::enclose(iv(1.0, 3.0))));
    assert_eq!(f::gradient(iv(1.0, 3.0)), [Interval::ENTIRE]);
}

/// Has the macro `$definition` define each function after the first from the one before it.
macro_rules! chain {
    ($definition:ident: $previous:ident $name:ident $($rest:ident)*) => {
        $definition!($name, $previous);
        chain!($definition: $name $($rest)*);
    };
    ($definition:ident: $last:ident) => {};
}

/// Points across `[-3, 3]`.
fn grid() -> impl Iterator<Item = f64> {
    (-48..=48).map(|step| f64::from(step) / 16.0)
}

/// If a search ran its callee's search at each step, this would take some 30²⁴ steps.
#[test]
fn the_work_of_nested_calls_does_not_multiply() {
    #[enclose]
    fn c0(x: f64) -> f64 {
        x
    }
    macro_rules! link {
        ($name:ident, $previous:ident) => {
            #[enclose]
            fn $name(x: f64) -> f64 {
                $previous(x).sin() * x - x.cos()
            }
        };
    }
    chain!(link: c0 c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 c13 c14 c15 c16 c17 c18 c19 c20 c21 c22 c23 c24);

    let (range, [slope]) = (c24::enclose(iv(-3.0, 3.0)), c24::gradient(iv(-3.0, 3.0)));
    assert!(range.is_subset(iv(-4.0, 4.0)));
    assert!(grid().all(|x| range.contains(c24(x))));
    // By the mean value theorem.
    assert!(grid().filter(|&x| x != 0.0).all(|x| slope.contains((c24(x) - c24(0.0)) / x)));
}

/// If each result ran the callee's plan again, this would take 2³² steps.
#[test]
fn results_that_share_a_call_share_its_work() {
    #[enclose]
    fn p0(x: f64) -> (f64, f64) {
        (x, x)
    }
    macro_rules! link {
        ($name:ident, $previous:ident) => {
            #[enclose]
            fn $name(x: f64) -> (f64, f64) {
                let (a, b) = $previous(x - x.sin() / 8.0);
                (b, a.sin() * x)
            }
        };
    }
    chain!(link: p0 p1 p2 p3 p4 p5 p6 p7 p8 p9 p10 p11 p12 p13 p14 p15 p16);
    chain!(link: p16 p17 p18 p19 p20 p21 p22 p23 p24 p25 p26 p27 p28 p29 p30 p31 p32);

    let (first, second) = p32::enclose(iv(-3.0, 3.0));
    assert!(second.is_subset(iv(-3.0, 3.0)));
    assert!(grid().map(p32).all(|(a, b)| first.contains(a) && second.contains(b)));
}

#[test]
fn a_whole_result_is_passed_on() {
    #[enclose]
    fn spread(x: f64) -> [f64; 2] {
        [x + 1.0, 2.0 * x]
    }
    #[enclose]
    fn weighed(n: i32, v: [f64; 2], w: f64) -> f64 {
        n as f64 * v[0] + w * bump(v[1])
    }
    #[enclose]
    fn f(x: f64) -> f64 {
        weighed(3, if x > 0.0 { spread(x) } else { spread(-x) }, bump(x))
    }
    // This is 3(|x| + 1) + x(1 - x) · 2|x|(1 - 2|x|).
    assert_eq!(
        [f::enclose(2.0), f::as_written(-1.0), f::explain(2.0).result()],
        [33.0, 10.0, 33.0].map(Interval::from)
    );
    assert_eq!(f::gradient(2.0), [iv(67.0, 67.0)]);
    assert_eq!(f::enclose_many(&[[iv(2.0, 2.0)]; 9]), [iv(33.0, 33.0); 9]);
    assert!(f::decorated(iv(1.0, 2.0)).is_continuous() && iv(6.0, 33.0).is_subset(f::enclose(iv(1.0, 2.0))));
}
