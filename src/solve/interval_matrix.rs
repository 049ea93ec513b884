//! Small dense matrices of intervals. nalgebra supplies guesses only, and its product is not used: that may differ
//! between CPUs.

use crate::Interval;
use nalgebra::DMatrix;
use std::ops::{Index, IndexMut};

/// A square matrix.
#[derive(Clone, Debug)]
pub struct Matrix {
    size: usize,
    by_rows: Vec<Interval>,
}

/// A way to enclose a dot product.
pub type Dot = fn(&[Interval], &[Interval]) -> Interval;

/// Rounded at each term.
pub fn dot(a: &[Interval], b: &[Interval]) -> Interval {
    a.iter().zip(b).fold(Interval::ZERO, |sum, (&a, &b)| sum + a * b)
}

/// Rounded once, and much slower.
pub fn exact_dot(a: &[Interval], b: &[Interval]) -> Interval {
    Interval::exact_dot(a.iter().copied(), b.iter().copied())
}

/// A guess at an inverse, by elimination in floating point. It proves nothing.
pub fn finite_inverse(numbers: DMatrix<f64>) -> Option<DMatrix<f64>> {
    numbers.lu().try_inverse().filter(|inverse| inverse.iter().all(|entry| entry.is_finite()))
}

impl Matrix {
    pub fn from_fn(size: usize, mut entry: impl FnMut(usize, usize) -> Interval) -> Self {
        Self { size, by_rows: (0..size * size).map(|index| entry(index / size, index % size)).collect() }
    }

    pub fn identity(size: usize) -> Self {
        Self::from_fn(size, |row, column| u8::from(row == column).into())
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// By rows.
    pub fn entries(&self) -> &[Interval] {
        &self.by_rows
    }

    pub fn row(&self, row: usize) -> &[Interval] {
        &self.by_rows[row * self.size..][..self.size]
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.size, |row, column| self[(column, row)])
    }

    pub fn times(&self, other: &Self, dot: Dot) -> Self {
        let columns = other.transposed();
        Self::from_fn(self.size, |row, column| dot(self.row(row), columns.row(column)))
    }

    pub fn times_vector(&self, vector: &[Interval], dot: Dot) -> Vec<Interval> {
        (0..self.size).map(|row| dot(self.row(row), vector)).collect()
    }

    /// A matrix of numbers near the inverse of the midpoint. Elimination makes `A·R` nearer the identity than `R·A`, which
    /// is the one wanted, so it works on the transpose.
    pub fn approximate_inverse(&self) -> Option<Self> {
        Self::of_numbers(&finite_inverse(self.midpoint()?.transpose())?.transpose())
    }

    /// A nearly orthogonal matrix of numbers, whose first columns span about the same space as the midpoint's.
    pub fn orthogonal_factor(&self) -> Option<Self> {
        Self::of_numbers(&self.midpoint()?.qr().q())
    }

    /// `None` if an entry is unbounded or empty, or if there is none.
    fn midpoint(&self) -> Option<DMatrix<f64>> {
        let has_one = self.size > 0 && self.by_rows.iter().all(|entry| entry.is_common());
        has_one.then(|| DMatrix::from_fn(self.size, self.size, |row, column| self[(row, column)].mid()))
    }

    fn of_numbers(numbers: &DMatrix<f64>) -> Option<Self> {
        let is_finite = numbers.iter().all(|entry| entry.is_finite());
        is_finite.then(|| Self::from_fn(numbers.nrows(), |row, column| numbers[(row, column)].into()))
    }
}

impl Index<(usize, usize)> for Matrix {
    type Output = Interval;

    fn index(&self, (row, column): (usize, usize)) -> &Interval {
        &self.by_rows[row * self.size + column]
    }
}

impl IndexMut<(usize, usize)> for Matrix {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut Interval {
        &mut self.by_rows[row * self.size + column]
    }
}
