//! Upward rounding on several doubles at once, for evaluating one box in each lane.

mod avx2;
mod avx512;
mod quad;

pub use avx2::Four;
pub use quad::{Operand, Quad, Truths};

use super::{Avx512, Backend, Pair};

/// The most lanes of any back end.
pub const MAX_LANES: usize = 8;

/// An interval in each lane, with the two halves of its [`Pair`] apart.
#[derive(Clone, Copy)]
pub struct Wide<V> {
    pub negated_inf: V,
    pub sup: V,
}

/// Lane-wise operations. A value of such a type proves that the CPU can run them.
///
/// They compile to single instructions only when inlined into [`Job::run`] or [`Lanes::run`].
pub trait Lanes: Copy {
    type Vector: Copy;
    type Mask: Copy;
    const COUNT: usize;
    /// The [`bits`](Self::bits) of a full mask.
    const EVERY_LANE: u32 = (1 << Self::COUNT) - 1;

    /// Runs `work` out of line, where the compiler may use the instructions. It must be `#[inline(always)]`.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;

    /// The same, in line if the compiler likes. It optimizes such a step once, and not again at each use.
    fn inline<T>(self, work: impl FnOnce() -> T) -> T;

    /// A CPU with any lanes has these too.
    fn four(self) -> Four;

    fn splat(self, value: f64) -> Self::Vector;
    /// From the interval of each lane.
    fn pack(self, lane: impl Fn(usize) -> Pair) -> Wide<Self::Vector>;
    /// The first `COUNT` are the lanes.
    fn unpack(self, wide: Wide<Self::Vector>) -> [Pair; MAX_LANES];

    /// The numbers of a vector, with no vector instruction, so that code out of line can use it.
    fn numbers(vector: &mut Self::Vector) -> &mut [f64];

    fn add_up(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_up(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// For `b > 0`.
    fn div_up(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The roots from `inf` to `sup`.
    fn sqrt_outward(self, inf: Self::Vector, sup: Self::Vector) -> Wide<Self::Vector>;

    fn neg(self, a: Self::Vector) -> Self::Vector;
    fn abs(self, a: Self::Vector) -> Self::Vector;
    /// Gives `b` where either is NaN, as does `max`.
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn max(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn less(self, a: Self::Vector, b: Self::Vector) -> Self::Mask;
    fn either_is_nan(self, a: Self::Vector, b: Self::Vector) -> Self::Mask;
    fn select(self, mask: Self::Mask, yes: Self::Vector, no: Self::Vector) -> Self::Vector;
    /// One bit for each lane, the first lowest.
    fn bits(self, mask: Self::Mask) -> u32;
}

/// Work that can use any width of lanes.
pub trait Job {
    /// Gives the number of boxes done. It must be `#[inline(always)]`, as must all that it calls on `lanes`.
    fn run<L: Lanes>(self, lanes: L) -> usize;
}

/// Runs the job on the active back end's lanes, if it has any.
#[inline]
pub fn run_on_lanes(job: impl Job) -> usize {
    Backend::detect_once();
    if Avx512::if_active().is_some() {
        // SAFETY: that back end is active only if the CPU has AVX-512 F and DQ.
        unsafe { avx512::run(job) }
    } else if Four::if_active().is_some() {
        // SAFETY: that proves that the CPU has AVX2 and FMA.
        unsafe { avx2::run(job) }
    } else {
        0
    }
}

/// Asks for the memory that a walk through a slice will reach some steps after `items`. A long
/// kernel leaves the CPU too little room to look that far ahead by itself.
#[inline(always)]
pub fn prefetch_after<T>(items: &[T]) {
    use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
    const CACHE_LINE: usize = 64;
    const DISTANCE: usize = 4096;
    for offset in (0..size_of_val(items)).step_by(CACHE_LINE) {
        // SAFETY: a prefetch never faults, whatever the address, and every x86-64 CPU has it.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().cast::<i8>().wrapping_add(DISTANCE + offset)) }
    }
}

/// Defines methods whose bodies are intrinsics that the implementing type proves to exist.
macro_rules! intrinsics {
    ($($(#[$doc:meta])* $visibility:vis fn $name:ident($lanes:ident $(, $argument:ident: $Type:ty)*) -> $Result:ty $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        $visibility fn $name($lanes $(, $argument: $Type)*) -> $Result {
            // SAFETY: the receiver proves that the CPU has the instructions. Each transmute is between
            // types of one size for which every bit pattern is valid, as for a `Pair`.
            unsafe { $body }
        }
    )*};
}
use intrinsics;

/// Defines [`Lanes::inline`] and [`Lanes::run`] for a type that proves these features.
macro_rules! with_features {
    ($features:literal) => {
        with_features!(inline, $features, #[inline]);
        with_features!(run, $features, #[inline(never)]);
    };
    ($name:ident, $features:literal, #[$inlining:meta]) => {
        #[inline(always)]
        fn $name<T>(self, work: impl FnOnce() -> T) -> T {
            #[target_feature(enable = $features)]
            #[$inlining]
            fn with_features<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: `self` proves that the CPU has them.
            unsafe { with_features(work) }
        }
    };
}
use with_features;
