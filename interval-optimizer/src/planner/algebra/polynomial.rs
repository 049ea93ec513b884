//! Sparse polynomials with rational coefficients in up to 16 unknowns.

use crate::{Rational, budget};
use std::ops::{Add, Mul, Neg, Sub};

/// The index of an unknown.
pub type Slot = usize;

/// One byte of exponent for each slot, each below 128, so that a product is a sum and the order of
/// the integers is lexicographic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial(u128);

impl Monomial {
    pub const SLOTS: usize = 16;
    pub const ONE: Self = Self(0);
    const TOP_BITS: u128 = u128::MAX / 255 * 128;

    pub fn power(slot: Slot, exponent: u32) -> Self {
        Self((exponent as u128) << (120 - 8 * slot))
    }

    pub fn exponent(self, slot: Slot) -> u32 {
        (self.0 >> (120 - 8 * slot)) as u8 as u32
    }

    /// The slots that occur, with their exponents.
    pub fn powers(self) -> Vec<(Slot, u32)> {
        let (mut powers, mut rest) = (Vec::new(), self);
        while rest.0 != 0 {
            let slot = rest.0.leading_zeros() as usize / 8;
            powers.push((slot, rest.exponent(slot)));
            rest = rest.without(slot);
        }
        powers
    }

    pub fn is_square(self) -> bool {
        self.0 & Self::TOP_BITS >> 7 == 0
    }

    pub fn without(self, slot: Slot) -> Self {
        Self(self.0 & !Self::power(slot, 255).0)
    }

    pub fn times(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    pub fn over(self, other: Self) -> Option<Self> {
        (self.at_least(other) == u128::MAX).then(|| Self(self.0 - other.0))
    }

    /// All ones in the bytes where this exponent is at least the other's.
    fn at_least(self, other: Self) -> u128 {
        ((((self.0 | Self::TOP_BITS) - other.0) & Self::TOP_BITS) >> 7) * 255
    }

    pub fn gcd(self, other: Self) -> Self {
        let mask = self.at_least(other);
        Self(other.0 & mask | self.0 & !mask)
    }

    pub fn lcm(self, other: Self) -> Self {
        Self(self.0 + other.0 - self.gcd(other).0)
    }
}

/// Terms in falling order of their monomials, none zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial(Vec<(Monomial, Rational)>);

impl Polynomial {
    /// Keeps every exponent in its byte, even in a product of three.
    pub const MAX_DEGREE: u32 = 40;

    pub fn term(monomial: Monomial, coefficient: Rational) -> Self {
        Self(if coefficient.is_zero() { Vec::new() } else { vec![(monomial, coefficient)] })
    }

    pub fn constant(value: Rational) -> Self {
        Self::term(Monomial::ONE, value)
    }

    pub fn one() -> Self {
        Self::constant(Rational::ONE)
    }

    pub fn unknown(slot: Slot, exponent: u32) -> Self {
        Self::term(Monomial::power(slot, exponent), Rational::ONE)
    }

    pub fn from_terms(mut terms: Vec<(Monomial, Rational)>) -> Self {
        budget::spend(2 + 2 * terms.len());
        terms.sort_by_key(|term| !term.0.0);
        let mut merged: Vec<(Monomial, Rational)> = Vec::with_capacity(terms.len());
        for term in terms {
            match merged.last_mut() {
                Some(last) if last.0.0 == term.0.0 => last.1 = &last.1 + &term.1,
                _ => merged.push(term),
            }
        }
        merged.retain(|term| !term.1.is_zero());
        Self(merged)
    }

    pub fn terms(&self) -> &[(Monomial, Rational)] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.0.first().is_none_or(|term| term.0 == Monomial::ONE)
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    pub fn leading_coefficient(&self) -> Rational {
        self.0.first().map_or(Rational::ZERO, |term| term.1.clone())
    }

    pub fn coefficient(&self, monomial: Monomial) -> Rational {
        self.0.iter().find(|term| term.0 == monomial).map_or(Rational::ZERO, |term| term.1.clone())
    }

    /// The highest exponent of each unknown.
    pub fn degrees(&self) -> Monomial {
        self.0.iter().fold(Monomial::ONE, |degrees, term| degrees.lcm(term.0))
    }

    pub fn degree(&self, slot: Slot) -> u32 {
        self.degrees().exponent(slot)
    }

    pub fn highest_degree(&self) -> u32 {
        self.degrees().powers().iter().map(|power| power.1).max().unwrap_or(0)
    }

    pub fn slots(&self) -> Vec<Slot> {
        self.degrees().powers().iter().map(|power| power.0).collect()
    }

    /// The largest monomial that divides every term.
    pub fn common_monomial(&self) -> Monomial {
        self.0.iter().map(|term| term.0).reduce(Monomial::gcd).unwrap_or(Monomial::ONE)
    }

    /// The coefficient of each power of one unknown, from the zeroth up.
    pub fn coefficients(&self, slot: Slot) -> Vec<Self> {
        budget::spend(2 + self.len());
        let mut coefficients = vec![Self::default(); self.degree(slot) as usize + 1];
        for (monomial, coefficient) in &self.0 {
            coefficients[monomial.exponent(slot) as usize].0.push((monomial.without(slot), coefficient.clone()));
        }
        coefficients
    }

    pub fn times_term(&self, monomial: Monomial, factor: &Rational) -> Self {
        budget::spend(1 + self.len() / 2);
        if factor.is_zero() {
            return Self::default();
        }
        let scaled = |coefficient: &Rational| if factor.is_one() { coefficient.clone() } else { coefficient * factor };
        Self(self.0.iter().map(|term| (term.0.times(monomial), scaled(&term.1))).collect())
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        self.times_term(Monomial::ONE, factor)
    }

    pub fn pow(&self, exponent: u32) -> Self {
        (0..exponent).fold(Self::one(), |power, _| &power * self)
    }

    pub fn derivative(&self, slot: Slot) -> Self {
        let lowered = |(monomial, coefficient): &(Monomial, Rational)| {
            let exponent = Rational::integer(monomial.exponent(slot).into());
            Some((monomial.over(Monomial::power(slot, 1))?, coefficient * &exponent))
        };
        Self(self.0.iter().filter_map(lowered).collect())
    }

    /// With small integers in place of some unknowns.
    pub fn substituted(&self, values: &[(Slot, i64)]) -> Self {
        let substitute = |term: &(Monomial, Rational)| {
            let (mut monomial, mut coefficient) = term.clone();
            for &(slot, value) in values {
                for _ in 0..monomial.exponent(slot) {
                    coefficient = &coefficient * &Rational::Small(value, 1);
                }
                monomial = monomial.without(slot);
            }
            (monomial, coefficient)
        };
        Self::from_terms(self.0.iter().map(substitute).collect())
    }

    /// Splits off a scale so that proportional polynomials leave the same rest: one with small
    /// integer coefficients if there is one, as those are exact in doubles, or else a monic one.
    pub fn primitive(&self) -> (Rational, Self) {
        let Some((_, leading)) = self.0.first() else { return (Rational::ONE, self.clone()) };
        let measure = self.0.iter().try_fold(leading.clone(), |measure, term| {
            Some(measure.common_measure(&term.1)).filter(|measure| (leading / measure).bits() <= 16)
        });
        let scale = measure.map_or(leading.clone(), |measure| if leading.is_negative() { -&measure } else { measure });
        (scale.clone(), self.scaled(&scale.recip()))
    }

    /// The quotient, if `divisor`, which is not zero, leaves no remainder.
    pub fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        if self.is_zero() {
            return Some(self.clone());
        }
        let room = self.degrees().over(divisor.degrees())?;
        self.0.last()?.0.over(divisor.0.last()?.0)?;
        if let [(monomial, coefficient)] = divisor.terms() {
            let terms = self.0.iter().map(|term| Some((term.0.over(*monomial)?, term.1.clone())));
            return Some(Self(terms.collect::<Option<_>>()?).scaled(&coefficient.recip()));
        }
        let (mut quotient, mut rest) = (Vec::new(), self.clone());
        while let Some((monomial, coefficient)) = rest.0.first() {
            let step = (monomial.over(divisor.0[0].0)?, coefficient / &divisor.0[0].1);
            room.over(step.0)?;
            rest = &rest + &divisor.times_term(step.0, &-&step.1);
            quotient.push(step);
            if quotient.len() > 4 * self.len() + 64 {
                return None;
            }
        }
        Some(Self(quotient))
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: Self) -> Polynomial {
        budget::spend(1 + (self.len() + other.len()) / 3);
        let (mut left, mut right) = (self.terms(), other.terms());
        let mut sum = Vec::with_capacity(left.len() + right.len());
        while let ([a, after_a @ ..], [b, after_b @ ..]) = (left, right) {
            let term;
            (term, left, right) = match a.0.0.cmp(&b.0.0) {
                std::cmp::Ordering::Greater => (a.clone(), after_a, right),
                std::cmp::Ordering::Less => (b.clone(), left, after_b),
                std::cmp::Ordering::Equal => ((a.0, &a.1 + &b.1), after_a, after_b),
            };
            if !term.1.is_zero() {
                sum.push(term);
            }
        }
        sum.extend_from_slice(left);
        sum.extend_from_slice(right);
        Polynomial(sum)
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        Polynomial(self.0.iter().map(|term| (term.0, -&term.1)).collect())
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        self + &-other
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    #[allow(clippy::suspicious_arithmetic_impl)]
    fn mul(self, other: Self) -> Polynomial {
        let (short, long) = if self.len() < other.len() { (self, other) } else { (other, self) };
        short.0.iter().fold(Polynomial::default(), |sum, term| &sum + &long.times_term(term.0, &term.1))
    }
}
