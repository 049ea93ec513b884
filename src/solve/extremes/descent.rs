//! Looks for a local minimum in a box, by the limited-memory BFGS method with projection.
//!
//! It proves nothing, and only tells branch and bound where to aim.

use super::vectors::{dot, minus};
use crate::Interval;
use crate::solve::boxes;
use crate::solve::circuit::{Circuit, Values};
use std::collections::VecDeque;

/// How many recent steps inform the model of the curvature.
const MEMORY: usize = 12;
const MOST_STEPS: usize = 2000;
const MOST_TRIES_ALONG_A_LINE: usize = 30;
/// A step must gain this share of what the slope promises, and should leave no more than the next of the slope.
const SUFFICIENT_GAIN: f64 = 1e-4;
const SUFFICIENT_FLATTENING: f64 = 0.9;
/// A run that is not the best so far ends if it would need more than this many steps at its pace to get there.
const PATIENCE: f64 = 1000.0;

/// The first result of a circuit on a domain.
pub struct Landscape<'a> {
    pub circuit: &'a Circuit,
    pub domain: &'a [Interval],
}

struct Place {
    point: Vec<f64>,
    value: Interval,
    gradient: Vec<f64>,
}

/// One step, with the change that it made to the gradient.
struct Secant {
    step: Vec<f64>,
    change: Vec<f64>,
}

impl Landscape<'_> {
    /// The first step goes as far as `reach` allows in each variable. `to_beat` is the least value known.
    pub fn descend(&self, start: Vec<f64>, reach: &[f64], to_beat: f64) -> Vec<f64> {
        let Some(mut place) = self.place(&start, &self.values_at(&start)) else { return start };
        let (mut secants, mut slow_steps) = (VecDeque::new(), 0);
        for _ in 0..MOST_STEPS {
            let Some(next) = self.along(&place, &self.direction(&place, &secants, reach)) else {
                if std::mem::take(&mut secants).is_empty() {
                    break;
                }
                continue;
            };
            let gain = place.value.sup() - next.value.sup();
            let is_slow = gain <= next.value.wid() || PATIENCE * gain < next.value.sup() - to_beat;
            slow_steps = if is_slow { slow_steps + 1 } else { 0 };
            let secant =
                Secant { step: minus(&next.point, &place.point), change: minus(&next.gradient, &place.gradient) };
            secants.push_front(secant);
            secants.truncate(MEMORY);
            place = next;
            if slow_steps > 2 || gain < 1e-30 {
                break;
            }
        }
        place.point
    }

    fn values_at(&self, point: &[f64]) -> Values {
        self.circuit.evaluate(&boxes::of_point(point))
    }

    /// `None` where the function has no finite value.
    fn place(&self, point: &[f64], values: &[Interval]) -> Option<Place> {
        let value = Some(values[self.circuit.outputs[0]]).filter(|value| value.is_common())?;
        let mut gradient = vec![0.0; point.len()];
        for (variable, slope) in self.circuit.jacobian(values).swap_remove(0) {
            gradient[variable] = if slope.is_common() { slope.mid() } else { 0.0 };
        }
        Some(Place { point: point.to_vec(), value, gradient })
    }

    /// The step to the model's minimum, in the variables that the slope does not press against a bound.
    fn direction(&self, place: &Place, secants: &VecDeque<Secant>, reach: &[f64]) -> Vec<f64> {
        let is_free = |i: usize| {
            place.point[i] != if place.gradient[i] > 0.0 { self.domain[i].inf() } else { self.domain[i].sup() }
        };
        let free: Vec<usize> = (0..reach.len()).filter(|&i| is_free(i)).collect();
        // These two leave out the other variables.
        let dot = |a: &[f64], b: &[f64]| free.iter().map(|&i| a[i] * b[i]).sum::<f64>();
        let add = |sum: &mut [f64], factor: f64, term: &[f64]| free.iter().for_each(|&i| sum[i] += factor * term[i]);
        let curved = secants.iter().map(|secant| (secant, dot(&secant.step, &secant.change)));
        let curved: Vec<_> = curved.filter(|&(_, curvature)| curvature > 0.0).collect();

        let (mut direction, mut factors) = (vec![0.0; reach.len()], Vec::new());
        add(&mut direction, -1.0, &place.gradient);
        for &(secant, curvature) in &curved {
            let factor = dot(&secant.step, &direction) / curvature;
            add(&mut direction, -factor, &secant.change);
            factors.push(factor);
        }
        // Before the secants refine it, the model takes each variable in units of its reach.
        let in_units = |vector: &[f64]| Vec::from_iter(vector.iter().zip(reach).map(|(entry, reach)| entry * reach));
        let length = match curved.first() {
            Some(&(latest, curvature)) => curvature / dot(&in_units(&latest.change), &in_units(&latest.change)),
            None => in_units(&direction).iter().fold(0.0, |most, entry| entry.abs().max(most)).recip(),
        };
        direction.iter_mut().zip(reach).for_each(|(entry, reach)| *entry = *entry * reach * length * reach);
        for (&(secant, curvature), factor) in curved.iter().zip(factors).rev() {
            let correction = factor - dot(&secant.change, &direction) / curvature;
            add(&mut direction, correction, &secant.step);
        }
        direction
    }

    /// A lower place in that direction, by halving and doubling until Wolfe's conditions hold.
    fn along(&self, from: &Place, direction: &[f64]) -> Option<Place> {
        let (mut length, mut best, mut has_overshot) = (1.0, None::<Place>, false);
        for _ in 0..MOST_TRIES_ALONG_A_LINE {
            let moved = |i: usize| boxes::nearest(from.point[i] + length * direction[i], self.domain[i]);
            let point: Vec<_> = (0..direction.len()).map(moved).collect();
            let step = minus(&point, &from.point);
            let promise = dot(&from.gradient, &step);
            if point == best.as_ref().unwrap_or(from).point || !promise.is_finite() {
                break;
            }
            let values = self.values_at(&point);
            let ceiling =
                best.as_ref().map_or(from.value.sup() + SUFFICIENT_GAIN * promise.min(0.0), |best| best.value.sup());
            match (values[self.circuit.outputs[0]].sup() < ceiling).then(|| self.place(&point, &values)).flatten() {
                Some(next) if has_overshot || dot(&next.gradient, &step) >= SUFFICIENT_FLATTENING * promise => {
                    return Some(next);
                }
                Some(next) => (best, length) = (Some(next), 4.0 * length),
                None if best.is_some() || promise.abs() <= from.value.wid() => break,
                None => (has_overshot, length) = (true, 0.3 * length),
            }
        }
        best
    }
}
