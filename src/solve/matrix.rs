//! Linear algebra in floating point. No proof rests on it: a poor answer only makes a test fail.

use nalgebra::{DMatrix, DVector};

/// Solves a square system with these entries, by row and column.
pub fn approximate_solution(entry: impl Fn(usize, usize) -> f64, right_side: Vec<f64>) -> Option<Vec<f64>> {
    let size = right_side.len();
    let solution = DMatrix::from_fn(size, size, entry).lu().solve(&DVector::from_vec(right_side))?;
    solution.iter().all(|entry| entry.is_finite()).then(|| solution.as_slice().to_vec())
}

pub fn approximate_inverse(matrix: DMatrix<f64>) -> Option<DMatrix<f64>> {
    matrix.lu().try_inverse().filter(|inverse| inverse.iter().all(|entry| entry.is_finite()))
}
