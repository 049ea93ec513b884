//! Four lanes, rounded to nearest and corrected as in `corrected.rs`, which has the reasons.

use super::{Job, Lanes, MAX_LANES, Wide, intrinsics, with_features};
use crate::rounding::{Backend, Pair};
use std::arch::x86_64::*;
use std::mem::transmute;

/// Proof that the CPU has AVX2 and FMA.
#[derive(Clone, Copy)]
pub struct Four(pub(super) ());

#[target_feature(enable = "avx2,fma")]
pub(super) fn run(job: impl Job) -> usize {
    job.run(Four(()))
}

impl Four {
    /// Unless the CPU lacks them, or the portable back end is forced.
    #[inline(always)]
    pub fn if_active() -> Option<Self> {
        Backend::detect_once();
        let has_fma = Backend::Fma.is_active() || Backend::Avx512.is_active();
        (has_fma && is_x86_feature_detected!("avx2")).then_some(Self(()))
    }

    intrinsics! {
        /// Moves to the next double above in the lanes where `step` has its sign bit set.
        fn next_up_where(self, step: __m256d, value: __m256d) -> __m256d {
            let bits = _mm256_castpd_si256(value);
            let direction = _mm256_or_si256(_mm256_cmpgt_epi64(_mm256_setzero_si256(), bits), _mm256_set1_epi64x(1));
            _mm256_blendv_pd(value, _mm256_castsi256_pd(_mm256_add_epi64(bits, direction)), step)
        }

        /// Steps up where an exact `residual` is negative, or is a zero that underflowed from below.
        fn corrected(self, value: __m256d, residual: __m256d) -> __m256d {
            self.next_up_where(_mm256_andnot_pd(self.either_is_nan(residual, residual), residual), value)
        }
    }
}

impl Lanes for Four {
    type Vector = __m256d;
    type Mask = __m256d;
    const COUNT: usize = 4;

    with_features!("avx2,fma");

    #[inline(always)]
    fn four(self) -> Four {
        self
    }

    #[inline(always)]
    fn numbers(vector: &mut __m256d) -> &mut [f64] {
        // SAFETY: the vector is 4 doubles, and at least as aligned.
        unsafe { &mut *std::ptr::from_mut(vector).cast::<[f64; 4]>() }
    }

    intrinsics! {
        fn pack(self, lane: impl Fn(usize) -> Pair) -> Wide<__m256d> {
            let even = transmute::<[Pair; 2], __m256d>([lane(0), lane(2)]);
            let odd = transmute::<[Pair; 2], __m256d>([lane(1), lane(3)]);
            Wide { negated_inf: _mm256_unpacklo_pd(even, odd), sup: _mm256_unpackhi_pd(even, odd) }
        }

        fn unpack(self, wide: Wide<__m256d>) -> [Pair; MAX_LANES] {
            let [a, c] = transmute::<__m256d, [Pair; 2]>(_mm256_unpacklo_pd(wide.negated_inf, wide.sup));
            let [b, d] = transmute::<__m256d, [Pair; 2]>(_mm256_unpackhi_pd(wide.negated_inf, wide.sup));
            [a, b, c, d, a, b, c, d]
        }

        fn add_up(self, a: __m256d, b: __m256d) -> __m256d {
            let sum = _mm256_add_pd(a, b);
            let is_low = _mm256_or_pd(self.less(_mm256_sub_pd(sum, a), b), self.less(_mm256_sub_pd(sum, b), a));
            self.next_up_where(is_low, sum)
        }

        fn mul_up(self, a: __m256d, b: __m256d) -> __m256d {
            let product = _mm256_mul_pd(a, b);
            self.corrected(product, _mm256_fnmadd_pd(a, b, product))
        }

        fn div_up(self, a: __m256d, b: __m256d) -> __m256d {
            let quotient = _mm256_div_pd(a, b);
            self.corrected(quotient, _mm256_fmsub_pd(quotient, b, a))
        }

        fn sqrt_outward(self, inf: __m256d, sup: __m256d) -> Wide<__m256d> {
            let (low, high) = (_mm256_sqrt_pd(inf), _mm256_sqrt_pd(sup));
            Wide {
                negated_inf: self.corrected(self.neg(low), _mm256_fnmadd_pd(low, low, inf)),
                sup: self.corrected(high, _mm256_fmsub_pd(high, high, sup)),
            }
        }

        fn splat(self, value: f64) -> __m256d { _mm256_set1_pd(value) }
        fn neg(self, a: __m256d) -> __m256d { _mm256_xor_pd(a, self.splat(-0.0)) }
        fn abs(self, a: __m256d) -> __m256d { _mm256_andnot_pd(self.splat(-0.0), a) }
        fn min(self, a: __m256d, b: __m256d) -> __m256d { _mm256_min_pd(a, b) }
        fn max(self, a: __m256d, b: __m256d) -> __m256d { _mm256_max_pd(a, b) }
        fn less(self, a: __m256d, b: __m256d) -> __m256d { _mm256_cmp_pd::<_CMP_LT_OQ>(a, b) }
        fn either_is_nan(self, a: __m256d, b: __m256d) -> __m256d { _mm256_cmp_pd::<_CMP_UNORD_Q>(a, b) }
        fn select(self, mask: __m256d, yes: __m256d, no: __m256d) -> __m256d { _mm256_blendv_pd(no, yes, mask) }
        fn bits(self, mask: __m256d) -> u32 { _mm256_movemask_pd(mask).cast_unsigned() }
    }
}
