//! Text from other programs, from papers and from drawings.

use crate::{between, read};
use interval_core::ParseErrorKind::{self, *};
use interval_core::{Decorated, Decoration, EditDescriptor, Interval};

const INFINITY: f64 = f64::INFINITY;

/// Checks both types, with and without a decoration.
#[track_caller]
fn assert_all_read(texts: &[&str], expected: Interval) {
    for text in texts {
        assert_eq!(read(text), expected, "{text}");
        assert_eq!(read(&format!("\u{feff} {}\r\n", text.replace('-', "−"))), expected, "{text}");
        assert_eq!(text.parse(), Ok(Decorated::from(expected)), "{text}");
        assert_eq!(format!("{text}_trv").parse(), Ok(Decorated::with_decoration(expected, Decoration::Trv)), "{text}");
    }
}

#[track_caller]
fn assert_all_refused(texts: &[&str], kind: ParseErrorKind, cause: &str) {
    for text in texts {
        let error = text.parse::<Interval>().expect_err(text);
        assert!(error.kind() == kind && error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(text.parse::<Decorated>(), Err(error));
    }
}

#[test]
fn balls() {
    assert_all_read(&["[300 +/- 0.251]", "[3.00e+2 +/- 2.51e-1]", "[ 300±0.251 ]"], between("299.749", "300.251"));
    assert_all_read(&["[+/- 0.2]", "[± 2e-1]", "±0.2", "+/- 0.2", "[0 \\pm 0.2]"], between("-0.2", "0.2"));
    assert_all_read(&["[-3 +/- 10%]"], between("-3.3", "-2.7"));
    assert_all_read(&["[+/- inf]", "[3 +/- inf]", "3 ± ∞"], Interval::ENTIRE);
    assert_all_refused(&["[nan +/- inf]", "[1 +/- nan]"], Nan, "NaN");
    assert_all_refused(&["[+/- -1]", "(5 ± -1)e3"], NegativeRadius, "minus");
    assert_all_refused(&["± 5%"], Syntax, "percentage");
    assert_all_refused(&["[1 +/- 2", "[1 +/- 2)", "[1 +/- 2, 3]"], Syntax, "`]`");
    assert!("[+/- inf]_com".parse::<Decorated>().is_err());
}

#[test]
fn common_exponents() {
    let thousands = ["e3", "E+03", " e3", " × 10^3", "x10^{3}", "*10**3", "·10³", " \\times 10^(+3)"];
    for power in thousands {
        let texts = ["(5 ± 0.1)", "(5.0+/-0.1)", "( 5 ± 2% )", "(5.05 +0.05/-0.15)"].map(|text| [text, power].concat());
        assert_all_read(&texts.each_ref().map(String::as_str), between("4900", "5100"));
    }
    assert_all_read(&["(-5 ± 0.1)e-12", "(-5 ± 0.1)×10⁻¹²"], between("-5.1e-12", "-4.9e-12"));
    assert_all_read(&["(5 ± 0.1)", "(5e400 ± 1e399)e-400"], between("4.9", "5.1"));
    assert_all_read(&["5 ± 0.1e3"], between("-95", "105"));
    assert_all_read(&["(2 ± 1)e999999999999999"], Interval::new(f64::MAX, INFINITY));
    assert_all_refused(&["(5 ± 0.1) × 103", "(5 ± 0.1) × 2", "(5 ± 0.1) × 10"], Syntax, "power of ten");
}

#[test]
fn deviations() {
    let spellings = ["5 +0.1/-0.2", "5 +0.1 -0.2", "5+0.1-0.2", "5 -0.2/+0.1", "5 + .1 / - .2", "5 +2%/-4%"];
    assert_all_read(&spellings, between("4.8", "5.1"));
    assert_all_read(&["-5 +0.1/-0.2", "-5 +2% -4%", "[-5 +1e-1 -2e-1]"], between("-5.2", "-4.9"));
    assert_all_read(&["5 +0.2/+0.1", "5 +0.1 +0.2", "5 +4%/+2%"], between("5.1", "5.2"));
    assert_all_read(&["5 -0.1/-0.2", "5 -2% -4%"], between("4.8", "4.9"));
    assert_all_read(&["5 0/-0.2", "5 +0/-0.2", "5 -0.2/0", "5 0 -0.2", "5 +0/-4%"], between("4.8", "5"));
    assert_all_refused(&["5 +0.1", "1-2", "1 – 2", "1+1/2", "5 +0.1/0.2"], Syntax, "both deviations");
    assert_all_refused(&["1+2+3", "2024-12-20", "5 - 1 - 2"], Syntax, "a sum or a date");
    assert_all_refused(&["5 +10/-20%"], Syntax, "`%` after both");
}

#[test]
fn a_long_percentage_is_rounded_outward_at_both_ends() {
    let just_under_50 = format!("49.{}", "9".repeat(4000));
    assert!(read(&format!("2 +{just_under_50}%/+100%")).inf() < 3.0);
    assert!(read(&format!("2 -{just_under_50}%/-100%")).sup() > 1.0);
}

#[test]
fn other_separators() {
    assert_all_read(&["[1; 2]", "[1;2]", "1..=2", "1.0 ..= 2.", "[1..2]", "[1 ..= 2]", "0x1..=4/2"], between("1", "2"));
    assert_all_read(&["[-0.3; -0.1]", "-0.3..=-0.1", "-3e-1..=-.1"], between("-0.3", "-0.1"));
    assert_all_read(&["1..", "1..inf", "1..=inf", "[1;]", "[1, ∞)", "[1; +inf["], Interval::new(1.0, INFINITY));
    assert_all_read(&["..=2", "(-inf, 2]", "]-∞; 2]"], Interval::new(-INFINITY, 2.0));
    assert_all_read(&["(-∞, ∞)"], Interval::ENTIRE);
    assert_all_read(&["∅", "[∅]"], Interval::EMPTY);
    assert_all_refused(&["[2; 1]", "2..=1"], Reversed, "above");
    assert_all_refused(&["0...5", "[0...5]"], Syntax, "three dots");
    assert_all_refused(&["1..="], Syntax, "expected a number");
    assert_all_refused(&["[1,5; 2,5]", "[1; 2,5]", "1,5..=2", "(1,5 ± 0,1)e3", "5 +0,1/-0,2"], DecimalComma, "point");
}

#[test]
fn grouped_digits() {
    assert_all_read(&["1_000", "[1_000]", "1_0e2", "0x3_e8", "2_000/2", "1_000.000_0"], between("1000", "1000"));
    assert_all_read(
        &["[999.999_9, 1_000.000_1]", "1_000 ± 0.000_1", "1_000.000_0?1"],
        between("999.9999", "1000.0001"),
    );
    assert_all_refused(&["1 000", "1'000", "[1\u{202f}000, 2]"], Syntax, "`1_000`");
    for text in ["_1", "1_", "1__0", "1_.5", "1._5", "1e0_8", "(<1.5_8>)"] {
        assert!(text.parse::<Interval>().is_err() && text.parse::<Decorated>().is_err(), "{text}");
    }
    assert!("VF5.2".parse::<EditDescriptor>().unwrap().read("1.5_8").is_err());
}

#[test]
fn a_decoration_is_no_group_of_hexadecimal_digits() {
    for (text, decoration) in
        [("0x1_dac", Decoration::Dac), ("0x1_DEF ", Decoration::Def), ("0x1_com", Decoration::Com)]
    {
        assert_eq!(text.parse(), Ok(Decorated::with_decoration(Interval::ONE, decoration)));
        assert_eq!(text.parse::<Interval>().unwrap_err().kind(), ParseErrorKind::Decoration);
    }
}

#[test]
fn open_ends_and_standard_deviations_are_refused() {
    let open = ["(1, 2)", "[1, 2)", "(1, 2]", "]1; 2[", "[1, 2[", "(1,2)", "(0, inf)", "1..2", "..2", "[1..2)"];
    assert_all_refused(&open, OpenEnd, "open end");
    let concise = ["1.234(5)", "1.234 (5)", "6.674_30(15)e-11", "1.234(0.005)", "12(3)", "[1.234(5)]", "[0, 1.2(5)]"];
    assert_all_refused(&concise, StandardDeviation, "a standard deviation is no bound");
    assert_eq!("[1, 2)".parse::<Interval>().unwrap_err().position(), 5);
}
