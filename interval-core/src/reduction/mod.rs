//! From many values to one: exact sums and dot products, and extremes.

mod accumulator;
mod intervals;
mod numbers;

pub use numbers::{exact_dot, exact_sum, exact_sum_abs, exact_sum_sqr};

/// Visits two vectors in step. Unlike `zip`, it drops no term in silence.
#[track_caller]
fn for_each_pair<A, B>(a: impl IntoIterator<Item = A>, b: impl IntoIterator<Item = B>, mut visit: impl FnMut(A, B)) {
    let (mut a, mut b) = (a.into_iter(), b.into_iter());
    loop {
        match (a.next(), b.next()) {
            (Some(a), Some(b)) => visit(a, b),
            (None, None) => return,
            _ => panic!("the vectors of a dot product differ in length"),
        }
    }
}
