//! Eight lanes, with the rounding embedded in each instruction.

use super::{Four, Job, Lanes, MAX_LANES, Wide, intrinsics, with_features};
use crate::rounding::Pair;
use std::arch::x86_64::*;
use std::mem::transmute;

const UP: i32 = _MM_FROUND_TO_POS_INF | _MM_FROUND_NO_EXC;
const DOWN: i32 = _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC;

#[derive(Clone, Copy)]
struct Eight(());

#[target_feature(enable = "avx512f,avx512dq")]
pub(super) fn run(job: impl Job) -> usize {
    job.run(Eight(()))
}

impl Lanes for Eight {
    type Vector = __m512d;
    type Mask = __mmask8;
    const COUNT: usize = 8;

    with_features!("avx512f,avx512dq");

    /// AVX-512 F implies AVX2 and FMA, for the compiler too.
    #[inline(always)]
    fn four(self) -> Four {
        Four(())
    }

    #[inline(always)]
    fn numbers(vector: &mut __m512d) -> &mut [f64] {
        // SAFETY: the vector is 8 doubles, and at least as aligned.
        unsafe { &mut *std::ptr::from_mut(vector).cast::<[f64; 8]>() }
    }

    intrinsics! {
        fn pack(self, lane: impl Fn(usize) -> Pair) -> Wide<__m512d> {
            let even = transmute::<[Pair; 4], __m512d>([lane(0), lane(2), lane(4), lane(6)]);
            let odd = transmute::<[Pair; 4], __m512d>([lane(1), lane(3), lane(5), lane(7)]);
            Wide { negated_inf: _mm512_unpacklo_pd(even, odd), sup: _mm512_unpackhi_pd(even, odd) }
        }

        fn unpack(self, wide: Wide<__m512d>) -> [Pair; MAX_LANES] {
            let first = _mm512_permutex2var_pd(wide.negated_inf, _mm512_setr_epi64(0, 8, 1, 9, 2, 10, 3, 11), wide.sup);
            let second = _mm512_permutex2var_pd(wide.negated_inf, _mm512_setr_epi64(4, 12, 5, 13, 6, 14, 7, 15), wide.sup);
            transmute::<[__m512d; 2], [Pair; MAX_LANES]>([first, second])
        }

        fn sqrt_outward(self, inf: __m512d, sup: __m512d) -> Wide<__m512d> {
            Wide { negated_inf: self.neg(_mm512_sqrt_round_pd::<DOWN>(inf)), sup: _mm512_sqrt_round_pd::<UP>(sup) }
        }

        fn splat(self, value: f64) -> __m512d { _mm512_set1_pd(value) }
        fn add_up(self, a: __m512d, b: __m512d) -> __m512d { _mm512_add_round_pd::<UP>(a, b) }
        fn mul_up(self, a: __m512d, b: __m512d) -> __m512d { _mm512_mul_round_pd::<UP>(a, b) }
        fn div_up(self, a: __m512d, b: __m512d) -> __m512d { _mm512_div_round_pd::<UP>(a, b) }
        fn neg(self, a: __m512d) -> __m512d { _mm512_xor_pd(a, self.splat(-0.0)) }
        fn abs(self, a: __m512d) -> __m512d { _mm512_abs_pd(a) }
        fn min(self, a: __m512d, b: __m512d) -> __m512d { _mm512_min_pd(a, b) }
        fn max(self, a: __m512d, b: __m512d) -> __m512d { _mm512_max_pd(a, b) }
        fn less(self, a: __m512d, b: __m512d) -> __mmask8 { _mm512_cmp_pd_mask::<_CMP_LT_OQ>(a, b) }
        fn either_is_nan(self, a: __m512d, b: __m512d) -> __mmask8 { _mm512_cmp_pd_mask::<_CMP_UNORD_Q>(a, b) }
        fn select(self, mask: __mmask8, yes: __m512d, no: __m512d) -> __m512d { _mm512_mask_blend_pd(mask, no, yes) }
    }

    #[inline(always)]
    fn bits(self, mask: __mmask8) -> u32 {
        mask.into()
    }
}
