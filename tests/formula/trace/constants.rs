//! Which real number a constant is.

use super::{at, of_one, over, path_count};
use num_traits::{Float, FloatConst, FromPrimitive, Num, ToPrimitive};
use std::f64::consts;
use std::sync::LazyLock;
use tight_interval::{Formula, Interval, Traced};

fn cast<T: Float>(number: impl ToPrimitive) -> T {
    T::from(number).unwrap()
}

fn value(constant: impl Fn() -> Traced) -> Interval {
    at(&of_one(|_| constant()), &[0.0])
}

#[test]
fn a_double_is_itself_or_its_decimal() {
    assert_eq!(value(|| cast(0.1)), Interval::ONE / 10.0);
    assert_eq!(value(|| Traced::exact(0.1)), Interval::from(0.1));
    assert_eq!(value(|| cast(0.375)), Interval::from(0.375));
    assert_eq!(value(|| cast(consts::PI)).hull(Interval::PI), value(|| cast(consts::PI)));
    let single = value(|| Traced::from(0.1f32));
    assert!(single.contains(0.1) && single.contains(f64::from(0.1f32)));
    // Ten of the decimal are 1, and ten of the double are more.
    let is_one = value(|| Traced::from(i32::from(cast::<Traced>(0.1) * 10.0 == 1.0)));
    assert_eq!(is_one, Interval::new(0.0, 1.0));
}

#[test]
fn every_finite_double_is_a_constant() {
    let extremes = [f64::MAX, f64::MIN, f64::MIN_POSITIVE, 5e-324, -5e-324, 1e23, -1e300, -0.0];
    for double in extremes {
        assert!(value(|| cast(double)).contains(double), "{double}");
    }
    assert!(value(|| cast(i128::MIN)).contains(i128::MIN as f64));
}

#[test]
fn exact_constants_stay_exact() {
    let third = || Traced::from(1) / 3.0;
    assert_eq!(value(|| third() * 3.0), Interval::ONE);
    assert_eq!(value(|| Traced::from(7) % 3.0), Interval::ONE);
    assert_eq!(value(|| (third().powi(60) + 1.0 - 1.0) * Traced::from(3).powi(60)), Interval::ONE);
    assert_eq!(value(|| cast::<Traced>(u64::MAX) - Traced::from_u64(u64::MAX - 1).unwrap()), Interval::ONE);
    assert_eq!(over(&of_one(|x| x * third() * 3.0 - x), -1.0, 1.0), Interval::ZERO);
    assert_eq!(over(&of_one(|x| x * 0.1 - 0.1 * x), -1.0, 1.0), Interval::ZERO);
    let long = Traced::from_str_radix("0.50000000000000000000001", 10).unwrap();
    assert!(value(|| long).sup() > 0.5);
}

#[test]
fn named_constants_are_enclosed() {
    assert_eq!(value(Traced::PI), Interval::PI);
    assert!(value(|| Traced::PI().sin()).contains(0.0));
    macro_rules! check {
        ($($name:ident)*) => {$(
            let bounds = value(Traced::$name);
            assert!(bounds.contains(consts::$name) && bounds.sup() - bounds.inf() < 2e-15, stringify!($name));
        )*};
    }
    check!(TAU E SQRT_2 LN_2 LN_10 LOG2_E LOG2_10 LOG10_E LOG10_2 FRAC_1_SQRT_2 FRAC_2_SQRT_PI);
    check!(FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 FRAC_PI_6 FRAC_PI_8 FRAC_1_PI FRAC_2_PI);
    assert_eq!(value(Traced::epsilon), Interval::new(f64::EPSILON, f32::EPSILON.into()));
}

#[test]
fn constants_outlive_traces_and_cross_threads() {
    static HALF: Traced = Traced::exact(0.5);
    static ROOTS: LazyLock<Vec<Traced>> = LazyLock::new(|| (2..4).map(|n| Traced::from(n).sqrt()).collect());
    let made_before = std::thread::spawn(|| Traced::from(5).sqrt()).join().unwrap();
    for _ in 0..2 {
        let formula = of_one(|x| if x < ROOTS[0] { ROOTS[1] * ROOTS[1] } else { made_before.powi(2) * HALF });
        assert!(at(&formula, &[1.0]).contains(3.0) && at(&formula, &[2.0]).contains(2.5));
    }
    assert!(ROOTS[0] < ROOTS[1] && ROOTS[0] == ROOTS[0] && HALF.is_sign_positive());
    assert_eq!((ROOTS[1].to_usize(), HALF.to_f64(), format!("{HALF:.2}")), (Some(1), Some(0.5), "0.50".to_owned()));
}

#[test]
fn constants_with_equal_bounds_may_differ() {
    let [a, b] = [1e-30, 2e-30].map(|small| (Traced::from(2) + Traced::exact(small)).sqrt());
    // The difference is about 3.5e-31.
    assert!(value(|| b - a).sup() > 3e-31);
}

#[test]
fn a_cast_between_traced_numbers_changes_nothing() {
    assert_eq!(over(&of_one(|x| cast::<Traced>(x) - x), 0.0, 1.0), Interval::ZERO);
}

#[test]
fn folds_may_start_from_an_infinity_or_nan() {
    let extremes = |v: &[Traced]| {
        let fold = |start, step: fn(Traced, Traced) -> Traced| v.iter().copied().fold(start, step);
        [
            fold(Traced::neg_infinity(), Float::max),
            fold(Traced::nan(), Float::min),
            fold(Traced::infinity(), |least, x| if x < least { x } else { least }),
        ]
    };
    let results = Formula::trace(2, extremes).unwrap().enclose_all(&[Interval::new(0.0, 3.0), Interval::new(1.0, 2.0)]);
    assert_eq!(results, [Interval::new(1.0, 3.0), Interval::new(0.0, 2.0), Interval::new(0.0, 2.0)]);
    assert_eq!(path_count(1, |v| v[0].clamp(Traced::neg_infinity(), 1.0)), 1);
}

#[test]
fn infinities_obey_the_rules_of_floats() {
    let step = of_one(|x| (x * Traced::infinity()).tanh());
    assert_eq!([-2.0, 0.0, 2.0].map(|x| at(&step, &[x])), [(-1.0).into(), Interval::EMPTY, 1.0.into()]);
    assert_eq!(at(&of_one(|x| (x + Traced::from(0).ln()).exp() + x / Traced::infinity()), &[1.0]), Interval::ZERO);
    assert_eq!(value(|| Traced::infinity().atan()), Interval::FRAC_PI_2);
}

#[test]
fn an_infinity_or_nan_does_not_swallow_the_other_argument() {
    fn cases<T: Float>(x: T) -> [T; 5] {
        let infinity = T::infinity();
        [
            (x / infinity).signum(),
            (-T::one() / infinity).recip().tanh(),
            x.sqrt() / infinity,
            (x.sqrt() - infinity).exp(),
            T::nan().powf(x),
        ]
    }
    let formula = Formula::trace(1, |v| cases(v[0])).unwrap();
    for x in [-4.0, 0.0, 4.0] {
        for (result, expected) in formula.decorated_all(&[x.into()]).into_iter().zip(cases(x)) {
            let is_right = if expected.is_nan() { !result.is_defined() } else { result.interval().contains(expected) };
            assert!(is_right, "{result:?} at {x}, where floats give {expected}");
        }
    }
}
