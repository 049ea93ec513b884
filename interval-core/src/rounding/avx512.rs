//! Rounding embedded in AVX-512 instructions.
//!
//! Assembly, unlike intrinsics, inlines into code built with default flags. Packed embedded
//! rounding exists only for 512-bit registers; writing those above `zmm15` alone spares the
//! surrounding SSE code a transition penalty. No block is `pure`, so none can be hoisted above
//! the CPU check.

use super::{Backend, Pair, Rounding};
use std::arch::asm;

/// Proof that the CPU has AVX-512 F, VL and DQ.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    /// This back end, if it is the active one.
    #[inline(always)]
    pub fn if_active() -> Option<Self> {
        if Backend::Avx512.is_active() { Some(Self(())) } else { None }
    }
}

macro_rules! rounded_up {
    ($($name:ident = $instruction:literal;)*) => {$(
        #[inline(always)]
        fn $name(self, a: Pair, b: Pair) -> Pair {
            let result;
            // SAFETY: `self` proves that the instructions exist; only declared registers change.
            unsafe {
                asm!(
                    concat!($instruction, " zmm16, {a:z}, {b:z}, {{ru-sae}}"),
                    "vmovapd {result}, xmm16",
                    a = in(xmm_reg) a.0,
                    b = in(xmm_reg) b.0,
                    result = lateout(xmm_reg) result,
                    out("zmm16") _,
                    options(nomem, nostack, preserves_flags),
                );
            }
            Pair(result)
        }
    )*};
}

impl Rounding for Avx512 {
    rounded_up! {
        add_up = "vaddpd";
        mul_up = "vmulpd";
        div_up = "vdivpd";
    }

    #[inline(always)]
    fn sqrt_outward(self, a: Pair) -> Pair {
        let [mut low, mut high] = a.lanes();
        // SAFETY: `self` proves that the instructions exist; only declared registers change.
        unsafe {
            asm!(
                "vsqrtsd {low}, {low}, {low}, {{rd-sae}}",
                "vsqrtsd {high}, {high}, {high}, {{ru-sae}}",
                low = inout(xmm_reg) low,
                high = inout(xmm_reg) high,
                options(nomem, nostack, preserves_flags),
            );
        }
        Pair::new(-low, high)
    }

    /// The largest of the four corner products, in each lane.
    ///
    /// `vrangepd` skips a NaN from `0 * ∞`, which is right because the same zero times the other
    /// end gives 0, or that end is infinite too and the bound comes from another corner. All four
    /// are NaN only for an empty operand and for zero times the entire line; the fix-up turns the
    /// latter into 0.
    #[inline(always)]
    fn product(self, a: Pair, b: Pair) -> Pair {
        const NAN_TO_ZERO: Pair = Pair::splat(f64::from_bits(0x0000_0088));
        const SIGN: Pair = Pair::splat(-0.0);
        let result;
        // SAFETY: `self` proves that the instructions exist; only declared registers change.
        unsafe {
            asm!(
                "vpermilpd xmm16, {a}, 1",
                "vunpckhpd xmm17, {b}, {b}",
                "vmovddup xmm18, {b}",
                "vxorpd xmm19, xmm17, {sign}",
                "vxorpd xmm20, xmm18, {sign}",
                "vcmpordpd k1, {a}, {b}",
                "vmulpd zmm17, zmm17, {a:z}, {{ru-sae}}",
                "vmulpd zmm18, zmm18, zmm16, {{ru-sae}}",
                "vmulpd zmm19, zmm19, zmm16, {{ru-sae}}",
                "vmulpd zmm20, zmm20, {a:z}, {{ru-sae}}",
                "vrangepd xmm17, xmm17, xmm18, 5",
                "vrangepd xmm19, xmm19, xmm20, 5",
                "vrangepd {result}, xmm17, xmm19, 5",
                "vfixupimmpd {result} {{k1}}, {result}, {fix}, 0",
                a = in(xmm_reg) a.0,
                b = in(xmm_reg) b.0,
                sign = in(xmm_reg) SIGN.0,
                fix = in(xmm_reg) NAN_TO_ZERO.0,
                result = out(xmm_reg) result,
                out("zmm16") _, out("zmm17") _, out("zmm18") _, out("zmm19") _, out("zmm20") _,
                out("k1") _,
                // No `preserves_flags`: comparing a subnormal sets a flag in MXCSR.
                options(nomem, nostack),
            );
        }
        Pair(result)
    }
}
