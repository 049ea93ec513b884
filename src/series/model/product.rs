//! Sums of products of models. The terms are computed in floating point, with a bound on the rounding.

use super::{Model, Models, rounded_up};
use crate::Interval;
use crate::series::Arithmetic;

/// With `A` and `B` for the constants and `p` and `q` for the polynomials, a product is `A·B + A·q + B·p + p·q`.
pub struct Sum<'a> {
    models: &'a Models,
    constant: Interval,
    terms: Vec<f64>,
    /// Bounds what `terms` leave out: the radii of the constants, and products beyond the basis.
    omitted: f64,
    /// Bounds the sum of the magnitudes of all that went into `terms`.
    size: f64,
    /// The most roundings that a contribution to a term has met.
    roundings: usize,
}

impl<'a> Sum<'a> {
    pub fn new(models: &'a Models) -> Self {
        Self { models, constant: Interval::ZERO, terms: Vec::new(), omitted: 0.0, size: 0.0, roundings: 2 }
    }

    /// The weight is a small integer, so that multiplying by it first loses nothing to underflow.
    pub fn add(&mut self, weight: usize, a: &Model, b: &Model) {
        self.constant += if weight == 1 { a.constant * b.constant } else { weight * a.constant * b.constant };
        if a.is_constant() && b.is_constant() {
            return;
        }
        let count = self.models.basis.count(a.degree + b.degree);
        self.terms.resize(self.terms.len().max(count), 0.0);
        self.add_multiple(weight as f64, a.constant, b);
        self.add_multiple(weight as f64, b.constant, a);
        if !a.is_constant() && !b.is_constant() {
            self.add_product_of_polynomials(weight as f64, a, b);
        }
    }

    /// The constant's middle scales the polynomial, and its radius is left out.
    fn add_multiple(&mut self, weight: f64, constant: Interval, model: &Model) {
        if model.is_constant() {
            return;
        }
        // A constant that is empty or unbounded makes the radius NaN or infinite, and so the total the entire line.
        let (middle, radius) = if constant.is_singleton() { (constant.inf(), 0.0) } else { constant.mid_rad() };
        let (factor, norm) = (weight * middle, model.norm());
        self.terms.iter_mut().zip(&model.terms).for_each(|(sum, term)| *sum += factor * term);
        self.omitted += weight * radius * norm;
        self.size += factor.abs() * norm;
        self.roundings += 1;
    }

    fn add_product_of_polynomials(&mut self, weight: f64, a: &Model, b: &Model) {
        let (basis, terms) = (&self.models.basis, &mut self.terms[..]);
        for (monomial, &term) in basis.monomials[..basis.count(basis.degree - 1)].iter().zip(&a.terms) {
            let factor = weight * term;
            for (&position, other) in monomial.products.iter().zip(&b.terms) {
                terms[position] += factor * other;
            }
        }
        // A term of `a` of some degree leaves the basis with each term of `b` above the rest of the basis's degree.
        let mut too_high = 0.0;
        for degree in 1..=basis.degree {
            too_high += b.norms[basis.degree - degree];
            self.omitted += weight * a.norms[degree - 1] * too_high;
        }
        self.size += weight * a.norm() * b.norm();
        // Each term of `a` adds to a position at most once.
        self.roundings += a.terms.len();
    }

    pub fn total(mut self) -> Model {
        if self.terms.is_empty() {
            return self.constant.into();
        }
        // `n` roundings in a row err by less than `n·ε` of the size. The least normal number covers all underflow.
        let rounding = self.roundings as f64 * f64::EPSILON * self.size + f64::MIN_POSITIVE;
        // Degrees that are lost in the rounding only cost time.
        let basis = &self.models.basis;
        for degree in (1..=basis.degree).rev() {
            let Some(highest) = self.terms.get(basis.of_degree(degree)) else { continue };
            let norm: f64 = highest.iter().map(|term| term.abs()).sum();
            if norm > rounding {
                break;
            }
            self.omitted += norm;
            self.terms.truncate(basis.count(degree - 1));
        }
        let error = Interval::new(-1.0, 1.0) * rounded_up(self.omitted + rounding);
        self.models.model(self.constant + error, self.terms)
    }
}

impl Models {
    pub(super) fn product(&self, a: &Model, b: &Model) -> Model {
        self.sum_of_products([(1, a, b)].into_iter())
    }
}
