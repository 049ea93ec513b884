//! Interval arithmetic that rewrites formulas at compile time for tight, guaranteed bounds.
//!
//! ```
//! use tight_interval::{Interval, interval};
//!
//! let x = Interval::new(-1.0, 1.0);
//! assert_eq!((x * x - 2.0 * x + 1.0) / (2.0 - x), Interval::new(-2.0, 4.0));
//! assert_eq!(interval!((x * x - 2.0 * x + 1.0) / (2.0 - x)), interval!([0, 4 / 3]));
//! ```

#[doc(hidden)]
#[path = "runtime/mod.rs"]
pub mod __private;
mod explanation;
mod function;
mod macros;
pub mod solve;
mod threads;

pub use explanation::{Explanation, Row, Step};
pub use function::Function;
pub use interval_core::{BoundsError, Decorated, Decoration, Interval, Kahan};
pub use interval_core::{EditDescriptor, ParseError, ParseErrorKind};
pub use interval_core::{OmegaCause, rall};
pub use interval_core::{Overlap, exact_dot, exact_sum, exact_sum_abs, exact_sum_sqr};
#[doc = include_str!("../docs/enclose.md")]
pub use interval_macros::enclose;
