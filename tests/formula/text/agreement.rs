//! Text and tokens get the same plan, and so the same bounds.

use std::f64::consts::PI;
use tight_interval::{Formula, Interval, interval};

/// The variables are in neither the order of their use nor that of the alphabet.
macro_rules! assert_agreement {
    (|$x:ident, $y:ident| $($formula:tt)*) => {{
        let formula = Formula::parse(stringify!($($formula)*), &["y", "x"]).unwrap();
        for step in 0..20 {
            let start = f64::from(step) / 7.0 - 1.0;
            let ($x, $y) = (Interval::new(start, start + 0.9), Interval::new(0.3, 1.4 + start));
            assert_eq!(formula.enclose(&[$y, $x]), interval!($($formula)*), "{} on {:?}", stringify!($($formula)*), $x);
        }
    }};
}

#[test]
fn a_parsed_formula_has_the_bounds_of_the_macro() {
    assert_agreement!(|x, y| x * y / (x + y + 2.5) - x * x * y);
    assert_agreement!(|x, y| (2.0 * PI * x).cos() * y - x.powi(2) * (y + 0.1).ln());
    assert_agreement!(|x, y| {
        let t = (x / y).clamp(0.0, 1.0);
        if x > y { t * t - x } else { t * (3.0 - 2.0 * t) }
    });
}
