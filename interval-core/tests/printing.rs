//! What is printed, read as exact decimals, contains what was stored and little more.

mod rational;

use interval_core::Interval;
use proptest::prelude::*;
use rational::Exact;
use rational::samples::{TINY, edge_values, finite_double, seeded};

fn ends(text: &str) -> [&str; 2] {
    let inside = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).expect("brackets");
    inside.split_once(", ").expect("two bounds").into()
}

/// The least multiple of `10^place` that is not below `value`.
fn round_up(value: &Exact, place: i32) -> Exact {
    let unit = Exact::of(10.0).powi(place);
    &-&(&-value / &unit).floor() * &unit
}

/// The power of ten of the first digit, from the exact digits that the standard library prints.
fn first_place(value: f64) -> i32 {
    format!("{value:.800e}").split_once('e').and_then(|(_, exponent)| exponent.parse().ok()).expect("an exponent")
}

/// The printed bounds of the point `value`, each as the upper bound of `value` or `-value`.
fn upper_bounds(value: f64, text: &str) -> [(f64, Exact); 2] {
    let [inf, sup] = ends(text).map(Exact::decimal);
    [(-value, -&inf), (value, sup)]
}

fn check_shortest(value: f64) {
    let point = Interval::from(value);
    for text in [format!("{point}"), format!("{point:e}"), format!("{point:+E}")] {
        for (stored, printed) in upper_bounds(value, &text) {
            let next = if stored == f64::MAX { Exact::of(2.0).powi(1024) } else { Exact::of(stored.next_up()) };
            let (exact, first) = (Exact::of(stored), first_place(stored));
            let shortest = (0..).map(|extra| round_up(&exact, first - extra)).find(|decimal| *decimal < next);
            assert_eq!(Some(printed), shortest, "{value:?} printed as {text}");
        }
    }
}

fn check_precision(value: f64, precision: usize) {
    let point = Interval::from(value);
    for (text, units) in [(format!("{point:.precision$}"), 0), (format!("{point:.precision$e}"), first_place(value))] {
        for (stored, printed) in upper_bounds(value, &text) {
            assert_eq!(printed, round_up(&Exact::of(stored), units - precision as i32), "{value:?} printed as {text}");
        }
        for end in ends(&text) {
            let fraction = end.split_once('.').map_or("", |(_, rest)| rest);
            assert_eq!(fraction.chars().take_while(char::is_ascii_digit).count(), precision, "{text}");
        }
    }
}

#[test]
fn edge_values_and_powers_of_ten() {
    let powers = (-323..=308).step_by(7).map(|exponent| Exact::of(10.0).powi(exponent).neighbours());
    let values = edge_values().into_iter().chain(powers.flat_map(<[f64; 2]>::from));
    for value in values.filter(|value| value.is_finite()) {
        check_shortest(value);
        [0, 1, 16, 17, 330, 1100].into_iter().for_each(|precision| check_precision(value, precision));
    }
}

#[test]
fn default_form() {
    for (inf, sup, text) in [
        (0.0, (4.0_f64 / 3.0).next_up(), "[0, 1.3333333333333335]"),
        (-0.0, 0.5, "[0, 0.5]"),
        (0.1, 0.1, "[0.1, 0.10000000000000001]"),
        (-1200.0, 1e15, "[-1200, 1000000000000000]"),
        (1e-5, 1e16, "[1e-5, 1e16]"),
        (1e-4, 0.0625, "[0.0001, 0.0625]"),
        (TINY, f64::MAX, "[4e-324, 1.7976931348623158e308]"),
        (f64::NEG_INFINITY, 3.0, "[-inf, 3]"),
        (f64::NEG_INFINITY, f64::INFINITY, "[-inf, inf]"),
    ] {
        assert_eq!(Interval::new(inf, sup).to_string(), text);
    }
}

#[test]
fn precision_and_exponents() {
    let x = Interval::new(-0.001, 9.995);
    assert_eq!(format!("{x:.0} {x:.2} {x:.1e} {x:.0E}"), "[-1, 10] [-0.01, 10.00] [-1.1e-3, 1.0e1] [-2E-3, 1E1]");
    assert_eq!(format!("{:.1}", Interval::new(-0.02, -0.01)), "[-0.1, 0.0]");
    assert_eq!(format!("{0:e} {0:.1e}", Interval::new(0.0, 1250.0)), "[0e0, 1.25e3] [0.0e0, 1.3e3]");
    assert_eq!(format!("{0} {0:.1} {0:e}", Interval::EMPTY), "[empty] [empty] [empty]");
}

#[test]
fn width_fill_alignment_and_sign() {
    let x = Interval::new(0.0, 2.0);
    assert_eq!(format!("{x:9}|{x:<9}|{x:*^9}|{x:·>8}|{x:3}"), "   [0, 2]|[0, 2]   |*[0, 2]**|··[0, 2]|[0, 2]");
    assert_eq!(
        format!("{x:+13.1}|{:+}|{:<8}|", Interval::ENTIRE, Interval::EMPTY),
        " [+0.0, +2.0]|[-inf, +inf]|[empty] |"
    );
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn shortest_within_an_ulp(value in finite_double()) {
        check_shortest(value);
    }

    #[test]
    fn tightest_at_each_precision(value in finite_double(), precision in prop_oneof![4 => 0..20_usize, 1 => 0..400_usize]) {
        check_precision(value, precision);
    }
}
