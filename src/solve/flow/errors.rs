//! The errors of all steps so far, as a zonotope: a sum of segments, which a linear map carries without wrapping.
//!
//! Each step adds a box. To keep the segments few, boxes are merged as the digits of a counter carry. So an error is
//! wrapped once for each digit of the count of steps, and not once for each step.

use crate::Interval;
use crate::solve::boxes::Sides;
use crate::solve::interval_matrix::{Matrix, dot};

/// So many boxes merge into one.
const BASE: usize = 16;

/// The sums of one multiple of each edge, with factors in [-1, 1].
#[derive(Clone, Debug)]
pub struct Errors {
    size: usize,
    /// Vectors, one after another, each known to within its intervals. Each box has `size` of them, and the newest
    /// comes last.
    edges: Vec<Interval>,
    /// The count of boxes ever added.
    count: usize,
}

impl Errors {
    /// Holds a box.
    pub fn around(sides: &[Interval]) -> Self {
        let mut errors = Self { size: sides.len(), edges: Vec::new(), count: 0 };
        errors.add(sides);
        errors
    }

    /// A box around them, which is symmetric about zero.
    pub fn sides(&self) -> Sides {
        symmetric_sum(self.size, &self.edges)
    }

    /// The image under any member of a matrix lies in the sum of the two results. The first has edges of numbers, since
    /// intervals would be wrapped at each step.
    pub fn mapped(&self, matrix: &Matrix) -> (Self, Sides) {
        let (edges, rests): (_, Vec<_>) =
            self.images(matrix, 0).into_iter().map(|entry| (Interval::from(entry.mid()), entry - entry.mid())).unzip();
        (Self { edges, ..*self }, symmetric_sum(self.size, &rests))
    }

    pub fn add(&mut self, sides: &[Interval]) {
        self.push_box(&Matrix::identity(self.size), sides);
        self.count += 1;
        let mut digits = self.count;
        while digits.is_multiple_of(BASE) {
            self.merge_from(self.edges.len() - BASE * self.size * self.size);
            digits /= BASE;
        }
    }

    /// Adds a box whose axes are the columns of `frame`.
    fn push_box(&mut self, frame: &Matrix, sides: &[Interval]) {
        self.edges.extend(Matrix::from_fn(self.size, |axis, row| frame[(row, axis)] * sides[axis].mag()).entries());
    }

    /// Wraps the edges from an offset on in one box. Any frame is sound, given an enclosure of its inverse.
    fn merge_from(&mut self, offset: usize) {
        let fitted = leading_edges(self.size, &self.edges[offset..]).orthogonal_factor();
        let (frame, inverse) = fitted
            .and_then(|frame| inverse_of_orthogonal(&frame).map(|inverse| (frame, inverse)))
            .unwrap_or_else(|| (Matrix::identity(self.size), Matrix::identity(self.size)));
        let sides = symmetric_sum(self.size, &self.images(&inverse, offset));
        self.edges.truncate(offset);
        self.push_box(&frame, &sides);
    }

    fn images(&self, matrix: &Matrix, offset: usize) -> Vec<Interval> {
        let image = |edge| (0..self.size).map(move |row| dot(matrix.row(row), edge));
        self.edges[offset..].chunks(self.size).flat_map(image).collect()
    }
}

/// Holds the sums of multiples of some vectors, with factors in [-1, 1].
fn symmetric_sum(size: usize, vectors: &[Interval]) -> Sides {
    let side = |row: usize| vectors[row..].iter().step_by(size).map(|entry| entry.abs()).sum::<Interval>();
    (0..size).map(|row| Interval::new(-1.0, 1.0) * side(row)).collect()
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
