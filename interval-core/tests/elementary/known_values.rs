//! Exact cases, ends of domains, unbounded arguments and inputs that broke other libraries.

use crate::oracle::{assert_accurate, assert_encloses};
use interval_core::Interval;

const INF: f64 = f64::INFINITY;
const EMPTY: Interval = Interval::EMPTY;
const ENTIRE: Interval = Interval::ENTIRE;

fn span(inf: impl Into<f64>, sup: impl Into<f64>) -> Interval {
    Interval::new(inf.into(), sup.into())
}

fn point(value: impl Into<f64>) -> Interval {
    value.into().into()
}

fn two_to(exponent: i32) -> f64 {
    f64::from_bits(if exponent < -1022 { 1 << (exponent + 1074) } else { ((exponent + 1023) as u64) << 52 })
}

/// Asserts that each result is the interval beside it.
macro_rules! table {
    ($($result:expr => $expected:expr,)*) => {$(
        assert_eq!($result, $expected, stringify!($result));
    )*};
}

#[test]
fn powers_of_two_and_ten_are_exact() {
    for n in -1074..=1023 {
        table! {
            point(n).exp2() => point(two_to(n)),
            point(two_to(n)).log2() => point(n),
            point(0.5).powi(-n) => point(two_to(n)),
            point(two_to(n)).log(0.25) => point(f64::from(-n) / 2.0),
            point(two_to(-1024)).powf(f64::from(n) / -1024.0) => point(two_to(n)),
        }
    }
    for n in 0..=22u32 {
        let power = point(10u128.pow(n) as f64);
        table! { point(n).exp10() => power, power.log10() => point(n), }
    }
}

#[test]
fn rational_powers_are_exact() {
    for root in 2..200u64 {
        for (numerator, denominator) in (1..34).flat_map(|n| [1, 2, 4, 8, 16, 32].map(|d| (n, d))) {
            let fitting = |n: u32| root.checked_pow(n).filter(|&power| power < 1 << 53).map(|power| power as f64);
            if let (Some(base), Some(power)) = (fitting(denominator), fitting(numerator)) {
                let exponent = f64::from(numerator) / f64::from(denominator);
                table! { point(base).powf(exponent) => point(power), point(power).log(base) => point(exponent), }
            }
        }
    }
    table! {
        point(3).powi(20) => point(3486784401u32),
        point(-3).powi(19) => point(-1162261467),
        span(-0.125, 27).cbrt() => span(-0.5, 3),
        point(27.0 * two_to(-1074)).cbrt() => point(3.0 * two_to(-358)),
    }
}

#[test]
fn right_triangles_are_exact_at_every_scale() {
    for scale in [-1074, -1030, -500, 0, 500, 970].map(two_to) {
        for (m, n) in [(2u64, 1u64), (3, 2), (67108863, 2), (67108864, 67108863)] {
            let [a, b, c] = [m * m - n * n, 2 * m * n, m * m + n * n].map(|side| side as f64 * scale);
            table! { point(a).hypot(-b) => point(c), }
        }
    }
}

#[test]
fn only_members_in_the_domain_count() {
    assert_accurate(span(-5, 2).ln(), span(-INF, Interval::LN_2.sup()), "ln");
    assert_accurate(span(-2, 2).asin(), Interval::FRAC_PI_2.hull(-Interval::FRAC_PI_2), "asin");
    table! {
        span(-5, 0).ln() => EMPTY,
        span(-0.0, 8).log2() => span(-INF, 3),
        span(-1, 1000).log10() => span(-INF, 3),
        span(-3, -1).ln_1p() => EMPTY,
        span(-3, 0).ln_1p() => span(-INF, 0),
        span(2, 3).asin() => EMPTY,
        span(1, 3).acos() => point(0),
        span(-3, 1).acosh() => point(0),
        span(-3, 0.5).acosh() => EMPTY,
        span(1, 3).atanh() => EMPTY,
        span(-3, -1).atanh() => EMPTY,
        span(0, 1).atanh() => span(0, INF),
        point(0).atan2(0) => EMPTY,
        point(-0.0).atan2(span(-1, 0)) => Interval::PI,
        point(0).atan2(span(0, 1)) => point(0),
    }
}

#[test]
fn unbounded_arguments_give_limits() {
    let half_turn = Interval::FRAC_PI_2.hull(-Interval::FRAC_PI_2);
    let onto: [fn(Interval) -> Interval; 13] = {
        use Interval as I;
        [
            I::cbrt,
            I::ln,
            I::log2,
            I::log10,
            I::ln_1p,
            I::tan,
            I::sinh,
            I::asinh,
            I::atanh,
            I::to_degrees,
            I::to_radians,
            I::floor,
            I::round,
        ]
    };
    for function in onto {
        table! { function(ENTIRE) => ENTIRE, function(EMPTY) => EMPTY, }
    }
    table! {
        ENTIRE.exp() => span(0, INF),
        ENTIRE.exp2() => span(0, INF),
        ENTIRE.exp10() => span(0, INF),
        ENTIRE.exp_m1() => span(-1, INF),
        ENTIRE.cosh() => span(1, INF),
        ENTIRE.tanh() => span(-1, 1),
        ENTIRE.acosh() => span(0, INF),
        ENTIRE.atan() => half_turn,
        span(0, INF).sin() => span(-1, 1),
        span(f64::MIN, f64::MAX).cos() => span(-1, 1),
        span(-INF, 0).sin_cos() => (span(-1, 1), span(-1, 1)),
        ENTIRE.atan2(span(0, INF)) => half_turn,
        span(1, INF).atan2(ENTIRE) => span(0, Interval::PI.sup()),
        ENTIRE.hypot(span(3, INF)) => span(3, INF),
        ENTIRE.powi(2) => span(0, INF),
        span(2, INF).pow(span(-INF, -1)) => span(0, 0.5),
        span(0.5, 1).pow(span(0, INF)) => span(0, 1),
        point(1).pow(ENTIRE) => point(1),
        ENTIRE.mul_add(0, span(1, 2)) => span(1, 2),
        span(-INF, -1).mul_add(span(2, INF), span(-INF, 5)) => span(-INF, 3),
        span(-INF, -1).mul_add(span(2, INF), span(0, INF)) => ENTIRE,
    }
}

#[test]
fn an_empty_operand_gives_the_empty_set() {
    let functions: [fn(Interval, Interval) -> Interval; 9] = [
        Interval::pow,
        Interval::powf,
        Interval::log,
        Interval::hypot,
        Interval::atan2,
        Interval::copysign,
        |a, b| a.mul_add(b, 1),
        |a, b| a.mul_add(1, b),
        |a, b| a.clamp(b, 1),
    ];
    for function in functions {
        for other in [EMPTY, ENTIRE, point(0), point(1), point(2), span(-2, -1)] {
            table! { function(EMPTY, other) => EMPTY, function(other, EMPTY) => EMPTY, }
        }
    }
    for exponent in -9..=9 {
        table! { EMPTY.powi(exponent) => EMPTY, }
    }
    table! { EMPTY.sin_cos() => (EMPTY, EMPTY), EMPTY.fract() => EMPTY, EMPTY.sign() => EMPTY, }
}

#[test]
fn powers_around_zero() {
    for n in 1..=9 {
        let odd = n % 2 == 1;
        table! {
            point(0).powi(n) => point(0),
            point(0).powi(-n) => EMPTY,
            span(0, 2).powi(-n) => span(two_to(-n), INF),
            span(-2, 0).powi(-n) => if odd { span(-INF, -two_to(-n)) } else { span(two_to(-n), INF) },
            span(-2, 1).powi(-n) => if odd { ENTIRE } else { span(two_to(-n), INF) },
        }
    }
    table! {
        point(0).powi(0) => point(1),
        ENTIRE.powi(0) => point(1),
        point(0).powf(0) => point(1),
        point(0).powf(span(-1, 1)) => span(0, 1),
        point(0).powf(span(-1, 0)) => point(1),
        point(0).powf(-1) => EMPTY,
        point(0).pow(0) => EMPTY,
        point(0).pow(span(-1, 1)) => point(0),
        span(0, 4).pow(0) => point(1),
        span(0, 4).pow(-0.5) => span(0.5, INF),
    }
}

#[test]
fn negative_bases() {
    table! {
        span(-1, 0).powf(1.7) => point(0),
        span(-2, 1).powf(2.0) => span(0, 4),
        span(-2, 1).pow(2.0) => span(0, 1),
        point(-2).powf(span(2.1, 2.9)) => EMPTY,
        point(-2).powf(span(1.5, 3.5)) => span(-8, 4),
        point(-2).powf(span(-INF, 0)) => span(-0.5, 1),
        point(-2).powf(ENTIRE) => ENTIRE,
        point(-1).powf(1e300) => point(1),
        point(-1).powf(span(1e300, 1e300f64.next_up())) => span(-1, 1),
    }
}

#[test]
fn bases_of_logarithms_around_one() {
    table! {
        point(8).log(1) => EMPTY,
        point(8).log(span(-2, 0)) => EMPTY,
        span(-1, 0).log(3) => EMPTY,
        point(1).log(ENTIRE) => point(0),
        point(9).log(span(1, 3)) => span(2, INF),
        point(8).log(span(0.5, 1)) => span(-INF, -3),
        point(8).log(span(0.5, 2)) => ENTIRE,
        point(8).log(span(0, 0.5)) => span(-3, 0),
        span(9, INF).log(span(3, INF)) => span(0, INF),
        span(0, 9).log(3) => span(-INF, 2),
    }
}

#[test]
fn a_pole_inside_gives_the_entire_line() {
    table! { span(6.638314112824137, 8.38263151220128).tan() => ENTIRE, Interval::FRAC_PI_2.tan() => ENTIRE, }
}

#[test]
fn shayers_sine() {
    let sine = span(0.99, 1.01).sin();
    assert!(span(0.8360259787, 0.8468318446).is_subset(sine) && sine.is_subset(span(0.836025, 0.846832)));
}

#[test]
fn the_logarithm_of_a_product_of_negatives() {
    assert_encloses((span(-2, -1) * span(-2, -1)).ln(), Interval::LN_2 * span(0, 2), 1, "ln");
}

#[test]
fn zero_has_both_signs_but_in_ieee_1788() {
    table! {
        point(0).signum() => span(-1, 1),
        span(0, 2).signum() => span(-1, 1),
        span(-2, 0).signum() => span(-1, 1),
        span(1, INF).signum() => point(1),
        span(-2, -1).signum() => point(-1),
        point(0).sign() => point(0),
        span(0, 2).sign() => span(0, 1),
        ENTIRE.sign() => span(-1, 1),
        span(-3, 2).copysign(1) => span(0, 3),
        span(2, 3).copysign(-1) => span(-3, -2),
        span(2, 3).copysign(span(0, 1)) => span(-3, 3),
    }
}

#[test]
fn piecewise_linear_functions() {
    table! {
        span(-1.5, 2.5).floor() => span(-2, 2),
        span(-1.5, 2.5).ceil() => span(-1, 3),
        span(-1.5, 2.5).round() => span(-2, 3),
        span(-1.5, 2.5).round_ties_even() => span(-2, 2),
        span(-1.5, 2.5).trunc() => span(-1, 2),
        point(0.5f64.next_down()).round() => point(0),
        span(2.25, 2.5).fract() => span(0.25, 0.5),
        span(-0.25, 0.5).fract() => span(-0.25, 0.5),
        span(2.5, 3).fract() => span(0, 1),
        span(-3, -2.5).fract() => span(-1, 0),
        span(-0.25, 1).fract() => span(-0.25, 1),
        point(1e300).fract() => point(0),
        ENTIRE.fract() => span(-1, 1),
        span(-5, 0.5).clamp(0, 1) => span(0, 0.5),
        ENTIRE.clamp(span(0, 1), span(2, 3)) => span(0, 3),
        point(0).clamp(2, 1) => point(1),
    }
}
