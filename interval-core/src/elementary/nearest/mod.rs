//! The double nearest to a function's value, for the functions whose `pxfm` versions misround hard cases,
//! and so can round them one way with fused multiply-add and the other way without.
//!
//! All but the cube root and [`quads`] use only integers and the basic operations of IEEE 754, which Rust never
//! fuses, so every CPU gives the same bits. Each makes a quick [`Estimate`], and where that is too
//! close to call, computes again in [`DoubleDouble`]s. A value within 2^-40 ulp of halfway, or 2^-36
//! for the error functions, may still get the farther of the two doubles around it, which is all that
//! a bound needs.

mod arctangent;
mod cube_root;
mod double_double;
mod error_function;
#[cfg(target_arch = "x86_64")]
pub mod quads;
mod sine;
mod turn;

pub(super) use arctangent::atan;
pub(super) use cube_root::cbrt;
pub(super) use error_function::{erf, erfc};
pub(super) use sine::{cos, sin, sin_cos};

use double_double::DoubleDouble;

/// `2^exponent`, for the exponent of a normal double.
const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// Below this, `sin x` and `atan x` round to `x`, and `cos x` to 1.
const TINY: f64 = power_of_two(-27);

/// A number within `error` of `value`.
struct Estimate {
    value: DoubleDouble,
    error: f64,
}

impl Estimate {
    /// The nearest double, if the error leaves no doubt about it.
    #[inline(always)]
    fn rounded(&self) -> Option<f64> {
        let DoubleDouble { high, low } = self.value;
        let (least, greatest) = (high + (low - self.error), high + (low + self.error));
        (least == greatest).then_some(least)
    }
}
