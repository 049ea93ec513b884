//! The real functions on intervals, against mathematics and an arbitrary-precision oracle.

mod binary;
mod error_function;
mod hard_cases;
mod known_values;
mod lanes;
mod narrowing;
mod oracle;
mod reverse;
mod samples;
mod trigonometric;
mod unary;
