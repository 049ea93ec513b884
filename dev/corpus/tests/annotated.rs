//! Batches and branch and bound on the whole corpus.

#[path = "../src/annotated/batches.rs"]
mod batches;
#[path = "../src/annotated/ranges.rs"]
mod ranges;

use batches::BATCHES;
use corpus::{groups, ordinary_and_extreme, whole_boxes};
use ranges::{RANGES, SINGULAR_RANGES};
use tight_interval::__private::Backend;
use tight_interval::Interval;

#[test]
fn a_batch_on_every_back_end_matches_single_calls_on_ordinary_and_extreme_boxes() {
    let count = 163;
    for (whole, batch) in whole_boxes().iter().zip(BATCHES) {
        let sides = ordinary_and_extreme(whole, count);
        let (mut expected, mut results) = (vec![Interval::ZERO; count], vec![Interval::ZERO; count]);
        (batch.single)(&sides, &mut expected);
        for backend in Backend::available() {
            backend.force(|| (batch.many)(&sides, &mut results));
            let bits = |result: &Interval| (result.inf().to_bits(), result.sup().to_bits());
            let differing = (0..count).find(|&index| bits(&results[index]) != bits(&expected[index]));
            assert_eq!(differing, None, "{} on {backend:?}", whole.formula.name);
        }
    }
}

#[test]
fn branch_and_bound_reaches_a_millionth_of_the_true_width() {
    let mut close = 0;
    for (case, range) in whole_boxes().iter().zip(RANGES) {
        let range = range(&case.sides, true, 1e-6 * case.attained.wid());
        assert!(case.attained.is_subset(range.outer()), "{}: {range:?}", case.formula.name);
        close += u32::from(range.converged() && range.outer().wid() <= 1.000_001 * case.attained.wid());
    }
    assert!(close >= 100, "{close}");
}

#[test]
fn branch_and_bound_converges_across_each_singularity() {
    let [_, (_, singular), ..] = groups();
    let wholes: Vec<_> = singular.iter().filter(|case| case.scale == 1).collect();
    assert_eq!(wholes.len(), SINGULAR_RANGES.len());
    for (case, range) in wholes.into_iter().zip(SINGULAR_RANGES) {
        let range = range(&case.sides, true, 1e-6 * case.attained.wid());
        assert!(range.converged() && case.attained.is_subset(range.outer()), "{}: {range:?}", case.formula.name);
    }
}
