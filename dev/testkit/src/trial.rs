//! A box, with values that a formula truly takes on it.

use crate::boxes::{self, KINDS, Kind};
use crate::rough::Rough;
use crate::{Expr, Formula, NAMES, Random, Real};
use interval_core::Interval;

/// A box and the oracle's values at some of its points.
pub struct Trial {
    /// One side for each variable.
    pub sides: Vec<Interval>,
    /// Points where the formula is defined, each with its value.
    pub values: Vec<(Vec<f64>, Real)>,
}

/// One box of each kind, some of mixed kinds, and one with an empty side.
pub fn trials(formula: &Formula, seed: u64) -> Vec<Trial> {
    let mut random = Random::new(!seed);
    let trial = |index: usize| {
        let mut side = |variable: usize| {
            let kind = match index {
                0 if variable == 0 => Kind::Empty,
                1..=6 => KINDS[index - 1],
                7..=9 => Kind::Wide,
                _ => random.pick(&KINDS),
            };
            boxes::side(&mut random, kind)
        };
        let sides = (0..formula.variables).map(&mut side).collect();
        Trial::on(&formula.expr, sides, 40, &mut random)
    };
    (0..20).map(trial).collect()
}

impl Trial {
    /// A wrong bound loses the extremes first, so the oracle is asked about the lowest and highest
    /// of `candidates` points in plain doubles, the peaks near those, and a few others.
    pub fn on(expr: &Expr, sides: Vec<Interval>, candidates: usize, random: &mut Random) -> Self {
        if sides.iter().any(|side| side.is_empty()) {
            return Self { sides, values: Vec::new() };
        }
        let rough = Rough::of(expr);
        let mut draw = |_| {
            let point: Vec<_> = sides.iter().map(|&side| boxes::coordinate(random, side)).collect();
            (rough.at(&point), point)
        };
        let mut drawn: Vec<_> = (0..candidates).map(&mut draw).collect();
        let mut points: Vec<_> = drawn.iter().take(2).map(|candidate| candidate.1.clone()).collect();
        drawn.retain(|candidate| candidate.0.is_finite());
        drawn.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (extreme, direction) in [(drawn.first(), -1.0), (drawn.last(), 1.0)] {
            let Some((_, start)) = extreme else { continue };
            points.extend([start.clone(), climb(|point| direction * rough.at(point), start.clone(), &sides)]);
        }
        let mut trial = Self { sides, values: Vec::new() };
        trial.add_values(expr, points);
        trial
    }

    /// Asks the oracle about these members of the box.
    pub(crate) fn add_values(&mut self, expr: &Expr, mut points: Vec<Vec<f64>>) {
        points.sort_by(|a, b| a.partial_cmp(b).expect("no coordinate is NaN"));
        points.dedup();
        let with_value = |point: Vec<f64>| {
            let value = expr.value(&point.iter().map(|&coordinate| coordinate.into()).collect::<Vec<_>>())?;
            Some((point, value))
        };
        self.values.extend(points.into_iter().filter_map(with_value));
    }

    /// Each side with the name of its variable.
    pub fn named_sides(&self) -> Vec<(&'static str, Interval)> {
        NAMES.into_iter().zip(self.sides.iter().copied()).collect()
    }

    /// Describes a value that `enclosure` loses, if there is one.
    pub fn check(&self, enclosure: Interval) -> Result<(), String> {
        match self.values.iter().find(|(_, value)| value.is_outside(enclosure)) {
            Some((point, value)) => Err(format!("on {:?}, {enclosure:?} loses {value:?} at {point:?}", self.sides)),
            None => Ok(()),
        }
    }
}

/// A local maximum, by steps along each axis that shrink when none gains.
fn climb(height: impl Fn(&[f64]) -> f64, mut point: Vec<f64>, sides: &[Interval]) -> Vec<f64> {
    let (mut best, mut share) = (height(&point), 0.125);
    for _ in 0..40 {
        let before = best;
        for (axis, &side) in sides.iter().enumerate() {
            for direction in [-share, share] {
                let start = point[axis];
                point[axis] = boxes::clamped(start + direction * (side.sup() - side.inf()).min(16.0), side);
                match height(&point) {
                    higher if higher > best && higher.is_finite() => best = higher,
                    _ => point[axis] = start,
                }
            }
        }
        share *= if best > before { 1.0 } else { 0.3 };
    }
    point
}
