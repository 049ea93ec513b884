//! Each refusal names its cause, its place and a remedy.

use tight_interval::FormulaErrorKind::{self, *};
use tight_interval::{Formula, FormulaError};

#[track_caller]
fn error(text: &str) -> FormulaError {
    Formula::parse(text, &["x", "y"]).expect_err(text)
}

/// Each text, with the part of it that is at fault and a piece of the message.
#[track_caller]
fn assert_errors(kind: FormulaErrorKind, cases: &[(&str, &str, &str)]) {
    for &(text, fault, advice) in cases {
        let error = error(text);
        assert_eq!((error.kind(), &text[error.span()]), (kind, fault), "{text}: {error}");
        assert!(error.to_string().contains(advice), "{text}: {error}");
    }
}

#[test]
fn nothing_ambiguous_is_guessed() {
    assert_errors(
        Ambiguous,
        &[
            ("1/2x", "2x", "a/(b*c)"),
            ("1/-2 x", "2 x", "a/(b*c)"),
            ("x/y(1 + x)", "y(", "a/(b*c)"),
            ("2^3x", "3x", "a^(b*c)"),
            ("e^x y", "x y", "a^(b*c)"),
            ("x²^3", "²^", "(a^b)^c"),
            ("sin x^2", "sin x^", "parentheses"),
            ("sin 2x", "sin 2x", "parentheses"),
            ("sin x/2", "sin x/", "parentheses"),
            ("2 ³√x", "³√", "cbrt"),
            ("√2x", "√2x", "parentheses"),
            ("sin^-1(x)", "sin^-", "asin"),
            ("sin⁻¹(x)", "sin⁻¹", "asin"),
            ("log(x)", "log(x)", "`ln(x)`, `log10(x)`"),
            ("x.log()", "log()", "`ln(x)`, `log10(x)`"),
            ("Log(2, x)", "Log", "log(x, base)"),
            ("5% + x", "%", "/100"),
            ("50% x", "%", "/100"),
            ("rate = 5%\n(1 + x)*y", "%", "/100"),
            ("√(y + 1)²", "√(y + 1)²", "`√(x²)`"),
            ("√(y + 1)^2", "√(y + 1)^", "`√(x²)`"),
            ("np = x*y; np.max(1, 2)", "np.max", "parentheses"),
            ("x // 2", "//", "floor"),
            ("1.234(5)", "1.234(5)", "standard deviation"),
            ("|2|x|-1|", "|x", "abs"),
            ("0 < x > y ? 1 : 2", ">", "and"),
            ("f = x^2; f(3)", "f", "not a function"),
            ("y = x^2", "y", "difference"),
            ("s = 1; if x > 0 { s = 2; s } else { 0 } + s", "s", "let"),
            ("r = x\n-y", "-", ";"),
        ],
    );
}

#[test]
fn a_decimal_comma_is_named() {
    let texts = ["1,5*x", "2(x + 1,5)", "(x + 1,5)", "sin(0,5)", "max(x, 1,5)", "1,000.5", "a = 0,5; a", "[1,5, 2,5]"];
    let others = ["if(x > 0, 1,5, 2)", "[0,5pi, 4]", "max(0,5; x)", "x > 0,5 ? 1 : 2"];
    for text in texts.into_iter().chain(others) {
        assert_errors(DecimalComma, &[(text, ",", "decimal point")]);
    }
}

#[test]
fn an_unknown_name_gets_a_guess() {
    assert_errors(
        UnknownName,
        &[
            ("2xy", "xy", "`x*y`"),
            ("xsin(y)", "xsin", "`x*sin`"),
            ("sqtr(x)", "sqtr", "`sqrt`"),
            ("X + 1", "X", "`x`"),
            ("z + 1", "z", "variable"),
            ("{ a = 1; a } + a", "a", "define"),
            ("x.gamma()", "gamma", "unknown function"),
            ("ATAN2(x, y)", "ATAN2", "`y` first"),
            ("SQR(x)", "SQR", "`sqrt(x)` or `x^2`"),
            ("np.round(x)", "np.round", "round_ties_even"),
            ("Math.round(x)", "Math.round", "floor(x + 1/2)"),
            ("mod(x, 2)", "mod", "floor"),
        ],
    );
}

#[test]
fn bad_syntax_says_what_was_expected() {
    assert_errors(
        Syntax,
        &[
            ("", "", "expected a number"),
            ("x +", "", "unexpected end"),
            ("()", ")", "expected a number"),
            ("2*(x + 1", "(", "missing `)`"),
            ("x + 1)", ")", "unopened"),
            ("[0, 1)", ")", "`]`"),
            ("1 000", "000", "no spaces"),
            ("1.000.000", ".000", "one point"),
            ("x 2", "2", "operator"),
            ("x[0]", "[0]", "indices"),
            ("x!", "!", "factorial"),
            ("5 ± 1", "±", "square brackets"),
            ("\\sqrt{x}", "\\", "LaTeX"),
            ("x, y", ",", "parentheses"),
            ("x\ny", "x", "last statement"),
            ("f(x) = x^2", "f(x) =", "leave out"),
            ("if x > 0 then 1", "", "`else`"),
            ("let a = x;", "", "result"),
            ("sin", "sin", "argument"),
        ],
    );
}

#[test]
fn values_must_fit_their_places() {
    assert_errors(
        Mismatch,
        &[
            ("x^2 + y^2 = 1", "x^2 + y^2 = 1", "difference"),
            ("if x then 1 else 2", "x", "x > 0"),
            ("(1, 2)*x", "(1, 2)", "[a, b]"),
            ("x > 0 ? (1, 2) : 3", "(1, 2) : 3", "one length"),
        ],
    );
    assert_errors(Arguments, &[("sin(x, y)", "sin(x, y)", "give it 1"), ("x.powi(0.5)", "0.5", "x^y")]);
    assert_errors(
        InvalidInterval,
        &[
            ("[2, 1]", "[2, 1]", "reversed"),
            ("[x, y]", "x", "parentheses"),
            ("[x + 1]*2", "[x + 1]", "parentheses"),
            ("[sqrt(-1), 2]", "sqrt(-1)", "constants"),
            ("[]", "[]", "empty"),
        ],
    );
}

#[test]
fn variables_are_distinct_names() {
    for variables in [&["x", "x"][..], &["2x"], &[""], &["if"], &["a b"]] {
        assert_eq!(Formula::parse("1", variables).unwrap_err().kind(), InvalidVariable, "{variables:?}");
    }
}

#[test]
fn places_count_characters_and_lines() {
    assert!(error("π·x + $").to_string().starts_with("unexpected character `$` at character 7: "));
    assert!(error("a = x\nπ + b").to_string().starts_with("unknown name `b` at line 2, character 5: "));
}
