//! Finds two unknowns that a fraction sees only as one quantity.

use super::{Fraction, Polynomial, Slot};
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
    let degrees = fraction.degrees();
    for (x, degree) in degrees.powers() {
        for (y, other_degree) in degrees.powers() {
            if x < y
                && degree == other_degree
                && let Some(joint) = joint_of(fraction, x, y, budget)
            {
                let y_value = if matches!(joint, Joint::Sum(_)) { 0 } else { 1 };
                if let Some(reduced) = fraction.substituted(&[(y, y_value)], budget) {
                    return Some((x, y, joint, reduced));
                }
            }
        }
    }
    None
}

fn joint_of(fraction: &Fraction, x: Slot, y: Slot, budget: &Budget) -> Option<Joint> {
    let parts = [&fraction.numerator, &fraction.denominator];
    let any = fraction.denominator.terms()[0].0;
    let total = any.exponent(x) + any.exponent(y);
    let (mut is_product, mut is_ratio, mut surplus_of_x) = (true, total > 1, 0);
    for part in &parts {
        for (monomial, _) in part.terms() {
            let (of_x, of_y) = (monomial.exponent(x), monomial.exponent(y));
            is_product &= of_x == of_y;
            is_ratio &= of_x + of_y == total;
            surplus_of_x += (of_x > 0) as i32 - (of_y > 0) as i32;
        }
    }
    if is_product || is_ratio {
        return Some(if is_product { Joint::Product } else { Joint::Ratio });
    }
    // In a function of `x + k·y`, both are in as many terms.
    if surplus_of_x != 0 {
        return None;
    }
    let slopes = parts.map(|part| (part.derivative(x), part.derivative(y)));
    let (along_x, along_y) = slopes.iter().find(|slopes| !slopes.0.is_zero())?;
    let ratio = &along_y.leading_coefficient() / &along_x.leading_coefficient();
    let proportional = |(along_x, along_y): &(Polynomial, Polynomial)| along_x.scaled(&ratio, budget) == *along_y;
    slopes.iter().all(proportional).then_some(Joint::Sum(ratio))
}
