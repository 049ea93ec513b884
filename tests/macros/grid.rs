//! The annotated function itself as the oracle of its bounds.

use tight_interval::{Interval, RealFunction};

const STEPS: usize = 12;
/// Covers the rounding of the oracle, in `f32` too.
const ROUNDING: f64 = 2e-6;

/// The hull of the function's finite values on a grid.
fn sampled<const N: usize>(function: &impl Fn([f64; N]) -> f64, sides: [Interval; N]) -> Interval {
    let point = |mut index: usize| {
        sides.map(|side| {
            let step = index % (STEPS + 1);
            index /= STEPS + 1;
            side.inf() + (side.sup() - side.inf()) * step as f64 / STEPS as f64
        })
    };
    let values = (0..(STEPS + 1).pow(N as u32)).map(|index| function(point(index)));
    values.filter(|value| value.is_finite()).fold(Interval::EMPTY, |hull, value| hull.hull(value.into()))
}

/// The bounds hold the sampled range, and are at most `excess` times as wide. At the centre they are a point.
#[track_caller]
pub fn assert_follows<const N: usize>(
    function: impl Fn([f64; N]) -> f64,
    bounds: impl RealFunction<N, 1>,
    sides: [Interval; N],
    excess: f64,
) {
    let centre = sides.map(|side| Interval::from(side.inf() + 0.375 * (side.sup() - side.inf())));
    for (sides, excess) in [(sides, excess), (centre, 1.0)] {
        let (range, [result]) = (sampled(&function, sides), bounds.enclose(sides));
        let slack = ROUNDING * (1.0 + range.mag());
        assert!(
            range.is_subset(result + Interval::new(-slack, slack)),
            "{result:?} loses part of {range:?} on {sides:?}"
        );
        assert!(
            range.is_empty() || result.wid() <= excess * range.wid() + slack,
            "{result:?} is wider than {range:?} on {sides:?}"
        );
    }
}
