//! Finds and proves one zero from a guess.

use super::parametric::Family;
use super::proof::{System, inverse_of_middle};
use crate::Interval;
use crate::solve::boxes::{Sides, of_point};
use crate::solve::{Root, Settings, Stop};

/// Far from a zero Newton's method may only halve its distance, and doubles span 2,100 halvings.
const DAMPED_STEPS: usize = 2100;
const FULL_STEPS: usize = 500;
const HALVINGS_OF_A_STEP: u32 = 12;
/// The boxes to search around a guess, in units of its size, and the most steps for each.
const RADII: [f64; 5] = [0.25, 1.0, 4.0, 32.0, 1024.0];
const STEPS_FOR_A_BOX: usize = 2000;

/// A box with exactly one zero. Each method is tried where the one before has failed.
pub fn zero_near(family: &Family<'_>, guess: &[f64], settings: &mut Settings<'_>) -> Result<Root<Sides>, Stop> {
    let system = family.system;
    // Damped steps keep near the guess, but can end in a hollow of the residual, which full steps leap out of.
    for (most_steps, step) in [(DAMPED_STEPS, damped_step as fn(_, &_) -> _), (FULL_STEPS, full_step)] {
        let mut point = guess.to_vec();
        for _ in 0..most_steps {
            settings.step(0)?;
            let Some(next) = step(system, &point) else { break };
            point = next;
        }
        if let Some(enclosure) = system.proved_at_any_cost(&of_point(&point)) {
            return Ok(family.proved_root(enclosure, settings));
        }
    }
    for radius in RADII {
        let around = |&centre: &f64| centre + Interval::new(-radius, radius) * (1.0 + centre.abs());
        let domain: Sides = guess.iter().map(around).collect();
        let found = settings.for_at_most(STEPS_FOR_A_BOX, |settings| family.zeros(&domain, settings));
        let distance = |root: &Root<Sides>| {
            root.enclosure.iter().zip(guess).map(|(&side, &from)| (side - from).sqr().inf()).sum::<f64>()
        };
        let proved = found.into_iter().filter(|root| root.is_unique);
        match proved.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
            Some(nearest) => return Ok(nearest),
            None => settings.step(0)?,
        }
    }
    Err(Stop::Stalled)
}

/// Newton's correction at any point, by the Jacobian at this one.
fn corrector(system: System<'_>, point: &[f64]) -> Option<impl Fn(&[f64]) -> Vec<f64>> {
    let inverse = inverse_of_middle(&system.jacobian(&of_point(point))?)?;
    Some(move |point: &[f64]| {
        let residual = system.as_written(&of_point(point));
        let entry =
            |row: usize| residual.iter().enumerate().map(|(column, value)| inverse[(row, column)] * value.mid()).sum();
        (0..point.len()).map(entry).collect()
    })
}

/// Squares would overflow or vanish.
fn size(vector: &[f64]) -> f64 {
    vector.iter().map(|entry| if entry.is_nan() { f64::INFINITY } else { entry.abs() }).fold(0.0, f64::max)
}

fn moved(point: &[f64], correction: &[f64], share: f64) -> Option<Vec<f64>> {
    let next: Vec<_> =
        point.iter().zip(correction).map(|(coordinate, correction)| coordinate - share * correction).collect();
    size(&next).is_finite().then_some(next)
}

/// The longest part of a Newton step that lowers the residual.
fn damped_step(system: System<'_>, point: &[f64]) -> Option<Vec<f64>> {
    let correction_at = corrector(system, point)?;
    let correction = correction_at(point);
    let mut tries =
        (0..HALVINGS_OF_A_STEP).filter_map(|halvings| moved(point, &correction, 1.0 / f64::from(1 << halvings)));
    tries.find(|next| size(&correction_at(next)) < size(&correction))
}

fn full_step(system: System<'_>, point: &[f64]) -> Option<Vec<f64>> {
    let correction = corrector(system, point)?(point);
    moved(point, &correction, 1.0).filter(|_| size(&correction) > 1e-14 * size(point))
}
