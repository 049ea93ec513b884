//! The functions that only the planner writes, against mathematics and an arbitrary-precision oracle.

mod check;
mod others;
#[allow(dead_code)]
#[path = "../elementary/samples.rs"]
mod samples;
mod tails;
mod truth;
