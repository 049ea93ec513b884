//! The elementary functions and real powers.

use crate::known_values::arc;
use crate::precise::{Big, PRECISE, Truth, erf, erfc, repr};
use crate::properties::all_arcs_between;
use crate::rational::samples::seeded;
use dashu_float::FpResult;
use interval_core::{Interval, Kahan};
use proptest::prelude::*;
use std::ops::Bound::{Excluded, Included};

/// The method, its real counterpart, where that is defined, and its true value.
type Function = (fn(Kahan) -> Kahan, fn(Interval) -> Interval, fn(f64) -> bool, fn(f64) -> FpResult<Big>);

macro_rules! functions {
    ($($method:ident, $x:ident if $domain:expr => $oracle:expr;)*) => {
        [$((Kahan::$method, Interval::$method, |$x| $x.is_finite() && $domain, |$x| $oracle)),*]
    };
}

const FUNCTIONS: [Function; 25] = functions! {
    abs, x if true => PRECISE.add(&repr(x.abs()), &repr(0.0));
    sqrt, x if x >= 0.0 => PRECISE.sqrt(&repr(x));
    cbrt, x if true => PRECISE.cbrt(&repr(x));
    exp, x if true => PRECISE.exp(&repr(x), None);
    exp2, x if true => PRECISE.powf(&repr(2.0), &repr(x), None);
    exp10, x if true => PRECISE.powf(&repr(10.0), &repr(x), None);
    exp_m1, x if true => PRECISE.exp_m1(&repr(x), None);
    ln, x if x > 0.0 => PRECISE.ln(&repr(x), None);
    log2, x if x > 0.0 => PRECISE.log2(&repr(x), None);
    log10, x if x > 0.0 => PRECISE.log10(&repr(x), None);
    ln_1p, x if x > -1.0 => PRECISE.ln_1p(&repr(x), None);
    sin, x if true => PRECISE.sin(&repr(x), None);
    cos, x if true => PRECISE.cos(&repr(x), None);
    tan, x if true => PRECISE.tan(&repr(x), None);
    asin, x if x.abs() <= 1.0 => PRECISE.asin(&repr(x), None);
    acos, x if x.abs() <= 1.0 => PRECISE.acos(&repr(x), None);
    atan, x if true => PRECISE.atan(&repr(x), None);
    sinh, x if true => PRECISE.sinh(&repr(x), None);
    cosh, x if true => PRECISE.cosh(&repr(x), None);
    tanh, x if true => PRECISE.tanh(&repr(x), None);
    asinh, x if true => PRECISE.asinh(&repr(x), None);
    acosh, x if x >= 1.0 => PRECISE.acosh(&repr(x), None);
    atanh, x if x.abs() < 1.0 => PRECISE.atanh(&repr(x), None);
    erf, x if true => erf(x);
    erfc, x if true => erfc(x);
};

/// The double that a value is, or the open gap that it lies in.
fn cell(value: FpResult<Big>) -> Kahan {
    let tightest = Truth::of(value).tightest;
    if tightest.is_singleton() {
        tightest.into()
    } else {
        Kahan::with_ends(Excluded(tightest.inf()), Excluded(tightest.sup()))
    }
}

fn small_arcs(ends: &[f64]) -> Vec<Kahan> {
    all_arcs_between(ends).into_iter().map(|written| written.kahan()).collect()
}

#[test]
fn tan_across_a_pole() {
    let (start, end) = (6.638314112824137, 8.38263151220128);
    let tangent = Kahan::new(start, end).tan();
    assert!(tangent.is_exterior() && Interval::new(start, end).tan().is_entire());
    assert!(Kahan::new(0.370851646, -1.712021459).is_subset(tangent));
    assert!(tangent.is_subset(Kahan::new(0.370851645, -1.712021458)));
    assert!(arc("[0, 3.141592653589793]").tan().is_exterior());
    for text in ["[0, 3.1415926535897936]", "[1.5, 4.8]", "[0, ∞[", "[∞, ∞]"] {
        assert_eq!(arc(text).tan(), Kahan::OMEGA);
    }
}

#[test]
fn poles_limits_and_open_ends() {
    for (result, expected) in [
        (arc("]-4, 9[").sqrt(), "[0, 3["),
        (arc("[-4, -1]").sqrt(), "]0, 0["),
        (arc("[4, -1]").sqrt(), "[2, ∞]"),
        (arc("[8, -1[").cbrt(), "[2, -1["),
        (arc("[3, -2[").abs(), "]2, ∞]"),
        (arc("[0, 0]").ln(), "[∞, ∞]"),
        (arc("]0, 1]").ln(), "]∞, 0]"),
        (arc("[8, 2[").log2(), "[3, 1["),
        (arc("[∞, ∞]").exp(), "[0, ∞]"),
        (arc("[∞, -5]").exp_m1(), "[-1, ∞]"),
        (arc("[∞, -2000]").exp2(), "[0, ∞]"),
        (Kahan::from(2).pow(arc("[∞, -2000]")), "[0, ∞]"),
        (arc("[∞, ∞[").exp(), "]0, ∞["),
        (arc("[0, 1]").atanh(), "[0, ∞]"),
        (arc("]-1, 1[").atanh(), "[∞, ∞["),
        (arc("[0, ∞[").tanh(), "[0, 1["),
        (arc("[0, ∞]").tanh(), "[-1, 1]"),
        (arc("[0, ∞[").erf(), "[0, 1["),
        (arc("[0, ∞]").erf(), "[-1, 1]"),
        (arc("[0, ∞[").erfc(), "]0, 1]"),
        (arc("]∞, 0[").erfc(), "]1, 2["),
        (arc("[0, ∞]").erfc(), "[0, 2]"),
        (arc("]0, 3]").sin(), "]0, 1]"),
        (arc("[∞, ∞]").cos(), "[-1, 1]"),
        (arc("]0, ∞[").sign(), "[1, 1]"),
        (arc("[-3, 0]").sign(), "[-1, 0]"),
        (arc("[1, ∞]").sign(), "[-1, 1]"),
        (arc("]0, 4[").pow(0.5), "]0, 2["),
        (arc("[0, 0]").pow(0), "]0, ∞["),
        (arc("[0, 0]").powf(0), "[1, 1]"),
        (arc("[1, 1]").pow(Kahan::INFINITY), "]0, ∞["),
        (arc("[2, 2]").pow(Kahan::INFINITY), "[0, ∞]"),
        (arc("[∞, ∞]").pow(-1), "[0, 0]"),
        (arc("[-1, 0]").powf(1.7), "[0, 0]"),
        (arc("[-2, 1]").powf(2), "[0, 4]"),
        (arc("[-2, -2]").powf(arc("]1, 3[")), "[4, 4]"),
        (arc("[-2, -2]").powf(arc("[1, 3]")), "[-8, 4]"),
        (arc("[-2, -2]").pow(2), "]0, 0["),
    ] {
        assert_eq!(result, arc(expected));
    }
}

#[test]
fn functions_of_every_small_arc() {
    let arcs = small_arcs(&[-2.0, -1.0, 0.0, 1.0, 4.0, f64::INFINITY]);
    for (method, real, is_defined, oracle) in FUNCTIONS {
        for x in [-30.0, -2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0, 30.0].into_iter().filter(|&x| is_defined(x)) {
            let value = cell(oracle(x));
            for &a in arcs.iter().filter(|a| a.contains(x)) {
                assert!(value.is_subset(method(a)), "{:?} of {a:?} loses {value:?} at {x}", method(a));
            }
        }
        for &a in arcs.iter().filter(|a| !a.contains(f64::INFINITY)) {
            assert!(method(a).to_interval().is_subset(real(a.to_interval())), "{:?} of {a:?}", method(a));
        }
    }
}

#[test]
fn powers_of_every_small_arc() {
    let arcs = small_arcs(&[-2.0, 0.0, 1.0, f64::INFINITY]);
    let probes = [-3.0, -2.0, -1.0, -0.5, 0.0, 0.5, 1.0, 2.0_f64];
    let mut values = Vec::new();
    for (x, y) in probes.into_iter().flat_map(|x| probes.map(|y| (x, y))) {
        if x > 0.0 || (x < 0.0 && y.fract() == 0.0) {
            let magnitude = cell(PRECISE.powf(&repr(x.abs()), &repr(y), None));
            values.push((x, y, if x < 0.0 && y % 2.0 != 0.0 { -magnitude } else { magnitude }));
        }
    }
    for (&base, &exponent) in arcs.iter().flat_map(|a| arcs.iter().map(move |b| (a, b))) {
        let (signed, unsigned) = (base.powf(exponent), base.pow(exponent));
        for &(x, y, value) in values.iter().filter(|&&(x, y, _)| base.contains(x) && exponent.contains(y)) {
            assert!(
                value.is_subset(signed) && (x < 0.0 || value.is_subset(unsigned)),
                "{base:?}^{exponent:?} at {x}^{y}"
            );
        }
    }
    for base in arcs {
        (-3..=3).for_each(|exponent| assert_eq!(base.powf(exponent), base.powi(exponent), "{base:?}^{exponent}"));
    }
}

#[test]
fn two_arguments_at_poles_limits_and_open_ends() {
    let (pi, right_angle) = ("3.1415926535897936", "1.5707963267948968");
    for (result, expected) in [
        (arc("]-3, 5[").hypot(arc("[12, 12]")), "[12, 13["),
        (arc("]3, ∞[").hypot(-4), "]5, ∞["),
        (Kahan::INFINITY.hypot(Kahan::INFINITY), "[∞, ∞]"),
        (Kahan::INFINITY.hypot(Kahan::EMPTY), "]0, 0["),
        (Kahan::OMEGA.hypot(0), "[0, ∞]"),
        (arc("]3, 81]").log(arc("[3, 9]")), "]0.5, 4]"),
        (arc("[1, 4]").log(arc("]1, 2[")), "[0, ∞["),
        (arc("[0, 8]").log(0.5), "[-3, ∞]"),
        (arc("[8, 8]").log(arc("[2, ∞]")), "[0, 3]"),
        (arc("[8, 8]").log(1), "[∞, ∞]"),
        (arc("[1, 1]").log(1), "]0, 0]"),
        (arc("[0, 0]").log(Kahan::INFINITY), "]0, 0]"),
        (arc("[0, 1]").log(-2), "]0, 0["),
        (arc("[0, 0]").atan2(0), "]0, 0["),
        (arc("[0, 0]").atan2(arc("[0, 1]")), "[0, 0]"),
        (arc("[0, 0]").atan2(Kahan::INFINITY), &format!("[0, {pi}[")),
        (arc("[-1, -1]").atan2(Kahan::INFINITY), &format!("]-{pi}, 0]")),
        (Kahan::INFINITY.atan2(5), &format!("]-{right_angle}, {right_angle}[")),
        (Kahan::INFINITY.atan2(Kahan::INFINITY), &format!("]-{pi}, {pi}[")),
    ] {
        assert_eq!(result, arc(expected));
    }
    // The open end keeps clear of the cut, where the angle jumps to π.
    assert!(arc("[-1, 0[").atan2(-1).to_interval().certainly_lt(-2));
}

#[test]
fn two_arguments_from_every_small_arc() {
    let arcs = small_arcs(&[-3.0, 0.0, 1.0, 4.0, f64::INFINITY]);
    let probes = [-30.0, -3.0, -0.5, 0.0, 0.5, 1.0, 2.0, 4.0, 32.0_f64];
    let mut values = Vec::new();
    for (x, y) in probes.into_iter().flat_map(|x| probes.map(|y| (x, y))) {
        let hypot = cell(PRECISE.hypot(&repr(x), &repr(y)));
        let angle = (x != 0.0 || y != 0.0).then(|| cell(PRECISE.atan2(&repr(x), &repr(y), None)));
        // The positive probes are powers of two.
        let log = (x > 0.0 && y > 0.0 && y != 1.0).then(|| cell(PRECISE.div(&repr(x.log2()), &repr(y.log2()))));
        values.push((x, y, [Some(hypot), angle, log]));
    }
    for (&a, &b) in arcs.iter().flat_map(|a| arcs.iter().map(move |b| (a, b))) {
        let results = [a.hypot(b), a.atan2(b), a.log(b)];
        for (x, y, values) in values.iter().filter(|&&(x, y, _)| a.contains(x) && b.contains(y)) {
            let holds = |(value, result): (&Option<Kahan>, _)| value.is_none_or(|value| value.is_subset(result));
            assert!(values.iter().zip(results).all(holds), "{results:?} of {a:?} and {b:?} at {x}, {y}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn values_at_members(start in -4.0..4.0_f64, length in -1.0..4.0_f64, inner in -4.0..4.0_f64, closed: bool) {
        let end = start + length;
        let a = Kahan::with_ends(if closed { Included(start) } else { Excluded(start) }, Included(end));
        for (method, _, is_defined, oracle) in FUNCTIONS {
            for x in [start, start.next_up(), inner, end].into_iter().filter(|&x| a.contains(x) && is_defined(x)) {
                assert!(cell(oracle(x)).is_subset(method(a)), "{:?} of {a:?} at {x}", method(a));
            }
        }
        if end > 0.0 {
            assert!(cell(PRECISE.powf(&repr(end), &repr(inner), None)).is_subset(a.pow(inner)));
        }
    }
}
