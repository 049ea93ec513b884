//! A batch of a million boxes of each corpus formula at `effort = fast`, on one thread and on two.

#[path = "../src/annotated.rs"]
mod annotated;

use corpus::{geometric_mean, scattered, whole_boxes};
use std::time::Instant;
use tight_interval::Interval;

const COUNT: usize = 1_000_000;

fn main() {
    let pools = [1, 2].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let (mut results, mut gains) = (vec![Interval::ZERO; COUNT], Vec::new());
    for (whole, batch) in whole_boxes().iter().zip(annotated::BATCHES) {
        let (sides, mut fastest) = (scattered(whole, COUNT), [f64::INFINITY; 2]);
        for _ in 0..4 {
            for (fastest, pool) in fastest.iter_mut().zip(&pools) {
                let start = Instant::now();
                pool.install(|| (batch.many)(&sides, &mut results));
                *fastest = fastest.min(start.elapsed().as_secs_f64());
            }
        }
        gains.push((whole.formula.is_rational, fastest[0] / fastest[1]));
    }
    for (name, kinds) in [("all", [true, false]), ("rational", [true; 2]), ("other", [false; 2])] {
        let gain = geometric_mean(gains.iter().filter(|gain| kinds.contains(&gain.0)).map(|gain| gain.1));
        println!("{name:9} {gain:.2} times one thread");
    }
}
