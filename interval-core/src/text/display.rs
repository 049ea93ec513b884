//! The formatting traits, for bare and decorated intervals.

use super::decimal::Decimal;
use super::{Direction, Notation, Style, hexadecimal, pad};
use crate::{Decorated, Decoration, Interval};
use std::fmt::{self, Formatter};

fn outward(interval: Interval, style: Style) -> [String; 2] {
    [style.spell(interval.inf(), Direction::Down), style.spell(interval.sup(), Direction::Up)]
}

fn brackets(interval: Interval, bounds: impl FnOnce() -> String) -> String {
    if interval.is_empty() { "[empty]".to_owned() } else { format!("[{}]", bounds()) }
}

fn decimal(interval: Interval, formatter: &Formatter<'_>, notation: Notation) -> String {
    brackets(interval, || outward(interval, Style::new(formatter, notation)).join(", "))
}

fn general(interval: Interval, formatter: &Formatter<'_>) -> String {
    decimal(interval, formatter, Notation::General)
}

fn lower_exponent(interval: Interval, formatter: &Formatter<'_>) -> String {
    decimal(interval, formatter, Notation::Exponent('e'))
}

fn upper_exponent(interval: Interval, formatter: &Formatter<'_>) -> String {
    decimal(interval, formatter, Notation::Exponent('E'))
}

fn reversible(interval: Interval, formatter: &Formatter<'_>) -> String {
    if formatter.precision().is_some() {
        return general(interval, formatter);
    }
    let style = Style::new(formatter, Notation::General);
    brackets(interval, || {
        // Each is less than an ulp inside, so reading rounds it outward to the stored bound.
        let (inf, sup) = (style.spell(interval.inf(), Direction::Up), style.spell(interval.sup(), Direction::Down));
        if interval.is_singleton() && inf != sup {
            // These two have crossed. Only its exact value reads back as a point.
            style.spell_decimal(&Decimal::exact(interval.inf()))
        } else {
            format!("{inf}, {sup}")
        }
    })
}

fn lower_hex(interval: Interval, formatter: &Formatter<'_>) -> String {
    let spell = |bound| hexadecimal::spell(bound, formatter.sign_plus());
    brackets(interval, || [interval.inf(), interval.sup()].map(spell).join(", "))
}

fn upper_hex(interval: Interval, formatter: &Formatter<'_>) -> String {
    lower_hex(interval, formatter).to_ascii_uppercase()
}

/// Implements a trait for both types, from the text of a bare interval.
macro_rules! formats {
    ($($(#[$doc:meta])* $Trait:ident by $spell:ident;)*) => {$(
        $(#[$doc])*
        impl fmt::$Trait for Interval {
            fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
                pad(formatter, &$spell(*self, formatter))
            }
        }

        /// As for [`Interval`], with the decoration after it as in `[1, 2]_com`; or `[nai]`.
        impl fmt::$Trait for Decorated {
            fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
                match self.decoration() {
                    Decoration::Ill => pad(formatter, "[nai]"),
                    decoration => pad(formatter, &format!("{}_{decoration}", $spell(self.interval(), formatter))),
                }
            }
        }
    )*};
}

formats! {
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
    Display by general;

    /// As `Display`, with an exponent on each finite bound.
    LowerExp by lower_exponent;

    /// As `Display`, with an exponent on each finite bound.
    UpperExp by upper_exponent;

    /// Text that parses to the same bounds: for each, the shortest decimal that rounds outward to it.
    ///
    /// Such a decimal may lie a fraction of an ulp inside the interval, so quote results with
    /// `Display`. A point with no short decimal is written once, in full. With a precision, this is
    /// `Display`.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let x: Interval = "[0.1, 0.3]".parse()?;
    /// assert_eq!(format!("{x:?}"), "[0.1, 0.3]");
    /// assert_eq!(
    ///     format!("{:?}", Interval::from(0.1)),
    ///     "[0.1000000000000000055511151231257827021181583404541015625]"
    /// );
    /// # Ok::<(), interval_core::ParseError>(())
    /// ```
    Debug by reversible;

    /// The exact bounds in hexadecimal, which parse to the same interval. A precision is ignored.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// assert_eq!(format!("{:x}", Interval::new(-0.75, 0.1)), "[-0x1.8p-1, 0x1.999999999999ap-4]");
    /// ```
    LowerHex by lower_hex;

    /// As `LowerHex`, in capitals.
    UpperHex by upper_hex;
}

/// In lower case, as in `dac`.
impl fmt::Display for Decoration {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.pad(["ill", "trv", "def", "dac", "com"][*self as usize])
    }
}
