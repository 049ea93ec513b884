//! The real numbers behind the names in `std::f64::consts`.

use interval_core::Interval;
use interval_optimizer::{Decimal, digits_of_constant};

/// A constant's nearest floats and its tightest enclosure.
#[derive(Clone, Copy)]
pub struct Mathematical {
    /// As an `f64` and as an `f32`.
    pub nearest: [f64; 2],
    pub enclosure: Interval,
}

impl Mathematical {
    pub fn named(name: &str) -> Option<Self> {
        let digits = digits_of_constant(name)?;
        let Decimal::Exact(number) = Decimal::parse(digits) else { return None };
        Some(Self {
            nearest: [digits.parse().ok()?, digits.parse::<f32>().ok()?.into()],
            enclosure: number.enclosure(),
        })
    }
}
