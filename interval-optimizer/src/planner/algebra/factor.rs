//! The factors that are cheap to find: contents, repeated factors and those of quadratics.

use super::gcd::{cancel, content};
use super::{Monomial, Polynomial, Slot};
use crate::Rational;
use crate::planner::Budget;

/// A scale, and distinct factors with their exponents.
pub type Factorization = (Rational, Vec<(Polynomial, u32)>);

/// Their product is the polynomial.
pub fn factor(polynomial: &Polynomial, budget: &Budget) -> Factorization {
    let common = polynomial.common_monomial();
    let mut factors: Vec<_> =
        common.powers().map(|(slot, exponent)| (Polynomial::unknown(slot, 1), exponent)).collect();
    let mut scale = Rational::ONE;
    let mut pending = Vec::from_iter(polynomial.exact_quotient(&Polynomial::term(common, Rational::ONE), budget));
    while let Some(next) = pending.pop() {
        if let Some(constant) = next.as_constant() {
            scale = &scale * &constant;
        } else if let Some(parts) = split(&next, budget) {
            pending.extend(parts);
        } else {
            let (own_scale, primitive) = next.primitive(budget);
            scale = &scale * &own_scale;
            match factors.iter_mut().find(|known| known.0 == primitive) {
                Some(known) => known.1 += 1,
                None => factors.push((primitive, 1)),
            }
        }
    }
    factors.sort();
    (scale, factors)
}

fn split(polynomial: &Polynomial, budget: &Budget) -> Option<[Polynomial; 2]> {
    let by = |divisor: Polynomial| {
        let quotient = if divisor.is_constant() { None } else { polynomial.exact_quotient(&divisor, budget) };
        Some([quotient.filter(|quotient| !quotient.is_constant())?, divisor])
    };
    if budget.is_spent() {
        return None;
    }
    // A factor either lacks this unknown, and so divides the content, or shares its degree.
    let (slot, degree) = polynomial.degrees().powers().min_by_key(|power| power.1)?;
    by(content(polynomial, slot, budget)).or_else(|| match degree {
        1 => None,
        _ => by(cancel(polynomial, &polynomial.derivative(slot), budget).0)
            .or_else(|| by(quadratic_factor(polynomial, slot, budget)?)),
    })
}

/// For `a·u² + b·u + c` with `u` a power of the unknown and a square discriminant `d²`, the part of
/// `2a·u + b + d` that depends on `u`.
fn quadratic_factor(polynomial: &Polynomial, slot: Slot, budget: &Budget) -> Option<Polynomial> {
    let coefficients = polynomial.coefficients(slot, budget);
    let (degree, half) = (coefficients.len() - 1, coefficients.len() / 2);
    let is_quadratic = degree == 2 * half && (1..degree).all(|power| power == half || coefficients[power].is_zero());
    if !is_quadratic || polynomial.len() > 24 {
        return None;
    }
    let (twice_a, b, c) =
        (coefficients[degree].scaled(&Rational::integer(2), budget), &coefficients[half], &coefficients[0]);
    let four_ac = twice_a.mul(c, budget).scaled(&Rational::integer(2), budget);
    let root = square_root(&b.mul(b, budget).sub(&four_ac, budget), budget)?;
    let multiple = twice_a.times_power(slot, half as u32, budget).add(b, budget).add(&root, budget);
    multiple.exact_quotient(&content(&multiple, slot, budget), budget)
}

fn square_root(square: &Polynomial, budget: &Budget) -> Option<Polynomial> {
    let (monomial, coefficient) = square.terms().first()?;
    let halved = |half: Monomial, (slot, exponent): (Slot, u32)| half.times(Monomial::power(slot, exponent / 2));
    let leading = (monomial.powers().fold(Monomial::ONE, halved), coefficient.sqrt()?);
    let room = square.degrees().powers().fold(Monomial::ONE, halved);
    let mut root = Polynomial::term(leading.0, leading.1.clone());
    for _ in 0..=square.len().min(12) {
        let rest = square.sub(&root.mul(&root, budget), budget);
        let Some((monomial, coefficient)) = rest.terms().first() else { return Some(root) };
        let next = monomial.over(leading.0).filter(|&next| next < leading.0 && room.over(next).is_some())?;
        root = root.add(&Polynomial::term(next, coefficient / &(&leading.1 + &leading.1)), budget);
    }
    None
}

/// Completes the square in one unknown: `(a, q, r)` with `polynomial = a·q² + r`, where `a` lacks
/// the unknown and `r` has less than half the degree in it.
pub fn square_part(
    polynomial: &Polynomial,
    slot: Slot,
    budget: &Budget,
) -> Option<(Polynomial, Polynomial, Polynomial)> {
    let degree = polynomial.degree(slot);
    if degree == 0 || degree % 2 == 1 || degree > 8 {
        return None;
    }
    let leading = polynomial.leading_in(slot, budget);
    let mut base = Polynomial::unknown(slot, degree / 2);
    loop {
        let rest = polynomial.sub(&leading.mul(&base.mul(&base, budget), budget), budget);
        if rest.is_zero() || rest.degree(slot) < degree / 2 {
            return Some((leading, base, rest));
        }
        let next =
            rest.leading_in(slot, budget).exact_quotient(&leading.scaled(&Rational::integer(2), budget), budget)?;
        base = base.add(&next.times_power(slot, rest.degree(slot) - degree / 2, budget), budget);
        if base.len() > 12 || 2 * base.highest_degree() + leading.highest_degree() > Polynomial::MAX_DEGREE {
            return None;
        }
    }
}
