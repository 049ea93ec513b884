//! Branch and bound on each formula, in the order of `FORMULAS`. Each test and benchmark
//! includes this itself, so that the score does not wait for it to compile.
#![allow(dead_code, unused_braces, clippy::approx_constant, clippy::too_many_arguments)]

use std::f64::consts::PI;
use tight_interval::{Interval, enclose, solve};

/// `solve::range` on a box, with or without the rewriting, to a tolerance.
pub type Ranger = fn(&[Interval], bool, f64) -> solve::Range;

pub const RANGES: &[Ranger] = include!(concat!(env!("OUT_DIR"), "/ranges.rs"));

/// The same for the singular family.
pub const SINGULAR_RANGES: &[Ranger] = include!(concat!(env!("OUT_DIR"), "/singular_ranges.rs"));
