//! Random literals against exact rationals, and random text against panics.

use crate::rational::Exact;
use crate::rational::samples::{finite_double, seeded};
use crate::{read, tightest};
use interval_core::{Decorated, Interval};
use num_bigint::BigInt;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const PIECES: &str = "[ ] (< >) , , . . 0 1 5 99 - − + e d p u 0x f / ? ± +/- % inf nan nai empty _com _trv \u{feff} é";

fn unsigned() -> impl Strategy<Value = String> {
    prop_oneof![
        "[0-9]{1,3}\\.[0-9]{0,3}",
        "[0-9]{1,25}\\.[09]{0,25}e-?[0-3]?[0-9]{1,2}",
        // A double in full, and a hair above it.
        finite_double().prop_map(|value| format!("{:.800e}", value.abs())),
        finite_double().prop_map(|value| format!("{:.800e}", value.abs()).replace('e', "1e")),
    ]
}

fn signed() -> impl Strategy<Value = String> {
    ("-?", unsigned()).prop_map(|(sign, digits)| sign + &digits)
}

fn ball(centre: &Exact, radius: &Exact) -> Interval {
    tightest(&(centre - radius), &(centre + radius))
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn decimals_and_fractions(top in signed(), bottom in unsigned()) {
        let (numerator, denominator) = (Exact::decimal(&top), Exact::decimal(&bottom));
        assert_eq!(read(&top), tightest(&numerator, &numerator));
        if denominator != Exact::of(0.0) {
            let quotient = &numerator / &denominator;
            assert_eq!(read(&format!("[{top}/{bottom}]")), tightest(&quotient, &quotient));
        }
    }

    #[test]
    fn tolerances(middle in signed(), spread in unsigned()) {
        let (centre, radius) = (Exact::decimal(&middle), Exact::decimal(&spread));
        assert_eq!(read(&format!("{middle} ± {spread}")), ball(&centre, &radius));
        let share = &(&centre.clone().max(-&centre) * &radius) / &Exact::of(100.0);
        assert_eq!(read(&format!("{middle} ± {spread}%")), ball(&centre, &share));
    }

    #[test]
    fn uncertain_digits(whole in "-?[0-9]{1,9}", fraction in "[0-9]{0,20}", units in 0..999_u32, exponent in -340..320) {
        let centre = Exact::decimal(&format!("{whole}.{fraction}e{exponent}"));
        let radius = Exact::decimal(&format!("{units}e{}", exponent - fraction.len() as i32));
        assert_eq!(read(&format!("{whole}.{fraction}?{units}e{exponent}")), ball(&centre, &radius));
    }

    #[test]
    fn hexadecimals(whole in "[0-9a-f]{1,4}", fraction in "[0-9a-f]{0,13}[0f]{0,8}[01]", exponent in -1100..1040) {
        let mantissa = BigInt::parse_bytes(format!("{whole}{fraction}").as_bytes(), 16).unwrap();
        let value = &Exact::ratio(mantissa, 1) * &Exact::of(2.0).powi(exponent - 4 * fraction.len() as i32);
        assert_eq!(read(&format!("0x{whole}.{fraction}p{exponent}")), tightest(&value, &value));
    }
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn any_text_is_answered_or_refused(pieces in vec(select(PIECES.split(' ').collect::<Vec<_>>()), 0..8)) {
        let text = pieces.concat();
        let decorated = text.parse::<Decorated>();
        match text.parse::<Interval>() {
            Ok(x) => assert_eq!(decorated, Ok(x.into())),
            Err(error) => assert!(text.is_char_boundary(error.position())),
        }
    }
}
