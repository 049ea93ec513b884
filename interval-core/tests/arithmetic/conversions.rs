//! Numbers become the tightest intervals around them, and bounds the nearest `f32`s outside.

use crate::rational::Exact;
use crate::rational::samples::{TINY, finite_double, seeded};
use interval_core::Interval;
use interval_core::exact::{decompose, enclose_ratio, enclose_scaled_ratio};
use num_bigint::BigInt;
use proptest::prelude::*;

#[track_caller]
fn assert_tightest(actual: Interval, exact: &Exact) {
    assert_eq!((actual.inf(), actual.sup()), exact.neighbours(), "around {exact:?}");
}

/// Checks the low bits of `bits` as each integer type.
fn check_integers(bits: u128) {
    macro_rules! check {
        ($($Integer:ty)*) => {$(
            assert_tightest(Interval::from(bits as $Integer), &Exact::ratio(bits as $Integer, 1));
        )*};
    }
    check!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
}

#[test]
fn integers_around_each_power_of_two() {
    for power in 0..128 {
        for offset in [0, 1, 2, 3, 511, 512, 513, 1023, 1024, 1025, 1 << 73, 1 << 74, 1 << 75] {
            for bits in [(1_u128 << power).wrapping_add(offset), (1_u128 << power).wrapping_sub(offset)] {
                check_integers(bits);
                check_integers(bits.wrapping_neg());
            }
        }
    }
}

#[test]
fn a_bad_double_is_not_empty() {
    assert_eq!(Interval::from(f64::NAN), Interval::ENTIRE);
    assert_eq!(Interval::from(f64::INFINITY), Interval::new(f64::MAX, f64::INFINITY));
    assert_eq!(Interval::from(f64::NEG_INFINITY), Interval::new(f64::NEG_INFINITY, f64::MIN));
}

#[test]
fn ratios_far_out_of_range() {
    let scaled = |numerator: i32, scale| enclose_scaled_ratio(&numerator.into(), &3.into(), scale);
    assert_eq!(scaled(1, i64::MAX), Interval::new(f64::MAX, f64::INFINITY));
    assert_eq!(scaled(-1, i64::MIN), Interval::new(-TINY, 0.0));
    assert_eq!(scaled(0, i64::MAX), Interval::ZERO);
}

/// Every `f32` is a double, so these comparisons are exact.
#[track_caller]
fn assert_tightest_in_f32(x: Interval) {
    let (inf, sup) = x.to_f32_bounds();
    assert!(f64::from(inf) <= x.inf() && x.inf() < f64::from(inf.next_up()), "{inf:?} for {x:?}");
    assert!(f64::from(sup.next_down()) < x.sup() && x.sup() <= f64::from(sup), "{sup:?} for {x:?}");
    assert!([inf, sup].iter().all(|bound| bound.to_bits() != (-0.0_f32).to_bits()), "{x:?}");
}

#[test]
fn f32_bounds_at_and_between_the_f32s_of_every_exponent() {
    for bits in (0..255_u32).flat_map(|exponent| [0, 1, 2, 0x7f_ffff].map(|fraction| exponent << 23 | fraction)) {
        let single = f32::from_bits(bits);
        let (at, next) = (f64::from(single), f64::from(single.next_up()).min(2_f64.powi(128)));
        for x in [at, at.midpoint(next)].into_iter().flat_map(|x| [x.next_down(), x, x.next_up()]) {
            assert_tightest_in_f32(x.into());
            assert_tightest_in_f32((-x).into());
        }
    }
}

#[test]
fn f32_bounds_out_of_range() {
    let (infinity, least) = (f32::INFINITY, f32::from_bits(1));
    assert_eq!(Interval::EMPTY.to_f32_bounds(), (infinity, -infinity));
    assert_eq!(Interval::ENTIRE.to_f32_bounds(), (-infinity, infinity));
    assert_eq!(Interval::from(f64::MAX).to_f32_bounds(), (f32::MAX, infinity));
    assert_eq!(Interval::from(f64::MIN).to_f32_bounds(), (-infinity, f32::MIN));
    assert_eq!(Interval::new(-TINY, TINY).to_f32_bounds(), (-least, least));
}

/// A second `From` for a float, such as `From<f32>`, would leave the literal's type open here.
#[test]
fn an_untyped_float_is_inferred_as_f64() {
    let factor = 4.0;
    assert_eq!(Interval::ONE * factor, Interval::from(2.0 * factor.sqrt()));
}

fn big_integer() -> impl Strategy<Value = BigInt> {
    (any::<i128>(), 0..128_u32, 0..1200_u32).prop_map(|(bits, right, left)| BigInt::from(bits >> right) << left)
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn integers(bits: u128, right in 0..128_u32, left in 0..128_u32) {
        check_integers(bits >> right);
        check_integers(bits << left);
    }

    #[test]
    fn doubles(value in finite_double()) {
        assert_tightest(Interval::from(value), &Exact::of(value));
        let (mantissa, exponent) = decompose(value);
        assert_eq!(&Exact::ratio(mantissa, 1) * &Exact::of(2.0).powi(exponent), Exact::of(value));
    }

    #[test]
    fn f32_bounds(a in finite_double(), b in -1e3..1e3_f64) {
        assert_tightest_in_f32(Interval::from(a).hull(b.into()));
    }

    #[test]
    fn ratios(top in big_integer(), bottom in big_integer(), scale in -1200..1200_i32) {
        let bottom = if bottom == BigInt::ZERO { 1.into() } else { bottom };
        let exact = Exact::ratio(top.clone(), bottom.clone());
        assert_tightest(enclose_ratio(&top, &bottom), &exact);
        assert_tightest(enclose_scaled_ratio(&top, &bottom, scale.into()), &(&exact * &Exact::of(2.0).powi(scale)));
    }

    #[test]
    fn ratios_at_and_beside_a_double(value in finite_double(), factor in 1..u64::MAX, nudge in -1..=1) {
        let (mantissa, exponent) = decompose(value);
        let top: BigInt = ((BigInt::from(mantissa) * factor) << (exponent + 1074)) + nudge;
        let bottom: BigInt = BigInt::from(factor) << 1074;
        assert_tightest(enclose_ratio(&top, &bottom), &Exact::ratio(top, bottom));
    }
}
