//! Upward rounding without touching the rounding mode, and the choice of back end.
//!
//! An interval is stored as the [`Pair`] `(-inf, sup)`, so both lanes round upward. Every back end
//! rounds correctly, which is why they all give the same bounds.
#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod corrected;
#[cfg(target_arch = "x86_64")]
pub mod lanes;
#[cfg_attr(target_arch = "x86_64", path = "pair_sse2.rs")]
#[cfg_attr(not(target_arch = "x86_64"), path = "pair_array.rs")]
mod pair;

#[cfg(target_arch = "x86_64")]
pub use avx512::Avx512;
pub use backend::{Backend, Detected};
pub use corrected::Fma;
pub use pair::Pair;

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
    ///
    /// It is the hull of `a` scaled by each end of `b`. Scaling by a negative number swaps the
    /// lanes, and a NaN from `0 * ∞` stands for 0, since an infinite bound is not a member.
    #[inline(always)]
    fn product(self, a: Pair, b: Pair) -> Pair {
        let neither_empty = a.ordered(b);
        let scaled_by = |end: Pair| {
            let oriented = end.less(Pair::ZERO).select(a.swap(), a);
            let scaled = self.mul_up(oriented, end.abs());
            scaled.ordered(scaled).and(scaled)
        };
        let hull = scaled_by(b.both_first().negate()).max(scaled_by(b.both_second()));
        neither_empty.select(hull, Pair::NAN)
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
