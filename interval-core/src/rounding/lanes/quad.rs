//! Four doubles that round to nearest, with operators, for the estimates of elementary functions.

use super::avx2::Four;
use super::intrinsics;
use std::arch::x86_64::*;
use std::mem::transmute;
use std::ops::{Add, BitAnd, Mul, Neg, Sub};

/// Four doubles. Only a [`Four`] can make one, so it proves that the CPU has AVX2 and FMA.
#[derive(Clone, Copy)]
pub struct Quad(__m256d);

/// A truth for each lane of a [`Quad`].
#[derive(Clone, Copy)]
pub struct Truths(__m256d);

/// A `Quad`, or one number for all its lanes.
pub trait Operand: Copy {
    fn vector(self) -> __m256d;
}

impl Operand for Quad {
    #[inline(always)]
    fn vector(self) -> __m256d {
        self.0
    }
}

impl Operand for f64 {
    #[inline(always)]
    fn vector(self) -> __m256d {
        // SAFETY: both types are 32 bytes for which every bit pattern is valid.
        unsafe { transmute::<[f64; 4], __m256d>([self; 4]) }
    }
}

impl Four {
    intrinsics! {
        pub fn quad(self, numbers: [f64; 4]) -> Quad { Quad(transmute::<[f64; 4], __m256d>(numbers)) }
    }
}

impl Quad {
    intrinsics! {
        pub fn numbers(self) -> [f64; 4] { transmute::<__m256d, [f64; 4]>(self.0) }
        pub fn abs(self) -> Self { Self(_mm256_andnot_pd((-0.0).vector(), self.0)) }
        pub fn floor(self) -> Self { Self(_mm256_floor_pd(self.0)) }
        pub fn min(self, other: impl Operand) -> Self { Self(_mm256_min_pd(self.0, other.vector())) }
        pub fn max(self, other: impl Operand) -> Self { Self(_mm256_max_pd(self.0, other.vector())) }
        pub fn less(self, other: impl Operand) -> Truths { Truths(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, other.vector())) }
        pub fn greater(self, other: impl Operand) -> Truths { Truths(_mm256_cmp_pd::<_CMP_GT_OQ>(self.0, other.vector())) }
        pub fn equal(self, other: Self) -> Truths { Truths(_mm256_cmp_pd::<_CMP_EQ_OQ>(self.0, other.0)) }

        /// With the first two lanes exchanged, and the last two.
        pub fn swap(self) -> Self { Self(_mm256_permute_pd::<0b0101>(self.0)) }

        /// `self * factor + term`, rounded once.
        pub fn mul_add(self, factor: impl Operand, term: impl Operand) -> Self {
            Self(_mm256_fmadd_pd(self.0, factor.vector(), term.vector()))
        }

        /// `size` with the sign of each lane, for a positive `size`.
        pub fn sign_times(self, size: f64) -> Self {
            Self(_mm256_or_pd(_mm256_and_pd((-0.0).vector(), self.0), size.vector()))
        }

        /// For finite numbers other than zero.
        pub fn next_up(self) -> Self {
            let bits = _mm256_castpd_si256(self.0);
            let step = _mm256_or_si256(_mm256_cmpgt_epi64(_mm256_setzero_si256(), bits), _mm256_set1_epi64x(1));
            Self(_mm256_castsi256_pd(_mm256_add_epi64(bits, step)))
        }

        /// The `m` in [1, 2) and the `e` of `m·2^e`, for positive normal numbers.
        pub fn mantissa_and_exponent(self) -> (Self, Self) {
            let fraction = _mm256_and_pd(self.0, f64::from_bits((1 << 52) - 1).vector());
            // As the last bits of 2^52, the biased exponent counts whole numbers.
            let biased = _mm256_castsi256_pd(_mm256_srli_epi64::<52>(_mm256_castpd_si256(self.0)));
            let large = (1_u64 << 52) as f64;
            (Self(_mm256_or_pd(fraction, 1.0.vector())), Self(_mm256_or_pd(biased, large.vector())) - (large + 1023.0))
        }

        /// Times two to the power in the last 12 bits of `exponent`, if that leaves each lane normal.
        pub fn scaled(self, exponent: Self) -> Self {
            let shifted = _mm256_slli_epi64::<52>(_mm256_castpd_si256(exponent.0));
            Self(_mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(self.0), shifted)))
        }

        /// The two columns of the row that `row` gives for the bits of each lane.
        pub fn look_up(self, row: impl Fn(u64) -> [f64; 2]) -> [Self; 2] {
            let [a, b, c, d] = transmute::<__m256d, [u64; 4]>(self.0);
            let [a, b, c, d] = transmute::<[[f64; 2]; 4], [__m128d; 4]>([row(a), row(b), row(c), row(d)]);
            let (even, odd) = (_mm256_set_m128d(c, a), _mm256_set_m128d(d, b));
            [Self(_mm256_unpacklo_pd(even, odd)), Self(_mm256_unpackhi_pd(even, odd))]
        }
    }
}

macro_rules! operators {
    ($($Trait:ident::$name:ident = $intrinsic:ident;)*) => {$(
        impl<T: Operand> $Trait<T> for Quad {
            type Output = Self;

            intrinsics! {
                fn $name(self, other: T) -> Self { Self($intrinsic(self.0, other.vector())) }
            }
        }
    )*};
}

operators! {
    Add::add = _mm256_add_pd;
    Sub::sub = _mm256_sub_pd;
    Mul::mul = _mm256_mul_pd;
}

impl Neg for Quad {
    type Output = Self;

    intrinsics! {
        fn neg(self) -> Self { Self(_mm256_xor_pd(self.0, (-0.0).vector())) }
    }
}

impl BitAnd for Truths {
    type Output = Self;

    intrinsics! {
        fn bitand(self, other: Self) -> Self { Self(_mm256_and_pd(self.0, other.0)) }
    }
}

impl Truths {
    intrinsics! {
        /// One bit for each lane, the first lowest.
        pub fn bits(self) -> u32 { _mm256_movemask_pd(self.0).cast_unsigned() }
        pub fn select(self, yes: impl Operand, no: Quad) -> Quad { Quad(_mm256_blendv_pd(no.0, yes.vector(), self.0)) }
    }
}
