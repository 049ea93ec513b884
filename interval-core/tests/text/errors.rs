//! Each refusal names its cause and its position.

use interval_core::ParseErrorKind::*;
use interval_core::{Decorated, Interval};

#[test]
fn bare_intervals() {
    for (text, kind, position) in [
        ("", Syntax, 0),
        ("[1, 2", Syntax, 5),
        ("[1 2]", Syntax, 3),
        ("[1, 2] 3", Syntax, 7),
        ("[1, 2>)", Syntax, 5),
        ("1+2", Syntax, 1),
        ("1e", Syntax, 2),
        ("[1.5,2.5,3.5]", Syntax, 8),
        ("[2, 1]", Reversed, 1),
        ("(< 0.3, 0.1>)", Reversed, 3),
        ("[1.0000000000000001, 1]", Reversed, 1),
        ("[1, NaN]", Nan, 4),
        ("-nan", Nan, 1),
        ("5 ± nan", Nan, 5),
        ("[inf]", MisplacedInfinity, 1),
        ("[1, -inf]", MisplacedInfinity, 4),
        ("[1,5, 2,5]", DecimalComma, 2),
        ("[5,1; 6]", DecimalComma, 2),
        ("[1.5,2,5]", DecimalComma, 6),
        ("[1, 2,000]", DecimalComma, 5),
        ("1,5", DecimalComma, 1),
        ("5 ± 0,1", DecimalComma, 6),
        ("[1/0]", ZeroDenominator, 3),
        ("5 +/- -1", NegativeRadius, 6),
        ("1e1000000000000000", HugeExponent, 2),
        ("[1, 2]_com", Decoration, 6),
        ("[nai]", Decoration, 1),
    ] {
        let error = text.parse::<Interval>().expect_err(text);
        assert_eq!((error.kind(), error.position()), (kind, position), "{text}");
    }
}

#[test]
fn decorated_intervals() {
    for (text, kind, position) in [
        ("[1, 2]_ill", Decoration, 7),
        ("[1,]_com", Decoration, 5),
        ("1??_com", Decoration, 4),
        ("[]_def", Decoration, 3),
        ("[nai]_trv", Syntax, 5),
    ] {
        let error = text.parse::<Decorated>().expect_err(text);
        assert_eq!((error.kind(), error.position()), (kind, position), "{text}");
    }
}

#[test]
fn messages_count_characters() {
    let error = "[−1, x]".parse::<Interval>().unwrap_err();
    assert_eq!(error.to_string(), "invalid syntax at character 6: expected a number");
}
