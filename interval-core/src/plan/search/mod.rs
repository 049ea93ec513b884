//! Monotonicity, the mean-value form, Taylor models and a few cuts: a small branch and bound for each bound.
//!
//! Each bound is the least of the bounds of cells that together hold the extreme. No cell is ever dropped.
//! Values attained at points only steer the work, so they cannot lose anything.

mod cell;
mod modelling;
mod programs;
mod refine;
mod run;
mod survey;

pub use programs::{SearchKernels, SearchPrograms};
pub use survey::Survey;

use super::{Evaluator, Modeller, UNKNOWN};
use crate::Interval;

/// A function, and what the compiler found out about it.
pub struct Search<'a> {
    /// Gives the value, cheaply; meant for points.
    pub at: Evaluator<'a>,
    /// Gives a [`Survey`] of a box.
    pub over: Evaluator<'a>,
    /// The same program as `at`, if Taylor models can follow it.
    pub model: Option<Modeller<'a>>,
    /// How many inputs there are to search over. They come first, and the others are constants.
    pub variable_count: usize,
    /// Those of the first 64 that give the least value, and those that give the greatest, at one of their
    /// ends, whenever the function is continuous and the rest are fixed. One bit each.
    pub extreme_at_ends: [u64; 2],
}

/// The last step that a bound needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    /// The forms over the whole box.
    Forms,
    /// Variables pinned to their ends.
    Monotonicity,
    /// The mean-value form.
    MeanValue,
    /// Cuts of the box.
    Cuts,
    /// A Taylor model of the box or of a part.
    TaylorModel,
}

/// One end of a search's result.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    /// The bound.
    pub value: f64,
    /// What gave it.
    pub method: Method,
    /// Whether the function attains it, up to rounding.
    pub attained: bool,
}

/// A search's result.
#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    /// The lower bound.
    pub lower: Bound,
    /// The upper bound.
    pub upper: Bound,
}

impl Outcome {
    /// The enclosure, or unknown.
    #[inline]
    pub fn range(&self) -> Interval {
        Interval::try_new(self.lower.value, self.upper.value).unwrap_or(UNKNOWN)
    }
}

/// The midpoint, or for a ray a point of moderate size.
pub fn inner_point(inf: f64, sup: f64) -> f64 {
    let point = match (inf.is_finite(), sup.is_finite()) {
        (true, true) => 0.5 * inf + 0.5 * sup,
        _ if inf < 0.0 && sup > 0.0 => 0.0,
        (true, false) => 2.0 * inf + 1.0,
        (false, _) => 2.0 * sup - 1.0,
    };
    point.clamp(inf.max(f64::MIN), sup.min(f64::MAX))
}
