//! The arithmetic of polynomials. Each operation pays for its work.

use super::polynomial::{Collector, Term};
use super::{Monomial, Polynomial, Slot};
use crate::Rational;
use crate::planner::Budget;

impl Polynomial {
    /// Keeps every exponent in its byte, even in a product of three.
    pub const MAX_DEGREE: u32 = 40;

    pub fn constant(value: Rational) -> Self {
        Self::term(Monomial::ONE, value)
    }

    pub fn one() -> Self {
        Self::constant(Rational::ONE)
    }

    pub fn unknown(slot: Slot, exponent: u32) -> Self {
        Self::term(Monomial::power(slot, exponent), Rational::ONE)
    }

    pub fn from_terms(mut terms: Vec<Term>, budget: &Budget) -> Self {
        budget.spend(2 + 2 * terms.len());
        terms.sort_by_key(|term| !term.0.0);
        let (mut merged, mut rest) = (Collector::with_capacity(terms.len()), &*terms);
        while let [(monomial, first), after @ ..] = rest {
            let mut sum = first.clone();
            rest = after;
            while let [(next_monomial, next), after @ ..] = rest
                && next_monomial.0 == monomial.0
            {
                budget.spend_on(&sum, next);
                (sum, rest) = (&sum + next, after);
            }
            merged.push(*monomial, sum);
        }
        merged.finish()
    }

    pub fn is_constant(&self) -> bool {
        self.degrees().is_one()
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.is_constant().then(|| self.leading_coefficient())
    }

    pub fn leading_coefficient(&self) -> Rational {
        if let [(_, leading), ..] = self.terms() { leading.clone() } else { Rational::ZERO }
    }

    pub fn coefficient(&self, monomial: Monomial) -> Rational {
        self.terms().iter().find(|term| term.0.0 == monomial.0).map_or(Rational::ZERO, |term| term.1.clone())
    }

    pub fn degree(&self, slot: Slot) -> u32 {
        self.degrees().exponent(slot)
    }

    pub fn highest_degree(&self) -> u32 {
        self.degrees().powers().map(|power| power.1).max().unwrap_or(0)
    }

    pub fn slots(&self) -> Vec<Slot> {
        self.degrees().slots()
    }

    /// The largest monomial that divides every term.
    pub fn common_monomial(&self) -> Monomial {
        let mut common = self.degrees();
        for term in self.terms() {
            common = common.gcd(term.0);
        }
        common
    }

    /// The coefficient of each power of one unknown, from the zeroth up.
    pub fn coefficients(&self, slot: Slot, budget: &Budget) -> Vec<Self> {
        budget.spend(2 + self.len());
        let count = self.degree(slot) as usize + 1;
        let mut coefficients = Vec::with_capacity(count);
        while coefficients.len() < count {
            coefficients.push(self.part_with(slot, coefficients.len() as u32));
        }
        coefficients
    }

    /// One of the [`coefficients`](Self::coefficients).
    pub fn coefficient_of(&self, slot: Slot, exponent: u32, budget: &Budget) -> Self {
        budget.spend(2 + self.len());
        self.part_with(slot, exponent)
    }

    /// The last of them.
    pub fn leading_in(&self, slot: Slot, budget: &Budget) -> Self {
        self.coefficient_of(slot, self.degree(slot), budget)
    }

    fn part_with(&self, slot: Slot, exponent: u32) -> Self {
        let mut part = Collector::with_capacity(self.len());
        for (monomial, coefficient) in self.terms() {
            if monomial.exponent(slot) == exponent {
                part.push(monomial.without(slot), coefficient.clone());
            }
        }
        part.finish()
    }

    pub fn times_term(&self, monomial: Monomial, factor: &Rational, budget: &Budget) -> Self {
        budget.spend(1 + self.len() / 2);
        if factor.is_zero() {
            return Self::default();
        }
        if factor.is_one() && monomial.is_one() {
            return self.clone();
        }
        let mut product = Collector::with_capacity(self.len());
        for (own, coefficient) in self.terms() {
            if factor.is_one() {
                product.push(own.times(monomial), coefficient.clone());
            } else {
                budget.spend_on(coefficient, factor);
                product.push(own.times(monomial), coefficient * factor);
            }
        }
        product.finish()
    }

    pub fn scaled(&self, factor: &Rational, budget: &Budget) -> Self {
        self.times_term(Monomial::ONE, factor, budget)
    }

    pub fn pow(&self, exponent: u32, budget: &Budget) -> Self {
        (0..exponent).fold(Self::one(), |power, _| power.mul(self, budget))
    }

    pub fn derivative(&self, slot: Slot) -> Self {
        let mut derivative = Collector::with_capacity(self.len());
        for (monomial, coefficient) in self.terms() {
            if let Some(lowered) = monomial.over(Monomial::power(slot, 1)) {
                derivative.push(lowered, coefficient * &Rational::Small(monomial.exponent(slot).into(), 1));
            }
        }
        derivative.finish()
    }

    /// With small integers in place of some unknowns.
    pub fn substituted(&self, values: &[(Slot, i64)], budget: &Budget) -> Self {
        let mut terms = Vec::with_capacity(self.len());
        for term in self.terms() {
            terms.push(substituted(term, values, budget));
        }
        Self::from_terms(terms, budget)
    }

    /// The value, given an integer for every unknown.
    pub fn value_at(&self, values: &[(Slot, i64)], budget: &Budget) -> Rational {
        budget.spend(2 + 2 * self.len());
        let [first, others @ ..] = self.terms() else { return Rational::ZERO };
        let value_of = |term: &Term| {
            let (rest, value) = substituted(term, values, budget);
            assert!(rest.is_one(), "every unknown has a value");
            value
        };
        let mut sum = value_of(first);
        for term in others {
            let value = value_of(term);
            budget.spend_on(&sum, &value);
            sum = &sum + &value;
        }
        sum
    }

    /// Splits off a scale so that proportional polynomials leave the same rest: one with small
    /// integer coefficients if there is one, as those are exact in doubles, or else a monic one.
    pub fn primitive(&self, budget: &Budget) -> (Rational, Self) {
        let [(_, leading), ..] = self.terms() else { return (Rational::ONE, self.clone()) };
        let scale = match self.measure(leading, budget) {
            Some(measure) if leading.is_negative() => -&measure,
            Some(measure) => measure,
            None => leading.clone(),
        };
        let rest = self.scaled(&scale.recip(), budget);
        (scale, rest)
    }

    /// The common measure of the coefficients, unless the leading one is a large multiple of it.
    fn measure(&self, leading: &Rational, budget: &Budget) -> Option<Rational> {
        let mut measure = leading.clone();
        for (_, coefficient) in self.terms() {
            budget.spend_on(&measure, coefficient);
            measure = measure.common_measure(coefficient);
            if (leading / &measure).bits() > 16 {
                return None;
            }
        }
        Some(measure)
    }

    /// The quotient, if `divisor`, which is not zero, leaves no remainder.
    pub fn exact_quotient(&self, divisor: &Self, budget: &Budget) -> Option<Self> {
        let [.., (lowest, _)] = self.terms() else { return Some(self.clone()) };
        let room = self.degrees().over(divisor.degrees())?;
        let (leading, last) = match divisor.terms() {
            [] => return None,
            [(monomial, coefficient)] => return Some(self.over(*monomial)?.scaled(&coefficient.recip(), budget)),
            [leading, .., last] => (leading, last),
        };
        lowest.over(last.0)?;
        let (mut quotient, mut rest, mut steps) = (Collector::with_capacity(self.len()), self.clone(), 0);
        while let [(monomial, coefficient), ..] = rest.terms() {
            budget.spend_on(coefficient, &leading.1);
            let monomial = monomial.over(leading.0)?;
            room.over(monomial)?;
            let coefficient = coefficient / &leading.1;
            rest = rest.add(&divisor.times_term(monomial, &-&coefficient, budget), budget);
            quotient.push(monomial, coefficient);
            steps += 1;
            if steps > 4 * self.len() + 64 {
                return None;
            }
        }
        Some(quotient.finish())
    }

    fn over(&self, divisor: Monomial) -> Option<Self> {
        if divisor.is_one() {
            return Some(self.clone());
        }
        let mut quotient = Collector::with_capacity(self.len());
        for (monomial, coefficient) in self.terms() {
            quotient.push(monomial.over(divisor)?, coefficient.clone());
        }
        Some(quotient.finish())
    }

    pub fn negated(&self) -> Self {
        let mut negated = Collector::with_capacity(self.len());
        for (monomial, coefficient) in self.terms() {
            negated.push(*monomial, -coefficient);
        }
        negated.finish()
    }

    pub fn add(&self, other: &Self, budget: &Budget) -> Self {
        self.merged(other, false, budget)
    }

    pub fn sub(&self, other: &Self, budget: &Budget) -> Self {
        self.merged(other, true, budget)
    }

    fn merged(&self, other: &Self, subtracts: bool, budget: &Budget) -> Self {
        let (mut left, mut right) = (self.terms(), other.terms());
        budget.spend(1 + (left.len() + right.len()) / 3);
        let mut sum = Collector::with_capacity(left.len() + right.len());
        match (left, right) {
            (_, []) => return self.clone(),
            ([], _) if !subtracts => return other.clone(),
            _ => {}
        }
        while let [(monomial, b), after_b @ ..] = right {
            match left {
                [(higher, a), after_a @ ..] if higher.0 > monomial.0 => {
                    sum.push(*higher, a.clone());
                    left = after_a;
                }
                [(same, a), after_a @ ..] if same.0 == monomial.0 => {
                    budget.spend_on(a, b);
                    sum.push(*same, if subtracts { a - b } else { a + b });
                    (left, right) = (after_a, after_b);
                }
                _ => {
                    sum.push(*monomial, if subtracts { -b } else { b.clone() });
                    right = after_b;
                }
            }
        }
        for (monomial, a) in left {
            sum.push(*monomial, a.clone());
        }
        sum.finish()
    }

    pub fn mul(&self, other: &Self, budget: &Budget) -> Self {
        let (short, long) = if self.len() < other.len() { (self, other) } else { (other, self) };
        let mut sum = Self::default();
        for (monomial, coefficient) in short.terms() {
            sum = sum.add(&long.times_term(*monomial, coefficient, budget), budget);
        }
        sum
    }

    /// The product with a power of one unknown.
    pub fn times_power(&self, slot: Slot, exponent: u32, budget: &Budget) -> Self {
        self.mul(&Self::unknown(slot, exponent), budget)
    }
}

fn substituted(term: &Term, values: &[(Slot, i64)], budget: &Budget) -> Term {
    let (mut monomial, mut coefficient) = (term.0, term.1.clone());
    for &(slot, value) in values {
        let (value, mut factors_left) = (Rational::Small(value, 1), monomial.exponent(slot));
        while factors_left > 0 {
            budget.spend_on(&coefficient, &value);
            coefficient = &coefficient * &value;
            factors_left -= 1;
        }
        monomial = monomial.without(slot);
    }
    (monomial, coefficient)
}
