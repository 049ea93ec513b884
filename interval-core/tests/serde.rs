//! The stored form of intervals. Data that was once written must open for ever: only add to the fixed strings.
#![cfg(feature = "serde")]

mod rational;

use interval_core::Decoration::{Com, Dac, Def, Ill, Trv};
use interval_core::{Decorated, Interval};
use proptest::prelude::*;
use rational::samples::{TINY, edge_intervals, interval, seeded};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fmt::Debug;

fn assert_stored_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, text: &str) {
    let json = format!("\"{text}\"");
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<T>(&json).unwrap(), value);
    // Postcard writes a short string as its length in one byte, then the text.
    let bytes = [&[text.len() as u8], text.as_bytes()].concat();
    assert_eq!(postcard::to_allocvec(&value).unwrap(), bytes);
    assert_eq!(postcard::from_bytes::<T>(&bytes).unwrap(), value);
}

fn assert_round_trip(x: Interval) {
    let pair = (x, Decorated::from(x));
    let json = serde_json::to_vec(&pair).unwrap();
    assert_eq!(pair, serde_json::from_reader(json.as_slice()).unwrap());
    assert_eq!(pair, postcard::from_bytes(&postcard::to_allocvec(&pair).unwrap()).unwrap());
}

#[test]
fn fixed_strings() {
    assert_stored_as(Interval::new(-0.0, 3.0), "[0x0p+0, 0x1.8p+1]");
    assert_stored_as(Interval::from(0.1), "[0x1.999999999999ap-4, 0x1.999999999999ap-4]");
    assert_stored_as(Interval::new(-3.0 * TINY, f64::MAX), "[-0x1.8p-1073, 0x1.fffffffffffffp+1023]");
    assert_stored_as(Interval::ENTIRE, "[-inf, inf]");
    assert_stored_as(Interval::EMPTY, "[empty]");

    let decorated = Decorated::with_decoration;
    assert_stored_as(decorated(Interval::new(1.0, 2.0), Com), "[0x1p+0, 0x1p+1]_com");
    assert_stored_as(decorated(Interval::new(1.0, f64::INFINITY), Dac), "[0x1p+0, inf]_dac");
    assert_stored_as(decorated(Interval::ONE, Def), "[0x1p+0, 0x1p+0]_def");
    assert_stored_as(decorated(Interval::EMPTY, Trv), "[empty]_trv");
    assert_stored_as(decorated(Interval::EMPTY, Ill), "[nai]");
}

#[test]
fn any_literal_is_read() {
    assert_eq!(serde_json::from_str::<Interval>(r#""100 \u00b1 5%""#).unwrap(), Interval::new(95.0, 105.0));
}

#[test]
fn reading_validates() {
    for (json, cause) in [
        (r#""[2, 1]""#, "reversed bounds at character 2"),
        (r#""[nan, 1]""#, "NaN"),
        (r#""[inf, inf]""#, "misplaced infinity"),
        (r#""[1, inf]_com""#, "invalid decoration"),
        ("[0.1, 0.3]", "expected an interval in a string"),
        ("0.1", "expected an interval in a string"),
    ] {
        let errors = [serde_json::from_str::<Interval>(json).err(), serde_json::from_str::<Decorated>(json).err()];
        assert!(errors.iter().all(|error| error.as_ref().is_some_and(|error| error.to_string().contains(cause))));
    }
    assert!(postcard::from_bytes::<Interval>(b"\x06[2, 1]").is_err());
}

#[test]
fn edges_round_trip() {
    edge_intervals().into_iter().for_each(assert_round_trip);
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn any_interval_round_trips(x in interval()) {
        assert_round_trip(x);
    }
}
