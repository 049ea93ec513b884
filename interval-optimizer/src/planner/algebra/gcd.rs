//! Common divisors of polynomials.

use super::residue::{Image, POINTS, share_a_root};
use super::{Polynomial, Slot};
use crate::Rational;
use crate::planner::Budget;

/// A common divisor of two polynomials that are not zero, with both cofactors. It is the greatest
/// unless the budget runs out.
pub fn cancel(a: &Polynomial, b: &Polynomial, budget: &Budget) -> (Polynomial, Polynomial, Polynomial) {
    let common = gcd(a, b, budget);
    if !common.is_constant()
        && let (Some(a), Some(b)) = (a.exact_quotient(&common, budget), b.exact_quotient(&common, budget))
    {
        return (common, a, b);
    }
    (Polynomial::one(), a.clone(), b.clone())
}

/// The common divisor of the coefficients of one unknown.
pub fn content(polynomial: &Polynomial, slot: Slot, budget: &Budget) -> Polynomial {
    let mut coefficients = polynomial.coefficients(slot, budget);
    coefficients.sort_by_key(Polynomial::len);
    let mut common = Polynomial::default();
    // Those that are zero come first.
    for next in &coefficients {
        common = if common.is_zero() { next.clone() } else { gcd(&common, next, budget) };
    }
    common
}

fn gcd(a: &Polynomial, b: &Polynomial, budget: &Budget) -> Polynomial {
    let monomial = a.common_monomial().gcd(b.common_monomial());
    let stripped = |p: &Polynomial| p.exact_quotient(&Polynomial::term(p.common_monomial(), Rational::ONE), budget);
    let rest = || greatest_without_monomials(&stripped(a)?, &stripped(b)?, budget);
    let rest = if a.len() > 1 && b.len() > 1 { rest() } else { None };
    rest.map_or_else(Polynomial::one, |rest| rest.primitive(budget).1).times_term(monomial, &Rational::ONE, budget)
}

/// `None` where there is none, or no budget to find it.
fn greatest_without_monomials(a: &Polynomial, b: &Polynomial, budget: &Budget) -> Option<Polynomial> {
    let shared = a.degrees().gcd(b.degrees());
    if shared.is_one() || budget.is_spent() {
        return None;
    }
    // Most pairs are coprime, which their images show at once.
    let (images, point) = ([Image::of(a, budget)?, Image::of(b, budget)?], &POINTS[0]);
    let mut slots = Vec::from_iter(shared.powers());
    slots.sort_by_key(|power| power.1);
    let (slot, _) = slots.into_iter().find(|&(slot, _)| {
        share_a_root(images[0].coefficients(slot, point, budget), images[1].coefficients(slot, point, budget))
    })?;

    for (divisor, multiple) in [(a, b), (b, a)] {
        if multiple.exact_quotient(divisor, budget).is_some() {
            return Some(divisor.clone());
        }
    }
    let (content_a, content_b) = (content(a, slot, budget), content(b, slot, budget));
    let (mut a, mut b) = (a.exact_quotient(&content_a, budget)?, b.exact_quotient(&content_b, budget)?);
    while !b.is_zero() {
        let remainder = pseudo_remainder(&a, &b, slot, budget)?;
        let reduced = if remainder.is_zero() {
            remainder
        } else {
            remainder.exact_quotient(&content(&remainder, slot, budget), budget)?
        };
        (a, b) = (b, reduced.primitive(budget).1);
    }
    Some(a.mul(&gcd(&content_a, &content_b, budget), budget))
}

fn pseudo_remainder(dividend: &Polynomial, divisor: &Polynomial, slot: Slot, budget: &Budget) -> Option<Polynomial> {
    let (degree, leading) = (divisor.degree(slot), divisor.leading_in(slot, budget));
    let mut rest = dividend.clone();
    while !rest.is_zero() && rest.degree(slot) >= degree {
        let step = rest.leading_in(slot, budget).times_power(slot, rest.degree(slot) - degree, budget);
        rest = rest.mul(&leading, budget).sub(&step.mul(divisor, budget), budget);
        if budget.is_spent() || rest.highest_degree() > Polynomial::MAX_DEGREE || rest.len() > 500 {
            return None;
        }
    }
    Some(rest)
}
