//! When a search turns to a Taylor model, which takes as long as ten or twenty surveys.

use super::Method;
use super::cell::free;
use super::run::{BUDGET, Run, TOLERANCE};
use crate::Interval;
use crate::plan::model::{self, Estimate, MAX_VARIABLES};

const MAX_MODELS: u32 = 3;
/// Cuts go first, since a few are often enough.
const SURVEYS_BEFORE_A_MODEL: u32 = 10;
/// The cuts that are left would not close a gap of this share of the range's width.
const GAP_FOR_A_MODEL: f64 = 0.5;
/// A model has failed unless its error is under this share of the gap that it was to close.
const USEFUL_ERROR: f64 = 0.25;

/// What a search has learnt of its models.
pub struct Models {
    tried: u32,
    /// The greatest share of the whole box on which one is worth trying.
    max_volume: f64,
}

impl Default for Models {
    fn default() -> Self {
        Self { tried: 0, max_volume: 1.0 }
    }
}

impl<const N: usize> Run<'_, N> {
    /// Tries a model where the cuts that are left would not close the gap of an open cell. `false` if it is to be cut.
    pub fn tries_model(&mut self, index: usize) -> bool {
        let (open, gap) = (self.open[index], self.gap(self.open[index].cell));
        let Some(function) = self.search.model else { return false };
        let is_due = BUDGET - self.budget >= SURVEYS_BEFORE_A_MODEL && gap > GAP_FOR_A_MODEL * self.width_seen();
        if !is_due || open.is_modelled || self.models.tried == MAX_MODELS {
            return false;
        }
        self.load(&open);
        // The hull of all cells has no fewer free variables than one of them.
        if free(self.variables()).count() > MAX_VARIABLES {
            return false;
        }
        if self.models.tried == 0 {
            self.include_all_open_cells();
            if free(self.variables()).count() > MAX_VARIABLES {
                self.load(&open);
            }
        }
        let sides = self.variables();
        let volume: f64 = free(sides).map(|i| sides[i].wid() / self.whole[i].wid()).product();
        if volume > self.models.max_volume {
            return false;
        }
        let variables: Vec<_> = free(sides).collect();
        self.models.tried += 1;
        let estimate = model::estimate(function, self.part, &variables, TOLERANCE / 2.0);
        if estimate.as_ref().is_none_or(|estimate| estimate.error > USEFUL_ERROR * gap) {
            self.models.max_volume = volume / 4.0;
        }
        self.raise_cells_inside(estimate.as_ref().map_or(Interval::ENTIRE, |estimate| estimate.range));
        if let Some(estimate) = estimate {
            self.visit_extremes(&estimate, &variables);
        }
        true
    }

    /// Widens the box at hand, so that one model may serve all cells.
    fn include_all_open_cells(&mut self) {
        for open in &self.open {
            let sides = open.sides_in(&self.sides, self.search.variable_count);
            self.part.iter_mut().zip(sides).for_each(|(hull, &side)| *hull = hull.hull(side));
        }
    }

    /// `range` holds on the box at hand, and so on each cell in it, for either bound.
    fn raise_cells_inside(&mut self, range: Interval) {
        for index in 0..self.open.len() {
            let sides = self.sides_of(&self.open[index]);
            if sides.iter().zip(self.variables()).all(|(side, modelled)| side.is_subset(*modelled)) {
                let is_same = sides == self.variables();
                self.open[index].is_modelled |= is_same;
                self.open[index].cell.raise_to(range, Method::TaylorModel);
            }
        }
    }

    /// The values there show how good the new bounds are.
    fn visit_extremes(&mut self, estimate: &Estimate, variables: &[usize]) {
        self.reset_point();
        for place in estimate.extremes {
            for (&i, share) in variables.iter().zip(place) {
                let (inf, sup) = self.part[i].bounds();
                self.point[i] = ((1.0 - share) * inf + share * sup).clamp(inf, sup).into();
            }
            let _ = self.evaluate_point();
        }
    }
}
