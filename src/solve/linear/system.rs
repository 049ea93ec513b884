//! One enclosure of a system's solutions: preconditioning, refinement and Gauss-Seidel sweeps.

use super::dominant::Dominant;
use crate::Interval;
use crate::solve::boxes::intersection;
use crate::solve::interval_matrix::{Matrix, dot, exact_dot};

/// The most corrections of a guess. They end sooner, once one does not narrow the enclosure.
const REFINEMENTS: usize = 60;
/// The most Gauss-Seidel sweeps, which end in the same way.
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

/// The sum of two vectors of numbers, so that the rounding of large unknowns does not blur small ones. Any is sound.
struct Guess {
    high: Vec<Interval>,
    low: Vec<Interval>,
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
    /// first guess is zero.
    fn enclosure_by(&self, matrix: &Preconditioned) -> Vec<Interval> {
        let size = self.right_side.len();
        let (mut guess, mut enclosure) = (Guess::zero(size), vec![Interval::ENTIRE; size]);
        for _ in 0..REFINEMENTS {
            // For each member of the system, the guess's error solves it with that member's residual on the right.
            let [rounded, rest] = self.residual_in_two_parts(&guess);
            let right_side = matrix.multiplied(&[&rounded, &rest]);
            let narrower = intersection(&enclosure, &guess.plus(&matrix.product.solutions(&right_side)));
            let before = std::mem::replace(&mut enclosure, narrower);
            if !has_shrunk(&before, &enclosure) {
                break;
            }
            // The product is near the identity, so its right side is near the error.
            guess.move_by(&middles(&right_side));
        }
        // Every member is invertible, so one vector that solves them all is the only solution.
        let residuals = residual(&self.matrix, &[&guess.high], &[&self.right_side]);
        if residuals.iter().all(|&entry| entry == Interval::ZERO) { guess.high } else { enclosure }
    }

    /// Numbers, and an enclosure of the rest. The preconditioner would magnify the rounding of a single part.
    fn residual_in_two_parts(&self, guess: &Guess) -> [Vec<Interval>; 2] {
        let x = [&guess.high[..], &guess.low[..]];
        let rounded = middles(&residual(&self.matrix, &x, &[&self.right_side]));
        let rest = residual(&self.matrix, &x, &[&self.right_side, &negated(&rounded)]);
        [rounded, rest]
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

impl Guess {
    fn zero(size: usize) -> Self {
        Self { high: vec![Interval::ZERO; size], low: vec![Interval::ZERO; size] }
    }

    /// Rounded outward once.
    fn plus(&self, errors: &[Interval]) -> Vec<Interval> {
        (0..errors.len()).map(|i| Interval::exact_sum([self.high[i], self.low[i], errors[i]])).collect()
    }

    fn move_by(&mut self, steps: &[Interval]) {
        for ((high, low), &step) in self.high.iter_mut().zip(&mut self.low).zip(steps) {
            let sum = Interval::from(high.mid() + (*low + step).mid());
            // After an overflow, the middle is still a number.
            let rounded = Interval::from(sum.mid());
            *low = Interval::exact_sum([*high, *low, step, -rounded]).mid().into();
            *high = rounded;
        }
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
        // With no right side, the residual is minus the product.
        let first = negated(&residual(&self.factors[0], parts, &[]));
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

fn negated(vector: &[Interval]) -> Vec<Interval> {
    vector.iter().map(|&entry| -entry).collect()
}

fn middles(vector: &[Interval]) -> Vec<Interval> {
    vector.iter().map(|entry| entry.mid().into()).collect()
}

/// Whether some side has lost a hundredth of its width.
fn has_shrunk(before: &[Interval], after: &[Interval]) -> bool {
    before.iter().zip(after).any(|(before, after)| after.wid() < 0.99 * before.wid())
}
