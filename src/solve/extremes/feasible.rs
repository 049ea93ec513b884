//! Moves a point onto the feasible side of the constraints that it breaks, by the shortest Newton steps.

use super::problem::Problem;
use super::vectors::{add_multiple, dot};
use crate::Interval;
use crate::solve::boxes;
use crate::transcript::is_parameter;

const MOST_STEPS: usize = 10;
/// A constraint is aimed at from this many times its rounding error inside its target.
const MARGIN: f64 = 4.0;

/// A constraint that has been broken, and so is held at the edge of its target.
struct Aim {
    /// Its derivatives, in units of each variable's reach.
    slopes: Vec<f64>,
    /// How far its value is to move.
    change: f64,
    /// How far that value is in doubt.
    noise: f64,
}

impl Problem<'_> {
    /// A point near this one that seems feasible, unless the objective seems to be no lower there than `to_beat`.
    pub fn feasible_point_near(&self, mut point: Vec<f64>, reach: &[f64], to_beat: f64) -> Option<Vec<f64>> {
        let (mut is_broken, mut reach) = (vec![false; self.targets.len()], reach.to_vec());
        point
            .iter_mut()
            .zip(self.domain)
            .for_each(|(coordinate, &side)| *coordinate = boxes::nearest(*coordinate, side));
        for _ in 0..MOST_STEPS {
            let values = self.circuit.evaluate(&boxes::of_point(&point));
            let objective = values[self.circuit.outputs[0]];
            let results = self.circuit.results(&values).split_off(1);
            if objective.inf() >= to_beat {
                return None;
            }
            if results.iter().zip(self.targets).all(|(result, &target)| result.is_subset(target)) {
                return Some(point);
            }
            let mut aims = Vec::new();
            for (index, row) in self.circuit.jacobian(&values).into_iter().skip(1).enumerate() {
                is_broken[index] |= !results[index].is_subset(self.targets[index]);
                if is_broken[index] {
                    aims.push(Aim::new(results[index], self.targets[index], &row, &point, &reach)?);
                }
            }
            if self.takes_rough_points && aims.iter().all(|aim| aim.change.abs() <= aim.noise) {
                return Some(point);
            }
            for (variable, step) in shortest_step(aims)?.into_iter().enumerate() {
                let wanted = point[variable] + step * reach[variable];
                point[variable] = boxes::nearest(wanted, self.domain[variable]);
                if point[variable] != wanted {
                    reach[variable] = 0.0;
                }
            }
        }
        None
    }
}

impl Aim {
    fn new(value: Interval, target: Interval, row: &[(usize, Interval)], point: &[f64], reach: &[f64]) -> Option<Self> {
        let (mut slopes, mut noise) = (vec![0.0; point.len()], value.wid() + f64::EPSILON * value.mag());
        for &(variable, slope) in row {
            slopes[variable] = slope.mid() * reach[variable];
            noise += f64::EPSILON * (slope.mid() * point[variable]).abs();
        }
        // The spread that a parameter makes is no error, and needs only to fit.
        let margin = if is_parameter(value) && value.wid() > 0.999 * noise { 0.501 * noise } else { MARGIN * noise };
        let inset = margin.min(target.wid() / 2.0);
        let is_nearer_top = target.sup() - value.mid() < value.mid() - target.inf();
        let change = if is_nearer_top { target.sup() - inset } else { target.inf() + inset } - value.mid();
        change.is_finite().then_some(Self { slopes, change, noise: MARGIN * noise })
    }
}

/// The shortest step that makes each change. Each aim is first freed of its part along the ones before (Gram and
/// Schmidt), so that its share of the step leaves those alone.
fn shortest_step(mut aims: Vec<Aim>) -> Option<Vec<f64>> {
    let (mut step, mut directions) = (vec![0.0; aims.first()?.slopes.len()], Vec::<Vec<f64>>::new());
    for Aim { slopes, change, .. } in &mut aims {
        let (missing, full_length) = (*change - dot(slopes, &step), dot(slopes, slopes).sqrt());
        for direction in &directions {
            let along = dot(slopes, direction);
            add_multiple(slopes, -along, direction);
        }
        let length = dot(slopes, slopes).sqrt();
        // A constraint that only repeats others is left to them.
        if length > 1e-12 * full_length {
            directions.push(slopes.iter().map(|slope| slope / length).collect());
            add_multiple(&mut step, missing / length / length, slopes);
        }
    }
    (!directions.is_empty() && step.iter().all(|entry| entry.is_finite())).then_some(step)
}
