//! Exact decimals, and their rounding in a chosen direction.

use crate::exact::decompose;
use num_bigint::{BigInt, BigUint, Sign};
use std::cmp::Ordering;

/// The way that a bound may move.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Down,
    Up,
}

/// `±d.ddd × 10^exponent`. Each number has one form; zero is positive, with exponent 0.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Decimal {
    negative: bool,
    /// From 0 to 9, with no zero first or last.
    digits: Vec<u8>,
    exponent: i64,
}

impl Decimal {
    pub const ZERO: Self = Self { negative: false, digits: Vec::new(), exponent: 0 };

    /// `±digits × 10^last_place`.
    pub fn new(negative: bool, mut digits: Vec<u8>, last_place: i64) -> Self {
        digits.drain(..digits.iter().take_while(|&&digit| digit == 0).count());
        let exponent = last_place + digits.len() as i64 - 1;
        while digits.pop_if(|digit| *digit == 0).is_some() {}
        if digits.is_empty() { Self::ZERO } else { Self { negative, digits, exponent } }
    }

    /// Half of `10^place`.
    pub fn half_unit(place: i64) -> Self {
        Self::new(false, vec![5], place - 1)
    }

    /// `units × 10^place`.
    pub fn from_units(units: &BigInt, place: i64) -> Self {
        let (sign, digits) = units.to_radix_be(10);
        Self::new(sign == Sign::Minus, digits, place)
    }

    /// The number divided by `10^place`, for a place at, or not far after, that of its last digit.
    pub fn in_units_of(&self, place: i64) -> BigInt {
        if self.is_zero() {
            return BigInt::ZERO;
        }
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        let zeros = u32::try_from(self.last_place() - place).expect("a whole number of units");
        BigInt::from_radix_be(sign, &self.digits, 10).expect("decimal digits") * BigInt::from(10).pow(zeros)
    }

    /// The exact value of a double. An infinity counts as `±2^1024`, one ulp past the largest.
    pub fn exact(value: f64) -> Self {
        let (mantissa, exponent) = decompose(value);
        let magnitude = BigUint::from(mantissa.unsigned_abs());
        // 2^-n is 5^n × 10^-n.
        let scaled = if exponent < 0 {
            magnitude * BigUint::from(5_u8).pow(exponent.unsigned_abs())
        } else {
            magnitude << exponent
        };
        Self::new(mantissa < 0, scaled.to_radix_be(10), exponent.min(0).into())
    }

    /// The decimal of fewest digits from a finite `value` up to, but not at, the next double in
    /// `direction`.
    pub fn shortest(value: f64, direction: Direction) -> Self {
        let exact = Self::exact(value);
        let (limit, inside) = match direction {
            Direction::Down => (Self::exact(value.next_down()), Ordering::Greater),
            Direction::Up => (Self::exact(value.next_up()), Ordering::Less),
        };
        (1..exact.digits.len() as i64)
            .map(|count| exact.round_to_place(exact.exponent + 1 - count, direction))
            .find(|candidate| candidate.cmp(&limit) == inside)
            .unwrap_or(exact)
    }

    /// The nearest multiple of `10^place` in `direction`.
    pub fn round_to_place(&self, place: i64, direction: Direction) -> Self {
        if self.digits.is_empty() || place <= self.last_place() {
            return self.clone();
        }
        let mut kept = self.digits[..(self.exponent + 1 - place).max(0) as usize].to_vec();
        // The last digit is dropped and is not zero, so truncation moved strictly towards zero.
        if self.negative == (direction == Direction::Down) {
            increment(&mut kept);
        }
        Self::new(self.negative, kept, place)
    }

    /// The multiple of `10^place` that is nearest, or from halfway the one in the direction `tie`.
    pub fn round_to_nearest(&self, place: i64, tie: Direction) -> Self {
        let direction = match self.digit(place - 1) {
            '5' if self.last_place() == place - 1 => tie,
            next if (next >= '5') == self.negative => Direction::Down,
            _ => Direction::Up,
        };
        self.round_to_place(place, direction)
    }

    pub fn negated(&self) -> Self {
        Self::new(!self.negative, self.digits.clone(), self.last_place())
    }

    /// The number times `10^places`.
    pub fn shifted(&self, places: i64) -> Self {
        Self::new(self.negative, self.digits.clone(), self.last_place() + places)
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// The power of ten of the first digit.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The power of ten of the last digit that is not zero; 1 for zero.
    pub fn last_place(&self) -> i64 {
        self.exponent + 1 - self.digits.len() as i64
    }

    /// The digit that multiplies `10^place`.
    pub fn digit(&self, place: i64) -> char {
        let stored = usize::try_from(self.exponent - place).ok().and_then(|index| self.digits.get(index));
        char::from(b'0' + stored.unwrap_or(&0))
    }

    fn magnitude(&self) -> impl Ord {
        (!self.digits.is_empty(), self.exponent, &self.digits)
    }
}

fn increment(digits: &mut Vec<u8>) {
    for digit in digits.iter_mut().rev() {
        *digit = (*digit + 1) % 10;
        if *digit != 0 {
            return;
        }
    }
    digits.insert(0, 1);
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_magnitude = self.magnitude().cmp(&other.magnitude());
        other.negative.cmp(&self.negative).then(if self.negative { by_magnitude.reverse() } else { by_magnitude })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
