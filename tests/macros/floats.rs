//! `f32`, generic floats, and the functions of floats that are not those of reals.

use crate::grid::assert_follows;
use crate::{assert_range, iv, ratios};
use nalgebra::RealField;
use num_traits::{Float, FloatConst, FromPrimitive};
use tight_interval::{Interval, enclose, interval};

#[test]
fn an_f32_is_a_real() {
    const GAIN: f32 = 0.1;
    #[enclose]
    fn ease(t: f32) -> f32 {
        3.0 * t * t - 2f32 * t * t * t
    }
    #[enclose]
    fn scaled(t: f32, n: u8) -> f64 {
        f64::from(GAIN * f32::from(n)) * (t as f64 as f32).abs() as f64
    }
    assert_range(ease::enclose(iv(0.0, 1.0)), iv(0.0, 1.0));
    assert_range(scaled::enclose(iv(-1.0, 0.5), 4), iv(0.0, 4.0 * f64::from(GAIN)));
}

#[test]
fn pi_in_f32_holds_the_float_and_the_real() {
    #[enclose]
    fn half_turn(x: f32) -> f32 {
        x * std::f32::consts::PI
    }
    let result = half_turn::enclose(1.0);
    assert!(Interval::PI.is_subset(result) && result.contains(std::f32::consts::PI.into()) && result.wid() < 1e-7);
}

#[enclose]
fn camel<T: Float + FromPrimitive>(p: &[T; 2]) -> T {
    let [x, y] = *p;
    let two = T::from(2).unwrap();
    two * x.powi(2) - T::from_f64(1.05).unwrap() * x.powi(4) + x * y + y * y + T::zero() * T::one()
}

#[test]
fn a_generic_float_is_a_real() {
    #[enclose]
    fn wave<T>(x: T) -> T
    where
        T: Float + FloatConst + num_traits::FromPrimitive,
    {
        camel(&[(x * T::PI()).sin(), T::zero()]) + T::epsilon()
    }
    #[enclose]
    fn field<T: RealField + Copy>(x: T) -> T {
        (x * nalgebra::convert(0.5)).cos() * T::two_pi()
    }
    assert_follows(|p| camel(&p), camel::FN, [iv(-1.0, 1.0), iv(0.0, 1.0)], 1.1);
    assert_follows(|[x]| wave(x), wave::FN, [iv(0.0, 0.25)], 1.01);
    assert_follows(|[x]| field(x), field::FN, [iv(0.0, 3.0)], 1.01);
}

#[test]
fn lengths_come_from_options() {
    #[enclose(N = 3)]
    fn squares<T: Float, const N: usize>(v: &[T; N]) -> T {
        (0..N).fold(T::zero(), |sum, i| sum + v[i] * v[i]) / T::from(N).unwrap()
    }
    #[enclose(v.len() = 2)]
    fn steps(v: &[f64]) -> f64 {
        v.windows(2).map(|pair| pair[1] - pair[0]).sum::<f64>() * v.len() as f64
    }
    assert_range(squares::enclose([iv(-3.0, 1.0), 0.0.into(), 3.0.into()]), iv(3.0, 6.0));
    assert_eq!((squares(&[3.0; 3]), steps(&[1.0, 3.0])), (9.0, 4.0));
    assert_range(steps::enclose([iv(0.0, 1.0), iv(2.0, 3.0)]), iv(2.0, 6.0));
}

#[test]
fn an_alias_out_of_sight_is_a_real_if_it_is_used_as_one() {
    type Real = f32;
    type Count = u8;
    #[enclose]
    fn twice(x: Real, n: Count) -> f64 {
        f64::from(x * 2.0 - x) * n as f64
    }
    #[enclose]
    fn same(x: [Real; 1]) -> Real {
        x[0]
    }
    assert_range(twice::enclose(iv(1.0, 2.0), 3), iv(3.0, 6.0));
    assert_eq!(same::enclose([iv(1.0, 2.0)]), iv(1.0, 2.0));
}

#[test]
fn remainders_keep_their_range_across_jumps() {
    #[enclose]
    fn remainders(x: f64) -> [f64; 3] {
        [x % 2.0, x.rem_euclid(-2.0), x.div_euclid(-2.0)]
    }
    assert_eq!(remainders::enclose(iv(-9.0, 9.0)), [iv(-2.0, 2.0), iv(0.0, 2.0), iv(-4.0, 5.0)]);
    assert_eq!(remainders::enclose(iv(-3.5, -3.0)), [iv(-1.5, -1.0), iv(0.5, 1.0), iv(2.0, 2.0)]);
    let x = iv(4.5, 5.0);
    assert_eq!(interval!(x % 2.0), iv(0.5, 1.0));
}

#[test]
fn a_test_for_nan_may_go_either_way_where_the_value_is_undefined() {
    #[enclose]
    fn root_or_seven(x: f64) -> f64 {
        let root = x.sqrt();
        if root.is_nan() { 7.0 } else { root }
    }
    #[enclose]
    fn ratio(x: f64) -> f64 {
        let y = 1.0 / x;
        if x.is_finite() && y.is_finite() { y.min(1.0) } else { -1.0 }
    }
    assert_eq!(root_or_seven::enclose(iv(1.0, 4.0)), iv(1.0, 2.0));
    assert_eq!(root_or_seven::enclose(iv(-1.0, 4.0)), iv(0.0, 7.0));
    assert_eq!(root_or_seven::enclose(iv(-2.0, -1.0)), iv(7.0, 7.0));
    assert_eq!([ratio::enclose(0.0), ratio::enclose(iv(2.0, 4.0))], [iv(-1.0, -1.0), iv(0.25, 0.5)]);
}

#[test]
fn a_result_of_nan_is_undefined() {
    #[enclose]
    fn guarded(x: f64) -> f64 {
        if x < 0.0 {
            return f64::NAN;
        }
        x + 1.0
    }
    assert!(guarded::enclose(iv(-2.0, -1.0)).is_empty() && !guarded::decorated(iv(-1.0, 1.0)).is_defined());
    assert_eq!(guarded::enclose(iv(0.0, 1.0)), iv(1.0, 2.0));
}

#[test]
fn the_names_of_libm_are_known() {
    use libm::{fabsf, log1p};
    #[enclose]
    fn mixed(x: f64) -> f64 {
        libm::erf(x) + libm::erfc(x) + log1p(libm::expm1(x)) + f64::from(fabsf(x as f32)) + libm::pow(x, 2.0)
    }
    assert_follows(|[x]| mixed(x), mixed::FN, [iv(0.0, 2.0)], 1.01);
}

#[test]
fn an_alias_is_the_users_word() {
    mod ops {
        pub fn sine(x: f32) -> f32 {
            x.sin()
        }
    }
    trait Special {
        fn error(self) -> Self;
    }
    impl Special for f32 {
        fn error(self) -> Self {
            libm::erff(self)
        }
    }
    #[enclose(alias(ops::sine = sin, error = erf))]
    fn both(x: f32) -> f32 {
        ops::sine(x).error()
    }
    assert_follows(|[x]| both(x as f32).into(), both::FN, [iv(0.0, 1.5)], 1.001);
}

#[test]
fn a_formula_has_the_error_function_unless_the_user_has_one() {
    let x = iv(-1.0, 2.0);
    assert_range(interval!(x.erf() + erfc(x)), ratios((1, 1), (1, 1)));
    fn erf(x: Interval) -> Interval {
        x + 10.0
    }
    assert_eq!(interval!(erf(x)), iv(9.0, 12.0));
}
