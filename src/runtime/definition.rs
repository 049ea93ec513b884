//! What `#[enclose]` defines for a function.

use super::Kernel;
use crate::{Explanation, Interval};
use std::any::TypeId;

/// A function of `N` reals with `M` results. Its kernels take `K` inputs: the reals, then the
/// constants and whatever is computed from the parameters that are passed through.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be called in an enclosed function",
    label = "give it `#[enclose]`"
)]
pub trait Definition<const N: usize, const K: usize, const M: usize> {
    type Plan: Kernel<K, M>;
    type Written: Kernel<K, M>;
    /// For each number among the parameters, whether it is an integer or a `bool`.
    const IS_PASSED: &'static [bool];
    /// Depends on that of each callee. If the calls form a cycle, the compiler's error shows this name.
    const RECURSION_IS_NOT_SUPPORTED: bool;

    /// The type of the function itself.
    fn type_of_function() -> TypeId;

    /// The inputs, with the entire line for each real.
    fn operands(passed: &[i128]) -> [Interval; K];

    fn explain(inputs: [Interval; K]) -> [Explanation; M];

    /// Overwrites each derivative with a form that holds where its result is continuous, or with
    /// [`UNKNOWN`](super::UNKNOWN).
    fn slopes(inputs: [Interval; K], slopes: &mut [Interval]);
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
