//! Moves a square root out of a numerator in which it may nearly cancel.

use super::normalize::Normalizer;
use crate::planner::algebra::Fraction;

/// `(p + q·√u) / d` as `(p² - q²·u) / (d·(p - q·√u))`, if terms cancel in the new numerator.
///
/// The conjugate is a new divisor. It has the root and the numerator does not, so it never cancels,
/// and every form of the result is unknown where it is zero.
pub fn rationalized(fraction: &Fraction, normalizer: &mut Normalizer<'_>) -> Option<Fraction> {
    let (Fraction { numerator, denominator }, budget) = (fraction, normalizer.budget);
    if numerator.len() > 6 || numerator.highest_degree() > 8 {
        return None;
    }
    numerator.slots().into_iter().find_map(|slot| {
        let [free, _] = &numerator.coefficients(slot, budget)[..] else { return None };
        let square = normalizer.square_of(slot).filter(|_| !free.is_zero())?;
        let conjugate = free.add(free, budget).sub(numerator, budget);
        let product = numerator.mul(&conjugate, budget).with_square_replaced(slot, &square, budget)?;
        let cancels = !product.is_zero() && product.len() < numerator.len();
        Fraction::new(&product, &denominator.mul(&conjugate, budget), budget).filter(|_| cancels)
    })
}
