//! Upward rounding without touching the rounding mode, and the choice of back end.
//!
//! An interval is stored as the [`Pair`] `(-inf, sup)`, so both lanes round upward. Every back end
//! rounds correctly, which is why they all give the same bounds.
#![allow(unsafe_code)]

#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), not(target_feature = "sse2")))]
compile_error!(
    "tight-interval needs SSE2 on x86: x87 arithmetic rounds twice, which would make bounds wrong. \
     Build for an i686 or x86_64 target, or with `-C target-feature=+sse2`"
);

#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod bits;
mod corrected;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod fma_neon;
#[cfg(target_arch = "x86_64")]
mod fma_x86;
#[cfg(target_arch = "x86_64")]
pub mod lanes;
#[cfg_attr(target_arch = "x86_64", path = "pair_sse2.rs")]
#[cfg_attr(all(target_arch = "aarch64", target_feature = "neon"), path = "pair_neon.rs")]
#[cfg_attr(
    not(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon"))),
    path = "pair_array.rs"
)]
mod pair;

#[cfg(target_arch = "x86_64")]
pub use avx512::Avx512;
pub use backend::{Backend, Detected, on_wide_vectors};
pub use bits::decompose;
pub use corrected::Fma;
pub use pair::Pair;

use backend::in_registers;

/// Lane-wise operations, rounded upward. A value of such a type proves that the CPU can run them.
pub trait Rounding: Copy {
    /// `a + b`.
    fn add_up(self, a: Pair, b: Pair) -> Pair;

    /// `a * b`.
    fn mul_up(self, a: Pair, b: Pair) -> Pair;

    /// `a / b`, for `b > 0`.
    fn div_up(self, a: Pair, b: Pair) -> Pair;

    /// `(-sqrt(a.first), sqrt(a.second))`.
    fn sqrt_outward(self, a: Pair) -> Pair;

    /// The product of two intervals.
    fn product(self, a: Pair, b: Pair) -> Pair;
}

/// Each bound of a product is the larger of two candidates, one for each end of `b`. The sign of
/// that end tells which lane of `a` it multiplies. With `a = (n, s)` and `b = (m, t)`:
///
/// | candidate for | by `m ≥ 0` | by `m < 0` | by `t ≥ 0` | by `t < 0` |
/// |---------------|------------|------------|------------|------------|
/// | `-inf`        | `s·m`      | `n·-m`     | `n·t`      | `s·-t`     |
/// | `sup`         | `n·m`      | `s·-m`     | `s·t`      | `n·-t`     |
///
/// This gives the two factors of each candidate.
#[inline(always)]
fn candidates(a: Pair, b: Pair) -> [[Pair; 2]; 2] {
    let (negative, n, s) = (b.less(Pair::ZERO), a.both_first(), a.both_second());
    [[negative.select(n, s), b.abs()], [negative.select(s, n).swap(), b.abs().swap()]]
}

in_registers! {
    /// A NaN comes from an empty operand or from `0 * ∞`, which stands for 0 since an infinite bound
    /// is not a member.
    #[cold]
    #[inline(never)]
    fn product_with_nan(a, b) {
        let [straight, crossed] = candidates(a, b).map(|[a, b]| Detected.mul_up(a, b));
        let zero_for_nan = |lanes: Pair| lanes.ordered(lanes).and(lanes);
        a.ordered(b).select(zero_for_nan(straight).max(zero_for_nan(crossed)), Pair::NAN)
    }
}

impl Pair {
    pub(crate) const ZERO: Self = Self::splat(0.0);
    pub(crate) const NAN: Self = Self::splat(f64::NAN);

    #[inline(always)]
    pub(crate) const fn splat(value: f64) -> Self {
        Self::new(value, value)
    }

    #[inline(always)]
    pub(crate) fn both_first(self) -> Self {
        self.firsts(self)
    }

    #[inline(always)]
    pub(crate) fn both_second(self) -> Self {
        self.seconds(self)
    }

    #[inline(always)]
    pub(crate) fn negate(self) -> Self {
        self.xor(Self::splat(-0.0))
    }

    #[inline(always)]
    pub(crate) fn negate_first(self) -> Self {
        self.xor(Self::new(-0.0, 0.0))
    }

    #[inline(always)]
    pub(crate) fn abs(self) -> Self {
        Self::splat(-0.0).and_not(self)
    }

    /// Takes each lane from `yes` where this mask is set, and from `no` elsewhere.
    #[inline(always)]
    pub(crate) fn select(self, yes: Self, no: Self) -> Self {
        self.and(yes).or(self.and_not(no))
    }
}
