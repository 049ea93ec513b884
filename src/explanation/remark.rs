//! The sentences under the table: what cut the work short, and what to try.

use super::digits;
use crate::Interval;
use interval_optimizer::Limit;
use std::fmt;

/// The most names in one sentence.
const MAX_LISTED: usize = 4;

/// The names in it are those of inputs, but for `Calls`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    Limit(Limit),
    /// The result is exact in spite of the limits.
    NoHarm,
    OutOfCuts,
    NoValue,
    /// With the inputs in which to split the box.
    Flaw(Flaw, Vec<String>),
    WidePoints(Vec<String>),
    Unbounded(Vec<String>),
    Rounding,
    FastEffort,
    Calls(Vec<String>),
    WholeResults,
    Hint(String, Interval),
    SmallerBoxes,
    WithinTolerance,
}

/// Why a formula is not known to be defined and continuous on a box. The names are those of functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    UndecidedCondition,
    UndecidedInteger,
    /// The condition for having a value may fail.
    OutsideCondition,
    /// With its enclosure as written.
    Divisor(Interval),
    Pole(&'static str),
    Jump(&'static str),
    OutsideDomain(&'static str),
}

impl fmt::Display for Remark {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(limit) => formatter.write_str(sentence(*limit)),
            Self::NoHarm => formatter.write_str("On this box that cost nothing."),
            Self::OutOfCuts => formatter.write_str("A search ran out of cuts before it could prove its bounds tight."),
            Self::NoValue => formatter.write_str("The formula has no value anywhere on this box."),
            Self::Flaw(flaw, inputs) if inputs.is_empty() => write!(formatter, "{flaw}."),
            Self::Flaw(flaw, inputs) => write!(formatter, "{flaw}. Split the box in {}.", list(inputs, "or")),
            Self::WidePoints(inputs) => write!(
                formatter,
                "The plan took {} for a single number. Pass a wide interval in a variable with another name.",
                list(inputs, "and")
            ),
            Self::Unbounded(inputs) if inputs.is_empty() => {
                formatter.write_str("A value overflows on this box. Rescale the formula, or use a smaller box.")
            }
            Self::Unbounded(inputs) => {
                write!(formatter, "The result is unbounded. Give {} finite bounds.", list(inputs, "and"))
            }
            Self::Rounding => formatter.write_str(
                "Rounding makes the result wide even at a point, so cuts will not help. Avoid subtracting nearly \
                 equal values, as `exp_m1` and `ln_1p` do.",
            ),
            Self::FastEffort => {
                formatter.write_str("`effort = fast` is on. Remove it to let a search refine the bounds.")
            }
            Self::Calls(callees) => write!(
                formatter,
                "The planner does not see through calls of {}. Put caller and callee in one module with \
                 `#[enclose]` on the `mod`, which inlines them.",
                list(callees, "and")
            ),
            Self::WholeResults => formatter.write_str(
                "A call's tuple or array is passed on whole, so the caller is not rewritten. Take it apart with \
                 `let`, or put the functions in one module with `#[enclose]` on the `mod`, which inlines them.",
            ),
            Self::Hint(input, range) => write!(
                formatter,
                "The forms were chosen without knowing your ranges. Give hints, such as `{input} in {:?}..={:?}`.",
                range.inf(),
                range.sup()
            ),
            Self::SmallerBoxes => formatter
                .write_str("For tighter bounds, cut the box and join the results, or let `solve::range` do that."),
            Self::WithinTolerance => formatter.write_str(
                "Each search stopped within 1% of the range that it sought. For more digits, use `solve::range`.",
            ),
        }
    }
}

impl fmt::Display for Flaw {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UndecidedCondition => formatter.write_str("The box leaves a condition undecided"),
            Self::UndecidedInteger => formatter.write_str("The box leaves an integer argument of a call undecided"),
            Self::OutsideCondition => formatter.write_str("The formula may be undefined on part of the box"),
            Self::Divisor(divisor) => {
                write!(
                    formatter,
                    "The box may hold a pole: as written, a divisor spans {}",
                    digits::bounds(*divisor, 3)
                )
            }
            Self::Pole(function) => write!(formatter, "The box may hold a pole of `{function}`"),
            Self::Jump(function) => write!(formatter, "The box may hold a jump of `{function}`"),
            Self::OutsideDomain(function) => write!(formatter, "The box may reach outside the domain of `{function}`"),
        }
    }
}

fn sentence(limit: Limit) -> &'static str {
    match limit {
        Limit::Work => "The planner ran out of its compile-time budget for a step, and tried fewer forms.",
        Limit::NormalFormSize => "A part was too large to expand as a polynomial, so only its pieces were rewritten.",
        Limit::BlockInputs => "A part depends on too many values for algebra, so it is not rewritten.",
        Limit::BlockSize => "A part is too long to be split at its branches or searched for a 0/0.",
        Limit::Nesting => "Some `if`s or calls are nested too deeply to plan, so they are evaluated as written.",
    }
}

fn list(names: &[String], conjunction: &str) -> String {
    let mut items: Vec<_> = names.iter().take(MAX_LISTED).map(|name| format!("`{name}`")).collect();
    if names.len() > MAX_LISTED {
        items.push(format!("{} more", names.len() - MAX_LISTED));
    }
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {conjunction} {last}", others.join(", ")),
        _ => items.concat(),
    }
}
