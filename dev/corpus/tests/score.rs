//! The contract and the targets of tightness, on both corpora.

use corpus::{Case, SCALES, groups, score};
use tight_interval::__private::Backend;

fn all_cases() -> Vec<Case> {
    groups().into_iter().flat_map(|(_, cases)| cases).collect()
}

#[test]
fn every_enclosure_lies_between_the_range_and_the_formula_as_written() {
    let cases = all_cases();
    assert_eq!(cases.len(), 9 * (105 + 47));
    assert_eq!(cases.iter().filter_map(Case::fault).collect::<Vec<_>>(), Vec::<String>::new());
}

#[test]
fn the_scores_meet_their_targets() {
    let targets = [[1.02, 1.003, 1.001], [1.05, 1.02, 1.01], [1.03, 1.01, 1.01], [1.35, 1.05, 1.01]];
    for ((group, cases), targets) in groups().iter().zip(targets) {
        for (scale, target) in SCALES.into_iter().zip(targets) {
            let mean = score(cases, scale, |formula| formula.tight).0;
            assert!(mean <= target, "{group} at scale {scale}: {mean}");
        }
    }
}

#[test]
fn the_fast_effort_is_within_twice_the_range_on_all_but_large_formulas() {
    for (group, cases) in &groups()[..3] {
        for scale in SCALES {
            let mean = score(cases, scale, |formula| formula.fast).0;
            assert!(mean <= 2.0, "{group} at scale {scale}: {mean}");
        }
    }
}

#[test]
fn every_back_end_gives_the_same_bounds() {
    let cases = all_cases();
    let bounds = || cases.iter().map(|case| (case.formula.tight)(&case.sides)).collect::<Vec<_>>();
    let portable = Backend::available().last().unwrap().force(bounds);
    for backend in Backend::available() {
        assert!(backend.force(bounds) == portable, "{backend:?} differs");
    }
}
