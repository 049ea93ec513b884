//! Batches of each formula, in the order of `FORMULAS`. Each test and benchmark
//! includes this itself, so that the score does not wait for it to compile.
#![allow(dead_code, unused_braces, clippy::approx_constant, clippy::too_many_arguments)]

use std::f64::consts::PI;
use tight_interval::{Interval, enclose};

/// Encloses many boxes, whose sides follow each other in one slice.
pub type Way = fn(&[Interval], &mut [Interval]);

/// By a loop of single calls and by one call.
pub struct Batch {
    pub single: Way,
    pub many: Way,
}

/// With `effort = fast`.
pub const BATCHES: &[Batch] = include!(concat!(env!("OUT_DIR"), "/batches.rs"));

pub fn one_by_one<const N: usize>(
    sides: &[Interval],
    results: &mut [Interval],
    enclose: impl Fn([Interval; N]) -> Interval,
) {
    results.iter_mut().zip(sides.as_chunks().0).for_each(|(result, &sides)| *result = enclose(sides));
}
