//! Random formulas, boxes and an independent oracle.

mod real;

pub use real::Real;
