//! Looks for a low point of a box. It proves nothing, and only tells branch and bound where to aim.

use crate::Interval;

/// Evaluations for each variable.
const EFFORT: usize = 150;

/// Compass search from `point`, with first steps of `reach`. Ends early at a value below `enough`.
pub fn descend<const N: usize>(
    value_at: impl Fn([f64; N]) -> f64,
    domain: [Interval; N],
    mut point: [f64; N],
    mut reach: [f64; N],
    enough: f64,
) -> [f64; N] {
    let mut least = value_at(point);
    for _ in 0..EFFORT / 2 {
        let mut is_moving = false;
        for index in 0..N {
            if least <= enough {
                return point;
            }
            let (start, side) = (point[index], domain[index]);
            let moved = [-reach[index], reach[index]].into_iter().find_map(|step| {
                let mut next = point;
                next[index] = (start + step).clamp(side.inf().max(f64::MIN), side.sup().min(f64::MAX));
                let value = (next[index] != start).then(|| value_at(next))?;
                (value < least).then_some((next, value))
            });
            (point, least) = moved.unwrap_or((point, least));
            reach[index] = (reach[index] * if moved.is_some() { 1.5 } else { 0.4 }).min(f64::MAX);
            is_moving |= start + reach[index] != start;
        }
        if !is_moving {
            break;
        }
    }
    point
}
