//! Intervals as text. What is printed, read as exact decimals, contains what was stored.

mod decimal;
mod display;
mod style;

pub(crate) use decimal::Direction;
pub(crate) use style::{Notation, Style, pad};
