//! A formula from text is the macro's equal.

use corpus::parsed::differing;
use corpus::{by_formula, groups, ordinary_and_extreme};
use tight_interval::__private::Backend;
use tight_interval::Interval;

#[test]
fn a_parsed_formula_has_the_bounds_of_the_macro() {
    for (_, cases) in groups() {
        let names: Vec<_> = by_formula(&cases).flat_map(differing).map(|case| case.formula.name).collect();
        assert_eq!(names, Vec::<&str>::new());
    }
}

#[test]
fn a_batch_on_every_back_end_has_the_bounds_of_single_calls_of_the_macro() {
    let cases: Vec<_> = groups().into_iter().flat_map(|(_, cases)| cases).collect();
    for own in by_formula(&cases) {
        let (formula, parsed) = (own[0].formula, own[0].formula.parsed());
        let points = own.iter().flat_map(|case| &case.sides).map(|side| Interval::from(side.mid()));
        let mut sides: Vec<_> = own.iter().flat_map(|case| case.sides.clone()).chain(points).collect();
        sides.extend(ordinary_and_extreme(&own[0], 62));
        let expected: Vec<_> = sides.chunks(formula.variables.len()).map(formula.tight).collect();
        for backend in Backend::available() {
            assert_eq!(backend.force(|| parsed.enclose_many(&sides)), expected, "{} on {backend:?}", formula.name);
        }
    }
}
