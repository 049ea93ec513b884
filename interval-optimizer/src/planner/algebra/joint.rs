//! Finds two unknowns that a fraction sees only as one quantity.

use super::{Fraction, Monomial, Polynomial, Slot};
use crate::Rational;
use crate::planner::Budget;

/// The only way in which a fraction depends on two unknowns `x` and `y`.
pub enum Joint {
    /// Through `x + k·y`.
    Sum(Rational),
    Product,
    /// Through `x / y`.
    Ratio,
}

/// Two unknowns that act as one, and the fraction with that one in the first's slot.
pub fn find_joint(fraction: &Fraction, budget: &Budget) -> Option<(Slot, Slot, Joint, Fraction)> {
    let (slots, degrees) = (fraction.slots(), fraction.degrees());
    let parts = [&fraction.numerator, &fraction.denominator];
    let monomials: Vec<_> = parts.iter().flat_map(|part| part.terms()).map(|term| term.0).collect();
    let pairs = slots.iter().flat_map(|&x| slots.iter().map(move |&y| (x, y)));
    pairs.filter(|&(x, y)| x < y && degrees.exponent(x) == degrees.exponent(y)).find_map(|(x, y)| {
        let total = |monomial: &Monomial| monomial.exponent(x) + monomial.exponent(y);
        let (joint, y_value) = if monomials.iter().all(|monomial| monomial.exponent(x) == monomial.exponent(y)) {
            (Joint::Product, 1)
        } else if monomials.iter().all(|monomial| total(monomial) == total(&monomials[0])) && total(&monomials[0]) > 1 {
            (Joint::Ratio, 1)
        } else {
            let count = |slot| monomials.iter().filter(|monomial| monomial.exponent(slot) > 0).count();
            (count(x) == count(y)).then_some(())?;
            let slopes = parts.map(|part| (part.derivative(x), part.derivative(y)));
            let (along_x, along_y) = slopes.iter().find(|slopes| !slopes.0.is_zero())?;
            let ratio = &along_y.leading_coefficient() / &along_x.leading_coefficient();
            let proportional =
                |(along_x, along_y): &(Polynomial, Polynomial)| along_x.scaled(&ratio, budget) == *along_y;
            slopes.iter().all(proportional).then_some((Joint::Sum(ratio), 0))?
        };
        Some((x, y, joint, fraction.substituted(&[(y, y_value)], budget)?))
    })
}
