//! `{}`, `{:e}` and `{:E}` for intervals.

use super::{Direction, Notation, Style, pad};
use crate::Interval;
use std::fmt;

fn write_outward(interval: Interval, formatter: &mut fmt::Formatter<'_>, notation: Notation) -> fmt::Result {
    if interval.is_empty() {
        return pad(formatter, "[empty]");
    }
    let style = Style::new(formatter, notation);
    let (inf, sup) = (style.spell(interval.inf(), Direction::Down), style.spell(interval.sup(), Direction::Up));
    pad(formatter, &format!("[{inf}, {sup}]"))
}

/// The bounds rounded outward, so that the text, read as exact decimals, contains the interval.
///
/// A precision is the number of digits after the point. Without one, each bound is the shortest
/// decimal less than one ulp outside, with an exponent if it is below `1e-4` or at least `1e16` in
/// magnitude. Width, fill and alignment apply to the whole text, and `+` to each bound.
///
/// ```
/// # use interval_core::Interval;
/// let x = Interval::new(1.0, 4.0) / 3;
/// assert_eq!(format!("{x}"), "[0.3333333333333333, 1.3333333333333335]");
/// assert_eq!(format!("{x:.2}"), "[0.33, 1.34]");
/// assert_eq!(format!("{x:.1e}"), "[3.3e-1, 1.4e0]");
/// assert_eq!(Interval::new(f64::NEG_INFINITY, 3.0).to_string(), "[-inf, 3]");
/// ```
impl fmt::Display for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_outward(*self, formatter, Notation::General)
    }
}

/// As `Display`, with an exponent on each finite bound.
impl fmt::LowerExp for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_outward(*self, formatter, Notation::Exponent('e'))
    }
}

/// As `Display`, with an exponent on each finite bound.
impl fmt::UpperExp for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_outward(*self, formatter, Notation::Exponent('E'))
    }
}
