//! Each form that is read.

use crate::rational::Exact;
use crate::rational::samples::TINY;
use crate::{between, read, tightest};
use interval_core::{Decorated, Decoration, Interval};

const INFINITY: f64 = f64::INFINITY;

#[test]
fn finite_forms() {
    for (text, inf, sup) in [
        ("[1, 2]", "1", "2"),
        ("[1,5]", "1", "5"),
        ("[-.1,+3.]", "-0.1", "3"),
        ("[0.1]", "0.1", "0.1"),
        ("[-1/10, 3 / 10]", "-0.1", "0.3"),
        ("[-0x1.8p-1, 0xA.8]", "-0.75", "10.5"),
        ("3.56?1", "3.55", "3.57"),
        ("3.56?", "3.555", "3.565"),
        ("-10?12u", "-10", "2"),
        ("2.500?5de-5", "2.495e-5", "2.5e-5"),
        ("(<1, 2>)", "1", "2"),
        ("(< 1E0 ,3 >)", "1", "3"),
        ("(<.1234D5>)", "12340", "12340"),
        ("0.1", "0.1", "0.1"),
        ("-1/5", "-0.2", "-0.2"),
        ("5 ± 0.1", "4.9", "5.1"),
        ("5+/-0.1", "4.9", "5.1"),
        ("5 +- 1e-1", "4.9", "5.1"),
        ("0.1 ± 0.1", "0", "0.2"),
        ("100 ± 5%", "95", "105"),
        ("-4.7e3 ± 0.5 %", "-4723.5", "-4676.5"),
        ("0 ± 5%", "0", "0"),
    ] {
        assert_eq!(read(text), between(inf, sup), "{text}");
    }
    assert_eq!(read("[1/3, 2/3]"), tightest(&Exact::ratio(1, 3), &Exact::ratio(2, 3)));
}

#[test]
fn empty_and_unbounded_forms() {
    for text in ["[empty]", "[ ]", "(<+Inf, -Inf>)", "(<IEEE_POSITIVE_INF, IEEE_NEGATIVE_INF>)"] {
        assert_eq!(read(text), Interval::EMPTY, "{text}");
    }
    for text in ["[entire]", "[,]", "[-Infinity, +inf]", "[−∞, ∞]", "1??"] {
        assert_eq!(read(text), Interval::ENTIRE, "{text}");
    }
    for text in ["[1,]", "[1, inf]", "1??u", "(<1, IEEE_POSITIVE_INF>)"] {
        assert_eq!(read(text), Interval::new(1.0, INFINITY), "{text}");
    }
}

#[test]
fn the_fortran_constant_keeps_its_last_digits() {
    assert_eq!(read("(<0.500000000000000000000000000123454321>)"), Interval::new(0.5, 0.5_f64.next_up()));
}

#[test]
fn case_blanks_and_minus_signs_make_no_difference() {
    for text in ["[-1e-3, 0xap-1]", "(<-1d-3, inf>)", "-2.5?5de-1", "-5 +/- 1e-1", "[empty]", "[-1/3]"] {
        let padded = format!("\u{feff}\u{a0}\t{}\u{3000}\u{200b}\r\n", text.replace(' ', "\u{202f}"));
        let dashed = ["−", "–", "—"].map(|dash| text.replace('-', dash));
        for variant in dashed.into_iter().chain([text.to_uppercase(), padded]) {
            assert_eq!(read(&variant), read(text), "{variant}");
        }
    }
}

#[test]
fn decorations() {
    for (text, interval, decoration) in [
        ("[1, 2]", Interval::new(1.0, 2.0), Decoration::Com),
        (" 1.5?5_DEF ", Interval::new(1.0, 2.0), Decoration::Def),
        ("[1,]", Interval::new(1.0, INFINITY), Decoration::Dac),
        ("[1, 1e400]_com", Interval::new(1.0, INFINITY), Decoration::Dac),
        ("[]", Interval::EMPTY, Decoration::Trv),
        ("[ NaI ]", Interval::EMPTY, Decoration::Ill),
    ] {
        let found: Decorated = text.parse().unwrap();
        assert_eq!((found.interval(), found.decoration()), (interval, decoration), "{text}");
    }
}

#[test]
fn bounds_that_no_double_separates_are_both_enclosed() {
    assert_eq!(read("[1.0000000000000002, 1.0000000000000001]"), Interval::new(1.0, 1.0_f64.next_up()));
}

#[test]
fn huge_exponents() {
    for (text, inf, sup) in [
        ("1e999999999999999", f64::MAX, INFINITY),
        ("-1e-999999999999999", -TINY, 0.0),
        ("0e999999999999999", 0.0, 0.0),
        ("0x1p999999999999999", f64::MAX, INFINITY),
        ("0x1p-999999999999999", 0.0, TINY),
        ("1e999999999999999/2e999999999999999", 0.5, 0.5),
        ("1 ± 1e-999999999999999", 1.0_f64.next_down(), 1.0_f64.next_up()),
        ("1e-999999999999999 ± 1", -1.0, 1.0_f64.next_up()),
        ("1e999999999999999 ± 100%", 0.0, INFINITY),
        ("1e999999999999998 ± 1e999999999999999", -INFINITY, INFINITY),
    ] {
        assert_eq!(read(text), Interval::new(inf, sup), "{text}");
    }
}

/// Arithmetic on all of the digits would take minutes.
#[test]
fn a_megabyte_of_digits() {
    let zeros = "0".repeat(1 << 20);
    let (below, above) = (1.0_f64.next_down(), 1.0_f64.next_up());
    for (text, inf, sup) in [
        (format!("1.{zeros}1"), 1.0, above),
        (format!("0x1.{zeros}1"), 1.0, above),
        (format!("1{zeros}e-{}", zeros.len()), 1.0, 1.0),
        (format!("1{zeros}0/1{zeros}1"), below, 1.0),
        (format!("1.{zeros}?"), below, above),
        (format!("2 ± 50.{zeros}1%"), below, 3.0_f64.next_up()),
    ] {
        assert_eq!(read(&text), Interval::new(inf, sup), "{text:.20}");
    }
}
