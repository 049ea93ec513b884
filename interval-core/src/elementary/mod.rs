//! The real functions of `f64`, on intervals.
//!
//! A function that is not exact is built on a *point enclosure*, named `*_at`: an interval around its
//! value at one double, or around its limit at an infinity or at an open end of its domain. That
//! comes from a rounded value, stepped outward unless it is exact, so each bound is at most one ulp
//! outside the tightest.
//!
//! The bounds hold if the rounded value is either of the two doubles around the true one. They are
//! the same on every CPU if it is always the same one. Most values come from `pxfm`, whose errors are
//! measured, not proved. It picks its code by the CPU, so we use only the functions that it rounds
//! correctly on every hard case that we have tried. The others are in [`nearest`].

mod angle;
mod constants;
pub(crate) mod dyadic;
mod error_function;
mod exponential;
mod fused;
mod hyperbolic;
mod inverse_trigonometric;
mod logarithm;
pub(crate) mod monotonic;
mod nearest;
mod piecewise;
mod power;
mod quadrant;
mod root;
mod trigonometric;
mod wide_logarithm;

#[cfg(target_arch = "x86_64")]
pub(crate) use nearest::quads;
