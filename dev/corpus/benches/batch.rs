//! Batches of the rational corpus formulas at `effort = fast`, against single calls.

#[path = "../src/annotated/batches.rs"]
mod batches;

use batches::{BATCHES, Batch, Way};
use corpus::{Case, geometric_mean, peak_kilobytes, scattered, whole_boxes};
use std::hint::black_box;
use std::time::Instant;
use tight_interval::__private::Backend;
use tight_interval::Interval;

/// For each box, in the fastest of some rounds.
fn nanoseconds(way: Way, whole: &Case, count: usize) -> f64 {
    let (sides, mut results) = (scattered(whole, count), vec![Interval::ZERO; count]);
    let mut round = || {
        let start = Instant::now();
        way(black_box(&sides), black_box(&mut results));
        start.elapsed().as_secs_f64() * 1e9 / count as f64
    };
    (0..(200_000 / count).max(5)).map(|_| round()).fold(f64::INFINITY, f64::min)
}

fn main() {
    let wholes: Vec<_> = whole_boxes().into_iter().zip(BATCHES).filter(|(case, _)| case.formula.is_rational).collect();
    let mean = |way: fn(&Batch) -> Way, count| {
        geometric_mean(wholes.iter().map(|(whole, batch)| nanoseconds(way(batch), whole, count)))
    };
    let (sides, mut results) = (scattered(&wholes[0].0, 1_000_000), vec![Interval::ONE; 1_000_000]);
    let before = peak_kilobytes();
    (wholes[0].1.many)(&sides, &mut results);
    if let Some((before, after)) = before.zip(peak_kilobytes()) {
        println!("A million boxes raise the peak memory by {} kB beyond the results.", after - before);
    }
    println!("ns a box, geometric mean over {} formulas", wholes.len());
    for backend in Backend::available() {
        let (single, many) = backend.force(|| (mean(|batch| batch.single, 2000), mean(|batch| batch.many, 2000)));
        println!(
            "{:10} single {single:6.2}   batch {many:6.2}   {:.2} times the throughput",
            format!("{backend:?}"),
            single / many
        );
    }
    for count in [10_000, 100_000, 1_000_000] {
        println!("{count:9} boxes {:6.3}", mean(|batch| batch.many, count));
    }
}
