//! A formula from text is the macro's equal.

use corpus::parsed::differing;
use corpus::{by_formula, groups};

#[test]
fn a_parsed_formula_has_the_bounds_of_the_macro() {
    for (_, cases) in groups() {
        let names: Vec<_> = by_formula(&cases).flat_map(differing).map(|case| case.formula.name).collect();
        assert_eq!(names, Vec::<&str>::new());
    }
}
