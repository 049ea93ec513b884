//! The real functions of `f64`, on intervals.
//!
//! A function that is not exact is built on a *point enclosure*, named `*_at`: an interval around its
//! value at one double, or around its limit at an infinity or at an open end of its domain. That
//! comes from the correctly rounded value of `pxfm`, stepped outward unless it is exact, so each
//! bound is at most one ulp outside the tightest.

mod angle;
mod constants;
pub(crate) mod dyadic;
mod exponential;
mod fused;
mod hyperbolic;
mod inverse_trigonometric;
mod logarithm;
mod monotonic;
mod piecewise;
mod power;
mod quadrant;
mod root;
mod trigonometric;
mod wide_logarithm;
