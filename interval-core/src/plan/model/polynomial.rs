//! The arithmetic of models. Coefficients round to nearest, and a bound on all that they lose joins the error.

use super::basis::{Basis, MAX_DEGREE, MAX_TERMS};
use crate::Interval;

/// A sum of `MAX_TERMS` products errs by under 2⁻⁴⁷ of the sum of their sizes, as does each bound computed here.
const ROUNDING: f64 = 1.0 / (1_u64 << 44) as f64;

/// A value that lies within `error` of a polynomial, whose variables are in [-1, 1].
#[derive(Clone, Copy)]
pub struct Model {
    pub coefficients: [f64; MAX_TERMS],
    /// Not finite after an overflow.
    pub error: f64,
    /// The sum of the coefficients' sizes, which bounds the polynomial.
    pub size: f64,
}

/// An error, with the rounding of terms whose sizes sum to `size`, and with their underflow.
fn padded(error: f64, size: f64) -> f64 {
    error + ROUNDING * (error + size) + f64::MIN_POSITIVE
}

/// In four sums, which need not wait for each other.
fn size_of(coefficients: &[f64; MAX_TERMS]) -> f64 {
    let add = |sums: [f64; 4], terms: &[f64; 4]| std::array::from_fn(|i| sums[i] + terms[i].abs());
    let [a, b, c, d] = coefficients.as_chunks().0.iter().fold([0.0; 4], add);
    (a + b) + (c + d)
}

impl Model {
    pub const ZERO: Self = Self { coefficients: [0.0; MAX_TERMS], error: 0.0, size: 0.0 };

    /// The one that runs over a bounded `side` as this variable runs over [-1, 1].
    pub fn variable(index: usize, side: Interval) -> Self {
        let mut model = Self::ZERO;
        (model.coefficients[0], model.coefficients[1 + index]) = (side.mid(), side.rad());
        Self { size: side.mid().abs() + side.rad(), ..model }
    }

    /// Encloses its values, roughly.
    pub fn range(&self) -> Interval {
        let radius = padded(self.error + (self.size - self.coefficients[0].abs()), self.size);
        Interval::try_new(-radius, radius).map_or(Interval::ENTIRE, |spread| spread + self.coefficients[0])
    }

    /// `self + sign·other`, where `sign` is ±1.
    pub fn plus(&self, sign: f64, other: &Self) -> Self {
        let coefficients = std::array::from_fn(|i| self.coefficients[i] + sign * other.coefficients[i]);
        let size = size_of(&coefficients);
        Self { coefficients, error: padded(self.error + other.error, size), size }
    }

    /// Its sum with any member of `constant`.
    pub fn shifted(&self, constant: Interval) -> Self {
        let mut coefficients = self.coefficients;
        coefficients[0] += constant.mid();
        let size = size_of(&coefficients);
        Self { coefficients, error: padded(self.error + constant.rad(), size), size }
    }

    /// Its product with any member of `constant`.
    pub fn scaled(&self, constant: Interval) -> Self {
        let factor = constant.mid();
        let coefficients = self.coefficients.map(|coefficient| coefficient * factor);
        let size = size_of(&coefficients);
        Self { coefficients, error: padded(self.error * constant.mag() + self.size * constant.rad(), size), size }
    }

    /// The product, whose terms of too high a degree join the error. It skips the zeros of `self`.
    pub fn times(&self, other: &Self, basis: &Basis) -> Self {
        let mut size_above = [0.0; MAX_DEGREE + 1];
        for degree in (0..basis.degree).rev() {
            let terms = &other.coefficients[basis.of_degree(degree + 1)];
            size_above[degree] = size_above[degree + 1] + terms.iter().map(|term| term.abs()).sum::<f64>();
        }
        let (mut coefficients, mut dropped) = ([0.0; MAX_TERMS], 0.0);
        for degree in 0..=basis.degree {
            let room = basis.degree - degree;
            let kept = &other.coefficients[..basis.count_up_to[room]];
            for own in basis.of_degree(degree).filter(|&own| self.coefficients[own] != 0.0) {
                let factor = self.coefficients[own];
                for (&position, coefficient) in basis.product[own].iter().zip(kept) {
                    coefficients[usize::from(position)] += factor * coefficient;
                }
                dropped += factor.abs() * size_above[room];
            }
        }
        let inherited = self.error * (other.size + other.error) + other.error * self.size;
        Self { coefficients, error: padded(inherited + dropped, self.size * other.size), size: size_of(&coefficients) }
    }

    /// `Σ cₖ·selfᵏ`, for any members of two or more coefficients. If `self` has no constant term, each power has
    /// fewer terms than the last, which makes this faster than Horner's scheme.
    pub fn substituted_in(&self, series: &[Interval], basis: &Basis) -> Self {
        let (mut sum, mut power) = (self.scaled(series[1]), *self);
        for &coefficient in &series[2..] {
            power = power.times(self, basis);
            sum = sum.plus(1.0, &power.scaled(coefficient));
        }
        sum.shifted(series[0])
    }
}
