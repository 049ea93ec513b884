//! The axes of a box that fits closely around a sum of segments.

use crate::Interval;
use crate::solve::interval_matrix::{Matrix, dot};

/// Any axes are sound, since the inverse is enclosed.
pub struct Frame {
    /// The columns of a matrix of numbers.
    pub axes: Matrix,
    pub inverse: Matrix,
}

impl Frame {
    /// For vectors of this size, one after another. It has the coordinate axes if no better ones are found.
    pub fn fitting(size: usize, edges: &[Interval]) -> Self {
        let fitted = leading_edges(size, edges).orthogonal_factor();
        fitted
            .and_then(|axes| Some(Self { inverse: inverse_of_orthogonal(&axes)?, axes }))
            .unwrap_or_else(|| Self { axes: Matrix::identity(size), inverse: Matrix::identity(size) })
    }
}

/// As columns: the longest edge, then the one that stands out most from its line, and so on. Lohner's frame follows
/// these, so that a thin set gets a thin box.
fn leading_edges(size: usize, edges: &[Interval]) -> Matrix {
    let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    // Squares must neither overflow nor vanish.
    let scale = edges.iter().map(|entry| entry.mag()).fold(f64::MIN_POSITIVE, f64::max);
    let mut rests: Vec<Vec<f64>> =
        edges.chunks(size).map(|edge| edge.iter().map(|entry| entry.mid() / scale).collect()).collect();
    let mut leading = Vec::new();
    for _ in 0..size {
        let longest =
            rests.iter().max_by(|a, b| product(a, a).total_cmp(&product(b, b))).expect("a box has edges").clone();
        let square = product(&longest, &longest).max(f64::MIN_POSITIVE);
        for rest in &mut rests {
            let share = product(rest, &longest) / square;
            rest.iter_mut().zip(&longest).for_each(|(entry, along)| *entry -= share * along);
        }
        leading.push(longest);
    }
    Matrix::from_fn(size, |row, column| leading[column][row].into())
}

/// With `D = I - Qᵀ·Q`, the inverse is `Qᵀ + (D + D² + …)·Qᵀ`. No entry of the second term exceeds `‖D‖/(1 - ‖D‖)` times
/// the largest of `Q`, in the norm of the greatest row sum.
fn inverse_of_orthogonal(matrix: &Matrix) -> Option<Matrix> {
    let (size, transposed) = (matrix.size(), matrix.transposed());
    let defect = |i: usize, j: usize| (u8::from(i == j) - dot(transposed.row(i), transposed.row(j))).abs();
    let norm = Interval::max_of((0..size).map(|row| (0..size).map(|column| defect(row, column)).sum::<Interval>()))?;
    let largest = Interval::max_of(matrix.entries().iter().map(|entry| entry.abs()))?;
    let error = Interval::new(-1.0, 1.0) * norm / (1.0 - norm) * largest;
    (norm.sup() < 1.0).then(|| Matrix::from_fn(size, |row, column| transposed[(row, column)] + error))
}
