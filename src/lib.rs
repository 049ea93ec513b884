#![doc = include_str!("../docs/guide.md")]

#[doc(hidden)]
#[path = "runtime/mod.rs"]
pub mod __private;
mod explanation;
#[cfg(feature = "runtime")]
mod formula;
mod function;
mod held;
mod macros;
mod series;
pub mod solve;
mod threads;
mod transcript;

pub use explanation::{Explanation, Row, Step};
#[cfg(feature = "runtime")]
pub use formula::{Formula, FormulaError, FormulaErrorKind, TraceError, TraceOutput, Traced};
pub use function::{Captured, Function, RealFunction};
pub use held::Held;
pub use interval_core::{BoundsError, Decorated, Decoration, Interval, Kahan};
pub use interval_core::{EditDescriptor, ParseError, ParseErrorKind};
pub use interval_core::{OmegaCause, rall};
pub use interval_core::{Overlap, exact_dot, exact_sum, exact_sum_abs, exact_sum_sqr};
#[doc = include_str!("../docs/enclose.md")]
#[doc = include_str!("../docs/modules.md")]
#[doc = include_str!("../docs/vectors.md")]
pub use interval_macros::enclose;

/// Runs the snippets of the pages that no item includes.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/operations.md")]
#[doc = include_str!("../docs/text.md")]
struct Pages;
