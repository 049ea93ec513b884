//! Formulas at run time.

mod evaluation;
mod text;
mod trace;
