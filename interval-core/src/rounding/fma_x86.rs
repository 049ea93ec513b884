//! The steps of `corrected.rs`, which has the reasons, in AVX and FMA instructions.
//!
//! Assembly, unlike intrinsics, inlines into code built with default flags. It uses only 128-bit registers, so the
//! surrounding SSE code pays no transition penalty. No block is `pure`, so none can be hoisted above the CPU check.

use super::corrected::Corrected;
use super::{Fma, Pair, Rounding};
use std::arch::asm;

/// The integer 1 in each lane.
const ONES: Pair = Pair::splat(f64::from_bits(1));

impl Fma {
    /// `a * b - c`, rounded once.
    #[inline(always)]
    pub(super) fn mul_sub(self, mut a: Pair, b: Pair, c: Pair) -> Pair {
        // SAFETY: `self` proves that the instruction exists; only the declared register changes.
        unsafe {
            asm!(
                "vfmsub213pd {a}, {b}, {c}",
                a = inout(xmm_reg) a.0,
                b = in(xmm_reg) b.0,
                c = in(xmm_reg) c.0,
                options(nomem, nostack, preserves_flags),
            );
        }
        a
    }

    /// See [`Pair::next_up_where`].
    #[inline(always)]
    fn next_up_where(self, value: Pair, step: Pair) -> Pair {
        let result;
        // SAFETY: `self` proves that the instructions exist; only declared registers change.
        unsafe {
            asm!(
                // The bits of a negative number go down by one, and those of any other go up.
                "vblendvpd {result}, {ones}, {minus_ones}, {value}",
                "vpaddq {result}, {result}, {value}",
                "vblendvpd {result}, {value}, {result}, {step}",
                value = in(xmm_reg) value.0,
                step = in(xmm_reg) step.0,
                ones = in(xmm_reg) ONES.0,
                minus_ones = in(xmm_reg) Pair::splat(f64::from_bits(u64::MAX)).0,
                result = out(xmm_reg) result,
                options(nomem, nostack, preserves_flags),
            );
        }
        Pair(result)
    }
}

impl Rounding for Fma {
    #[inline(always)]
    fn add_up(self, a: Pair, b: Pair) -> Pair {
        let (sum, is_low);
        // SAFETY: `self` proves that the instructions exist; only declared registers change.
        unsafe {
            asm!(
                "vaddpd {sum}, {a}, {b}",
                "vsubpd {is_low}, {sum}, {a}",
                "vsubpd {other}, {sum}, {b}",
                "vcmpltpd {is_low}, {is_low}, {b}",
                "vcmpltpd {other}, {other}, {a}",
                "vorpd {is_low}, {is_low}, {other}",
                a = in(xmm_reg) a.0,
                b = in(xmm_reg) b.0,
                sum = out(xmm_reg) sum,
                is_low = out(xmm_reg) is_low,
                other = out(xmm_reg) _,
                options(nomem, nostack, preserves_flags),
            );
        }
        self.next_up_where(Pair(sum), Pair(is_low))
    }

    #[inline(always)]
    fn mul_up(self, mut a: Pair, b: Pair) -> Pair {
        let product;
        // SAFETY: `self` proves that the instructions exist; only declared registers change.
        unsafe {
            asm!(
                "vmulpd {product}, {a}, {b}",
                "vfnmadd213pd {a}, {b}, {product}",
                "vcmpordpd {is_number}, {a}, {a}",
                "vandpd {a}, {a}, {is_number}",
                a = inout(xmm_reg) a.0,
                b = in(xmm_reg) b.0,
                product = out(xmm_reg) product,
                is_number = out(xmm_reg) _,
                options(nomem, nostack, preserves_flags),
            );
        }
        self.next_up_where(Pair(product), a)
    }

    #[inline(always)]
    fn div_up(self, a: Pair, b: Pair) -> Pair {
        Corrected(self).div_up(a, b)
    }

    #[inline(always)]
    fn sqrt_outward(self, a: Pair) -> Pair {
        Corrected(self).sqrt_outward(a)
    }

    /// An infinite bound makes a residual NaN, and takes the slow way.
    #[inline(always)]
    fn product(self, a: Pair, b: Pair) -> Pair {
        let (larger, step, nan_lanes): (_, _, u32);
        // SAFETY: `self` proves that the instructions exist; only declared registers change.
        unsafe {
            asm!(
                "vmovddup {larger}, {a}",
                "vunpckhpd {other}, {a}, {a}",
                "vblendvpd {straight}, {other}, {larger}, {b}",
                "vblendvpd {crossed}, {larger}, {other}, {swapped}",
                "vandpd {b}, {b}, {all_but_sign}",
                "vandpd {swapped}, {swapped}, {all_but_sign}",
                "vmulpd {first}, {straight}, {b}",
                "vmulpd {other}, {crossed}, {swapped}",
                "vmaxpd {larger}, {first}, {other}",
                "vmaxpd {other}, {other}, {first}",
                "vandpd {larger}, {larger}, {other}",
                "vfnmadd213pd {straight}, {b}, {larger}",
                "vfnmadd213pd {crossed}, {swapped}, {larger}",
                "vcmpunordpd {other}, {straight}, {crossed}",
                "vorpd {straight}, {straight}, {crossed}",
                "vmovmskpd {nan_lanes:e}, {other}",
                a = in(xmm_reg) a.0,
                b = inout(xmm_reg) b.0 => _,
                swapped = inout(xmm_reg) b.swap().0 => _,
                all_but_sign = in(xmm_reg) Pair::splat(f64::from_bits(u64::MAX >> 1)).0,
                first = out(xmm_reg) _,
                larger = out(xmm_reg) larger,
                straight = out(xmm_reg) step,
                crossed = out(xmm_reg) _,
                other = out(xmm_reg) _,
                nan_lanes = out(reg) nan_lanes,
                options(nomem, nostack, preserves_flags),
            );
        }
        if nan_lanes == 0 { self.next_up_where(Pair(larger), Pair(step)) } else { super::product_with_nan(a, b) }
    }
}
