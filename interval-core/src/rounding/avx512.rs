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

    /// [`Rounding::product`], with each choice of a lane made by one permutation.
    #[inline(always)]
    fn product(self, a: Pair, b: Pair) -> Pair {
        let (result, nan_lanes): (_, u32);
        // SAFETY: `self` proves that the instructions exist; only declared registers change.
        unsafe {
            asm!(
                "vpsrlq xmm16, {b}, 62",
                "vpermilpd xmm17, {swapped}, xmm16",
                "vpermilpd xmm16, {a}, xmm16",
                "vmulpd zmm17, zmm17, {size:z}, {{ru-sae}}",
                "vmulpd zmm16, zmm16, {size:z}, {{ru-sae}}",
                "vpermilpd xmm16, xmm16, 1",
                "vmaxpd {result}, xmm16, xmm17",
                "vcmpunordpd k1, xmm16, xmm17",
                "kmovw {nan_lanes:e}, k1",
                a = in(xmm_reg) a.0,
                swapped = in(xmm_reg) a.swap().0,
                b = in(xmm_reg) b.0,
                size = in(xmm_reg) b.abs().0,
                result = lateout(xmm_reg) result,
                nan_lanes = lateout(reg) nan_lanes,
                out("zmm16") _, out("zmm17") _, out("k1") _,
                options(nomem, nostack),
            );
        }
        if nan_lanes == 0 { Pair(result) } else { super::product_with_nan(a, b) }
    }
}
