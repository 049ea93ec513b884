//! `can_reach` on random formulas, against the oracle. `FUZZ_SEEDS=5000` makes a longer run.

use crate::text::fuzz::{drawn, seeds};
use testkit::{NAMES, Random, Trial, border_trials, trials};
use tight_interval::{Formula, Interval};

#[test]
fn each_value_can_be_reached_on_boxes_of_every_size() {
    for seed in seeds(20) {
        let (source, mut random) = (drawn(seed), Random::new(seed));
        let formula = Formula::parse(&source.to_string(), &NAMES[..source.variables]).unwrap();
        for whole in trials(&source, seed).into_iter().chain(border_trials(&source, seed)).step_by(3) {
            let Some((corner, _)) = whole.values.first() else { continue };
            // Planes decide on small boxes, and rounding on the smallest.
            let size = random.pick(&[0.3, 0.03, 1e-3, 1e-7, 1e-14]);
            let side = |&start: &f64| start + Interval::new(0.0, size) * random.pick(&[-1.0, 1.0]);
            let small = Trial::on(&source.expr, corner.iter().map(side).collect(), 8, &mut random);
            for trial in [whole, small] {
                for (point, _) in &trial.values {
                    let value = formula.enclose(&Vec::from_iter(point.iter().map(|&at| Interval::from(at))));
                    assert!(
                        formula.can_reach(value, &trial.sides),
                        "seed {seed}, {source} at {point:?} of {:?}",
                        trial.sides
                    );
                }
                let above = Interval::try_new(formula.enclose(&trial.sides).sup().next_up(), f64::INFINITY);
                assert_eq!(
                    formula.can_reach_many(above.unwrap_or(Interval::EMPTY), &trial.sides),
                    [false],
                    "seed {seed}, {source} on {:?}",
                    trial.sides
                );
            }
        }
    }
}
