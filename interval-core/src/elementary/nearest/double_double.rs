//! About 104 bits of precision from pairs of doubles, for numbers far from overflow and underflow.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The number `high + low`. An operation leaves in `high` the double nearest to its result.
#[derive(Clone, Copy)]
pub(super) struct DoubleDouble {
    pub high: f64,
    pub low: f64,
}

/// The number `head + tail`, whose head has 26 bits, so that a product of two heads is exact.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub head: f64,
    pub tail: f64,
}

/// The nearest number with that many significant bits.
#[inline(always)]
pub(super) fn rounded_to_bits(value: f64, bits: u32) -> f64 {
    let dropped = f64::MANTISSA_DIGITS - bits;
    f64::from_bits((value.to_bits() + (1 << (dropped - 1))) >> dropped << dropped)
}

impl Split {
    /// Exact. The head is rounded to nearest, which leaves the tail 26 bits too.
    #[inline(always)]
    pub fn of(value: f64) -> Self {
        let head = rounded_to_bits(value, 26);
        Self { head, tail: value - head }
    }
}

impl DoubleDouble {
    pub const ZERO: Self = Self { high: 0.0, low: 0.0 };
    pub const TAU: Self = Self { high: std::f64::consts::TAU, low: 2.449_293_598_294_706_4e-16 };

    /// The exact sum, if `large` is zero or no smaller than `small` in magnitude.
    #[inline(always)]
    pub fn ordered_sum(large: f64, small: f64) -> Self {
        let high = large + small;
        Self { high, low: small - (high - large) }
    }

    /// The exact sum.
    #[inline(always)]
    fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// The exact product.
    #[inline(always)]
    fn product(a: f64, b: f64) -> Self {
        let high = a * b;
        let (a, b) = (Split::of(a), Split::of(b));
        Self { high, low: (a.head * b.head - high) + a.head * b.tail + a.tail * b.head + a.tail * b.tail }
    }

    /// The same number to 79 bits.
    #[inline(always)]
    pub fn split(self) -> Split {
        let Split { head, tail } = Split::of(self.high);
        Split { head, tail: tail + self.low }
    }

    /// Whether adding it to `total` would change nothing that matters.
    pub fn is_negligible_beside(self, total: Self) -> bool {
        self.high.abs() <= total.high.abs() * super::power_of_two(-104)
    }
}

impl From<f64> for DoubleDouble {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for DoubleDouble {
    type Output = Self;

    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

/// The error is relative to the greater operand.
impl Add for DoubleDouble {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let highs = Self::sum(self.high, other.high);
        Self::sum(highs.high, highs.low + (self.low + other.low))
    }
}

impl Sub for DoubleDouble {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let highs = Self::product(self.high, other.high);
        Self::ordered_sum(highs.high, highs.low + (self.high * other.low + self.low * other.high))
    }
}

impl Div for DoubleDouble {
    type Output = Self;

    fn div(self, divisor: Self) -> Self {
        let quotient = self.high / divisor.high;
        let taken = Self::product(quotient, divisor.high);
        let remainder = (self.high - taken.high) - taken.low + (self.low - quotient * divisor.low);
        Self::ordered_sum(quotient, remainder / divisor.high)
    }
}
