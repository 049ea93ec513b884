//! The same as `batches.rs`, at the default effort. They take minutes to compile, so only benchmarks have them.
#![allow(unused_braces, unused_imports, clippy::approx_constant, clippy::too_many_arguments)]

use crate::batches::{Batch, one_by_one};
use std::f64::consts::PI;
use tight_interval::enclose;

pub const TIGHT_BATCHES: &[Batch] = include!(concat!(env!("OUT_DIR"), "/tight_batches.rs"));
