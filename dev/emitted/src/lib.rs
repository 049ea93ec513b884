//! Random formulas through the real macro and the compiler, against the oracle.

#![cfg(test)]

mod interpreter;
mod plans;

use testkit::{Formula, trials};
use tight_interval::__private::Backend;
use tight_interval::{Interval, interval};

struct Case {
    seed: u64,
    efforts: [fn(&[Interval]) -> Interval; 2],
}

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/cases.rs"));

#[test]
fn every_back_end_gives_the_same_bounds_and_loses_no_point() {
    for Case { seed, efforts } in CASES {
        let formula = Formula::random(*seed);
        for trial in trials(&formula, *seed) {
            for enclose in efforts {
                let results: Vec<_> =
                    Backend::available().map(|backend| backend.force(|| enclose(&trial.sides))).collect();
                let agree = results.iter().all(|result| *result == results[0]);
                assert!(agree, "{formula}: on {:?}, the back ends give {results:?}", trial.sides);
                trial.check(results[0]).unwrap_or_else(|loss| panic!("{formula}: {loss}"));
            }
        }
    }
}
