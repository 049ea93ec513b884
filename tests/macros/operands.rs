//! Which Rust values a formula takes, which are one quantity, and when they are evaluated.

use crate::{assert_range, iv};
use std::cell::RefCell;
use tight_interval::{Interval, interval};

const X: Interval = iv(1.0, 2.0);

struct Part {
    r: Interval,
    count: u8,
}

#[test]
fn one_place_is_one_quantity() {
    let (p, v, i, r) = (Part { r: X, count: 3 }, vec![X, X], 1, &&X);
    assert_eq!(interval!(X - X + p.r - p.r + v[0] - v[0] + v[i] - v[i] + r - **r + p.count), iv(3.0, 3.0));
    assert_eq!(interval!(v[0] - v[1]), iv(-1.0, 1.0));
    assert_eq!(interval!(v[1] - v[2 - 1]), Interval::ZERO);
}

#[test]
fn constants_and_calls_are_independent_when_spelled_alike() {
    assert_eq!(interval!([1, 2] - [1, 2]), iv(-1.0, 1.0));
    assert_eq!(interval!(iv(1.0, 2.0) - iv(1.0, 2.0)), iv(-1.0, 1.0));
    assert_eq!(
        interval!({
            let c = [1, 2];
            let u = iv(1.0, 2.0);
            c - c + u - u
        }),
        Interval::ZERO
    );
}

#[test]
fn names_from_different_macros_are_different_quantities() {
    macro_rules! minus_own_x {
        ($other:expr) => {{
            let x = iv(0.0, 1.0);
            interval!({
                let t = x;
                $other - t
            })
        }};
    }
    let (x, t) = (iv(5.0, 5.0), iv(7.0, 7.0));
    assert_eq!(minus_own_x!(x), iv(4.0, 5.0));
    assert_eq!(minus_own_x!(t), iv(6.0, 7.0));
}

#[test]
fn unknown_calls_run_once_in_source_order() {
    let log = RefCell::new(Vec::new());
    let note = |value: f64| {
        log.borrow_mut().push(value);
        value
    };
    let x = X;
    assert_eq!(
        interval!({
            let a = note(1.0);
            note(2.0) * 0 + a * a + x.max(note(3.0)) + note(4.0).abs()
        }),
        iv(8.0, 8.0)
    );
    assert_eq!(interval!(if x > 5 { note(5.0) } else { note(6.0) }), iv(6.0, 6.0));
    assert_eq!(*log.borrow(), [1.0, 2.0, 3.0, 4.0, 6.0]);
}

#[test]
fn plain_rust_sees_the_formulas_variables() {
    let (x, v) = (X, [1.0, 2.0, 4.0]);
    assert_eq!(
        interval!({
            let t = x + 1;
            t.hull(0.into()) + t.sup()
        }),
        iv(3.0, 6.0)
    );
    assert_eq!(
        interval!({
            let n = 1 + 1;
            v[n] + v.iter().take(n).sum::<f64>()
        }),
        iv(7.0, 7.0)
    );
}

#[test]
fn a_place_changed_by_plain_rust_is_read_again() {
    fn grow(x: &mut Interval) -> f64 {
        *x += 10;
        0.0
    }
    let mut x = Interval::ONE;
    assert_eq!(interval!(-x + grow(&mut x) + x), iv(10.0, 10.0));
}

#[test]
fn integers_are_reals_in_the_formula_and_integers_in_a_cast() {
    let (x, n) = (Interval::ONE, 7_i32);
    assert_range(interval!(x / 2 + 1 / 3), Interval::from(5) / 6);
    assert_eq!(interval!((7 / 2) as f64 + (n / 2) as f64 + (n % 4) as f64 + n / 2), iv(12.5, 12.5));
    let big = (1_u64 << 53) + 1;
    assert_eq!(interval!(big as f64), iv(9007199254740992.0, 9007199254740994.0));
    assert_eq!(interval!((x + 1).powi(n - 4)), iv(8.0, 8.0));
}

#[test]
fn functions_are_methods_and_calls() {
    let x = iv(0.25, 0.5);
    assert_eq!([interval!(x.sin()), interval!(sin(x)), interval!(f64::sin(x))], [x.sin(); 3]);
    assert_eq!(interval!(atan2(x, 1) + clamp(X, 0, 1.5).recip()), x.atan2(1) + X.clamp(0, 1.5).recip());
    assert_range(
        interval!({
            let (s, c) = x.sin_cos();
            s * s + c * c
        }),
        Interval::ONE,
    );
}

#[test]
fn bad_numbers_prove_nothing() {
    let (nan, infinity, empty) = (f64::NAN, f64::INFINITY, Interval::EMPTY);
    assert_eq!(interval!(nan + 1), Interval::ENTIRE);
    assert_eq!(interval!(infinity), iv(f64::MAX, f64::INFINITY));
    assert_eq!(interval!(empty - empty + X), Interval::EMPTY);
}

#[test]
fn a_hint_never_limits_the_box() {
    let (x, y) = (iv(-3.0, -2.0), iv(4.0, 5.0));
    assert!(iv(-6.0, -4.0).is_subset(interval!(x * x + x * y; effort = fast, x in 0.0..=1.0, y in -1..1)));
}

#[test]
fn methods_of_an_integer_stay_integers_in_a_cast() {
    let n = -7_i32;
    assert_eq!(interval!((n.abs() / 2) as f64 + (n.max(1) / 2) as f64), iv(3.0, 3.0));
}

#[test]
fn literal_fractions_compare_as_reals() {
    assert_eq!(interval!(if 1 / 3 < 1 / 2 { X } else { -X }), X);
}

#[test]
fn a_typed_integer_stays_one() {
    let (n, m) = (7_i32, 9_i32);
    let halves = interval!({
        let chosen: i32 = if X > 0 { n } else { m };
        let (paired, _): (i32, f64) = (7, 1.0);
        let mut assigned: i32 = 0;
        assigned = 7;
        [chosen / 2, paired / 2, assigned / 2]
    });
    assert_eq!(halves, [iv(3.0, 3.0); 3]);
}

#[test]
fn a_macros_fragment_keeps_its_grouping_in_plain_rust() {
    macro_rules! doubled {
        ($sum:expr) => {
            interval!(Interval::from($sum * 2.0))
        };
    }
    assert_eq!(doubled!(1.0 + 2.0), iv(6.0, 6.0));
}

#[test]
fn a_variable_changed_by_plain_rust_is_read_again() {
    macro_rules! grow {
        ($x:ident) => {
            $x += 10.0
        };
    }
    let mut x = 1.0;
    let growth = interval!({
        let before = x + 0;
        grow!(x);
        x - before
    });
    assert_eq!(growth, iv(10.0, 10.0));
    let growth = interval!({
        let mut v = vec![1.0, 5.0];
        let before = v[0] + 0;
        v.reverse();
        v[0] - before
    });
    assert_eq!(growth, iv(4.0, 4.0));
}

#[test]
fn a_copy_keeps_its_value_when_the_original_changes() {
    let mut v = [1.0, 5.0];
    let first = interval!({
        let copy = v[0];
        v.reverse();
        Interval::from(copy)
    });
    assert_eq!(first, Interval::ONE);
}

#[test]
fn a_closure_does_not_capture_a_copy() {
    let (x, v) = (1.0, [5.0]);
    let sum = interval!({
        let copy = x;
        v.map(|x| x + copy)[0]
    });
    assert_eq!(sum, iv(6.0, 6.0));
}
