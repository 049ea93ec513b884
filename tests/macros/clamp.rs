//! `f64::clamp` panics where its bounds are reversed, so a formula is not defined there.

use crate::{assert_range, iv};
use tight_interval::{Decorated, Decoration, Interval, enclose, solve};

#[enclose]
fn clamped(x: f64, least: f64, greatest: f64) -> f64 {
    x.clamp(least, greatest)
}

#[test]
fn bounds_in_order_give_a_continuous_function() {
    assert_eq!(clamped::decorated(iv(-5.0, 5.0), iv(0.0, 1.0), iv(1.0, 2.0)), Decorated::new(0.0, 2.0));
    assert_eq!(clamped::gradient(5.0, iv(0.0, 1.0), iv(1.0, 2.0)), [Interval::ZERO, Interval::ZERO, Interval::ONE]);
}

#[test]
fn bounds_that_may_be_reversed_are_not_defined() {
    let result = clamped::decorated(iv(-5.0, 5.0), iv(0.0, 2.0), iv(1.0, 3.0));
    assert_eq!((result.interval(), result.decoration()), (iv(0.0, 3.0), Decoration::Trv));
    assert_eq!(clamped::decorated(0.0, 2.0, 1.0), Decorated::EMPTY);
}

#[test]
fn the_search_and_the_series_see_through_variable_bounds() {
    #[enclose]
    fn excess(x: f64, limit: f64) -> f64 {
        x - x.clamp(-limit, limit)
    }
    #[enclose]
    fn square(x: f64) -> f64 {
        (x * x).clamp(x, 100.0)
    }
    assert_range(excess::enclose(iv(-3.0, 5.0), iv(1.0, 2.0)), iv(-2.0, 4.0));
    assert_eq!(solve::taylor(square::FN, 3.0, 2).coefficients(), [9, 6, 1].map(Interval::from));
}
