//! A batch of a million boxes of each corpus formula at `effort = fast`, on one thread and on two.
//!
//! The control shows what the machine allows: there the threads share nothing and stay in cache.

#[path = "../src/annotated/batches.rs"]
mod batches;

use corpus::{geometric_mean, scattered, whole_boxes};
use std::hint::black_box;
use std::time::Instant;
use tight_interval::Interval;

const COUNT: usize = 1_000_000;

/// The time on one thread over that on two, each in its fastest round.
fn gain(pools: &[rayon::ThreadPool; 2], mut work: impl FnMut() + Send) -> f64 {
    let mut fastest = [f64::INFINITY; 2];
    for _ in 0..5 {
        for (fastest, pool) in fastest.iter_mut().zip(pools) {
            let start = Instant::now();
            pool.install(&mut work);
            *fastest = fastest.min(start.elapsed().as_secs_f64());
        }
    }
    fastest[0] / fastest[1]
}

fn main() {
    let pools = [1, 2].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    let (mut results, mut gains, mut controls) = (vec![Interval::ZERO; COUNT], Vec::new(), Vec::new());
    for (whole, batch) in whole_boxes().iter().zip(batches::BATCHES) {
        let (sides, few) = (scattered(whole, COUNT), scattered(whole, 32));
        gains.push(gain(&pools, || (batch.many)(&sides, &mut results)));
        let half = || (0..COUNT / 64).for_each(|_| (batch.many)(&few, black_box(&mut [Interval::ZERO; 32])));
        controls.push(gain(&pools, || _ = rayon::join(half, half)));
    }
    println!(
        "two threads give {:.2} times one; the control gives {:.2}",
        geometric_mean(gains),
        geometric_mean(controls)
    );
}
