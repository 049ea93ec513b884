//! The cube root, with its last bit decided in integers.

use crate::exact::decompose;

/// Always the nearest double: no cube root lies halfway between two.
#[inline]
pub fn cbrt(x: f64) -> f64 {
    if x == 0.0 || !x.is_finite() {
        return x;
    }
    let (cube, guess) = (x.abs(), pxfm::f_cbrt(x.abs()));
    let root = if root_is_past_halfway(cube, guess) {
        guess.next_up()
    } else if root_is_past_halfway(cube, guess.next_down()) {
        guess
    } else {
        guess.next_down()
    };
    root.copysign(x)
}

/// Whether the root of `cube` is above the point halfway from `near` to the next double, for a `near`
/// within a few ulps of that root.
#[inline]
fn root_is_past_halfway(cube: f64, near: f64) -> bool {
    let ((cube, cube_exponent), (near, near_exponent)) = (decompose(cube), decompose(near));
    let (halfway, halfway_exponent) = (2 * i128::from(near) + 1, near_exponent - 1);
    let cube = i128::from(cube).unbounded_shl((cube_exponent - 3 * halfway_exponent).unsigned_abs());
    // Both cubes have about 162 bits, but they differ by less than 2^120, so the last 128 give the sign.
    cube.wrapping_sub((halfway * halfway).wrapping_mul(halfway)) > 0
}
