//! Tables 4 to 8 of "Complete Interval Arithmetic and its Implementation on the Computer", cell by cell.
//!
//! A cell is `lower,upper`. The bound `21` is `a₂ ∘ b₁` in exact rationals, rounded outward; `12|21` is the
//! outer of two such; `*` is infinite. `R` is all reals, `E` is empty, and `;` parts two pieces.

use crate::rational::{Exact, Operator};
use interval_core::{Backend, Interval};

const INF: f64 = f64::INFINITY;

/// The bounds of the operands that stand for one row or column. Most results with them are inexact.
type Class = &'static [(f64, f64)];

const ZERO: Class = &[(0.0, 0.0)];
const ENTIRE: Class = &[(-INF, INF)];
const BOUNDED: Class = &[(-7.3, -0.1), (-0.3, 1.7), (0.7, 9.1), (0.0, 0.0)];
const NEGATIVE: Class = &[(-7.3, -0.1), (-3.3, -3.3)];
const POSITIVE: Class = &[(0.7, 9.1), (1.3, 1.3)];
const NOT_POSITIVE: Class = &[(-7.3, -0.1), (-2.9, 0.0)];
const NOT_NEGATIVE: Class = &[(0.7, 9.1), (0.0, 3.7)];
const AROUND_ZERO: Class = &[(-0.3, 1.7), (-5.9, 1.1)];
const HOLDS_ZERO: Class = &[(-0.3, 1.7), (-2.9, 0.0), (0.0, 3.7), (0.0, 0.0)];
const ENDS_AT_ZERO: Class = &[(-2.9, 0.0)];
const STARTS_AT_ZERO: Class = &[(0.0, 3.7)];

const UP_TO_ANY: Class = &[(-INF, -0.7), (-INF, 0.0), (-INF, 2.3)];
const UP_TO_NEGATIVE: Class = &[(-INF, -0.7)];
const UP_TO_ZERO: Class = &[(-INF, 0.0)];
const UP_TO_POSITIVE: Class = &[(-INF, 2.3)];
const UP_TO_NOT_POSITIVE: Class = &[(-INF, -0.7), (-INF, 0.0)];
const FROM_ANY: Class = &[(-1.9, INF), (0.0, INF), (0.3, INF)];
const FROM_NEGATIVE: Class = &[(-1.9, INF)];
const FROM_ZERO: Class = &[(0.0, INF)];
const FROM_POSITIVE: Class = &[(0.3, INF)];
const FROM_NOT_NEGATIVE: Class = &[(0.0, INF), (0.3, INF)];

const BY_BOUNDEDNESS: [Class; 4] = [UP_TO_ANY, BOUNDED, FROM_ANY, ENTIRE];

/// The paper lets a ray that ends at zero belong to both of its classes, but only the cells of the class
/// with one sign are tight for it.
const BY_SIGN: [Class; 9] = [
    NOT_POSITIVE,
    AROUND_ZERO,
    NOT_NEGATIVE,
    ZERO,
    UP_TO_NOT_POSITIVE,
    UP_TO_POSITIVE,
    FROM_NEGATIVE,
    FROM_NOT_NEGATIVE,
    ENTIRE,
];

#[test]
fn table_4_addition() {
    let cells = "
        *,22  *,22   R     R
        *,22  11,22  11,*  R
        R     11,*   11,*  R
        R     R      R     R";
    check(Operator::Add, &BY_BOUNDEDNESS, &BY_BOUNDEDNESS, cells);
}

#[test]
fn table_5_subtraction() {
    let cells = "
        R     *,21   *,21  R
        12,*  12,21  *,21  R
        12,*  12,*   R     R
        R     R      R     R";
    check(Operator::Sub, &BY_BOUNDEDNESS, &BY_BOUNDEDNESS, cells);
}

#[test]
fn table_6_multiplication() {
    let cells = "
        22,11  12,11        12,21  0,0  22,*  12,*  *,11  *,21  R
        21,11  12|21,11|22  12,22  0,0  R     R     R     R     R
        21,12  21,22        11,22  0,0  *,12  *,22  21,*  11,*  R
        0,0    0,0          0,0    0,0  0,0   0,0   0,0   0,0   0,0
        22,*   R            *,21   0,0  22,*  R     R     *,21  R
        21,*   R            *,22   0,0  R     R     R     R     R
        *,11   R            12,*   0,0  R     R     R     R     R
        *,12   R            11,*   0,0  *,12  R     R     11,*  R
        R      R            R      0,0  R     R     R     R     R";
    check(Operator::Mul, &BY_SIGN, &BY_SIGN, cells);
}

#[test]
fn table_7_divisors_without_zero() {
    let cells = "
        21,12  11,22  0,12   11,0
        22,12  11,21  22,12  11,21
        22,11  12,21  22,0   0,21
        0,0    0,0    0,0    0,0
        21,*   *,22   0,*    *,0
        22,*   *,21   22,*   *,21
        *,12   11,*   *,12   11,*
        *,11   12,*   *,0    0,*
        R      R      R      R";
    check(Operator::Div, &BY_SIGN, &[NEGATIVE, POSITIVE, UP_TO_NEGATIVE, FROM_POSITIVE], cells);
}

/// The seventh column has both pieces that his definition (3.5) gives; the scan shows only the lower.
/// In the last, `R` stands as the two rays that make it up where the dividend is not zero.
#[test]
fn table_8_divisors_with_zero() {
    let cells = "
        E  21,*  *,22;21,*  *,22  0,*  *,22;0,*  *,0;21,*  *,0  *,0;0,*
        R  R     R          R     R    R         R         R    R
        E  *,11  *,11;12,*  12,*  *,0  *,0;12,*  *,11;0,*  0,*  *,0;0,*
        E  21,*  *,22;21,*  *,22  0,*  *,22;0,*  *,0;21,*  *,0  *,0;0,*
        R  R     R          R     R    R         R         R    R
        R  R     R          R     R    R         R         R    R
        E  *,11  *,11;12,*  12,*  *,0  *,0;12,*  *,11;0,*  0,*  *,0;0,*
        R  R     R          R     R    R         R         R    R";
    let rows = [NEGATIVE, HOLDS_ZERO, POSITIVE, UP_TO_NEGATIVE, UP_TO_POSITIVE, FROM_NEGATIVE, FROM_POSITIVE, ENTIRE];
    let columns =
        [ZERO, ENDS_AT_ZERO, AROUND_ZERO, STARTS_AT_ZERO, UP_TO_ZERO, UP_TO_POSITIVE, FROM_NEGATIVE, FROM_ZERO, ENTIRE];
    check(Operator::Div, &rows, &columns, cells);
}

#[test]
fn the_empty_set_gives_the_empty_set() {
    for x in BY_SIGN.into_iter().flat_map(members).chain([Interval::EMPTY]) {
        for (a, b) in [(x, Interval::EMPTY), (Interval::EMPTY, x)] {
            assert_eq!(Operator::ALL.map(|operator| operator.apply(a, b)), [Interval::EMPTY; 4]);
            assert_eq!(a.div_pieces(b), (Interval::EMPTY, Interval::EMPTY));
        }
    }
}

fn members(class: Class) -> impl Iterator<Item = Interval> {
    class.iter().map(|&(inf, sup)| Interval::new(inf, sup))
}

fn check(operator: Operator, rows: &[Class], columns: &[Class], cells: &str) {
    let cells: Vec<&str> = cells.split_whitespace().collect();
    assert_eq!(cells.len(), rows.len() * columns.len());
    for (index, cell) in cells.into_iter().enumerate() {
        let (row, column) = (rows[index / columns.len()], columns[index % columns.len()]);
        for (a, b) in members(row).flat_map(|a| members(column).map(move |b| (a, b))) {
            let (lower, upper) = cell.split_once(';').unwrap_or((cell, "E"));
            let expected = (piece(lower, operator, a, b), piece(upper, operator, a, b));
            for backend in Backend::available() {
                backend.force(|| check_operands(operator, a, b, expected));
            }
        }
    }
}

fn check_operands(operator: Operator, a: Interval, b: Interval, (lower, upper): (Interval, Interval)) {
    if operator == Operator::Div {
        assert_eq!(a.div_pieces(b), (lower, upper), "{a:?} / {b:?}");
        // Only here does `/`, which follows IEEE 1788, differ from the hull of his pieces.
        if a.contains(0.0) && b.contains(0.0) {
            return;
        }
    }
    assert_eq!(operator.apply(a, b), lower.hull(upper), "{operator:?} of {a:?} and {b:?}");
}

fn piece(text: &str, operator: Operator, a: Interval, b: Interval) -> Interval {
    let end = |x: Interval, index: u8| Exact::of(if index == b'1' { x.inf() } else { x.sup() });
    let neighbours = |bound: &str| match *bound.as_bytes() {
        [b'*'] => (-INF, INF),
        [b'0'] => (0.0, 0.0),
        [i, j] => operator.apply(&end(a, i), &end(b, j)).neighbours(),
        _ => panic!("`{bound}` is no bound"),
    };
    match text.split_once(',') {
        Some((lower, upper)) => Interval::new(
            lower.split('|').map(|bound| neighbours(bound).0).fold(INF, f64::min),
            upper.split('|').map(|bound| neighbours(bound).1).fold(-INF, f64::max),
        ),
        None if text == "R" => Interval::ENTIRE,
        None => Interval::EMPTY,
    }
}
