//! Linear systems with interval coefficients.

mod dominant;
mod monotonic;
mod system;

use super::interval_matrix::Matrix;
use crate::Interval;
use std::fmt;
use system::System;

/// Why [`linear`] gave no enclosure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LinearError {
    /// The matrix is not square, or the right side has not one entry for each row.
    WrongShape,
    /// The coefficients hold a singular matrix, or come too near one for a proof.
    NotProved,
}

impl fmt::Display for LinearError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::WrongShape => "a linear system needs a square matrix, and a right side with one entry for each row",
            Self::NotProved => "the matrix is not proved invertible",
        })
    }
}

impl std::error::Error for LinearError {}

/// Encloses the solution of `A·x = b` for every `A` in the matrix with these `rows` and every `b` in `right_side`.
///
#[doc = include_str!("../../../docs/linear.md")]
pub fn linear<A: Copy + Into<Interval>, B: Copy + Into<Interval>>(
    rows: &[impl AsRef<[A]>],
    right_side: &[B],
) -> Result<Vec<Interval>, LinearError> {
    let size = rows.len();
    if right_side.len() != size || rows.iter().any(|row| row.as_ref().len() != size) {
        return Err(LinearError::WrongShape);
    }
    let matrix = Matrix::from_fn(size, |row, column| rows[row].as_ref()[column].into());
    solutions_of(&System { matrix, right_side: right_side.iter().map(|&entry| entry.into()).collect() })
}

fn solutions_of(system: &System) -> Result<Vec<Interval>, LinearError> {
    if system.coefficients().any(Interval::is_empty) {
        return Ok(vec![Interval::EMPTY; system.matrix.size()]);
    }
    let enclosure = system.enclosure().ok_or(LinearError::NotProved)?;
    Ok(monotonic::tightened(system, enclosure))
}
