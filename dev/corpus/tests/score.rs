//! The contract and the targets of tightness, on the whole corpus.

use corpus::{Case, SCALES, cases, score};
use tight_interval::__private::Backend;

#[test]
fn every_enclosure_lies_between_the_range_and_the_formula_as_written() {
    let cases = cases();
    assert_eq!(cases.len(), 9 * 105);
    assert_eq!(cases.iter().filter_map(Case::fault).collect::<Vec<_>>(), Vec::<String>::new());
}

#[test]
fn the_scores_meet_their_targets() {
    let cases = cases();
    for (scale, (fast_target, target, close_target)) in
        SCALES.into_iter().zip([(2.2, 1.6, 0.55), (2.0, 1.25, 0.7), (1.9, 1.05, 0.9)])
    {
        let (fast, (mean, close)) =
            (score(&cases, scale, |formula| formula.fast).0, score(&cases, scale, |formula| formula.tight));
        assert!(
            fast <= fast_target && mean <= target && close >= close_target,
            "scale {scale}: {fast}, {mean}, {close}"
        );
    }
}

#[test]
fn every_back_end_gives_the_same_bounds() {
    let cases = cases();
    let bounds = || cases.iter().map(|case| (case.formula.tight)(&case.sides)).collect::<Vec<_>>();
    let portable = Backend::Portable.force(bounds);
    for backend in Backend::available() {
        assert!(backend.force(bounds) == portable, "{backend:?} differs");
    }
}
