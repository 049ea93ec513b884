//! Arithmetic modulo a large prime: exact tests of identities at a fixed cost for each operation.

use super::{Monomial, Polynomial};
use crate::Rational;
use crate::planner::Budget;
use num_integer::Integer;
use num_traits::ToPrimitive;

pub type Residue = u64;
/// A residue for each unknown.
pub type Point = [Residue; Monomial::SLOTS];

const PRIME: u64 = (1 << 61) - 1;

pub fn add(a: Residue, b: Residue) -> Residue {
    (a + b) % PRIME
}

pub fn sub(a: Residue, b: Residue) -> Residue {
    (a + PRIME - b) % PRIME
}

pub fn mul(a: Residue, b: Residue) -> Residue {
    // 2⁶¹ is 1, which spares a division of 128 bits.
    let product = a as u128 * b as u128;
    ((product as u64 & PRIME) + (product >> 61) as u64) % PRIME
}

pub fn pow(mut base: Residue, mut exponent: u64) -> Residue {
    let mut power = if exponent & 1 == 1 { base } else { 1 };
    while exponent > 1 {
        (base, exponent) = (mul(base, base), exponent >> 1);
        if exponent & 1 == 1 {
            power = mul(power, base);
        }
    }
    power
}

pub fn div(a: Residue, b: Residue) -> Option<Residue> {
    match b {
        0 => None,
        1 => Some(a),
        _ => Some(mul(a, inverse(b))),
    }
}

/// By Euclid's algorithm, which takes few steps for the small denominators that formulas have.
fn inverse(value: Residue) -> Residue {
    // Each remainder is its factor times the value, and no factor is larger than the prime.
    let ((mut larger, mut its_factor), (mut smaller, mut factor)) = ((PRIME as i64, 0), (value as i64, 1_i64));
    while smaller > 1 {
        let quotient = larger / smaller;
        (larger, smaller) = (smaller, larger - quotient * smaller);
        (its_factor, factor) = (factor, its_factor - quotient * factor);
    }
    factor.rem_euclid(PRIME as i64) as u64
}

/// `None` if the prime divides the denominator.
pub fn of(number: &Rational) -> Option<Residue> {
    if let Rational::Small(numerator, denominator) = number {
        return div(numerator.rem_euclid(PRIME as i64) as u64, *denominator as u64 % PRIME);
    }
    let (numerator, denominator) = number.parts();
    div(numerator.mod_floor(&PRIME.into()).to_u64()?, denominator.mod_floor(&PRIME.into()).to_u64()?)
}

/// A residue that stands in no simple relation to those of other seeds.
pub const fn arbitrary(seed: u64) -> Residue {
    crate::planner::Random::new(seed).next() % PRIME
}

/// Points with arbitrary coordinates.
pub static POINTS: [Point; 3] = [arbitrary_point(0), arbitrary_point(1), arbitrary_point(2)];

const fn arbitrary_point(seed: usize) -> Point {
    let (mut point, mut slot) = ([0; Monomial::SLOTS], 0);
    while slot < Monomial::SLOTS {
        point[slot] = arbitrary((seed * Monomial::SLOTS + slot) as u64);
        slot += 1;
    }
    point
}

/// A polynomial with its coefficients reduced.
pub struct Image(Vec<(Monomial, Residue)>);

impl Image {
    pub fn of(polynomial: &Polynomial, budget: &Budget) -> Option<Self> {
        budget.spend(2 * polynomial.len());
        let mut terms = Vec::with_capacity(polynomial.len());
        for (monomial, coefficient) in polynomial.terms() {
            terms.push((*monomial, of(coefficient)?));
        }
        Some(Self(terms))
    }

    pub fn at(&self, point: &Point, budget: &Budget) -> Residue {
        budget.spend(1 + self.0.len() / 3);
        let mut sum = 0;
        for &(monomial, coefficient) in &self.0 {
            sum = add(sum, term_at(monomial, coefficient, point));
        }
        sum
    }

    /// The polynomial in `free` that is left at `point`, from the zeroth power up.
    pub fn coefficients(&self, free: usize, point: &Point, budget: &Budget) -> Vec<Residue> {
        budget.spend(1 + self.0.len() / 3);
        let mut coefficients = Vec::new();
        for &(monomial, coefficient) in &self.0 {
            let degree = monomial.exponent(free) as usize;
            while coefficients.len() <= degree {
                coefficients.push(0);
            }
            let sum = &mut coefficients[degree];
            *sum = add(*sum, term_at(monomial.without(free), coefficient, point));
        }
        coefficients
    }
}

fn term_at(mut monomial: Monomial, mut value: Residue, point: &Point) -> Residue {
    let mut slot = 0;
    while !monomial.is_one() {
        let exponent = monomial.exponent(slot);
        if exponent > 0 {
            (value, monomial) = (mul(value, pow(point[slot], exponent as u64)), monomial.without(slot));
        }
        slot += 1;
    }
    value
}

/// Whether two polynomials in one unknown have a common root.
pub fn share_a_root(mut a: Vec<Residue>, mut b: Vec<Residue>) -> bool {
    loop {
        while b.last() == Some(&0) {
            b.pop();
        }
        let Some(inverse) = b.last().and_then(|&leading| div(1, leading)) else { return a.len() > 1 };
        while a.len() >= b.len() {
            let (shift, factor) = (a.len() - b.len(), mul(a[a.len() - 1], inverse));
            for (index, &coefficient) in b.iter().enumerate() {
                a[shift + index] = sub(a[shift + index], mul(factor, coefficient));
            }
            a.pop();
        }
        (a, b) = (b, a);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverses_and_powers_follow_fermats_little_theorem() {
        for value in (1..50).chain((0..50).map(arbitrary)).chain([PRIME - 1]) {
            assert_eq!(mul(value, inverse(value)), 1);
            assert_eq!([0, PRIME - 1, PRIME].map(|exponent| pow(value, exponent)), [1, 1, value]);
        }
    }
}
