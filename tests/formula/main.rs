//! Formulas at run time.

mod evaluation;
mod reach;
mod text;
mod trace;
