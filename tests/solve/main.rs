//! The solvers, on problems whose answers are known.

mod constraints;
mod extremes;
#[cfg(feature = "systems")]
mod flow;
mod holes;
mod initial_value;
#[cfg(feature = "systems")]
mod linear;
#[cfg(feature = "systems")]
mod parameters;
#[cfg(all(feature = "runtime", feature = "systems"))]
mod random;
mod roots;
mod series;
#[cfg(feature = "systems")]
mod systems;

use tight_interval::Interval;

const fn iv(inf: f64, sup: f64) -> Interval {
    Interval::new(inf, sup)
}

/// Asserts that `result` is at most `width` wide and meets `truth`, a thin enclosure of the answer.
#[track_caller]
fn assert_near(result: Interval, truth: Interval, width: f64) {
    assert!(truth.wid() <= 1e-14 * (1.0 + truth.mag()), "{truth:?} is too wide to test with");
    assert!(!result.intersection(truth).is_empty() && result.wid() <= width, "{result:?} against {truth:?}");
}

/// An annotated function, as a value.
macro_rules! function {
    ($($x:ident),* => $body:expr) => {{
        #[tight_interval::enclose]
        fn f($($x: f64),*) -> f64 {
            $body
        }
        f::FN
    }};
}
use function;
