//! The worked values of Kahan's "A More Complete Interval Arithmetic", and the edges of the range.

use crate::oracle::{Written, split_ends};
use crate::rational::samples::TINY;
use interval_core::{BoundsError, Interval, Kahan};
use std::collections::HashSet;

/// Reads Kahan's notation, taking each number as the nearest double.
pub fn arc(text: &str) -> Kahan {
    let number = |name: &str| if name == "∞" { f64::INFINITY } else { name.parse().expect("a double") };
    let [start, end] = split_ends(text).map(|(name, closed)| (number(name), closed));
    Written(start, end).kahan()
}

#[test]
fn equal_ends() {
    let members = |text| [1.0, 2.0, 3.0, f64::INFINITY].map(|value| arc(text).contains(value));
    assert_eq!(members("[2, 2]"), [false, true, false, false]);
    assert_eq!(members("[2, 2["), [true, false, true, true]);
    assert_eq!([arc("]2, 2]"), arc("]∞, ∞]")], [Kahan::OMEGA; 2]);
    assert_eq!([arc("]2, 2["), arc("]∞, ∞[")], [Kahan::EMPTY; 2]);
    assert_eq!([arc("[∞, ∞]"), arc("[∞, ∞[")], [Kahan::INFINITY, Interval::ENTIRE.into()]);
    assert_eq!(Kahan::new(f64::NEG_INFINITY, f64::INFINITY), Kahan::OMEGA);
}

#[test]
fn zero_and_infinity() {
    let (zero, infinity) = (Kahan::from(0), Kahan::INFINITY);
    assert_eq!([1 / zero, -infinity, infinity + 1, infinity * infinity, infinity / zero], [infinity; 5]);
    assert_eq!(1 / infinity, zero);
    assert_eq!([zero / 0, infinity / Kahan::INFINITY, zero * infinity], [Kahan::OMEGA; 3]);
    assert_eq!([infinity + infinity, infinity - Kahan::INFINITY], [Kahan::OMEGA; 2]);
    assert_eq!(Kahan::OMEGA.sqr(), arc("[0, ∞]"));
}

#[test]
fn open_ends() {
    // The double 0.1 is above a tenth and 2.9 is below 3 - 0.1, by less than an ulp.
    assert_eq!(arc("[3, 3.1]") - arc("]0, 0.1["), arc("]2.9, 3.1["));
    assert_eq!(arc("]-4, -1]") * arc("[-6, 5["), arc("]-20, 24["));
    assert_eq!(arc("]0, 1]") / arc("]0, 1]"), arc("]0, ∞["));
}

#[test]
fn exterior_intervals() {
    assert_eq!(arc("[-3, -0.5]") / arc("[-1, 1]"), arc("[0.5, -0.5]"));
    assert_eq!(arc("[2, 1]") - arc("[2, 1]"), Kahan::OMEGA);
    assert_eq!(arc("[0, 1]") / arc("[0, 1]"), Kahan::OMEGA);
    assert_eq!(1 + 2 / arc("[-1, 1]"), arc("[3, -1]"));
    assert_eq!(1 / arc("[3, -1]"), arc("[-1, 0.33333333333333337["));
}

#[test]
fn the_square_of_omega_saves_a_limit() {
    let (x, y) = (Kahan::from(0), Kahan::from(0));
    assert_eq!(x * (1 - 2 / (1 + (x / y).sqr())), Kahan::from(0));
}

#[test]
fn an_open_end_at_infinity_avoids_omega() {
    let formula = |x: Kahan, y: Kahan| (x.sqr() + y.sqr()).recip();
    assert_eq!(formula(arc("[1, ∞]"), arc("[1, ∞]")), Kahan::OMEGA);
    assert_eq!(formula(arc("[1, ∞["), Interval::new(1.0, f64::INFINITY).into()), arc("]0, 0.5]"));
}

#[test]
fn the_single_use_form_g4() {
    let g4 = |x: Kahan| (((x - 1).recip() - 0.5).sqr() - 0.25).recip().to_interval();
    assert_eq!(g4(arc("[-1, 1]")), Interval::new(0.0, 1.3333333333333335));
    assert_eq!(g4(arc("[0.5, 1.5]")), Interval::new(0.0, 0.5));
    assert_eq!(g4(arc("[1, 1]")), Interval::ZERO);
}

#[test]
fn a_new_divisor_that_is_zero() {
    let (x, y) = (Interval::ZERO, Interval::ONE);
    assert_eq!((y / Kahan::from(x) + 1).recip().to_interval(), Interval::ZERO);
}

#[test]
fn intersecting_first_uses_the_gap() {
    let quotient = Interval::new(2.0, 10.0) / arc("[-2, 5]");
    assert_eq!(quotient.to_interval(), Interval::ENTIRE);
    assert_eq!(quotient.intersect_interval(Interval::new(0.0, 3.0)), Interval::new(0.39999999999999997, 3.0));
    assert_eq!(quotient.intersect_interval(Interval::new(-0.5, 0.25)), Interval::EMPTY);
}

#[test]
fn overflow_is_not_infinity_nor_underflow_zero() {
    let (huge, small) = (Kahan::from(f64::MAX) * 2, Kahan::from(TINY) / 2);
    assert_eq!([huge, small], [arc("]1.7976931348623157e308, ∞["), arc("]0, 5e-324[")]);
    assert_eq!([huge * 0.0, 0.0 / small], [Kahan::from(0); 2]);
    assert_eq!(small.recip(), huge);
    assert!((Kahan::new(f64::MAX, f64::MIN) * 2).is_exterior());
    assert_eq!(Kahan::from(2).powi(i32::MAX), huge);
    assert!(!Kahan::from(2).powi(i32::MIN).contains(0.0));
}

#[test]
fn numbers() {
    assert_eq!(Kahan::from(f64::NAN), Kahan::OMEGA);
    assert_eq!(Kahan::from(f64::INFINITY), Kahan::new(f64::MAX, f64::INFINITY));
    assert_eq!(Kahan::from(f64::NEG_INFINITY), Kahan::new(f64::INFINITY, f64::MIN));
    assert_eq!(Kahan::from((1_u64 << 53) + 1), arc("]9007199254740992, 9007199254740994["));
    assert!(!Kahan::OMEGA.contains(f64::NAN));
    assert_eq!([Kahan::try_new(2.0, 1.0), Kahan::try_new(f64::NAN, 1.0)], [Ok(arc("[2, 1]")), Err(BoundsError::Nan)]);
}

#[test]
fn equal_sets_hash_alike() {
    let sets = [Kahan::ZERO, -Kahan::ZERO, Kahan::OMEGA, Kahan::ZERO / 0, Kahan::INFINITY];
    assert_eq!(HashSet::from(sets).len(), 3);
}

#[test]
#[allow(clippy::op_ref, reason = "the operators on references are under test")]
fn references_sums_and_products() {
    let terms = [arc("]1, 2]"), arc("[3, 4]")];
    let [x, y] = &terms;
    assert_eq!([x + y, -(-x - y), terms.iter().sum()], [arc("]4, 6]"); 3]);
    assert_eq!([x * y, terms.iter().product()], [arc("]3, 8]"); 2]);
    assert_eq!([2 / x, Interval::from(3) - x], [arc("[1, 2["); 2]);
    assert_eq!([Kahan::default(), Kahan::ONE], [0, 1].map(Kahan::from));
}

#[test]
#[should_panic(expected = "NaN")]
fn a_nan_end_panics() {
    let _ = Kahan::new(0.0, f64::NAN);
}

#[test]
fn printing() {
    for text in ["[1, 2[", "]3, -1]", "[2, 2[", "[2, 2]", "]∞, 0]", "[0.5, ∞]", "[∞, ∞["] {
        assert_eq!(arc(text).to_string(), text);
    }
    assert_eq!(format!("{} {:>3} {}", Kahan::INFINITY, Kahan::OMEGA, Kahan::EMPTY), "∞   Ω [empty]");
    assert_eq!(format!("{0:.2} {0:.0}", arc("[1.5, 1.25]")), "[1.50, 1.25] Ω");
    assert_eq!(format!("{0:.2?}|{0:12?}", arc("[0.1, 0.3[")), "[0.10, 0.30[|  [0.1, 0.3[");
}
