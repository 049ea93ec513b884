//! Each spelling has the value that mathematics gives it.

use super::{AT_3_AND_MINUS_2, parsed};
use std::f64::consts::{E, PI};
use tight_interval::{Decoration, Formula, Interval};

/// The values at `x = 3` and `y = -2`.
#[track_caller]
fn assert_values(cases: &[(&str, f64)]) {
    for &(text, expected) in cases {
        let value = parsed(text).enclose(&AT_3_AND_MINUS_2);
        let near = Interval::from(expected) + Interval::new(-1e-12, 1e-12) * expected.abs().max(1.0);
        assert!(!value.is_empty() && value.is_subset(near), "{text} is {value}, not {expected}");
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_values(&[
        ("1 + 2*x - y", 9.0),
        ("x - y - 1", 4.0),
        ("12/x/2", 2.0),
        ("7/2", 3.5),
        ("-x^2", -9.0),
        ("-x**2", -9.0),
        ("(-x)^2", 9.0),
        ("2^3^2", 512.0),
        ("2^-x", 0.125),
        ("2^-y^2", 0.0625),
        ("2^x*2", 16.0),
        ("y^3", -8.0),
        ("y^(6/2)", -8.0),
        ("y^x", -8.0),
        ("4^0.5", 2.0),
        ("x - -y", 1.0),
        ("-7 % x", -1.0),
        ("7%x", 1.0),
        ("-2.0.abs()", -2.0),
        ("e^x", E * E * E),
    ]);
}

#[test]
fn products_need_no_sign() {
    assert_values(&[
        ("2x", 6.0),
        ("2x^2", 18.0),
        ("2(x + 1)", 8.0),
        ("(x + 1)(x - 1)", 8.0),
        ("x(1 - x)", -6.0),
        ("x y", -6.0),
        ("x^2 y", -18.0),
        ("2x/3", 2.0),
        ("1/2*x y", -3.0),
        ("2pi", 2.0 * PI),
        ("2πx", 6.0 * PI),
        ("2e", 2.0 * E),
        ("2e - 1", 2.0 * E - 1.0),
        ("2e-1", 0.2),
        ("2e+x", 2.0 * E + 3.0),
        ("2exp(0)", 2.0),
        ("2|y|", 4.0),
        ("|x||y|", 6.0),
        ("||y| - |x||", 1.0),
    ]);
}

#[test]
fn pasted_characters_mean_what_they_look_like() {
    assert_values(&[
        ("\u{feff}x − 2×y·x ÷ 4\r\n", 6.0),
        ("x\u{a0}–\u{2009}1", 2.0),
        ("−x²y³", 72.0),
        ("y⁻²", 0.25),
        ("x¹⁰", 59049.0),
        ("√(x + 1)x", 6.0),
        ("√16/2", 2.0),
        ("x²√4", 18.0),
        ("sin(30°)", 0.5),
        ("（ｘ＋１．５）＊２", 9.0),
        ("y ≤ 0 ∧ x ≠ 0 ? τ : π", 2.0 * PI),
    ]);
}

#[test]
fn functions_are_calls_or_methods() {
    assert_values(&[
        ("x.powi(2) + powf(x, 2) + pow(y, 3)", 10.0),
        ("f64::sqrt(x + 1f64) + Math.abs(y) + np.exp(0)", 5.0),
        ("std::f64::consts::FRAC_PI_2", PI / 2.0),
        ("SQRT(1_0.0e1 - 84.)", 4.0),
        ("log(8, 2) + 9.log(x)", 5.0),
        ("max(y, 1, x, 2) + min(1,5)", 4.0),
        ("hypot(x, y, 6)", 7.0),
        ("clamp(x,0,1)", 1.0),
        ("atan2(0, y)", PI),
        ("sin^2(x) + cos²(x)", 1.0),
        ("sin(pi/6)^2", 0.25),
        ("ln e + abs y", 3.0),
        ("cot(pi/2) + sec(pi/3) + csc(pi/6)", 4.0),
        ("4sign(x) + 2sign(y) + sign(x - 3)", 2.0),
        ("let (s, c) = (pi/6).sin_cos(); s + c^2", 1.25),
    ]);
}

#[test]
fn conditions_have_four_forms() {
    assert_values(&[
        ("if x > 0 then 1 else 2 + 10", 1.0),
        ("if x > 0 { 1 } else { 2 } + 10", 11.0),
        ("if(x>0,1,2) + 10", 11.0),
        ("x > 0 ? 1 : 2 + 10", 1.0),
        ("if (x + 1) < 0 then 1 else if (y < 0) then 2 else 3", 2.0),
        ("if x < 0 then 1 else if(y > 0, 2, 3) + 10", 13.0),
        ("x < 0 ? 1 : y > 0 ? 2 : 3", 3.0),
        ("x > 0 ? y > 0 ? 1 : 2 : 3", 2.0),
        ("if y < 0 < x <= 3 then 1 else 0", 1.0),
        ("if y < 0 < x < 3 then 1 else 0", 0.0),
        ("if x = 3 or x < 0 and y > 0 then 1 else 0", 1.0),
        ("if not x < 0 and y > 0 then 1 else 0", 0.0),
        ("if |y| > 2 || !(|x| != 3) { 1 } else { 0 }", 1.0),
        ("if y > 0 && sqrt(y) > 1 { 1 } else { 5 }", 5.0),
        ("inside = x < 4; inside ? 1 : 2", 1.0),
    ]);
}

#[test]
fn definitions_end_at_a_semicolon_or_a_line() {
    assert_values(&[
        ("r = x + y; 2r", 2.0),
        ("a = x\nb = y # the other\n\n(a + b)*2", 2.0),
        ("a = x +\n y\n  * 2\r\n a", -1.0),
        ("a = (x\n y)\n|a|", 6.0),
        ("s = 1; s = s + x; s = s + y; s;", 2.0),
        ("// Rust\n{ let mut x: f64 = x + 1.0; // hides it\n x * x } + x", 19.0),
        ("z = x^2", 9.0),
        ("e = 5; e^2", 25.0),
    ]);
}

#[test]
fn a_tuple_is_several_results() {
    let results = parsed("if x > 0 then (x + y, x y, 1) else (0, 0, 0)").enclose_all(&AT_3_AND_MINUS_2);
    assert_eq!(results, [1.0, -6.0, 1.0].map(Interval::from));
}

#[test]
fn a_variable_hides_a_constant_but_not_a_call() {
    let formula = Formula::parse("e^2 + min + min(e, 1)", &["e", "min"]).unwrap();
    assert_eq!(formula.enclose(&AT_3_AND_MINUS_2), Interval::from(8.0));
}

#[test]
fn nothing_hides_a_name_with_a_prefix() {
    assert_values(&[
        ("e = 5; e*math.e", 5.0 * E),
        ("let E = 5; E + std::f64::consts::E^2", 5.0 + E * E),
        ("pi = 3; np.pi - pi", PI - 3.0),
        ("f64::round(2.5)", 3.0),
    ]);
}

#[test]
fn decimals_and_constants_are_exact() {
    let value = |text| parsed(text).enclose(&AT_3_AND_MINUS_2);
    // The double nearest a tenth is above it, and the one nearest π is below.
    assert_eq!(value("0.1"), Interval::new(0.1_f64.next_down(), 0.1));
    assert_eq!(value("pi"), Interval::new(PI, PI.next_up()));
    assert_eq!(value("y^(0.1*30)"), Interval::from(-8.0));
}

#[test]
fn interval_constants_are_independent_unless_named() {
    let value = |text| parsed(text).enclose(&AT_3_AND_MINUS_2);
    assert_eq!(value("[1, 2] - [1, 2]"), Interval::new(-1.0, 1.0));
    assert_eq!(value("k = [1, 2]; k - k"), Interval::ZERO);
    assert_eq!(value("[1,5]x + (<0, 1>)"), Interval::new(3.0, 16.0));
    assert_eq!(value("[100 ± 5%]"), Interval::new(95.0, 105.0));
    assert_eq!(value("[-2^2, pi]"), Interval::new(-4.0, PI.next_up()));
    assert_eq!(value("[1, inf]"), Interval::new(1.0, f64::INFINITY));
}

#[test]
fn an_undefined_condition_makes_the_result_undefined() {
    let result = parsed("if sqrt(x) > 1 then y else y").decorated(&[Interval::new(-1.0, 4.0); 2]);
    assert_eq!(result.decoration(), Decoration::Trv);
}

#[test]
fn explanations_use_the_names() {
    let explanation = parsed("radius = hypot(x, y); sin(radius)/radius").explain(&[Interval::new(0.0, 1.0); 2]);
    assert!(explanation.to_string().contains("radius"), "{explanation}");
}
