//! Which formula a seed stands for. The build script and the tests both draw it.

use testkit::Formula;

/// How far apart the seeds of the three families start.
const SPACING: u64 = 1000;

/// From `first`, a multiple of a million: so many seeds of general formulas, of singular and of piecewise ones.
#[allow(dead_code, reason = "only the build script picks seeds")]
pub fn seeds(first: u64, counts: [u64; 3]) -> impl Iterator<Item = u64> {
    (first..).step_by(SPACING as usize).zip(counts).flat_map(|(start, count)| start..start + count)
}

pub fn formula(seed: u64) -> Formula {
    match seed % 1_000_000 / SPACING {
        0 => Formula::random(seed),
        1 => Formula::singular(seed),
        _ => Formula::piecewise(seed),
    }
}
