//! What ITF1788 leaves out: the other functions, mixed operands, reductions and the spread of NaI.

use interval_core::Decoration::{Com, Dac, Def, Trv};
use interval_core::{Decorated, Decoration, Interval};

fn between(inf: impl Into<f64>, sup: impl Into<f64>) -> Decorated {
    Decorated::new(inf.into(), sup.into())
}

#[test]
fn functions_have_the_bare_bounds_and_pass_on_nai() {
    let (x, y) = (between(0.25, 0.75), between(2, 3));
    macro_rules! check {
        ($($name:ident($($other:ident),*))*) => {$(
            assert_eq!(x.$name($($other),*).interval(), x.interval().$name($($other.interval()),*));
            assert!(Decorated::NAI.$name($($other),*).is_nai());
        )*};
    }
    check! {
        abs() min(y) max(y) signum() sign() copysign(y) clamp(x, y) sqr() recip() sqrt() cbrt() hypot(y) powf(y) pow(y)
        mul_add(x, y) exp() exp2() exp10() exp_m1() ln() log(y) log2() log10() ln_1p() sin() cos() tan() asin() acos()
        atan() atan2(y) sinh() cosh() tanh() asinh() acosh() atanh() floor() ceil() round() round_ties_even() trunc()
        fract() to_degrees() to_radians() erf() erfc() intersection(y) hull(y) cancel_minus(y) cancel_plus(y)
    }
    assert_eq!(x.sin_cos(), (x.sin(), x.cos()));
    assert_eq!(Decorated::NAI.sin_cos(), (Decorated::NAI, Decorated::NAI));
    assert!(x.hull(Decorated::NAI).is_nai() && Decorated::NAI.powi(0).is_nai());
}

#[test]
fn decorations_follow_domains_and_jumps() {
    let cases = [
        (between(-1, 0).ln_1p(), Trv),
        (between(2, 3).log(between(0.5, 2)), Trv),
        (between(-2, 1).powf(2), Com),
        (between(-2, 1).pow(2), Trv),
        (between(-2, 1).powf(0.5), Trv),
        // `0^y` jumps from 1 to 0 as `y` leaves 0.
        (between(0, 1).powf(0), Dac),
        (between(0, 1).powf(between(0, 1)), Def),
        (between(0, 1).signum(), Def),
        (Decorated::ZERO.sign(), Dac),
        (between(0.5, 1.5).fract(), Def),
        (between(1, 1.5).fract(), Dac),
        (between(-0.5, 0.5).fract(), Com),
        (between(-1, 1).cbrt(), Com),
        (between(-1000, 1000).erf(), Com),
        (between(-1000, 1000).erfc(), Com),
        (between(0, 1000).exp_m1(), Dac),
    ];
    for (index, (result, expected)) in cases.into_iter().enumerate() {
        assert_eq!(result.decoration(), expected, "case {index}");
    }
}

#[test]
fn clamp_is_undefined_where_its_bounds_are_reversed() {
    let x = between(-5, 5);
    assert_eq!(x.clamp(between(0, 1), between(1, 2)), between(0, 2));
    assert_eq!(x.clamp(2, 1), Decorated::with_decoration(Interval::ONE, Trv));
    assert_eq!(x.clamp(between(0, 2), between(1, 3)), Decorated::with_decoration(Interval::new(0.0, 3.0), Trv));
}

#[test]
fn numbers_and_bare_intervals_mix_in() {
    let x = between(1, 2);
    assert_eq!([3 - x, 3.0 - x, 2_u8 / x, x * Interval::ONE, Interval::ONE * x, x + 0], [x; 6]);
    let mut y = x;
    y *= 2;
    y -= &x;
    assert_eq!(y, between(0, 3));
}

#[test]
fn a_bad_number_proves_nothing() {
    assert_eq!(Decorated::from(f64::NAN), Decorated::with_decoration(Interval::ENTIRE, Trv));
    assert!(!(between(1, 2) / f64::INFINITY).is_defined());
}

#[test]
fn reductions_keep_the_worst_decoration() {
    let values = [between(1, 2), between(2.5, 3.5).floor()];
    let defined = |inf, sup| Decorated::with_decoration(Interval::new(inf, sup), Def);
    assert_eq!([values.iter().sum(), Decorated::exact_sum(values)], [defined(3.0, 5.0); 2]);
    assert_eq!(values.into_iter().product::<Decorated>(), defined(2.0, 6.0));
    assert_eq!([Decorated::exact_dot(values, [2, 1]), Decorated::exact_dot([2, 1], values)], [defined(4.0, 7.0); 2]);
    assert_eq!(Decorated::min_of(values), Some(defined(1.0, 2.0)));
    assert_eq!(Decorated::max_of(values), Some(defined(2.0, 3.0)));
    assert_eq!(Decorated::exact_sum([f64::MAX; 2]).decoration(), Dac);
    assert_eq!(Decorated::exact_sum([Decorated::ONE, Decorated::NAI]).decoration(), Decoration::Ill);
}

#[test]
fn nai_is_neither_certain_nor_possible() {
    assert!(!Decorated::NAI.certainly_ne(1) && !Decorated::NAI.possibly_ne(1));
    assert_eq!(Decorated::NAI.overlap(Decorated::ONE), None);
}
