//! Why a closure has no formula.

use super::limits;
use std::fmt;
use std::panic::Location;

/// Why [`Formula::trace`](crate::Formula::trace) gave no formula.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceError {
    /// A number without one known value was turned into a float, an integer or text.
    #[non_exhaustive]
    Converted {
        /// The method that was called, such as `to_f64`.
        method: &'static str,
        /// Where it was called, if that is known.
        location: Option<&'static Location<'static>>,
    },
    /// One run met too many undecided comparisons, as a loop does whose end depends on the variables.
    EndlessLoop,
    /// The undecided comparisons can go too many ways.
    TooManyPaths,
    /// There are too many operations or variables.
    TooManyOperations,
    /// A number came from another trace, or from one that has finished.
    ForeignNumber,
    /// Another thread used a number that depends on the variables, or met a comparison that needs both answers.
    OtherThread,
    /// The closure started a trace of its own.
    Nested,
    /// The closure did something else when it was run again.
    NotRepeatable,
    /// An infinity was given to a function that has no rule for it.
    #[non_exhaustive]
    InfiniteArgument {
        /// The function's name.
        function: &'static str,
    },
    /// The closure returned no numbers, or not equally many on each path.
    ResultCount,
    /// No path has a real result.
    #[non_exhaustive]
    NowhereDefined {
        /// The message of the first panic, if there was one.
        panic: Option<String>,
    },
}

impl fmt::Display for TraceError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Converted { method, location } => {
                let place = location.map(|location| format!(" at {location}")).unwrap_or_default();
                write!(
                    formatter,
                    "`{method}`{place} converts a traced number that has no single value; \
                     compute in the generic type, and print with `{{:?}}`"
                )
            }
            Self::EndlessLoop => write!(
                formatter,
                "one path has more than {} undecided comparisons, as in a loop that may never end; \
                 give the loop a fixed number of rounds",
                limits::FORKS
            ),
            Self::TooManyPaths => write!(
                formatter,
                "the comparisons make more than {} paths; `min`, `max`, `abs` and `clamp` make none",
                limits::PATHS
            ),
            Self::TooManyOperations => write!(
                formatter,
                "too many operations, or a loop that never ends: a formula may have {}, and all paths together {}, \
                 of which {} are distinct",
                limits::FORMULA,
                limits::WORK,
                limits::TAPE
            ),
            Self::ForeignNumber => formatter
                .write_str("a number from another trace, or from a finished one, was used; only constants may be kept"),
            Self::OtherThread => formatter
                .write_str("a traced number was used on another thread; compute on the one that calls the closure"),
            Self::Nested => {
                formatter.write_str("a trace was started inside another; call the inner function directly instead")
            }
            Self::NotRepeatable => formatter.write_str(
                "the closure did not repeat itself when it was run again; keep state and randomness outside it",
            ),
            Self::InfiniteArgument { function } => {
                write!(formatter, "`{function}` was given an infinity, which is not a real number")
            }
            Self::ResultCount => {
                formatter.write_str("the closure must return at least one number, and equally many on every path")
            }
            Self::NowhereDefined { panic: Some(message) } => {
                write!(formatter, "the closure is undefined on every path; it panicked with: {message}")
            }
            Self::NowhereDefined { panic: None } => formatter
                .write_str("the closure is undefined on every path: it gives `None`, `Err`, NaN or an infinity"),
        }
    }
}

impl std::error::Error for TraceError {}
