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
    let product = u128::from(a) * u128::from(b);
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
    (b != 0).then(|| if b == 1 { a } else { mul(a, inverse(b)) })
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
pub fn arbitrary(seed: usize) -> Residue {
    crate::planner::Random::new(seed as u64).next() % PRIME
}

pub fn arbitrary_point(seed: usize) -> Point {
    std::array::from_fn(|slot| arbitrary(seed * Monomial::SLOTS + slot))
}

/// A polynomial with its coefficients reduced.
pub struct Image(Vec<(Vec<(usize, u32)>, Residue)>);

impl Image {
    pub fn of(polynomial: &Polynomial, budget: &Budget) -> Option<Self> {
        budget.spend(2 * polynomial.len());
        let terms =
            polynomial.terms().iter().map(|(monomial, coefficient)| Some((monomial.powers(), of(coefficient)?)));
        terms.collect::<Option<_>>().map(Self)
    }

    pub fn at(&self, point: &Point, budget: &Budget) -> Residue {
        self.coefficients(Monomial::SLOTS, point, budget).first().copied().unwrap_or(0)
    }

    /// The polynomial in `free` that is left at `point`, from the zeroth power up.
    pub fn coefficients(&self, free: usize, point: &Point, budget: &Budget) -> Vec<Residue> {
        budget.spend(1 + self.0.len() / 3);
        let mut coefficients = Vec::new();
        for (powers, coefficient) in &self.0 {
            let (mut degree, mut value) = (0, *coefficient);
            for &(slot, exponent) in powers {
                if slot == free {
                    degree = exponent as usize;
                } else {
                    value = mul(value, pow(point[slot], exponent.into()));
                }
            }
            if coefficients.len() <= degree {
                coefficients.resize(degree + 1, 0);
            }
            coefficients[degree] = add(coefficients[degree], value);
        }
        coefficients
    }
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
