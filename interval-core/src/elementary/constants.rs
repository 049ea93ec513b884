//! Mathematical constants, each between two adjacent doubles.

use crate::Interval;
use std::f64::consts;

impl Interval {
    /// The tightest interval around π.
    pub const PI: Self = Self::new(consts::PI, consts::PI.next_up());
    /// The tightest interval around 2π.
    pub const TAU: Self = Self::new(consts::TAU, consts::TAU.next_up());
    /// The tightest interval around π/2.
    pub const FRAC_PI_2: Self = Self::new(consts::FRAC_PI_2, consts::FRAC_PI_2.next_up());
    /// The tightest interval around Euler's number.
    pub const E: Self = Self::new(consts::E, consts::E.next_up());
    /// The tightest interval around ln 2.
    pub const LN_2: Self = Self::new(consts::LN_2, consts::LN_2.next_up());
    /// The tightest interval around ln 10.
    pub const LN_10: Self = Self::new(consts::LN_10.next_down(), consts::LN_10);
}
