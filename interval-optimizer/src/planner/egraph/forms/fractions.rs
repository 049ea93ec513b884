//! The spellings of a quotient: decomposed, factored, divided out and in partial fractions.

use super::{ClassId, Forms, Signed};
use crate::Rational;
use crate::planner::Budget;
use crate::planner::algebra::{Decomposition, Fraction, Monomial, Outer, Polynomial, Slot};
use interval_core::plan::Op;
use num_integer::Integer;

type Factors = [(Polynomial, u32)];

fn multiplied<'a>(factors: impl IntoIterator<Item = &'a (Polynomial, u32)>, budget: &Budget) -> Polynomial {
    factors
        .into_iter()
        .fold(Polynomial::one(), |product, (base, exponent)| product.mul(&base.pow(*exponent, budget), budget))
}

/// The spellings of one part must leave the next enough work to find its single-use form.
fn share_of_each(parts: &[Fraction], budget: &Budget) -> i64 {
    budget.remaining() / parts.len() as i64
}

/// Whether some unknown is in more than one term.
fn repeats_an_unknown(fraction: &Fraction) -> bool {
    let mut seen = Monomial::ONE;
    for part in [&fraction.numerator, &fraction.denominator] {
        for &(monomial, _) in part.terms() {
            if !seen.gcd(monomial).is_one() {
                return true;
            }
            seen = seen.times(monomial);
        }
    }
    false
}

impl Forms<'_> {
    pub(super) fn plain_fraction(&mut self, fraction: &Fraction) -> ClassId {
        let numerator = self.of_polynomial(&fraction.numerator);
        self.divide(numerator, &fraction.denominator)
    }

    pub(super) fn decomposed(&mut self, fraction: &Fraction) -> Option<ClassId> {
        let is_polynomial = fraction.denominator.is_constant();
        // A polynomial's sums and its products without a constant are found by cheaper means.
        let is_minor = ((self.depth > 2 && !self.is_in_part) || fraction.len() < 4) && !fraction.degrees().is_square();
        if (is_polynomial && is_minor) || !repeats_an_unknown(fraction) {
            return None;
        }
        let Some(decomposition) = &*self.memo.decompose(fraction, self.budget) else { return None };
        let was_in_part = std::mem::replace(&mut self.is_in_part, true);
        let (outer, inner) = match decomposition {
            Decomposition::Sum(outer, parts) => {
                let share = share_of_each(parts, self.budget);
                let terms: Vec<_> = parts.iter().map(|part| self.budget.at_most(share, || self.signed(part))).collect();
                (outer, Signed(false, self.sum(&terms)))
            }
            Decomposition::Product(outer, parts) => (outer, self.product_of_parts(parts)),
        };
        self.is_in_part = was_in_part;
        let constant = |value: &Rational| Fraction::from(Polynomial::constant(value.clone()));
        Some(match outer {
            Outer::Shift { offset } => self.plus(inner, &constant(offset)),
            Outer::Reciprocal { offset, scale, shift } => {
                let (divisor, magnitude) = (self.plus(inner, &constant(shift)), self.number(&scale.abs()));
                let quotient = self.op(Op::Quot, &[magnitude, divisor]);
                self.plus(Signed(scale.is_negative(), quotient), &constant(offset))
            }
        })
    }

    /// Divides by a part that is a reciprocal, which saves an operation and a rounding.
    fn product_of_parts(&mut self, parts: &[Fraction]) -> Signed {
        let share = share_of_each(parts, self.budget);
        let (reciprocals, others): (Vec<_>, Vec<_>) = parts.iter().partition(|part| part.numerator.is_constant());
        let scale =
            reciprocals.iter().fold(Rational::ONE, |scale, part| &scale * &part.numerator.leading_coefficient());
        let factors: Vec<_> = others.into_iter().map(|part| self.budget.at_most(share, || self.of(part))).collect();
        let Signed(negative, product) = self.product(&scale, &factors);
        Signed(negative, reciprocals.iter().fold(product, |product, part| self.divide(product, &part.denominator)))
    }

    pub(super) fn fraction(&mut self, fraction: &Fraction) -> Vec<Option<ClassId>> {
        let (scale, above) = &*self.memo.factor(&fraction.numerator, self.budget);
        let (scale_below, below) = &*self.memo.factor(&fraction.denominator, self.budget);
        let mut spellings = vec![self.common_power(&(scale / scale_below), above, below)];
        let slots = fraction.slots();
        if self.depth <= 3 {
            spellings.push(self.paired_factors(fraction, above, below));
        }
        for &slot in &slots {
            if self.budget.is_spent() {
                break;
            }
            if slots.len() == 1 || self.depth <= 3 {
                spellings.push(self.divided_out(fraction, slot));
            }
            if self.depth <= 2 {
                spellings.push(self.partial_fractions(fraction, below, slot));
                spellings.push(self.divided_through(fraction, slot));
            }
        }
        spellings
    }

    /// `scale · (a/b)ⁿ`.
    fn common_power(&mut self, scale: &Rational, above: &Factors, below: &Factors) -> Option<ClassId> {
        let budget = self.budget;
        let exponent = above.iter().chain(below).fold(0, |common, factor| factor.1.gcd(&common));
        if exponent < 2 || above.is_empty() {
            return None;
        }
        let root = |factors: &Factors| {
            multiplied(&Vec::from_iter(factors.iter().map(|f| (f.0.clone(), f.1 / exponent))), budget)
        };
        let base = self.of(&Fraction::new(&root(above), &root(below), budget)?);
        let power = self.power(base, exponent);
        let product = self.product(scale, &[power]);
        Some(self.sum(&[product]))
    }

    /// Takes out a factor over a factor with which it shares unknowns, as the two may nearly cancel.
    fn paired_factors(&mut self, fraction: &Fraction, above: &Factors, below: &Factors) -> Option<ClassId> {
        let budget = self.budget;
        let shared = |a: &Polynomial, b: &Polynomial| a.degrees().gcd(b.degrees()).slot_count();
        let pairs = above.iter().flat_map(|a| below.iter().map(move |b| (&a.0, &b.0)));
        let (a, b) = pairs.filter(|(a, b)| shared(a, b) > 0).max_by_key(|(a, b)| shared(a, b))?;
        let rest = Fraction::new(
            &fraction.numerator.exact_quotient(a, budget)?,
            &fraction.denominator.exact_quotient(b, budget)?,
            budget,
        )?;
        let pair = Fraction::new(a, b, budget)?;
        if rest.degrees().is_one() {
            return None;
        }
        let pair = self.of(&pair);
        let product = self.times(&rest, pair);
        Some(self.sum(&[product]))
    }

    /// Long division in one unknown. With the unknown absent from the denominator, collects it.
    fn divided_out(&mut self, fraction: &Fraction, slot: Slot) -> Option<ClassId> {
        let budget = self.budget;
        let Fraction { numerator, denominator } = fraction;
        let (degree, degree_below) = (numerator.degree(slot), denominator.degree(slot));
        if degree_below == 0 {
            let coefficients =
                numerator.coefficients(slot, budget).into_iter().map(|part| Fraction::new(&part, denominator, budget));
            return Some(self.sum_of_powers(coefficients.collect::<Option<_>>()?, slot));
        }
        let step = numerator.leading_in(slot, budget).times_power(slot, degree.checked_sub(degree_below)?, budget);
        let leading = denominator.leading_in(slot, budget);
        let quotient = Fraction::new(&step, &leading, budget)?;
        let rest = fraction.add(&quotient.negated(), budget)?;
        if rest.len() > 2 * fraction.len() || !(quotient.denominator.is_constant() || (degree, degree_below) == (1, 1))
        {
            return None;
        }
        let quotient = self.signed(&quotient);
        Some(self.plus(quotient, &rest))
    }

    pub(super) fn sum_of_powers(&mut self, coefficients: Vec<Fraction>, slot: Slot) -> ClassId {
        let mut terms = Vec::new();
        for (exponent, coefficient) in coefficients.iter().enumerate().filter(|(_, c)| !c.numerator.is_zero()) {
            terms.push(if exponent == 0 {
                self.signed(coefficient)
            } else {
                let power = self.power(self.atoms[slot], exponent as u32);
                self.times(coefficient, power)
            });
        }
        self.sum(&terms)
    }

    /// Splits off the term of a factor `x - r` of the denominator.
    fn partial_fractions(&mut self, fraction: &Fraction, below: &Factors, slot: Slot) -> Option<ClassId> {
        let budget = self.budget;
        let is_monic_linear =
            |base: &Polynomial| matches!(&base.coefficients(slot, budget)[..], [_, leading] if leading.is_constant());
        let pole = below.iter().find(|factor| is_monic_linear(&factor.0))?;
        let others = multiplied(below.iter().filter(|&factor| factor != pole), budget);
        if fraction.len() > 16 || (others.degree(slot) == 0 && (pole.1 == 1 || fraction.numerator.degree(slot) == 0)) {
            return None;
        }
        let [constant, leading] = &pole.0.coefficients(slot, budget)[..] else { return None };
        let root = Fraction::new(&constant.negated(), leading, budget)?;
        let at_root = |polynomial: &Polynomial| {
            let mut coefficients = polynomial.coefficients(slot, budget).into_iter().rev();
            coefficients.try_fold(Fraction::from(Polynomial::default()), |sum, next| {
                sum.mul(&root, budget)?.add(&next.into(), budget)
            })
        };
        let power = multiplied([pole], budget);
        let cofactor = fraction.denominator.exact_quotient(&power, budget)?;
        let weight = at_root(&fraction.numerator)?.mul(&at_root(&cofactor)?.recip(budget)?, budget)?;
        let term = weight.mul(&Fraction::new(&Polynomial::one(), &power, budget)?, budget)?;
        let rest = fraction.add(&term.negated(), budget).filter(|_| weight.denominator.is_constant())?;
        let term = self.signed(&term);
        Some(self.plus(term, &rest))
    }

    /// `xᵏ·a / Σ bᵢ·xⁱ` as `a / Σ bᵢ·xⁱ⁻ᵏ`.
    fn divided_through(&mut self, fraction: &Fraction, slot: Slot) -> Option<ClassId> {
        let budget = self.budget;
        let exponent = fraction.numerator.common_monomial().exponent(slot);
        if exponent == 0 || exponent != fraction.numerator.degree(slot) || fraction.denominator.degree(slot) == 0 {
            return None;
        }
        let mut coefficients = fraction.denominator.coefficients(slot, budget);
        coefficients.resize(coefficients.len().max(exponent as usize + 1), Polynomial::default());
        let mut terms = Vec::new();
        for (own_exponent, coefficient) in coefficients.drain(..exponent as usize).enumerate() {
            if !coefficient.is_zero() {
                let power = Polynomial::unknown(slot, exponent - own_exponent as u32);
                terms.push(self.signed(&Fraction::new(&coefficient, &power, budget)?));
            }
        }
        let powers =
            coefficients.iter().zip(0..).map(|(coefficient, power)| coefficient.times_power(slot, power, budget));
        let rest = powers.fold(Polynomial::default(), |sum, term| sum.add(&term, budget));
        let negative_powers = Signed(false, self.sum(&terms));
        let divisor = self.plus(negative_powers, &rest.into());
        let dividend = self.of_polynomial(&fraction.numerator.leading_in(slot, budget));
        Some(self.op(Op::Quot, &[dividend, divisor]))
    }
}
