//! Operations that solve for an operand, given the result.
//!
//! The solutions of `f(x) ∈ result` come in pieces, one for each stretch on which `f` is monotonic. A method named
//! `*_rev` encloses each piece, cuts it to the interval that is being narrowed, and only then takes the hull.

mod arithmetic;
mod even;
mod periodic;
mod power;

use crate::Interval;

/// The reals from zero up.
pub(crate) const NONNEGATIVE: Interval = Interval::new(0.0, f64::INFINITY);

/// Empty if `piece` is just `point`, which the caller knows to be no solution. A closed interval cannot leave out
/// an end that the solutions only approach, and this keeps such an end from counting on its own.
#[inline(always)]
pub(crate) fn unless_only(point: f64, piece: Interval) -> Interval {
    if piece.bounds() == (point, point) { Interval::EMPTY } else { piece }
}
