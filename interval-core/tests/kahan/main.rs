//! Kahan intervals against exact arithmetic on the projective line.

mod functions;
mod known_values;
mod metric;
mod omega;
mod oracle;
#[allow(dead_code, reason = "the tests of the real functions use the rest")]
#[path = "../elementary/oracle.rs"]
mod precise;
mod properties;
#[path = "../rational/mod.rs"]
mod rational;
mod sets;
