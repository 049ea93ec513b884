//! Rall's coordinates against exact endpoint arithmetic.

mod known_values;
#[allow(dead_code, reason = "the tests of the real functions use the rest")]
#[path = "../elementary/oracle.rs"]
mod precise;
mod properties;
#[path = "../rational/mod.rs"]
mod rational;
