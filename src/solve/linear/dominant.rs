//! Systems whose diagonal dominates after some scaling of the columns: H-matrices.

use crate::Interval;
use crate::solve::interval_matrix::{Matrix, dot};

/// A matrix that is proved to be an H-matrix, so that all its members are invertible.
pub struct Dominant {
    matrix: Matrix,
    /// Encloses the inverse of the comparison matrix `⟨A⟩`, which has the least magnitudes of `A` on its diagonal, and
    /// minus the greatest elsewhere.
    comparison_inverse: Matrix,
}

impl Dominant {
    /// Inverts `⟨A⟩` in place by Gauss and Jordan's elimination. Positive pivots mean positive leading minors, which
    /// for a matrix with those signs is the proof. An infinite magnitude stays in the result, and so fails it.
    pub fn proved(matrix: Matrix) -> Option<Self> {
        let size = matrix.size();
        let mut inverse = Matrix::from_fn(size, |row, column| {
            let entry = matrix[(row, column)];
            if row == column { entry.mig() } else { -entry.mag() }.into()
        });
        for step in 0..size {
            let pivot = std::mem::replace(&mut inverse[(step, step)], Interval::ONE);
            if !pivot.is_common() || pivot.inf() <= 0.0 {
                return None;
            }
            (0..size).for_each(|column| inverse[(step, column)] /= pivot);
            let pivot_row = inverse.row(step).to_vec();
            for row in (0..size).filter(|&row| row != step) {
                let factor = std::mem::replace(&mut inverse[(row, step)], Interval::ZERO);
                (0..size).for_each(|column| inverse[(row, column)] -= factor * pivot_row[column]);
            }
        }
        let is_bounded = inverse.entries().iter().all(|entry| entry.is_common());
        is_bounded.then_some(Self { matrix, comparison_inverse: inverse })
    }

    /// The enclosure of Hansen, Bliek, Rohn, Ning and Kearfott, which is the hull if the midpoint is diagonal.
    ///
    /// With `u = ⟨A⟩⁻¹·|b|` and `d = (⟨A⟩⁻¹)ᵢᵢ`, the other unknowns add at most `α·|xᵢ| + β` to row `i`, where
    /// `α = ⟨A⟩ᵢᵢ - 1/d` and `β = u/d - |bᵢ|`.
    pub fn solutions(&self, right_side: &[Interval]) -> Vec<Interval> {
        let magnitudes: Vec<Interval> = right_side.iter().map(|entry| entry.mag().into()).collect();
        let either_sign = Interval::new(-1.0, 1.0);
        let unknown = |i: usize| {
            let (diagonal, d) = (self.matrix[(i, i)], self.comparison_inverse[(i, i)]);
            // The term of `u/d` in `|bᵢ|` cancels exactly, so it is left out.
            let row = self.comparison_inverse.row(i);
            let beta = (dot(&row[..i], &magnitudes[..i]) + dot(&row[i + 1..], &magnitudes[i + 1..])) / d;
            let divisor = diagonal + either_sign * (diagonal.mig() - d.recip());
            // Only rounding can bring zero into the divisor.
            if divisor.contains(0.0) { Interval::ENTIRE } else { (right_side[i] + either_sign * beta) / divisor }
        };
        (0..right_side.len()).map(unknown).collect()
    }
}
