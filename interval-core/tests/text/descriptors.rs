//! The Fortran proposal's edit descriptors and `NDIGITS`.

use crate::between;
use crate::rational::Exact;
use crate::rational::samples::{interval, seeded};
use interval_core::{EditDescriptor, Interval};
use proptest::prelude::*;

fn descriptor(text: &str) -> EditDescriptor {
    text.parse().unwrap()
}

#[track_caller]
fn assert_writes(rows: &[(&str, f64, f64, &str)]) {
    for &(format, inf, sup, text) in rows {
        assert_eq!(descriptor(format).write(Interval::new(inf, sup)), text, "{format} of [{inf}, {sup}]");
    }
}

#[test]
fn ndigits() {
    for (inf, sup, count) in [
        (0.1996, 0.2004, 3),
        (-0.2004, -0.1996, 3),
        (0.149, 0.151, 2),
        (0.9996, 1.004, 3),
        (1.0, 1.0_f64.next_up(), 16),
        (-1e-9, 1e-9, 0),
        (1.0, f64::INFINITY, 0),
        (0.1, 0.1, u32::MAX),
    ] {
        assert_eq!(Interval::new(inf, sup).ndigits(), count, "[{inf}, {sup}]");
    }
    assert_eq!(Interval::EMPTY.ndigits(), 0);
}

#[test]
fn both_bounds() {
    assert_writes(&[
        ("VE12.5E1", 1.9921875, 2.9921875, "(<  0.19921E+1,  0.29922E+1>)"),
        ("VE10.3", 0.0, 999.5, "(< 0.000E+00, 0.100E+04>)"),
        ("VE9.2", -1.234e-200, 1.234e200, "(<-0.13-199, 0.13+201>)"),
        ("VE8.2E1", 1.0, 1e10, "(< 0.10E+1,********>)"),
        ("VF6.2", -0.001, 9.996, "(< -0.01, 10.00>)"),
        ("VF4.2", -0.5, 10.0, "(<-.50,****>)"),
        ("VF4.0", 0.5, f64::INFINITY, "(<  0.,+Inf>)"),
        ("VG10.3", 0.125, 12.34, "(< 0.125    ,  12.4    >)"),
        ("VG10.3", 0.0625, 999.5, "(< 0.625E-01, 0.100E+04>)"),
        ("VG10.3", 0.0, 999.0, "(<  0.00    ,  999.    >)"),
    ]);
    assert_eq!(descriptor("VF5.1").write(Interval::EMPTY), "(< +Inf, -Inf>)");
}

/// The iterates of the proposal's Newton example, section IV.G.
#[test]
fn single_numbers_of_the_newton_example() {
    for (inf, sup, exponent, fixed, general) in [
        (1.0, 2.0, "0.E+1", "******************", "0.E+1"),
        (1.9375, 2.375, "0.2E+1", "2.", "2."),
        (1.9886592741935472, 2.01953125, "0.20E+1", "2.0", "2.0"),
        (1.9999724292486507, 2.000035453772755, "0.2000E+1", "2.0000", "2.0000"),
        (1.9999999999417792, 2.000000000065987, "0.2000E+1", "2.000000000", "2.000000000"),
        (1.999999999999999, 2.000000000000001, "0.2000E+1", "2.00000000000000", "2.00000000000000"),
    ] {
        for (format, number) in [("SE10.4E1", exponent), ("SF18.15", fixed), ("SG20.15E1", general)] {
            let text = descriptor(format).write(Interval::new(inf, sup));
            assert_eq!(text.replace(' ', ""), format!("(<{number}>)"));
        }
    }
}

#[test]
fn single_number_layout() {
    assert_writes(&[
        ("SF8.4", -1.502, -1.498, "(< -1.50  >)"),
        ("SF8.4", -0.001, 0.001, "(<  0.00  >)"),
        ("SF8.4", 1.5, 2.5, "(<  2.    >)"),
        ("SF8.4", 12.0, 12.0, "(< 12     >)"),
        ("SF8.4", 1.5, 1.5, "(<********>)"),
        ("SE10.4E1", 1.99, 2.02, "(< 0.20E+1  >)"),
        ("SE10.4E1", 0.99996, 0.99997, "(< 0.1000E+1>)"),
        ("SE10.4E1", 1.5, 1.5, "(< 15E-1    >)"),
        ("SE10.4E1", 0.0, 0.0, "(< 0E+0     >)"),
        ("SE10.4E1", 0.1, 0.1, "(< 0.1000E+0>)"),
        ("SE10.4E1", 1.0, f64::INFINITY, "(<**********>)"),
        ("SG12.5E1", 1.0, 100.0, "(<0.E+3       >)"),
        ("SG12.5E1", 1190.0, 1210.0, "(<     0.12E+4>)"),
        ("SG12.5E1", 1200.0, 1200.0, "(<     1200   >)"),
    ]);
}

#[test]
fn input() {
    for (text, exact, inf, sup) in [
        ("1.5", "1.5", "1.45", "1.55"),
        ("1.5E0", "1.5", "1.45", "1.55"),
        ("(< 1.5 >)", "1.5", "1.45", "1.55"),
        ("15E-1", "1.5", "1.5", "1.5"),
        ("0.E1", "0", "-5", "5"),
        ("(<0.0D2>)", "0", "-5", "5"),
        ("(<.1000>)", "0.1", "0.09995", "0.10005"),
        ("-0.2+101", "-2e100", "-2.5e100", "-1.5e100"),
        ("(<1.5,1.5>)", "1.5", "1.5", "1.5"),
    ] {
        for format in ["VF18.5", "VE18.5"] {
            assert_eq!(descriptor(format).read(text), Ok(between(exact, exact)), "{format} of {text}");
        }
        for format in ["SF18.5", "SE18.5", "SG18.5", "VG18.5"] {
            assert_eq!(descriptor(format).read(text), Ok(between(inf, sup)), "{format} of {text}");
        }
    }
    for text in ["", "(<****>)", "(<2, 1>)", "1,5", "[1, 2]"] {
        assert!(descriptor("SF4.1").read(text).is_err(), "{text}");
    }
}

#[test]
fn descriptors_are_checked() {
    assert_eq!(descriptor(" ve12.5e1 ").to_string(), "VE12.5E1");
    for (text, position) in [("F8.2", 0), ("VX8.2", 0), ("VF0.2", 2), ("VF8", 3), ("VE8.0", 4), ("VF8.2E1", 5)] {
        assert_eq!(text.parse::<EditDescriptor>().expect_err(text).position(), position, "{text}");
    }
    assert!("SF99999999999999999999999.1".parse::<EditDescriptor>().is_err());
}

/// The exact set that a single number stands for.
fn implied(number: &str) -> [Exact; 2] {
    let (digits, exponent) = number.split_once('E').unwrap_or((number, "0"));
    let radius = match digits.split_once('.') {
        Some((_, fraction)) => format!("0.{}5E{exponent}", "0".repeat(fraction.len())),
        None => "0".to_owned(),
    };
    let (centre, radius) = (Exact::decimal(number), Exact::decimal(&radius));
    [&centre - &radius, &centre + &radius]
}

fn narrow_or_any() -> impl Strategy<Value = Interval> {
    let narrow = (-2000..2000, -16..3).prop_map(|(eighths, exponent)| {
        let inf = f64::from(eighths) / 8.0;
        Interval::new(inf, inf + 10_f64.powi(exponent))
    });
    prop_oneof![narrow, interval()]
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn output_contains_the_interval(
        x in narrow_or_any(), letters in "[VS][FEG]", width in 1..40_usize, digits in 1..20, three in any::<bool>()
    ) {
        let three = three && !letters.ends_with('F');
        let format = descriptor(&format!("{letters}{width}.{digits}{}", if three { "E3" } else { "" }));
        let text = format.write(x);
        assert_eq!(text.len(), if letters.starts_with('V') { 2 * width + 5 } else { width + 4 });
        if text.contains('*') {
            return Ok(());
        }
        assert!(x.is_subset(format.read(&text).unwrap()), "{text}");
        // The oracle reads no infinity, nor an exponent without its letter.
        if x.is_common() && (three || letters.ends_with('F')) {
            let inside = text[2..text.len() - 2].replace(' ', "");
            let [inf, sup] = match inside.split_once(',') {
                Some((inf, sup)) => [inf, sup].map(Exact::decimal),
                None => implied(&inside),
            };
            assert!(inf <= Exact::of(x.inf()) && Exact::of(x.sup()) <= sup, "{text}");
        }
    }
}
