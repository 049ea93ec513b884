//! What `#[enclose]` defines for a function.

use super::Kernel;
use crate::{Explanation, Interval};

/// A function of `N` reals with `M` results. Its kernels take `K` inputs: the reals, then the
/// constants and whatever is computed from the parameters that are passed through. Those inputs, with
/// the entire line for each real, are its *operands*.
pub trait Definition<const N: usize, const K: usize, const M: usize> {
    type Plan: Kernel<K, M>;
    type Written: Kernel<K, M>;

    fn explain(inputs: [Interval; K]) -> [Explanation; M];

    /// Overwrites each derivative with a form that holds where its result is continuous, or with
    /// [`UNKNOWN`](super::UNKNOWN).
    fn slopes(inputs: [Interval; K], slopes: &mut [Interval]);
}

/// A function that passes through only a few integers and `bool`s.
pub trait OfWords<const N: usize, const K: usize, const M: usize>: Definition<N, K, M> {
    fn operands(words: &[i128]) -> [Interval; K];
}

/// A function that another can call without seeing its signature.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be called in an enclosed function that does not see it",
    label = "put both functions in one `mod` with `#[enclose]`",
    note = "elsewhere a callee needs `#[enclose]`; it passes through only integers and `bool`s, and gives no struct, \
            vector or nested array; and it does not ask `is_nan`, `is_finite` or `is_infinite` of its arguments"
)]
pub trait Callable<const N: usize, const K: usize, const M: usize>: OfWords<N, K, M> {
    /// For each number among the parameters, whether it is an integer or a `bool`.
    const IS_PASSED: &'static [bool];
    /// Whether the result is an `Option` or a `Result`.
    const IS_OPTIONAL: bool;
    /// Depends on that of each callee. If the calls form a cycle, the compiler's error shows this name.
    const RECURSION_IS_NOT_SUPPORTED: bool;
}

/// A parameter that is passed through, as one machine-independent word.
pub trait Passed {
    fn to_word(self) -> i128;
    fn from_word(word: i128) -> Self;
}

macro_rules! passed {
    ($($Integer:ty)*) => {$(
        impl Passed for $Integer {
            #[inline(always)]
            fn to_word(self) -> i128 {
                self as i128
            }

            #[inline(always)]
            fn from_word(word: i128) -> Self {
                word as Self
            }
        }
    )*};
}

passed!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Passed for bool {
    #[inline(always)]
    fn to_word(self) -> i128 {
        self.into()
    }

    #[inline(always)]
    fn from_word(word: i128) -> Self {
        word != 0
    }
}
