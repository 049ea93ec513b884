//! Kahan intervals against exact arithmetic on the projective line.

mod known_values;
mod oracle;
mod properties;
#[path = "../rational/mod.rs"]
mod rational;
