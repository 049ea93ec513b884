//! Which arithmetic is on integers, of which type, and what a panic in it means.
#![allow(clippy::unnecessary_cast, clippy::reversed_empty_ranges)]

use crate::{assert_range, iv};
use std::f64::consts::{FRAC_PI_3, PI};
use tight_interval::{Interval, enclose, explain, interval};

fn point(value: f64) -> Interval {
    value.into()
}

#[test]
fn a_fraction_beside_a_real_stays_one_in_a_cast() {
    let y = 0.25_f64;
    assert_range(interval!((y.exp() * (1 / 2)) as f64), point(y).exp() / 2);
    assert_eq!(interval!((y.sin() > 1 / 2) as i32), Interval::ZERO);
    assert_eq!(interval!((y > 1 / 2) as i32 + (y.abs() > 1 / 2) as i32), Interval::ZERO);
    assert_eq!(interval!(y.powi(if y.powf(1 / 2) > 0.75 { 0 } else { 1 })), point(y));
    assert_eq!(interval!((y / 2.0) as f64), point(0.125));
    let n = 3;
    assert_eq!(interval!((n >= 7 / 2) as i32), Interval::ONE);
}

#[test]
fn each_part_has_its_own_declared_type() {
    type Count = u8;
    type Length = f64;
    assert_eq!(
        interval!({
            let (h, n): (f64, i32) = (1 / 2, 7);
            h + n / 2
        }),
        point(3.5)
    );
    assert_eq!(
        interval!({
            let k: i32;
            k = 7;
            k / 2
        }),
        point(3.0)
    );
    assert_eq!(
        interval!({
            let mut v: [i32; 3] = [0; 3];
            v[1] = 7;
            v[1] / 2
        }),
        point(3.0)
    );
    assert_eq!(
        interval!({
            let (k, h): (Count, Length) = (7, 7);
            [k / 2, h / 2, h]
        }),
        [point(3.0), point(3.5), point(7.0)]
    );
    assert_eq!(
        interval!({
            let h: f64 = 1;
            let mut t = 0.0;
            for i in 2..3 {
                t += h / i;
            }
            t
        }),
        point(0.5)
    );
}

#[test]
fn an_integer_operand_divides_by_a_typed_integer_as_rust_does() {
    let (n, y, x) = (7_i32, 7.0_f64, iv(0.0, 2.0));
    assert_eq!(
        interval!({
            let mut t = 0.0;
            for i in 2..3 {
                t += n / i + 10 * ((n + 2) / i) + 100 * (i / n);
            }
            t
        }),
        point(43.0)
    );
    assert_eq!(
        interval!({
            let i: i32 = 2;
            [y / i, y * n / i, n * i / 4]
        }),
        [point(3.5), point(24.5), point(3.0)]
    );
    assert_eq!(explain!(n / 2_i32).result(), point(3.0));
    // Beside a real, the division is as plain to the algebra as any.
    assert_eq!(interval!({ let i: i32 = 2; x * x / i - x }; effort = fast), iv(-0.5, 0.0));
    assert_eq!(
        interval!({
            let half = (-n).abs() / 2;
            half as f64
        }),
        point(3.0)
    );
}

#[test]
fn a_cast_truncates_the_real_number() {
    // The double 0.1 is above a tenth, so the quotient is below 10, though it rounds to 10.
    let (t, dt, table) = (1.0_f64, 0.1_f64, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    assert_eq!(interval!((t / dt) as i32), iv(9.0, 10.0));
    assert_eq!(interval!((t / dt) as i32 * 2 + 1), iv(19.0, 21.0));
    assert!(interval!(table[(t / dt) as usize]).contains(9.0));
    assert!(interval!((PI / FRAC_PI_3) as u8).contains(3.0));
    let (dt, n) = (0.25_f64, 7_u8);
    assert_eq!(
        interval!([table[(t / dt) as usize], (-t / dt) as u8, (n / 2 * 2) as i64]),
        [point(4.0), point(0.0), point(6.0)]
    );

    const STEP: f64 = 0.1;
    const SPAN: f64 = 1.0;
    const COUNT: usize = 7;
    #[enclose]
    fn steps(x: f64) -> f64 {
        x * ((SPAN / STEP) as i32) as f64 + ((COUNT * COUNT) as u8) as f64
    }
    assert_eq!(steps::enclose(1.0), iv(58.0, 59.0));
}

#[test]
fn a_mathematical_constant_stays_one_through_copies() {
    #[enclose]
    fn sine(x: f64) -> f64 {
        let half_turn = &PI;
        (x * *half_turn as f64).sin()
    }
    let sines = [
        interval!({
            let p = PI;
            (p as f64).sin()
        }),
        interval!({
            let (p, _) = (&PI, 0);
            f64::from(*p).sin()
        }),
        sine::enclose(1.0),
    ];
    assert!(sines.iter().all(|sine| sine.contains(0.0)), "{sines:?}");
}

/// The enclosure at a point is the value that the function itself returns.
macro_rules! agree {
    ($($name:ident($n:ident) $body:block)*) => {$(
        #[test]
        fn $name() {
            #[enclose]
            fn f($n: u32) -> f64 $body
            for n in [0, 1, 7] {
                assert_eq!(f::enclose(n), point(f(n)), "{n}");
            }
        }
    )*};
}

#[enclose]
fn widened(k: u64) -> f64 {
    k as f64
}

agree! {
    equal_values_of_two_types_differ(n) {
        let (a, b): (u8, u32) = (3, 3);
        (b << n) as f64 - (a << n) as f64
    }
    an_empty_product_is_an_integer(n) {
        let (s, t) = ((1..1).product::<i32>(), [n].iter().skip(1).product::<u32>());
        ((s + s + s) / (s + s)) as f64 + ((t + t + t) / (t + t)) as f64
    }
    a_later_use_gives_a_literal_its_type(n) {
        let (k, j) = (3, 3);
        let shifted = (k << (n + 30)) as f64 + (!j) as f64;
        shifted + widened(k) + (j + 1_u8) as f64
    }
    a_use_that_never_runs_gives_it_too(n) {
        let k = 3;
        let mut t = (k << n) as f64;
        for _ in 0..0 {
            t += f64::from(k + 1_u8);
        }
        t
    }
    an_alias_is_its_type(n) {
        const MASK: std::ffi::c_uchar = !1;
        let k: std::ffi::c_uchar = 3;
        (k << n) as f64 + MASK as f64
    }
}

const TABLE: [f64; 2] = [2.0, 3.0];

#[test]
fn a_branch_that_would_panic_is_undefined() {
    #[enclose]
    fn indexed(x: f64, n: usize) -> f64 {
        if x > 0.0 { TABLE[n] * x } else { 0.0 }
    }
    #[enclose]
    fn others(x: f64, n: usize) -> [f64; 3] {
        if x > 0.0 { [[x, x][n + 2], (7 / n) as f64, n.ilog2() as f64] } else { [0.0; 3] }
    }
    assert_eq!(
        [iv(-1.0, -1.0), iv(-1.0, 1.0), iv(1.0, 2.0)].map(|x| indexed::enclose(x, 5)),
        [Interval::ZERO, Interval::ZERO, Interval::EMPTY]
    );
    assert!(indexed::decorated(-1.0, 5).is_continuous() && !indexed::decorated(iv(-1.0, 1.0), 5).is_defined());
    assert_eq!(indexed::enclose(iv(1.0, 2.0), 1), iv(3.0, 6.0));
    assert_eq!(indexed::gradient(-1.0, 5), [Interval::ZERO]);
    assert_eq!(others::enclose(-1.0, 0), [Interval::ZERO; 3]);
}

#[test]
fn a_shift_of_a_bare_literal_gets_the_type_of_its_use() {
    type Wide = u64;
    let (x, k) = (iv(-1.0, 1.0), 31_u32);
    let power = 2_f64.powi(31);
    assert_eq!(interval!((5_u64 + (1 << k)) as f64), point(5.0 + power));
    assert_eq!(interval!(if 5_u32 < (1 << k) { 1.0 } else { 2.0 }), point(1.0));
    assert_eq!(interval!((!0 ^ 1_u8) as f64), point(254.0));
    let declared = interval!({
        let chosen: u64 = if x > 0.0 { 1 << k } else { 0 };
        let aliased: Wide = 1 << k;
        let narrow: u8 = !0;
        let wide: u16 = !0;
        let bytes = [200_u8, 100];
        (chosen as f64, aliased as f64, wide as f64 - narrow as f64, (bytes[1] << 2) as f64)
    });
    assert_eq!(declared, (iv(0.0, power), point(power), point(65280.0), point(144.0)));
}

#[test]
fn a_quotient_that_is_compared_with_an_integer_is_one_if_its_operands_are() {
    macro_rules! count_below_half_of {
        ($n:expr) => {
            interval!({
                let mut count = 0.0;
                for i in 0..5 {
                    if i < $n / 2 {
                        count += 1.0;
                    }
                }
                count
            })
        };
    }
    let (whole, real) = (7, 7.0);
    assert_eq!([count_below_half_of!(whole), count_below_half_of!(real)], [point(3.0), point(4.0)]);
}

#[test]
fn a_round_that_never_runs_may_have_a_negative_index() {
    const TABLE: [f64; 3] = [1.0, 2.0, 4.0];
    #[enclose]
    fn stencil(x: f64, n: usize) -> f64 {
        let mut sum = 0.0;
        for i in 0..4 {
            if i > n {
                sum += (TABLE[i - 1] + TABLE[i - 1 - n]) * x;
            }
        }
        sum
    }
    assert_eq!(stencil::enclose(1.0, 1), point(9.0));
}

#[test]
fn bytes_singles_and_chosen_integers_can_be_cast() {
    let (x, digit, (a, b)) = (iv(-1.0, 1.0), b'7', (0.75_f32, 0.25_f32));
    assert_eq!(interval!((digit - b'0') as f64), point(7.0));
    assert_eq!(interval!((a / b) as i32), point(3.0));
    let widened = interval!({
        let k: i32 = if x > 0.0 { 1 } else { 2 };
        k as i64
    });
    assert_eq!(widened, iv(1.0, 2.0));
}

#[test]
fn a_method_of_a_constant_may_round() {
    const SPAN: f64 = 1.0;
    const PACE: f64 = 0.1;
    #[enclose]
    fn steps(x: f64) -> f64 {
        x + (SPAN.div_euclid(PACE) as i32) as f64
    }
    assert!(steps::enclose(0.0).contains(9.0));
}

#[test]
fn a_chain_of_lookups_may_use_each_index_twice() {
    let (next, start) = ([[1_usize, 0], [0, 0]], 0_usize);
    let last = interval!({
        let mut k = start;
        for _ in 0..41 {
            k = next[k][k];
        }
        k as f64
    });
    assert_eq!(last, point(1.0));
}
