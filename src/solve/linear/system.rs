//! One enclosure of a system's solutions: preconditioning, refinement and Gauss-Seidel sweeps.

use super::dominant::Dominant;
use crate::Interval;
use crate::solve::matrix::{Matrix, dot, exact_dot};

/// Each gains at least a bit while it helps, and most gain many.
const REFINEMENTS: usize = 60;
const SWEEPS: usize = 20;

/// No coefficient is empty.
#[derive(Clone)]
pub struct System {
    pub matrix: Matrix,
    pub right_side: Vec<Interval>,
}

/// A matrix multiplied from the left until its diagonal dominates. Any factors are sound: a solution of `A·x = b` is
/// one of `R·A·x = R·b`, and `A` is invertible if `R·A` is.
struct Preconditioned {
    factors: Vec<Matrix>,
    product: Dominant,
}

impl System {
    pub fn coefficients(&self) -> impl Iterator<Item = Interval> {
        self.matrix.entries().iter().chain(&self.right_side).copied()
    }

    /// `None` unless every matrix is proved invertible.
    pub fn enclosure(&self) -> Option<Vec<Interval>> {
        // Preconditioning enlarges the set of solutions, so the matrix as it stands may do better.
        let as_given = Dominant::proved(self.matrix.clone()).map(|matrix| matrix.solutions(&self.right_side));
        let preconditioned = Preconditioned::of(&self.matrix).map(|matrix| self.enclosure_by(&matrix));
        let both = as_given.into_iter().chain(preconditioned).reduce(|a, b| intersection(&a, &b))?;
        Some(self.swept(both))
    }

    /// Solving for the error of a good guess is tight for narrow coefficients, and solving directly for wide ones.
    fn enclosure_by(&self, matrix: &Preconditioned) -> Vec<Interval> {
        let mut guess = vec![Interval::ZERO; self.right_side.len()];
        let mut enclosure = vec![Interval::ENTIRE; guess.len()];
        for _ in 0..REFINEMENTS {
            let residual = self.residual(&guess);
            // For each member of the system, `x - guess` solves it with that member's residual on the right.
            let around_guess = guess.iter().zip(matrix.solutions(&residual)).map(|(&guess, error)| guess + error);
            let narrower = intersection(&enclosure, &around_guess.collect::<Vec<_>>());
            let has_gained = has_shrunk(&enclosure, &narrower);
            enclosure = narrower;
            if !has_gained {
                break;
            }
            let correction = matrix.multiplied(&residual.iter().map(|entry| entry.mid().into()).collect::<Vec<_>>());
            guess = guess.iter().zip(correction).map(|(&guess, step)| (guess + step).mid().into()).collect();
        }
        enclosure
    }

    /// `b - A·x`, rounded once.
    fn residual(&self, x: &[Interval]) -> Vec<Interval> {
        let factors: Vec<_> = x.iter().map(|&entry| -entry).chain([Interval::ONE]).collect();
        (0..x.len()).map(|row| exact_dot(&[self.matrix.row(row), &[self.right_side[row]]].concat(), &factors)).collect()
    }

    /// Solves each equation for its own unknown, with the others anywhere in their enclosures.
    fn swept(&self, mut x: Vec<Interval>) -> Vec<Interval> {
        for _ in 0..SWEEPS {
            let before = x.clone();
            for i in (0..x.len()).filter(|&i| !self.matrix[(i, i)].contains(0.0)) {
                let own = std::mem::replace(&mut x[i], Interval::ZERO);
                x[i] = own.intersection((self.right_side[i] - dot(self.matrix.row(i), &x)) / self.matrix[(i, i)]);
            }
            if !has_shrunk(&before, &x) {
                break;
            }
        }
        x
    }
}

impl Preconditioned {
    fn of(matrix: &Matrix) -> Option<Self> {
        let first = matrix.approximate_inverse()?;
        if let Some(product) = Dominant::proved(first.times(matrix, dot)) {
            return Some(Self { factors: vec![first], product });
        }
        // Rump's observation: even a useless inverse lowers the condition number by about 10¹⁶, if the product is exact.
        let better = first.times(matrix, exact_dot);
        let second = better.approximate_inverse()?;
        let product = Dominant::proved(second.times(&better, exact_dot))?;
        Some(Self { factors: vec![first, second], product })
    }

    fn multiplied(&self, vector: &[Interval]) -> Vec<Interval> {
        self.factors.iter().fold(vector.to_vec(), |vector, factor| factor.times_vector(&vector, exact_dot))
    }

    fn solutions(&self, right_side: &[Interval]) -> Vec<Interval> {
        self.product.solutions(&self.multiplied(right_side))
    }
}

fn intersection(a: &[Interval], b: &[Interval]) -> Vec<Interval> {
    a.iter().zip(b).map(|(a, &b)| a.intersection(b)).collect()
}

/// Whether some side has lost a hundredth of its width.
fn has_shrunk(before: &[Interval], after: &[Interval]) -> bool {
    before.iter().zip(after).any(|(before, after)| after.wid() < 0.99 * before.wid())
}
