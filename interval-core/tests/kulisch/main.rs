//! Kulisch's complete arithmetic: his tables, relations, exact reductions and worked values.

mod known_values;
#[path = "../rational/mod.rs"]
mod rational;
mod reductions;
mod relations;
mod tables;
