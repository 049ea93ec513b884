//! Two doubles in one SSE2 register. A comparison gives a mask: all ones in a lane where it holds.

use std::arch::x86_64::*;
use std::mem::transmute;

/// Two doubles, operated on lane by lane and rounded to nearest.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Pair(pub(super) __m128d);

macro_rules! lanewise {
    ($($(#[$doc:meta])* $name:ident = $intrinsic:ident;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub(crate) fn $name(self, other: Self) -> Self {
            // SAFETY: every x86-64 CPU has SSE2.
            Self(unsafe { $intrinsic(self.0, other.0) })
        }
    )*};
}

impl Pair {
    #[inline(always)]
    pub(crate) const fn new(first: f64, second: f64) -> Self {
        // SAFETY: both types are 16 bytes for which every bit pattern is valid.
        Self(unsafe { transmute::<[f64; 2], __m128d>([first, second]) })
    }

    #[inline(always)]
    pub(crate) const fn lanes(self) -> [f64; 2] {
        // SAFETY: both types are 16 bytes for which every bit pattern is valid.
        unsafe { transmute::<__m128d, [f64; 2]>(self.0) }
    }

    lanewise! {
        add = _mm_add_pd;
        sub = _mm_sub_pd;
        mul = _mm_mul_pd;
        div = _mm_div_pd;
        /// Gives `other` where either is NaN.
        min = _mm_min_pd;
        /// Gives `other` where either is NaN.
        max = _mm_max_pd;
        and = _mm_and_pd;
        /// `!self & other`.
        and_not = _mm_andnot_pd;
        or = _mm_or_pd;
        xor = _mm_xor_pd;
        less = _mm_cmplt_pd;
        /// Where neither is NaN.
        ordered = _mm_cmpord_pd;
        /// Where either is NaN.
        unordered = _mm_cmpunord_pd;
        /// `(self.first, other.first)`.
        firsts = _mm_unpacklo_pd;
        /// `(self.second, other.second)`.
        seconds = _mm_unpackhi_pd;
    }

    #[inline(always)]
    pub(crate) fn swap(self) -> Self {
        // SAFETY: every x86-64 CPU has SSE2.
        Self(unsafe { _mm_shuffle_pd::<1>(self.0, self.0) })
    }

    /// Whether this mask is set in either lane.
    #[inline(always)]
    pub(crate) fn any(self) -> bool {
        // SAFETY: every x86-64 CPU has SSE2.
        unsafe { _mm_movemask_pd(self.0) != 0 }
    }

    /// Moves to the next double above in the lanes where `step` has its sign bit set.
    #[inline(always)]
    pub(super) fn next_up_where(self, step: Self) -> Self {
        // SAFETY: every x86-64 CPU has SSE2.
        unsafe {
            let bits = _mm_castpd_si128(self.0);
            let one = _mm_srli_epi64::<63>(_mm_castpd_si128(step.0));
            let two_if_negative = _mm_slli_epi64::<1>(_mm_and_si128(_mm_srli_epi64::<63>(bits), one));
            Self(_mm_castsi128_pd(_mm_add_epi64(bits, _mm_sub_epi64(one, two_if_negative))))
        }
    }
}
