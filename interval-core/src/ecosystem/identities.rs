//! `Zero` and `One`, which with the operators are what matrix libraries ask of a scalar.

use crate::{Decorated, Interval};
use num_traits::{One, Zero};

/// `[0, 0]`. An interval that merely contains zero is not zero.
impl Zero for Interval {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }
}

/// `[1, 1]`.
impl One for Interval {
    #[inline]
    fn one() -> Self {
        Self::ONE
    }
}

/// `[0, 0]_com`. With a lesser decoration it is not zero, so that code which skips zeros keeps the decoration.
impl Zero for Decorated {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }
}

/// `[1, 1]_com`.
impl One for Decorated {
    #[inline]
    fn one() -> Self {
        Self::ONE
    }
}
