//! All that makes a traced number pass for a float.

mod casts;
mod closeness;
mod field;
mod float;
mod methods;
mod operators;
