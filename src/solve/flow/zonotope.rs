//! The errors of all steps so far, as a zonotope: a sum of segments, which a linear map carries without wrapping.
//!
//! Each step adds a box. To keep the segments few, boxes are merged as the digits of a counter carry. So an error is
//! wrapped once for each digit of the count of steps, and not once for each step.

use super::frame::Frame;
use crate::Interval;
use crate::solve::boxes::Sides;
use crate::solve::interval_matrix::{Matrix, dot};

/// So many boxes merge into one.
const BASE: usize = 16;

/// The sums of one multiple of each edge, with factors in [-1, 1].
#[derive(Clone, Debug)]
pub struct Zonotope {
    /// The count of unknowns.
    size: usize,
    /// Vectors, one after another, each known to within its intervals. Each box has `size` of them, and the newest
    /// comes last.
    edges: Vec<Interval>,
    /// The count of boxes ever added.
    count: usize,
}

impl Zonotope {
    /// Holds a box.
    pub fn around(sides: &[Interval]) -> Self {
        let mut zonotope = Self { size: sides.len(), edges: Vec::new(), count: 0 };
        zonotope.add(sides);
        zonotope
    }

    /// A box around it, which is symmetric about zero.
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

    /// Adds a box, made symmetric about zero.
    pub fn add(&mut self, sides: &[Interval]) {
        self.push_box(&Matrix::identity(self.size), sides);
        self.count += 1;
        let mut digits = self.count;
        while digits.is_multiple_of(BASE) {
            self.merge_from(self.edges.len() - BASE * self.size * self.size);
            digits /= BASE;
        }
    }

    /// Adds a box whose axes are the columns of a matrix.
    fn push_box(&mut self, axes: &Matrix, sides: &[Interval]) {
        self.edges.extend(Matrix::from_fn(self.size, |axis, row| axes[(row, axis)] * sides[axis].mag()).entries());
    }

    /// Wraps the edges from an offset on in one box. A point's coordinates in the frame are the inverse times it.
    fn merge_from(&mut self, offset: usize) {
        let Frame { axes, inverse } = Frame::fitting(self.size, &self.edges[offset..]);
        let sides = symmetric_sum(self.size, &self.images(&inverse, offset));
        self.edges.truncate(offset);
        self.push_box(&axes, &sides);
    }

    /// The matrix times each edge from an offset on.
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
