//! Moves each bound of an enclosure towards the hull, by fixing the coefficients in which the unknown is monotonic.
//!
//! With `y` for row `i` of the inverse, `∂xᵢ/∂bⱼ = yⱼ` and `∂xᵢ/∂Aⱼₖ = -yⱼ·xₖ`. A coefficient whose derivative has one
//! sign over the whole system can go to its end without changing the extreme of `xᵢ`.

use super::system::System;
use crate::Interval;
use crate::solve::interval_matrix::Matrix;

/// Each bound takes solves of its own, so the time grows with the fourth power of the size.
const MAX_SIZE: usize = 32;
/// A narrower system may decide more signs.
const ROUNDS: usize = 4;

/// `enclosure` holds the solutions, and every matrix is invertible.
pub fn tightened(system: &System, enclosure: Vec<Interval>) -> Vec<Interval> {
    if enclosure.len() > MAX_SIZE || !system.coefficients().all(Interval::is_common) {
        return enclosure;
    }
    let side = |unknown: usize| {
        let [least, greatest] = [-1.0, 1.0].map(|direction| extreme(system, &enclosure, unknown, direction));
        // One holds the least value and the other the greatest, so their hull holds all.
        least.hull(greatest).intersection(enclosure[unknown])
    };
    (0..enclosure.len()).map(side).collect()
}

/// Holds the value of the unknown that lies farthest in this direction.
fn extreme(system: &System, enclosure: &[Interval], unknown: usize, direction: f64) -> Interval {
    let (mut system, mut x) = (system.clone(), enclosure.to_vec());
    for _ in 0..ROUNDS {
        let Some(narrower) = at_ends(&system, &x, unknown, direction) else { break };
        let Some(solutions) = narrower.enclosure() else { break };
        (system, x) = (narrower, solutions);
    }
    x[unknown]
}

/// A narrower system with the same extreme, if there is one.
fn at_ends(system: &System, x: &[Interval], unknown: usize, direction: f64) -> Option<System> {
    if system.coefficients().all(Interval::is_singleton) {
        return None;
    }
    let unit = (0..x.len()).map(|row| if row == unknown { direction.into() } else { Interval::ZERO }).collect();
    // Row `unknown` of the inverse, times the direction, so that the extreme sought is a greatest value.
    let y = System { matrix: system.matrix.transposed(), right_side: unit }.enclosure()?;
    let narrower = System {
        matrix: Matrix::from_fn(x.len(), |row, column| best_part(system.matrix[(row, column)], -y[row] * x[column])),
        right_side: system.right_side.iter().zip(y).map(|(&entry, slope)| best_part(entry, slope)).collect(),
    };
    narrower.coefficients().ne(system.coefficients()).then_some(narrower)
}

/// A part of `coefficient` in which a function with this slope has its greatest value.
fn best_part(coefficient: Interval, slope: Interval) -> Interval {
    if slope.inf() >= 0.0 {
        coefficient.sup().into()
    } else if slope.sup() <= 0.0 {
        coefficient.inf().into()
    } else {
        coefficient
    }
}
