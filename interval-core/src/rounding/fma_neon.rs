//! The product of `corrected.rs`, which has the reasons, in fewer NEON instructions.

use super::{Pair, candidates, product_with_nan};
use std::arch::aarch64::*;

/// NEON's minimum and maximum pass a NaN on, and put -0 below +0. So the least residual has its sign bit set if either
/// has, and one test finds a NaN from any step. An infinite bound makes one, and takes the slow way.
#[inline(always)]
pub(super) fn product(a: Pair, b: Pair) -> Pair {
    let [[a1, b1], [a2, b2]] = candidates(a, b);
    // SAFETY: this file is compiled only for targets with NEON.
    let (larger, residual, has_nan) = unsafe {
        let larger = vmaxq_f64(a1.mul(b1).0, a2.mul(b2).0);
        let residual = vminq_f64(vfmsq_f64(larger, a1.0, b1.0), vfmsq_f64(larger, a2.0, b2.0));
        (Pair(larger), Pair(residual), vminvq_f64(residual).is_nan())
    };
    if has_nan { product_with_nan(a, b) } else { larger.next_up_where(residual) }
}
