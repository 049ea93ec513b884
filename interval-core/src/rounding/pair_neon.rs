//! Two doubles in one NEON register. A comparison gives a mask: all ones in a lane where it holds.

use std::arch::aarch64::*;
use std::mem::transmute;

/// Two doubles, operated on lane by lane and rounded to nearest.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Pair(pub(super) float64x2_t);

macro_rules! intrinsics {
    ($($(#[$doc:meta])* fn $name:ident($pair:ident $(, $other:ident)*) -> $Result:ty $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub(crate) fn $name($pair $(, $other: Self)*) -> $Result {
            // SAFETY: this file is compiled only for targets with NEON.
            unsafe { $body }
        }
    )*};
}

impl Pair {
    #[inline(always)]
    pub(crate) const fn new(first: f64, second: f64) -> Self {
        // SAFETY: both types are 16 bytes for which every bit pattern is valid.
        Self(unsafe { transmute::<[f64; 2], float64x2_t>([first, second]) })
    }

    #[inline(always)]
    pub(crate) const fn lanes(self) -> [f64; 2] {
        // SAFETY: both types are 16 bytes for which every bit pattern is valid.
        unsafe { transmute::<float64x2_t, [f64; 2]>(self.0) }
    }

    #[inline(always)]
    fn from_bits(bits: uint64x2_t) -> Self {
        // SAFETY: this file is compiled only for targets with NEON.
        Self(unsafe { vreinterpretq_f64_u64(bits) })
    }

    intrinsics! {
        fn bits(self) -> uint64x2_t { vreinterpretq_u64_f64(self.0) }
        fn add(self, other) -> Self { Self(vaddq_f64(self.0, other.0)) }
        fn sub(self, other) -> Self { Self(vsubq_f64(self.0, other.0)) }
        fn mul(self, other) -> Self { Self(vmulq_f64(self.0, other.0)) }
        fn div(self, other) -> Self { Self(vdivq_f64(self.0, other.0)) }
        /// `self * factor - term`, rounded once.
        fn mul_sub(self, factor, term) -> Self { Self(vfmaq_f64(vnegq_f64(term.0), self.0, factor.0)) }
        /// Gives `other` where either is NaN.
        fn min(self, other) -> Self { Self(vbslq_f64(vcltq_f64(self.0, other.0), self.0, other.0)) }
        /// Gives `other` where either is NaN.
        fn max(self, other) -> Self { Self(vbslq_f64(vcgtq_f64(self.0, other.0), self.0, other.0)) }
        fn and(self, other) -> Self { Self::from_bits(vandq_u64(self.bits(), other.bits())) }
        /// `!self & other`.
        fn and_not(self, other) -> Self { Self::from_bits(vbicq_u64(other.bits(), self.bits())) }
        fn or(self, other) -> Self { Self::from_bits(vorrq_u64(self.bits(), other.bits())) }
        fn xor(self, other) -> Self { Self::from_bits(veorq_u64(self.bits(), other.bits())) }
        fn less(self, other) -> Self { Self::from_bits(vcltq_f64(self.0, other.0)) }
        /// Where neither is NaN.
        fn ordered(self, other) -> Self { Self::from_bits(vandq_u64(vceqq_f64(self.0, self.0), vceqq_f64(other.0, other.0))) }
        /// Where either is NaN.
        fn unordered(self, other) -> Self { Self::from_bits(vceqzq_u64(self.ordered(other).bits())) }
        /// `(self.first, other.first)`.
        fn firsts(self, other) -> Self { Self(vzip1q_f64(self.0, other.0)) }
        /// `(self.second, other.second)`.
        fn seconds(self, other) -> Self { Self(vzip2q_f64(self.0, other.0)) }
        fn swap(self) -> Self { Self(vextq_f64::<1>(self.0, self.0)) }
        /// Whether this mask is set in either lane.
        fn any(self) -> bool { vmaxvq_u32(vreinterpretq_u32_f64(self.0)) != 0 }
        /// Moves to the next double above in the lanes where `step` has its sign bit set.
        fn next_up_where(self, step) -> Self {
            // The bits of a negative number go down by one, and those of any other go up.
            let (up, down) = (self.and_not(step).bits(), self.and(step).bits());
            Self::from_bits(vsubq_u64(vsraq_n_u64::<63>(self.bits(), up), vshrq_n_u64::<63>(down)))
        }
    }
}
