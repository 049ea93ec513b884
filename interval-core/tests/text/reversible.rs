//! `{:?}` and `{:x}` read back to the same bounds.

use crate::rational::samples::{TINY, edge_intervals, interval, seeded};
use crate::read;
use interval_core::Decoration::{Com, Dac, Def, Ill, Trv};
use interval_core::{Decorated, Interval};
use proptest::prelude::*;

fn check(x: Interval) {
    for text in [format!("{x:?}"), format!("{x:+60?}"), format!("{x:x}"), format!("{x:+X}")] {
        assert_eq!(read(&text), x, "{text}");
    }
    for text in [format!("{x}"), format!("{x:.3e}"), format!("{x:.2?}")] {
        assert!(x.is_subset(read(&text)), "{text}");
    }
}

#[test]
fn edges() {
    edge_intervals().into_iter().for_each(check);
}

#[test]
fn decorated() {
    for x in [Interval::EMPTY, Interval::ENTIRE, Interval::from(0.1), Interval::new(TINY, f64::MAX)] {
        for x in [Com, Dac, Def, Trv, Ill].map(|decoration| Decorated::with_decoration(x, decoration)) {
            assert_eq!(format!("{x:?}").parse(), Ok(x));
            assert_eq!(format!("{x:x}").parse(), Ok(x));
        }
    }
}

#[test]
fn short_decimals_come_back_as_typed() {
    for text in ["[0.1, 0.3]", "[0.1, 0.1]", "[1, 1]", "[-inf, -1e-300]", "[1e23, inf]", "[empty]"] {
        assert_eq!(format!("{:?}", read(text)), text);
    }
}

#[test]
fn width_covers_the_decoration() {
    let x = Decorated::from(Interval::new(1.0, 2.0));
    assert_eq!(format!("{x:12}|{x:<12?}|{x:*^16.1}"), "  [1, 2]_com|[1, 2]_com  |*[1.0, 2.0]_com*");
    assert_eq!(format!("{:7.1e}", Decorated::with_decoration(Interval::EMPTY, Ill)), "  [nai]");
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_interval(x in interval()) {
        check(x);
    }
}
