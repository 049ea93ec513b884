//! The report of `explain`.

mod digits;
mod names;
mod remark;
mod report;
mod table;
mod wrap;

pub use remark::{Flaw, Remark};

use crate::Interval;
use interval_optimizer::Name;
use std::fmt;

/// How a plan got its bounds on one box.
///
/// It prints as a table, with the names that the table uses and what to try if a bound may be loose.
/// Lines have at most 100 characters. A large plan is shortened, unless it is printed with `{:#}`.
///
/// ```
/// use tight_interval::{Interval, Step, explain};
///
/// let x = Interval::new(0.0, 1.0);
/// let report = explain!(x * x - x);
/// assert_eq!(report.result(), Interval::new(-0.25, 0.0));
/// assert_eq!((report.lower_step(), report.is_exact(), report.gain()), (Step::Rewriting, true, 8.0));
/// assert_eq!(report.rows()[1].notation(), "(x - 0.5)² - 0.25");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Explanation {
    pub(crate) rows: Vec<Row>,
    /// Those of all the function's results.
    pub(crate) names: Vec<Name>,
    /// Where the formula is defined, if it says so, and the names in that.
    pub(crate) condition: Option<(String, Vec<usize>)>,
    pub(crate) result: Interval,
    pub(crate) lower_step: Step,
    pub(crate) upper_step: Step,
    pub(crate) is_exact: bool,
    pub(crate) remarks: Vec<Remark>,
}

/// One enclosure that a plan computed, of the formula or of a part of it.
///
/// ```
/// use tight_interval::{Interval, Step, explain};
///
/// let x = Interval::new(0.0, 1.0);
/// let report = explain!(x * x - x);
/// let row = &report.rows()[0];
/// assert_eq!((row.step(), row.enclosure(), row.wid()), (Step::AsWritten, Interval::new(-1.0, 1.0), 2.0));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    pub(crate) step: Step,
    pub(crate) part: String,
    pub(crate) notation: String,
    /// The names in those two, by index.
    pub(crate) uses: Vec<usize>,
    pub(crate) is_search: bool,
    pub(crate) enclosure: Interval,
}

/// A way of getting a bound, cheapest first.
///
/// ```
/// use tight_interval::Step;
///
/// assert!(Step::Rewriting < Step::Cuts);
/// assert_eq!(Step::MeanValue.to_string(), "mean value");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Step {
    /// The formula as written.
    AsWritten,
    /// An equivalent form, or the plan of a function that is called.
    Rewriting,
    /// The values at the ends and turning points of a rational function.
    TurningPoints,
    /// Variables pinned to their ends.
    Monotonicity,
    /// The mean-value form.
    MeanValue,
    /// Cuts of the box.
    Cuts,
    /// A polynomial that follows the formula closely, on the box or on a part of it.
    TaylorModel,
}

impl Explanation {
    /// What `interval!` or `enclose` gives.
    pub fn result(&self) -> Interval {
        self.result
    }

    /// What the formula gives as written.
    pub fn as_written(&self) -> Interval {
        self.rows[0].enclosure
    }

    /// How many times wider the formula is as written.
    #[must_use]
    pub fn gain(&self) -> f64 {
        let gain = self.as_written().wid() / self.result.wid();
        if gain.is_nan() { 1.0 } else { gain }
    }

    /// Whether the result is known to be the true range, up to rounding. That is not claimed if rounding,
    /// as measured at the corners and centre of the box, exceeds both 1/64 of the result's width and
    /// a few hundred ulps.
    #[must_use]
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The step that gave the lower bound.
    #[must_use]
    pub fn lower_step(&self) -> Step {
        self.lower_step
    }

    /// The step that gave the upper bound.
    #[must_use]
    pub fn upper_step(&self) -> Step {
        self.upper_step
    }

    /// The enclosures in the order of the plan, starting with the formula as written.
    #[must_use]
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Each name in the rows that is not an input's, with the expression that it stands for. An
    /// expression uses only the names before it.
    ///
    /// Names that are spelled alike are numbered, as in `x₁`. `d′` is a rewritten form of `d`, and `#1`
    /// is a long expression that has no name in the source.
    ///
    /// ```
    /// use tight_interval::{Interval, explain};
    ///
    /// let x = Interval::new(0.0, 1.0);
    /// let report = explain!({ let decay = (-x).exp(); decay * decay - decay });
    /// assert_eq!(report.rows()[1].notation(), "(decay - 0.5)² - 0.25");
    /// assert!(report.definitions().eq([("decay", "exp(-x)")]));
    /// ```
    pub fn definitions(&self) -> impl Iterator<Item = (&str, &str)> {
        let mut used = self.names_in(&self.rows);
        used.sort_unstable();
        used.into_iter().map(|index| (&*self.names[index].spelling, &*self.names[index].definition))
    }
}

impl Row {
    /// How it was computed; for a search, the last step that either bound needed.
    #[must_use]
    pub fn step(&self) -> Step {
        self.step
    }

    /// The formula, or the part of it, that this row encloses.
    #[must_use]
    pub fn part(&self) -> &str {
        &self.part
    }

    /// The form that was evaluated. In it, `a ∩ b` intersects two forms of one value, and
    /// `range(p)` is the exact range of `p`. [`Explanation::definitions`] has the names in it. The
    /// wording may change between versions.
    #[must_use]
    pub fn notation(&self) -> &str {
        &self.notation
    }

    /// The entire line if the form says nothing on this box.
    pub fn enclosure(&self) -> Interval {
        self.enclosure
    }

    /// The width of the enclosure.
    #[must_use]
    pub fn wid(&self) -> f64 {
        self.enclosure.wid()
    }
}

impl fmt::Display for Step {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::AsWritten => "as written",
            Self::Rewriting => "rewriting",
            Self::TurningPoints => "turning points",
            Self::Monotonicity => "monotonicity",
            Self::MeanValue => "mean value",
            Self::Cuts => "cuts",
            Self::TaylorModel => "Taylor model",
        })
    }
}
