//! Quotients of polynomials: the normal form of a rational expression.
//!
//! No operation gives the denominator a zero that the expression as written lacks: it is always a
//! divisor of a product of the source's divisors.

use super::gcd::cancel;
use super::{Monomial, Polynomial, Slot};
use crate::planner::Budget;
use crate::table::{Digest, mixed};
use crate::{Limit, Rational};

/// The most terms that a numerator or denominator may have.
const MAX_TERMS: usize = 130;

/// The denominator is not zero, and is [`primitive`](Polynomial::primitive).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fraction {
    pub numerator: Polynomial,
    pub denominator: Polynomial,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Self { numerator, denominator: Polynomial::one() }
    }
}

impl Digest for Fraction {
    fn digest(&self) -> u64 {
        mixed(self.numerator.digest(), self.denominator.digest())
    }
}

/// The product, unless it is too large.
fn product(a: &Polynomial, b: &Polynomial, budget: &Budget) -> Option<Polynomial> {
    let degrees = a.degrees().times(b.degrees());
    let fits = a.len() * b.len() <= 8 * MAX_TERMS && degrees.is_within(Polynomial::MAX_DEGREE);
    (budget.allows(Limit::NormalFormSize, fits) && !budget.is_spent()).then(|| a.mul(b, budget))
}

impl Fraction {
    /// In lowest terms. `None` if the denominator is zero, or a part is too large.
    pub fn new(numerator: &Polynomial, denominator: &Polynomial, budget: &Budget) -> Option<Self> {
        if denominator.is_zero() {
            return None;
        }
        if numerator.is_zero() {
            return Some(numerator.clone().into());
        }
        let (_, numerator, denominator) = cancel(numerator, denominator, budget);
        Self::from_coprime(numerator, denominator, budget)
    }

    fn from_coprime(numerator: Polynomial, denominator: Polynomial, budget: &Budget) -> Option<Self> {
        let fits = |part: &Polynomial| {
            part.len() <= MAX_TERMS
                && part.degrees().is_within(Polynomial::MAX_DEGREE)
                && part
                    .terms()
                    .iter()
                    .all(|term| matches!(term.1, Rational::Small(..)) || term.1.bits() <= Rational::MAX_BITS)
        };
        let (scale, denominator) = denominator.primitive(budget);
        let numerator = if scale.is_one() { numerator } else { numerator.scaled(&scale.recip(), budget) };
        budget
            .allows(Limit::NormalFormSize, fits(&numerator) && fits(&denominator))
            .then_some(Self { numerator, denominator })
    }

    pub fn degrees(&self) -> Monomial {
        self.numerator.degrees().lcm(self.denominator.degrees())
    }

    pub fn slots(&self) -> Vec<Slot> {
        self.degrees().slots()
    }

    pub fn len(&self) -> usize {
        self.numerator.len() + self.denominator.len()
    }

    pub fn scaled(&self, factor: &Rational, budget: &Budget) -> Self {
        Self { numerator: self.numerator.scaled(factor, budget), denominator: self.denominator.clone() }
    }

    pub fn negated(&self) -> Self {
        Self { numerator: self.numerator.negated(), denominator: self.denominator.clone() }
    }

    /// `self - constant`.
    pub fn minus(&self, constant: &Rational, budget: &Budget) -> Self {
        let numerator = self.numerator.sub(&self.denominator.scaled(constant, budget), budget);
        if numerator.is_zero() { numerator.into() } else { Self { numerator, denominator: self.denominator.clone() } }
    }

    pub fn add(&self, other: &Self, budget: &Budget) -> Option<Self> {
        if self.denominator == other.denominator {
            return Self::new(&self.numerator.add(&other.numerator, budget), &self.denominator, budget);
        }
        let (common, own, others) = cancel(&self.denominator, &other.denominator, budget);
        let sum = product(&self.numerator, &others, budget)?.add(&product(&other.numerator, &own, budget)?, budget);
        // Only the shared part of the denominators can cancel.
        let reduced = Self::new(&sum, &common, budget)?;
        Self::from_coprime(
            reduced.numerator,
            product(&product(&own, &others, budget)?, &reduced.denominator, budget)?,
            budget,
        )
    }

    pub fn mul(&self, other: &Self, budget: &Budget) -> Option<Self> {
        let (left, right) = (
            Self::new(&self.numerator, &other.denominator, budget)?,
            Self::new(&other.numerator, &self.denominator, budget)?,
        );
        if left.numerator.is_zero() || right.numerator.is_zero() {
            return Some(Polynomial::default().into());
        }
        Self::from_coprime(
            product(&left.numerator, &right.numerator, budget)?,
            product(&left.denominator, &right.denominator, budget)?,
            budget,
        )
    }

    /// `None` for zero: one division by it would prove anything.
    pub fn recip(&self, budget: &Budget) -> Option<Self> {
        if self.numerator.is_zero() {
            None
        } else {
            Self::from_coprime(self.denominator.clone(), self.numerator.clone(), budget)
        }
    }

    pub fn powi(&self, exponent: i32, budget: &Budget) -> Option<Self> {
        let base = if exponent < 0 { self.recip(budget)? } else { self.clone() };
        if !budget.allows(Limit::NormalFormSize, exponent.unsigned_abs() <= Polynomial::MAX_DEGREE) {
            return None;
        }
        (0..exponent.abs()).try_fold(Polynomial::one().into(), |power: Self, _| {
            Self::from_coprime(
                product(&power.numerator, &base.numerator, budget)?,
                product(&power.denominator, &base.denominator, budget)?,
                budget,
            )
        })
    }

    pub fn substituted(&self, values: &[(Slot, i64)], budget: &Budget) -> Option<Self> {
        Self::new(&self.numerator.substituted(values, budget), &self.denominator.substituted(values, budget), budget)
    }
}

impl Polynomial {
    /// With `square` in place of the square of one unknown, unless that is too large.
    pub fn with_square_replaced(&self, slot: Slot, square: &Self, budget: &Budget) -> Option<Self> {
        let (mut result, mut power) = (Self::default(), Self::one());
        for (index, pair) in self.coefficients(slot, budget).chunks(2).enumerate() {
            if index > 0 {
                power = product(&power, square, budget)?;
            }
            let odd = pair.get(1).map_or_else(Self::default, |odd| odd.times_power(slot, 1, budget));
            result = result.add(&product(&pair[0].add(&odd, budget), &power, budget)?, budget);
        }
        Some(result)
    }
}
