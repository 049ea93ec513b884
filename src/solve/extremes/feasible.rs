//! Moves a point onto the feasible side of the constraints that it breaks, by the shortest Newton steps.

use super::problem::Problem;
use crate::Interval;
use crate::solve::boxes;
use crate::solve::matrix::approximate_solution;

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
    /// The objective at a feasible point near this one, unless that seems to be no lower than `to_beat`.
    pub fn feasible_value_near(&self, mut point: Vec<f64>, reach: &[f64], to_beat: f64) -> Option<Interval> {
        let (mut is_broken, mut reach) = (vec![false; self.targets.len()], reach.to_vec());
        point.iter_mut().zip(self.domain).for_each(|(coordinate, &side)| *coordinate = boxes::nearest(*coordinate, side));
        for _ in 0..MOST_STEPS {
            let values = self.circuit.evaluate(&boxes::of_point(&point));
            let objective = values[self.circuit.outputs[0]];
            let results = self.circuit.results(&values).split_off(1);
            if objective.inf() >= to_beat {
                return None;
            }
            if results.iter().zip(self.targets).all(|(result, &target)| result.is_subset(target)) {
                return self.value_at(&point, 0.0);
            }
            let mut aims = Vec::new();
            for (index, row) in self.circuit.jacobian(&values).into_iter().skip(1).enumerate() {
                is_broken[index] |= !results[index].is_subset(self.targets[index]);
                if is_broken[index] {
                    aims.push(Aim::new(results[index], self.targets[index], &row, &point, &reach)?);
                }
            }
            if self.takes_rough_points && aims.iter().all(|aim| aim.change.abs() <= aim.noise) {
                return Some(objective);
            }
            for (variable, step) in shortest_step(&aims)?.into_iter().enumerate() {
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
        let margin = if value.wid() > 1e3 * (noise - value.wid()) { 0.501 * noise } else { MARGIN * noise };
        let inset = margin.min(target.wid() / 2.0);
        let is_nearer_top = target.sup() - value.mid() < value.mid() - target.inf();
        let change = if is_nearer_top { target.sup() - inset } else { target.inf() + inset } - value.mid();
        change.is_finite().then_some(Self { slopes, change, noise: MARGIN * noise })
    }
}

/// The shortest step that makes each change, by the normal equations.
fn shortest_step(aims: &[Aim]) -> Option<Vec<f64>> {
    let dot = |a: &Aim, b: &Aim| a.slopes.iter().zip(&b.slopes).map(|(a, b)| a * b).sum::<f64>();
    // Constraints that repeat each other would make the matrix singular.
    let entry = |row: usize, column: usize| dot(&aims[row], &aims[column]) * if row == column { 1.0 + 1e-12 } else { 1.0 };
    let multipliers = approximate_solution(entry, aims.iter().map(|aim| aim.change).collect())?;
    let step = |variable: usize| aims.iter().zip(&multipliers).map(|(aim, factor)| factor * aim.slopes[variable]).sum();
    Some((0..aims.first()?.slopes.len()).map(step).collect())
}
