//! Looks for a low point of a box. It proves nothing, and only tells branch and bound where to aim.

use crate::Interval;

/// Evaluations for each variable.
const EFFORT: usize = 150;

/// Compass search from `point`, with first steps of `reach`. Ends early at a value below `enough`.
pub fn descend(
    mut value_at: impl FnMut(&[f64]) -> f64,
    domain: &[Interval],
    mut point: Vec<f64>,
    mut reach: Vec<f64>,
    enough: f64,
) -> Vec<f64> {
    let mut least = value_at(&point);
    for _ in 0..EFFORT / 2 {
        let mut is_moving = false;
        for (index, side) in domain.iter().enumerate() {
            if least <= enough {
                return point;
            }
            let start = point[index];
            let moved = [-reach[index], reach[index]].into_iter().find_map(|step| {
                point[index] = (start + step).clamp(side.inf().max(f64::MIN), side.sup().min(f64::MAX));
                let value = (point[index] != start).then(|| value_at(&point))?;
                (value < least).then_some((point[index], value))
            });
            (point[index], least) = moved.unwrap_or((start, least));
            reach[index] = (reach[index] * if moved.is_some() { 1.5 } else { 0.4 }).min(f64::MAX);
            is_moving |= start + reach[index] != start;
        }
        if !is_moving {
            break;
        }
    }
    point
}
