//! Makes a box smaller without losing a point at which the results of a circuit lie in their targets.

mod polytope;
mod propagation;
mod shaving;
mod simplex;

use super::boxes::{self, Sides};
use super::circuit::{Circuit, Values};
use super::search::Backoff;
use crate::Interval;
use polytope::Polytope;
use propagation::Propagation;

/// Near a regular solution each round squares the width. Elsewhere cutting does better than many rounds.
const MOST_ROUNDS: usize = 12;

/// Shares of a box's volume that a method leaves.
struct Thresholds {
    /// Otherwise it is skipped on some of the box's descendants.
    pays_below: f64,
    is_repeated_below: f64,
}

const POLYTOPE: Thresholds = Thresholds { pays_below: 0.9, is_repeated_below: 0.5 };
const SHAVING: Thresholds = Thresholds { pays_below: 0.5, is_repeated_below: 0.25 };
/// Shaving ends after so many sides in a row have each left at least this share.
const SHAVED_SIDE_PAYS_BELOW: f64 = 0.9;
const MOST_FAILED_SIDES: usize = 2;

/// No point of the box meets the targets.
#[derive(Clone, Copy, Debug)]
pub struct Infeasible;

type Outcome = Result<(), Infeasible>;

/// How the costly methods have fared on the boxes that this one was cut from.
#[derive(Clone, Copy, Default)]
pub struct Experience {
    polytope: Backoff,
    shaving: Backoff,
}

/// One box under contraction.
pub struct Contraction<'a> {
    propagation: Propagation<'a>,
    domain: &'a [Interval],
    /// The results whose targets rule out some of the box, or that are to be minimized.
    active: Vec<usize>,
    is_minimizing: bool,
    /// Where the first result seems to be least, if it is to be minimized.
    pub low_point: Option<Vec<f64>>,
}

impl<'a> Contraction<'a> {
    /// Starts from the evaluation of a part of `domain`, and does what costs little.
    pub fn new(
        circuit: &'a Circuit,
        values: Values,
        targets: &[Interval],
        domain: &'a [Interval],
    ) -> Result<Self, Infeasible> {
        let is_active = |&result: &usize| !values[circuit.outputs[result]].is_subset(targets[result]);
        let active = (0..targets.len()).filter(is_active).collect();
        let mut propagation = Propagation::new(circuit, values);
        for (&output, &target) in circuit.outputs.iter().zip(targets) {
            propagation.restrict(output, target)?;
        }
        propagation.settle()?;
        Ok(Self { propagation, domain, active, is_minimizing: false, low_point: None })
    }

    /// Has it also raise the lower bound of the first result.
    pub fn minimizing(mut self) -> Self {
        if self.active.first() != Some(&0) {
            self.active.insert(0, 0);
        }
        Self { is_minimizing: true, ..self }
    }

    pub fn sides(&self) -> &[Interval] {
        self.propagation.sides()
    }

    /// Holds a result at every point that meets the targets.
    pub fn result(&self, index: usize) -> Interval {
        self.propagation.values[self.propagation.circuit.outputs[index]]
    }

    /// Goes on with the costly methods while they pay, or until `is_enough`.
    pub fn intensify(&mut self, experience: &mut Experience, is_enough: impl Fn(&Self) -> bool) -> Outcome {
        let (uses_polytope, uses_shaving) = (experience.polytope.is_due(), experience.shaving.is_due());
        let (mut left_by_polytope, mut left_by_shaving) = (None, None);
        for _ in 0..MOST_ROUNDS {
            if is_enough(self) {
                break;
            }
            if uses_polytope {
                let left = self.share_left_by(Self::cut_to_polytope)?;
                left_by_polytope.get_or_insert(left);
                if left < POLYTOPE.is_repeated_below {
                    continue;
                }
            }
            if !uses_shaving || is_enough(self) {
                break;
            }
            let left = self.share_left_by(Self::shave)?;
            left_by_shaving.get_or_insert(left);
            if left > SHAVING.is_repeated_below {
                break;
            }
        }
        // A method is judged by its first round.
        if let Some(left) = left_by_polytope {
            experience.polytope.note(left < POLYTOPE.pays_below);
        }
        if let Some(left) = left_by_shaving {
            experience.shaving.note(left < SHAVING.pays_below);
        }
        Ok(())
    }

    /// For each variable, how much the active results owe to its width. Each result has 1 to share out.
    fn influences(&self) -> Vec<f64> {
        let (circuit, sides) = (self.propagation.circuit, self.sides());
        let (jacobian, mut influences) = (circuit.jacobian(&self.propagation.values), vec![0.0; sides.len()]);
        for row in self.active.iter().map(|&result| &jacobian[result]) {
            let parts = self.changes(row);
            let total = parts.iter().sum::<f64>().max(f64::MIN_POSITIVE);
            row.iter().zip(parts).for_each(|(&(variable, _), part)| influences[variable] += part / total);
        }
        influences
    }

    /// For each variable of one row of the Jacobian, a measure of what its width adds to that result.
    fn changes(&self, row: &[(usize, Interval)]) -> Vec<f64> {
        let sides = self.sides();
        let change = |&(variable, slope): &(usize, Interval)| {
            // Contraction deals with most of what is linear, so it is mainly the spread of a slope that counts.
            let (steepness, width) = (slope.wid() + 0.1 * slope.mag(), sides[variable].wid());
            if steepness == 0.0 || width == 0.0 { 0.0 } else { steepness * width }
        };
        let mut changes: Vec<f64> = row.iter().map(change).collect();
        // A slope that stays unbounded, as at a jump, must not keep the other sides from being cut.
        if !changes.iter().sum::<f64>().is_finite() || row.iter().any(|&(variable, _)| !sides[variable].is_common()) {
            for (change, &(variable, _)) in changes.iter_mut().zip(row).filter(|(change, _)| **change != 0.0) {
                *change = boxes::share(sides[variable], self.domain[variable]);
            }
        }
        changes
    }

    /// Halves the side with the most influence, among those that `may_be_cut`.
    pub fn halves(&self, may_be_cut: impl Fn(usize) -> bool) -> Option<[Sides; 2]> {
        let (sides, influences) = (self.sides(), self.influences());
        let share = |variable: usize| boxes::share(sides[variable], self.domain[variable]);
        let by = |worth: &dyn Fn(usize) -> f64| boxes::bisect(sides, |i| if may_be_cut(i) { worth(i) } else { 0.0 });
        // An objective of one variable owes all to it, however narrow that is.
        let fairness = |variable: usize| if self.is_minimizing { share(variable).sqrt().sqrt() } else { 1.0 };
        // A variable without influence on any value may still decide where there is one.
        by(&|variable| influences[variable] * fairness(variable)).or_else(|| by(&share))
    }

    /// The share of the box's volume that a method leaves. When minimizing, the first result counts as a side.
    fn share_left_by(&mut self, method: fn(&mut Self) -> Outcome) -> Result<f64, Infeasible> {
        let (sides, first_result) = (self.sides().to_vec(), self.result(0));
        method(self)?;
        let of_result = if self.is_minimizing { share_left(self.result(0), first_result) } else { 1.0 };
        Ok(self.sides().iter().zip(sides).map(|(&new, old)| share_left(new, old)).product::<f64>() * of_result)
    }

    fn cut_to_polytope(&mut self) -> Outcome {
        let Propagation { circuit, ref values, .. } = self.propagation;
        let Some(mut polytope) = Polytope::new(circuit, values, &self.active)? else { return Ok(()) };
        if self.is_minimizing {
            let least = polytope.least_first_result()?;
            let mut point: Vec<_> = self.sides().iter().copied().map(boxes::centre).collect();
            polytope.move_to_solution(&mut point);
            self.low_point = Some(point);
            self.propagation.restrict(circuit.outputs[0], Interval::new(least.min(f64::MAX), f64::INFINITY))?;
        }
        polytope.contract(&mut self.propagation)?;
        self.propagation.settle()
    }

    /// Takes the variables by their influence, and gives up when several in a row gain nothing.
    fn shave(&mut self) -> Outcome {
        let influences = self.influences();
        let mut order: Vec<_> = (0..influences.len()).filter(|&variable| influences[variable] > 0.0).collect();
        order.sort_by(|&a, &b| influences[b].total_cmp(&influences[a]));
        let mut failures = 0;
        for variable in order {
            let before = self.sides().to_vec();
            shaving::shave(&mut self.propagation, variable)?;
            let left: f64 = self.sides().iter().zip(before).map(|(&new, old)| share_left(new, old)).product();
            failures = if left < SHAVED_SIDE_PAYS_BELOW { 0 } else { failures + 1 };
            if failures >= MOST_FAILED_SIDES {
                break;
            }
        }
        Ok(())
    }
}

fn share_left(new: Interval, old: Interval) -> f64 {
    let share = new.wid() / old.wid();
    if share.is_nan() { 1.0 } else { share }
}
