//! nalgebra's code, unchanged.

use super::{Random, at, nearly_contains};
use nalgebra::{DMatrix, Matrix4, Vector3};
use tight_interval::{Formula, Interval};

/// By expansion along the first row, which is exact for small multiples of a quarter.
fn determinant(entries: &[f64], size: usize) -> f64 {
    let term = |column: usize| {
        let minor: Vec<_> = (size..size * size).filter(|i| i % size != column).map(|i| entries[i]).collect();
        entries[column] * determinant(&minor, size - 1) * if column.is_multiple_of(2) { 1.0 } else { -1.0 }
    };
    if size == 0 { 1.0 } else { (0..size).map(term).sum() }
}

fn check_determinant(formula: &Formula) {
    let mut random = Random(4);
    for _ in 0..20 {
        let entries = [(); 16].map(|()| random.quarter());
        let (exact, bounds) = (determinant(&entries, 4), at(formula, &entries));
        assert!(bounds.contains(exact), "{entries:?}: {exact} is not in {bounds}");
        assert!(formula.enclose(&entries.map(|x| Interval::new(x - 0.01, x + 0.02))).contains(exact));
    }
    let dominant: [f64; 16] = std::array::from_fn(|i| if i % 5 == 0 { 4.0 } else { 1.0 });
    let bounds = formula.enclose(&dominant.map(|x| Interval::new(x - 0.001, x + 0.001)));
    assert!(bounds.contains(189.0) && bounds.sup() - bounds.inf() < 2.0, "{bounds}");
}

#[test]
fn determinant_of_a_fixed_matrix() {
    check_determinant(&Formula::trace(16, |v| Matrix4::from_row_slice(v).determinant()).unwrap());
}

#[test]
fn determinant_of_a_dynamic_matrix() {
    check_determinant(&Formula::trace(16, |v| DMatrix::from_row_slice(4, 4, v).determinant()).unwrap());
}

#[test]
fn angle_between_vectors() {
    let formula = Formula::trace(3, |v| Vector3::from_row_slice(v).angle(&Vector3::x())).unwrap();
    assert!(nearly_contains(at(&formula, &[1.0, 1.0, 0.0]), std::f64::consts::FRAC_PI_4));
    assert_eq!(at(&formula, &[0.0; 3]), Interval::ZERO);
}
