//! Sparse polynomials with rational coefficients. Each operation pays for its work.

use super::{Monomial, Slot};
use crate::Rational;
use crate::planner::Budget;
use std::cmp::Ordering;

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

    pub fn from_terms(mut terms: Vec<(Monomial, Rational)>, budget: &Budget) -> Self {
        budget.spend(2 + 2 * terms.len());
        terms.sort_by_key(|term| !term.0.0);
        let mut merged: Vec<(Monomial, Rational)> = Vec::with_capacity(terms.len());
        for term in terms {
            match merged.last_mut() {
                Some(last) if last.0.0 == term.0.0 => {
                    budget.spend_on(&last.1, &term.1);
                    last.1 = &last.1 + &term.1;
                }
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
    pub fn coefficients(&self, slot: Slot, budget: &Budget) -> Vec<Self> {
        budget.spend(2 + self.len());
        let mut coefficients = vec![Self::default(); self.degree(slot) as usize + 1];
        for (monomial, coefficient) in &self.0 {
            coefficients[monomial.exponent(slot) as usize].0.push((monomial.without(slot), coefficient.clone()));
        }
        coefficients
    }

    pub fn times_term(&self, monomial: Monomial, factor: &Rational, budget: &Budget) -> Self {
        budget.spend(1 + self.len() / 2);
        if factor.is_zero() {
            return Self::default();
        }
        let scaled = |coefficient: &Rational| {
            if factor.is_one() {
                return coefficient.clone();
            }
            budget.spend_on(coefficient, factor);
            coefficient * factor
        };
        Self(self.0.iter().map(|term| (term.0.times(monomial), scaled(&term.1))).collect())
    }

    pub fn scaled(&self, factor: &Rational, budget: &Budget) -> Self {
        self.times_term(Monomial::ONE, factor, budget)
    }

    pub fn pow(&self, exponent: u32, budget: &Budget) -> Self {
        (0..exponent).fold(Self::one(), |power, _| power.mul(self, budget))
    }

    pub fn derivative(&self, slot: Slot) -> Self {
        let lowered = |(monomial, coefficient): &(Monomial, Rational)| {
            let exponent = Rational::integer(monomial.exponent(slot).into());
            Some((monomial.over(Monomial::power(slot, 1))?, coefficient * &exponent))
        };
        Self(self.0.iter().filter_map(lowered).collect())
    }

    /// With small integers in place of some unknowns.
    pub fn substituted(&self, values: &[(Slot, i64)], budget: &Budget) -> Self {
        let substitute = |term: &(Monomial, Rational)| {
            let (mut monomial, mut coefficient) = term.clone();
            for &(slot, value) in values {
                for _ in 0..monomial.exponent(slot) {
                    let value = Rational::Small(value, 1);
                    budget.spend_on(&coefficient, &value);
                    coefficient = &coefficient * &value;
                }
                monomial = monomial.without(slot);
            }
            (monomial, coefficient)
        };
        Self::from_terms(self.0.iter().map(substitute).collect(), budget)
    }

    /// Splits off a scale so that proportional polynomials leave the same rest: one with small
    /// integer coefficients if there is one, as those are exact in doubles, or else a monic one.
    pub fn primitive(&self, budget: &Budget) -> (Rational, Self) {
        let Some((_, leading)) = self.0.first() else { return (Rational::ONE, self.clone()) };
        let measure = self.0.iter().try_fold(leading.clone(), |measure, term| {
            budget.spend_on(&measure, &term.1);
            Some(measure.common_measure(&term.1)).filter(|measure| (leading / measure).bits() <= 16)
        });
        let scale = measure.map_or(leading.clone(), |measure| if leading.is_negative() { -&measure } else { measure });
        (scale.clone(), self.scaled(&scale.recip(), budget))
    }

    /// The quotient, if `divisor`, which is not zero, leaves no remainder.
    pub fn exact_quotient(&self, divisor: &Self, budget: &Budget) -> Option<Self> {
        if self.is_zero() {
            return Some(self.clone());
        }
        let room = self.degrees().over(divisor.degrees())?;
        self.0.last()?.0.over(divisor.0.last()?.0)?;
        if let [(monomial, coefficient)] = divisor.terms() {
            let terms = self.0.iter().map(|term| Some((term.0.over(*monomial)?, term.1.clone())));
            return Some(Self(terms.collect::<Option<_>>()?).scaled(&coefficient.recip(), budget));
        }
        let (mut quotient, mut rest) = (Vec::new(), self.clone());
        while let Some((monomial, coefficient)) = rest.0.first() {
            budget.spend_on(coefficient, &divisor.0[0].1);
            let step = (monomial.over(divisor.0[0].0)?, coefficient / &divisor.0[0].1);
            room.over(step.0)?;
            rest = rest.add(&divisor.times_term(step.0, &-&step.1, budget), budget);
            quotient.push(step);
            if quotient.len() > 4 * self.len() + 64 {
                return None;
            }
        }
        Some(Self(quotient))
    }

    pub fn negated(&self) -> Self {
        Self(self.0.iter().map(|term| (term.0, -&term.1)).collect())
    }

    pub fn add(&self, other: &Self, budget: &Budget) -> Self {
        budget.spend(1 + (self.len() + other.len()) / 3);
        let (mut left, mut right) = (self.terms(), other.terms());
        let mut sum = Vec::with_capacity(left.len() + right.len());
        while let ([a, after_a @ ..], [b, after_b @ ..]) = (left, right) {
            let term;
            (term, left, right) = match a.0.0.cmp(&b.0.0) {
                Ordering::Greater => (a.clone(), after_a, right),
                Ordering::Less => (b.clone(), left, after_b),
                Ordering::Equal => {
                    budget.spend_on(&a.1, &b.1);
                    ((a.0, &a.1 + &b.1), after_a, after_b)
                }
            };
            if !term.1.is_zero() {
                sum.push(term);
            }
        }
        sum.extend_from_slice(left);
        sum.extend_from_slice(right);
        Self(sum)
    }

    pub fn sub(&self, other: &Self, budget: &Budget) -> Self {
        self.add(&other.negated(), budget)
    }

    pub fn mul(&self, other: &Self, budget: &Budget) -> Self {
        let (short, long) = if self.len() < other.len() { (self, other) } else { (other, self) };
        short.0.iter().fold(Self::default(), |sum, term| sum.add(&long.times_term(term.0, &term.1, budget), budget))
    }

    /// The product with a power of one unknown.
    pub fn times_power(&self, slot: Slot, exponent: u32, budget: &Budget) -> Self {
        self.mul(&Self::unknown(slot, exponent), budget)
    }
}
