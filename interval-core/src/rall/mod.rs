//! Intervals as a point and an error bound, after L. B. Rall's "Representations of Intervals and
//! Optimal Error Bounds".
//!
//! Each [`Measure`] of error has one point of `[a, b]` at which the greatest error is least. That
//! point and that error are coordinates for the interval, and an [`Approximation`] stores them.
//!
//! | measure | error of `y` for `z` | optimal point | optimal error bound |
//! |---|---|---|---|
//! | [`Absolute`] | `abs(y - z)` | midpoint `(a + b)/2` | radius `(b - a)/2` |
//! | [`Relative`] | `abs(y - z)/z` | harmonic point `2ab/(a + b)` | relative width `(b - a)/(a + b)` |
//! | [`Ratio`] | `M = max(y/z, z/y)` | geometric point `sqrt(ab)` | ratio `ρ = sqrt(b/a)` |
//! | [`RelativePrecision`] | `ln M` | geometric point | `ln ρ` |
//! | [`ApproximateRelativePrecision`] | `1 - 1/M` | geometric point | `1 - 1/ρ` |
//!
//! All need an interval that is bounded and not empty, and all but `Absolute` one without 0. A
//! negative interval has the error bound of its mirror image, and the negated point.
//!
//! ```
//! # use interval_core::{Interval, rall};
//! use rall::{Ratio, Relative};
//!
//! let x = Interval::new(1.0, 4.0);
//! let geometric = x.approximate(Ratio).unwrap();
//! assert_eq!((geometric.point(), geometric.error_bound()), (2.0, 2.0));
//! assert_eq!(geometric.checked_mul(geometric).unwrap().to_interval(), Interval::new(1.0, 16.0));
//! assert_eq!(Interval::new(-1.0, 4.0).approximate(Relative), None);
//! ```

mod absolute;
mod approximation;
mod arithmetic;
mod geometric;
mod measure;
mod optimal;
mod relative;

pub use absolute::Absolute;
pub use approximation::{Approximation, CoordinatesError};
pub use geometric::{ApproximateRelativePrecision, Ratio, RelativePrecision};
pub use measure::Measure;
pub use relative::Relative;
