//! Moves a square root out of a numerator in which it may nearly cancel.

use super::normalize::Normalizer;
use crate::planner::algebra::{Fraction, Polynomial};

/// `(p + q·√u) / d` as `(p² - q²·u) / (d·(p - q·√u))`, if terms cancel in the new numerator.
///
/// The conjugate is a new divisor. It has the root and the numerator does not, so it never cancels,
/// and every form of the result is unknown where it is zero.
pub fn rationalized(fraction: &Fraction, normalizer: &mut Normalizer<'_>) -> Option<Fraction> {
    let Fraction { numerator, denominator } = fraction;
    if numerator.len() > 6 || numerator.highest_degree() > 8 {
        return None;
    }
    numerator.slots().into_iter().find_map(|slot| {
        let [free, _] = &numerator.coefficients(slot)[..] else { return None };
        let square = normalizer.square_of(slot).filter(|_| !free.is_zero())?;
        let conjugate: Polynomial = &(free + free) - numerator;
        let product = (numerator * &conjugate).with_square_replaced(slot, &square)?;
        let cancels = !product.is_zero() && product.len() < numerator.len();
        Fraction::new(&product, &(denominator * &conjugate)).filter(|_| cancels)
    })
}
