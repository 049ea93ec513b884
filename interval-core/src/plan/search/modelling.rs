//! When a search turns to a Taylor model, which takes as long as several surveys.

use super::Method;
use super::cell::free;
use super::run::{Run, TOLERANCE};
use crate::Interval;
use crate::plan::model::{self, MAX_VARIABLES};

const MAX_MODELS: u32 = 6;
/// A model has failed unless its error is under this share of the gap that it was to close.
const USEFUL_ERROR: f64 = 0.25;

/// What a search has learnt of its models.
pub struct Models {
    left: u32,
    /// The greatest share of the whole box on which one is worth trying.
    max_volume: f64,
}

impl Default for Models {
    fn default() -> Self {
        Self { left: MAX_MODELS, max_volume: 1.0 }
    }
}

impl Run<'_> {
    /// Models an open cell whose bound is off by more than the width of the range, which is more than cuts mend
    /// quickly. `false` if it is to be cut instead.
    pub fn tries_model(&mut self, index: usize) -> bool {
        let (open, gap) = (self.open[index], self.gap(self.open[index].cell));
        let Some(function) = self.search.model else { return false };
        if open.is_modelled || self.models.left == 0 || gap <= self.width_seen() {
            return false;
        }
        let sides = self.sides_of(&open);
        let volume: f64 = free(sides).map(|i| sides[i].wid() / self.whole[i].wid()).product();
        if free(sides).count() > MAX_VARIABLES || volume > self.models.max_volume {
            return false;
        }
        let variables: Vec<_> = free(sides).collect();
        self.load(&open);
        self.open[index].is_modelled = true;
        self.models.left -= 1;

        let estimate = model::estimate(function, self.part, &variables, TOLERANCE / 4.0);
        if estimate.as_ref().is_none_or(|estimate| estimate.error > USEFUL_ERROR * gap) {
            self.models.max_volume = volume / 2.0;
        }
        let Some(estimate) = estimate else { return true };
        self.raise_cells_inside(estimate.range);
        self.point.copy_from_slice(self.part);
        for place in estimate.extremes {
            for (&i, share) in variables.iter().zip(place) {
                let (inf, sup) = self.part[i].bounds();
                self.point[i] = ((1.0 - share) * inf + share * sup).clamp(inf, sup).into();
            }
            let _ = self.evaluate_point();
        }
        true
    }

    /// `range` holds on the box at hand, and so for the other bound's cells there too.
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
}
