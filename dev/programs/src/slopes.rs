//! Slopes of the plain program, from difference quotients.

use crate::boxes::Point;
use crate::tracked::{self, NoValue, Run, Tracked};

/// Far smaller than the distance from a sampled point to a threshold that it is not on.
const STEPS: [f64; 3] = [1.0 / (1 << 18) as f64, 1.0 / (1 << 21) as f64, 1.0 / (1 << 24) as f64];

/// How closely the quotients must agree, relative to `1 + |slope|`, to count as converged.
const AGREEMENT: f64 = 1e-4;

/// The plain program, with its integer arguments fixed.
pub type Oracle<'a> = &'a dyn Fn(Point) -> Result<Run, NoValue>;

/// A difference quotient.
pub struct Quotient {
    pub slope: Tracked,
    stairs_at_end: Vec<f64>,
}

/// The difference quotient over a step along one axis.
pub fn quotient(oracle: Oracle<'_>, start: Point, axis: usize, step: f64) -> Result<Quotient, NoValue> {
    let mut end = start;
    end[axis] += step;
    let (before, after) = (oracle(start)?, oracle(end)?);
    let slope = tracked::run(|| (after.result - before.result) / Tracked::exact(step))?.result;
    Ok(Quotient { slope, stairs_at_end: after.stairs })
}

/// The partial derivative, if the quotients converge to one value from every side on which the program is defined.
pub fn derivative(oracle: Oracle<'_>, point: Point, axis: usize) -> Option<Tracked> {
    let mut quotients = Vec::new();
    for direction in [-1.0, 1.0] {
        let side = STEPS.map(|step| quotient(oracle, point, axis, direction * step));
        if side.iter().all(|quotient| matches!(quotient, Err(NoValue::Undefined))) {
            continue;
        }
        let side: Vec<Quotient> = side.into_iter().collect::<Result<_, _>>().ok()?;
        // Stairs finer than the steps look like a slope, although each is flat.
        if side.iter().any(|quotient| quotient.stairs_at_end != side[0].stairs_at_end) {
            return None;
        }
        quotients.extend(side.iter().map(|quotient| quotient.slope));
    }
    let value = quotients.last()?.value;
    let tolerance = AGREEMENT * (1.0 + value.abs());
    let converged = quotients.iter().all(|quotient| (quotient.value - value).abs() + quotient.error <= tolerance);
    // The limit lies beyond the last quotient, so it gets a wide margin.
    converged.then_some(Tracked { value, error: 10.0 * tolerance })
}
