//! A condition that the code decides in several places is decided once.

use crate::iv;
use tight_interval::enclose;

#[enclose]
fn by_rows(x: f64) -> f64 {
    let row = match (x < 0.0, x < 2.0) {
        (true, _) => [0.0, -1.0],
        (false, true) => [0.0, 1.0],
        (false, false) => [202.0, -100.0],
    };
    row[0] + row[1] * x
}

#[test]
fn coefficients_of_two_rows_do_not_mix() {
    // The pieces are `x` and `202 - 100 x`, each over the whole box. Mixed, they reach 204.25.
    let result = by_rows::enclose(iv(1.75, 2.25));
    assert!(iv(-23.0, 2.0).is_subset(result) && result.is_subset(iv(-23.0, 27.0)), "{result:?}");
    assert_eq!(by_rows::enclose(iv(-3.0, -1.0)), iv(1.0, 3.0));
    assert_eq!(by_rows::enclose(iv(0.5, 1.0)), iv(0.5, 1.0));
    assert_eq!(by_rows::enclose(iv(3.0, 4.0)), iv(-198.0, -98.0));
}

#[enclose]
fn quadrant(x: f64, y: f64) -> f64 {
    match (x < 0.0, y < 0.0) {
        (false, false) => 1.0,
        (true, false) => 2.0,
        (true, true) => 3.0,
        (false, true) => 4.0,
    }
}

#[test]
fn an_arm_that_no_point_takes_does_not_count() {
    let (across, above, below) = (iv(-1.0, 1.0), iv(1.0, 2.0), iv(-2.0, -1.0));
    assert_eq!(quadrant::enclose(across, above), iv(1.0, 2.0));
    assert_eq!(quadrant::enclose(across, below), iv(3.0, 4.0));
    assert_eq!(quadrant::enclose(below, across), iv(2.0, 3.0));
    assert_eq!(quadrant::enclose(across, across), iv(1.0, 4.0));
}

#[enclose]
fn guarded(x: f64) -> f64 {
    let (a, b) = if x.sqrt() < 2.0 { (1.0, 2.0) } else { (3.0, 0.0) };
    if x < 0.0 { x } else { a + b }
}

#[test]
fn a_test_stays_where_it_is_needed() {
    assert_eq!(guarded::enclose(iv(-2.0, -1.0)), iv(-2.0, -1.0));
    assert_eq!(guarded::enclose(iv(1.0, 9.0)), iv(3.0, 3.0));
}
