//! The operations that each back end rounds in its own way.

use crate::inputs::{edge_intervals, intervals, points};
use crate::report::{hash, print_for_all_backends};
use interval_core::Interval;

pub fn report() {
    let (edges, scattered) = (edge_intervals(), [points(500), intervals(500)].concat());
    let unary = |name, operation: fn(Interval) -> Interval| {
        print_for_all_backends(name, || hash(edges.iter().chain(&scattered).copied().map(operation)));
    };
    unary("sqr", Interval::sqr);
    unary("root", Interval::sqrt);
    unary("recip", Interval::recip);
    unary("cube", |x| x.powi(3));
    unary("powi", |x| x.powi(-6));

    // An unoptimized build, as in CI, has time for only a part of the pairs.
    let step = if cfg!(debug_assertions) { 11 } else { 1 };
    let of_edges = edges.iter().flat_map(|&a| edges.iter().map(move |&b| (a, b))).step_by(step);
    let pairs: Vec<_> = of_edges.chain(scattered.windows(2).map(|pair| (pair[0], pair[1]))).collect();
    let binary = |name, operation: fn(Interval, Interval) -> Interval| {
        print_for_all_backends(name, || hash(pairs.iter().map(|&(a, b)| operation(a, b))));
    };
    binary("add", |a, b| a + b);
    binary("sub", |a, b| a - b);
    binary("mul", |a, b| a * b);
    binary("div", |a, b| a / b);
    // Back ends may differ in the sign of a zero. `inf` and `sup` hide it, and the next operation must too.
    binary("chain", |a, b| (a * b - a) * (b / a + b));
}
