//! One enclosure of a system's solutions: preconditioning, refinement and Gauss-Seidel sweeps.

use super::dominant::Dominant;
use crate::Interval;
use crate::solve::boxes::intersection;
use crate::solve::interval_matrix::{Matrix, dot, exact_dot};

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

    /// Solving for the error of a good guess is tight for narrow coefficients, and solving directly for wide ones: the
    /// first guess is zero. A guess is the sum of two vectors, so that the rounding of large unknowns does not blur
    /// small ones.
    fn enclosure_by(&self, matrix: &Preconditioned) -> Vec<Interval> {
        let size = self.right_side.len();
        let (mut high, mut low) = (vec![Interval::ZERO; size], vec![Interval::ZERO; size]);
        let mut enclosure = vec![Interval::ENTIRE; size];
        for _ in 0..REFINEMENTS {
            // The preconditioner would magnify the rounding of a residual of single length.
            let rounded = middles(&residual(&self.matrix, &[&high, &low], &[&self.right_side]));
            let negated: Vec<_> = rounded.iter().map(|&entry| -entry).collect();
            let rest = residual(&self.matrix, &[&high, &low], &[&self.right_side, &negated]);
            // For each member of the system, the guess's error solves it with that member's residual on the right.
            let right_side = matrix.multiplied(&[&rounded, &rest]);
            let errors = matrix.product.solutions(&right_side);
            let narrowed = |i: usize| enclosure[i].intersection(Interval::exact_sum([high[i], low[i], errors[i]]));
            let narrower: Vec<_> = (0..size).map(narrowed).collect();
            if !has_shrunk(&std::mem::replace(&mut enclosure, narrower), &enclosure) {
                break;
            }
            for ((high, low), step) in high.iter_mut().zip(&mut low).zip(middles(&right_side)) {
                let sum = Interval::from(high.mid() + (*low + step).mid());
                // After an overflow, the middle is still a number.
                let rounded = Interval::from(sum.mid());
                (*high, *low) = (rounded, Interval::exact_sum([*high, *low, step, -rounded]).mid().into());
            }
        }
        let is_exact =
            residual(&self.matrix, &[&high], &[&self.right_side]).iter().all(|&entry| entry == Interval::ZERO);
        if is_exact { high } else { enclosure }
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

    /// The factors times a sum of vectors.
    fn multiplied(&self, parts: &[&[Interval]]) -> Vec<Interval> {
        let first = residual(&self.factors[0], parts, &[]).into_iter().map(|entry| -entry).collect();
        self.factors[1..].iter().fold(first, |vector, factor| factor.times_vector(&vector, exact_dot))
    }
}

/// `b - A·x`, rounded once. Each of the two vectors is given as a sum.
fn residual(matrix: &Matrix, x: &[&[Interval]], b: &[&[Interval]]) -> Vec<Interval> {
    let factors: Vec<_> = x.concat().into_iter().map(|entry| -entry).chain(b.iter().map(|_| Interval::ONE)).collect();
    let of_row = |row: usize| {
        let mut terms = matrix.row(row).repeat(x.len());
        terms.extend(b.iter().map(|part| part[row]));
        exact_dot(&terms, &factors)
    };
    (0..matrix.size()).map(of_row).collect()
}

fn middles(vector: &[Interval]) -> Vec<Interval> {
    vector.iter().map(|entry| entry.mid().into()).collect()
}

/// Whether some side has lost a hundredth of its width.
fn has_shrunk(before: &[Interval], after: &[Interval]) -> bool {
    before.iter().zip(after).any(|(before, after)| after.wid() < 0.99 * before.wid())
}
