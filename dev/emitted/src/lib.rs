//! Random formulas through the real macro and the compiler, against the oracle.

#![cfg(test)]

mod families;
mod interpreter;
mod plans;

use testkit::{border_trials, trials};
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
        let formula = families::formula(*seed);
        for trial in trials(&formula, *seed).into_iter().chain(border_trials(&formula, *seed)) {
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
