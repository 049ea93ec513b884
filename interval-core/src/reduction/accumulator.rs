//! Kulisch's long accumulator: a fixed-point number that holds any sum of products of doubles.

use crate::elementary::dyadic::{round_to_nearest, round_up};
use crate::exact::decompose;

/// The power of two that is the last place of a product of two subnormals.
const LEAST_PLACE: i32 = -2 * 1074;
/// Products reach 2^2048, which takes 66 digits of 64 bits. One more takes the carries.
const DIGITS: usize = 67;

pub(super) struct Accumulator {
    /// In base 2^64, least first. A term changes a digit by less than 2^64, so carrying can wait for
    /// 2^63 terms.
    digits: [i128; DIGITS],
    /// The floating-point sum of the terms that are infinite or NaN, and zero if there are none.
    non_finite: f64,
}

impl Accumulator {
    pub(super) const ZERO: Self = Self { digits: [0; DIGITS], non_finite: 0.0 };

    #[inline]
    pub(super) fn add(&mut self, term: f64) {
        self.add_product(term, 1.0);
    }

    #[inline]
    pub(super) fn add_product(&mut self, a: f64, b: f64) {
        if !(a.is_finite() && b.is_finite()) {
            self.non_finite += a * b;
            return;
        }
        let (product, exponent) = exact_product(a, b);
        let place = (exponent - LEAST_PLACE) as usize;
        let (index, shift) = (place / 64, place % 64);
        // The three parts sum to `product * 2^shift`: the lower two are unsigned, the top has the sign.
        let upper = product >> (64 - shift);
        self.digits[index] += i128::from((product << shift) as u64);
        self.digits[index + 1] += i128::from(upper as u64);
        self.digits[index + 2] += upper >> 64;
    }

    /// The least double that is not below the sum.
    pub(super) fn round_up(self) -> f64 {
        self.round(round_up)
    }

    /// The double nearest the sum, ties to even.
    pub(super) fn round_to_nearest(self) -> f64 {
        self.round(|mantissa, exponent| round_to_nearest(mantissa.abs(), exponent) * mantissa.signum() as f64)
    }

    fn round(self, rounding: impl FnOnce(i128, i32) -> f64) -> f64 {
        if self.non_finite != 0.0 {
            return self.non_finite;
        }
        let (sign, digits) = self.sign_and_magnitude();
        let Some(top) = digits.iter().rposition(|&digit| digit != 0) else { return 0.0 };
        let (second, rest) = digits[..top].split_last().unwrap_or((&0, &[]));
        let leading = u128::from(digits[top]) << 64 | u128::from(*second);
        // At least 63 bits stay, and the last is set if any are cut, so no double or tie is passed.
        let inexact = leading & 3 != 0 || rest.iter().any(|&digit| digit != 0);
        let mantissa = (leading >> 2) as i128 | i128::from(inexact);
        rounding(sign * mantissa, LEAST_PLACE + 64 * (top as i32 - 1) + 2)
    }

    fn sign_and_magnitude(&self) -> (i128, [u64; DIGITS]) {
        // What is carried out of the top digit is -1 for a negative number, and otherwise 0.
        let times = |sign: i128| {
            let mut carry = 0;
            let digits = self.digits.map(|digit| {
                let total = sign * digit + carry;
                carry = total >> 64;
                total as u64
            });
            (carry, digits)
        };
        match times(1) {
            (0, digits) => (1, digits),
            _ => (-1, times(-1).1),
        }
    }
}

/// `a * b` as `mantissa * 2^exponent`, for finite factors.
#[inline]
pub(super) fn exact_product(a: f64, b: f64) -> (i128, i32) {
    let ((a, a_exponent), (b, b_exponent)) = (decompose(a), decompose(b));
    (i128::from(a) * i128::from(b), a_exponent + b_exponent)
}
