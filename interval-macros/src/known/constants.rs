//! The real numbers behind the names in `std::f64::consts`.

use super::literal::Decimal;
use interval_core::Interval;

/// Enough digits to tell between which two doubles each lies.
const CONSTANTS: &[(&str, &str)] = &[
    ("PI", "3.1415926535897932384626434"),
    ("TAU", "6.2831853071795864769252868"),
    ("E", "2.7182818284590452353602875"),
    ("SQRT_2", "1.4142135623730950488016887"),
    ("LN_2", "0.69314718055994530941723212"),
    ("LN_10", "2.3025850929940456840179915"),
    ("LOG2_E", "1.4426950408889634073599247"),
    ("LOG2_10", "3.3219280948873623478703194"),
    ("LOG10_E", "0.43429448190325182765112892"),
    ("LOG10_2", "0.30102999566398119521373889"),
    ("FRAC_PI_2", "1.5707963267948966192313217"),
    ("FRAC_PI_3", "1.0471975511965977461542145"),
    ("FRAC_PI_4", "0.78539816339744830961566085"),
    ("FRAC_PI_6", "0.52359877559829887307710723"),
    ("FRAC_PI_8", "0.39269908169872415480783042"),
    ("FRAC_1_PI", "0.31830988618379067153776753"),
    ("FRAC_2_PI", "0.63661977236758134307553505"),
    ("FRAC_2_SQRT_PI", "1.1283791670955125738961589"),
    ("FRAC_1_SQRT_2", "0.70710678118654752440084436"),
];

/// A constant's nearest floats and its tightest enclosure.
#[derive(Clone, Copy)]
pub struct Mathematical {
    /// As an `f64` and as an `f32`.
    pub nearest: [f64; 2],
    pub enclosure: Interval,
}

impl Mathematical {
    pub fn named(name: &str) -> Option<Self> {
        let digits = CONSTANTS.iter().find(|constant| constant.0 == name)?.1;
        let Decimal::Exact(number) = Decimal::parse(digits) else { return None };
        Some(Self {
            nearest: [digits.parse().ok()?, digits.parse::<f32>().ok()?.into()],
            enclosure: number.enclosure(),
        })
    }
}
