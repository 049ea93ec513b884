//! Random formulas against the oracle.
//!
//! `RANDOM_FORMULAS=20000` sets how many each test draws, and `RANDOM_FORMULAS=1@517` draws one, from
//! seed 517.

use super::{EFFORTS, Planned};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use testkit::{Formula, Trial, border_trials, trials};

pub fn seeds(default_count: u64) -> Range<u64> {
    let Ok(setting) = std::env::var("RANDOM_FORMULAS") else { return 0..default_count };
    let (count, first) = setting.split_once('@').unwrap_or((&setting, "0"));
    let [count, first] =
        [count, first].map(|part| part.parse::<u64>().expect("RANDOM_FORMULAS is COUNT or COUNT@SEED"));
    first..first + count
}

fn check(planned: &Planned, trials: &[Trial]) -> Result<(), String> {
    trials.iter().try_for_each(|trial| {
        let (tight, as_written) = (planned.enclose(&trial.named_sides()), planned.as_written(&trial.named_sides()));
        if !tight.is_subset(as_written) {
            return Err(format!("on {:?}, {tight:?} is not within {as_written:?}", trial.sides));
        }
        trial.check(tight)
    })
}

/// Checks the formula of each seed at both efforts, and reports all that fail.
pub fn assert_sound(default_count: u64, draw: impl Fn(u64) -> Formula) {
    assert_sound_on(trials, default_count, draw);
}

fn assert_sound_on(trials: fn(&Formula, u64) -> Vec<Trial>, default_count: u64, draw: impl Fn(u64) -> Formula) {
    let (seeds, mut failures, mut value_count) = (seeds(default_count), Vec::new(), 0);
    for seed in seeds.clone() {
        let formula = draw(seed);
        let trials = trials(&formula, seed);
        value_count += trials.iter().map(|trial| trial.values.len() as u64).sum::<u64>();
        for effort in EFFORTS {
            let text = format!("{formula}; effort = {effort:?}");
            let attempt = || check(&Planned::new(&formula.expr, effort), &trials);
            let outcome = catch_unwind(AssertUnwindSafe(attempt)).unwrap_or(Err("panicked".into()));
            failures.extend(outcome.err().map(|failure| format!("seed {seed}: {text}\n    {failure}")));
        }
    }
    let count = seeds.end - seeds.start;
    println!("{count} formulas, {value_count} true values");
    assert!(failures.is_empty(), "{} plans failed:\n{}", failures.len(), failures.join("\n"));
    assert!(count < 100 || value_count > 20 * count, "the oracle seldom had a value");
}

fn trials_with_borders(formula: &Formula, seed: u64) -> Vec<Trial> {
    trials(formula, seed).into_iter().chain(border_trials(formula, seed)).collect()
}

#[test]
fn random_formulas_lose_no_point() {
    assert_sound(200, Formula::random);
}

#[test]
fn singular_formulas_lose_no_point() {
    assert_sound_on(trials_with_borders, 60, Formula::singular);
}

#[test]
fn piecewise_formulas_lose_no_point() {
    assert_sound_on(trials_with_borders, 90, Formula::piecewise);
}
