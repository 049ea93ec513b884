//! Matrices of intervals multiply in nalgebra and ndarray.
#![cfg(feature = "num-traits")]

use interval_core::{Decorated, Decoration, Interval};
use nalgebra::{Matrix2, SMatrix};
use ndarray::{Array2, arr2};
use num_traits::{One, Zero};

type Rows = [[Interval; 2]; 2];

/// Two factors and their product, worked out from the ends.
fn example() -> [Rows; 3] {
    let x = Interval::new;
    [
        [[x(1.0, 2.0), x(-1.0, 1.0)], [x(0.0, 0.0), x(3.0, 4.0)]],
        [[x(1.0, 1.0), x(2.0, f64::INFINITY)], [x(-2.0, -1.0), x(0.0, 1.0)]],
        [[x(-1.0, 4.0), x(1.0, f64::INFINITY)], [x(-8.0, -3.0), x(0.0, 4.0)]],
    ]
}

#[test]
fn nalgebra_multiplies() {
    let [a, b, product] = example().map(|rows| Matrix2::from_fn(|row, column| rows[row][column]));
    assert_eq!(a * b, product);
    assert_eq!(a * Matrix2::identity(), a);
    // 1 + 2^-60 is no double.
    let row = SMatrix::<Interval, 1, 2>::new(Interval::ONE, Interval::from(0.5_f64.powi(30)));
    assert_eq!((row * row.transpose())[0], Interval::new(1.0, 1.0_f64.next_up()));
}

#[test]
fn ndarray_multiplies() {
    let [a, b, product] = example().map(|rows| arr2(&rows));
    assert_eq!(a.dot(&b), product);
    assert_eq!(a.dot(&Array2::eye(2)), a);
}

#[test]
fn only_points_are_identities() {
    assert!(Interval::new(-0.0, 0.0).is_zero() && Interval::new(1.0, 1.0).is_one());
    assert!([Interval::new(0.0, 1.0), Interval::EMPTY].iter().all(|x| !x.is_zero() && !x.is_one()));
}

#[test]
fn decorations_pass_through_a_product() {
    let doubtful = Decorated::with_decoration(Interval::ZERO, Decoration::Trv);
    let product = arr2(&[[doubtful], [Decorated::one()]]).dot(&Array2::eye(1));
    assert_eq!(product, arr2(&[[doubtful], [Decorated::one()]]));
    assert!(!doubtful.is_zero());
}
