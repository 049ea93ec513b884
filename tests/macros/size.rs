//! Large formulas compile, and stay sound.

use crate::{assert_range, iv};
use tight_interval::{Interval, interval};

/// Ten steps of Horner's scheme for each dot, as nested tokens.
macro_rules! nested {
    ($x:ident, $formula:tt;) => { interval!($formula) };
    ($x:ident, $formula:tt; . $($dots:tt)*) => {
        nested!($x, (((((((((($formula * $x + 1) * $x + 1) * $x + 1) * $x + 1) * $x + 1) * $x + 1) * $x + 1) * $x + 1) * $x + 1) * $x + 1); $($dots)*)
    };
}

#[test]
fn a_thousand_operations_five_hundred_deep() {
    let x = iv(0.0, 0.5);
    let geometric_series = nested!(x, 1; . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . . .);
    assert_range(geometric_series, iv(1.0, 2.0));
}

#[test]
fn fifty_variables() {
    let v = [iv(1.0, 2.0); 50];
    // Each term rises with both of its variables.
    let result = interval!({
        let mut sum = 0.0;
        for i in 0..49 {
            sum += v[i] * v[i + 1] - v[i] / 2;
        }
        sum
    });
    assert_range(result, iv(24.5, 147.0));
}

#[test]
fn a_chain_that_doubles_stays_a_graph() {
    let x = iv(0.25, 0.5);
    // Each step maps (0, 1/2] into itself, rising, and 1/2 to itself.
    let result = interval!({
        let mut t = x;
        for _ in 0..200 {
            t = t + t - 2 * t * t;
        }
        t
    });
    assert!(result.contains(0.5) && result.wid() < 1e-12, "{result:?}");
}

#[test]
fn huge_powers_are_not_multiplied_out() {
    let x = iv(-1.0, 0.0);
    assert!(iv(0.0, 1.0).is_subset(interval!((1 + x).powi(1_000_000) - x)));
    let one = Interval::ONE;
    assert_eq!(interval!(one.powi(-2147483648) + one * 1.0.powi(2147483647)), iv(2.0, 2.0));
}

#[test]
fn a_long_chain_in_plain_rust_keeps_its_order() {
    /// Doubles the tokens once for each dot.
    macro_rules! doubled {
        ($x:ident [$($terms:tt)*]) => { interval!(Interval::from($x $($terms)*)) };
        ($x:ident [$($terms:tt)*] . $($dots:tt)*) => { doubled!($x [$($terms)* $($terms)*] $($dots)*) };
    }
    let x = 1.0_f64;
    assert_eq!(doubled!(x [- x] . . . . . . . .), iv(-255.0, -255.0));
}
