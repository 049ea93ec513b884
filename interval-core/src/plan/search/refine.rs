//! The steps that bound one cell from its survey.

use super::cell::{Cell, Cut, end, free, is_free};
use super::run::Run;
use super::{Method, Survey, inner_point};
use crate::Interval;
use crate::plan::unknown::{is_unknown, or_entire};

/// The most variables whose corners are all tried, in the whole box and in a part of it.
const CORNERS_OF_BOX: usize = 6;
const CORNERS_OF_PART: usize = 2;
/// How far a cut moves from the middle of a cell towards the centre of its mean-value form.
const CENTRE_WEIGHT: f64 = 0.25;

impl<const N: usize> Run<'_, N> {
    /// Bounds the cell in `self.part`, which has just been surveyed, and files it.
    pub fn refine(&mut self, mut cell: Cell, is_whole: bool) {
        let mut method = if is_whole { Method::Forms } else { Method::Cuts };
        loop {
            let survey = Survey::stored_in(self.survey);
            cell.raise_to(survey.value(), method);
            if cell.bound >= self.goals[cell.goal()].least_seen.0 {
                return self.settle(cell);
            }
            if is_unknown(survey.continuity()) {
                return self.file(cell, None);
            }
            // From here on the function is continuous on the cell, as each step needs.
            let pinned = self.pin_monotonic(cell);
            method = method.max(Method::Monotonicity);
            let count =
                free(self.variables()).try_fold(0, |count, i| self.has_extreme_at_end(cell, i).then_some(count + 1));
            if let Some(count) = count.filter(|&count| count <= if is_whole { CORNERS_OF_BOX } else { CORNERS_OF_PART })
            {
                cell.raise(self.least_corner(cell, count), method);
                return self.settle(cell);
            }
            if !pinned || self.budget == 0 {
                break;
            }
            self.survey_part();
        }
        let (bound, costliest) = self.mean_value(cell);
        cell.raise(bound, method.max(Method::MeanValue));
        self.file(cell, costliest);
    }

    /// Where a partial derivative keeps its sign, moving to one end never raises the value.
    fn pin_monotonic(&mut self, cell: Cell) -> bool {
        let (mut pinned, count, survey) = (false, self.variable_count(), Survey::stored_in(self.survey));
        for (i, side) in self.part[..count].iter_mut().enumerate() {
            let (least, most) = cell.oriented(survey.slope(i)).bounds();
            if (least >= 0.0 || most <= 0.0) && is_free(*side) {
                (*side, pinned) = (end(*side, least < 0.0), true);
            }
        }
        pinned
    }

    /// Each of the `count` free variables has its extremes at its ends, so the least value is at a corner.
    fn least_corner(&mut self, cell: Cell, count: usize) -> f64 {
        self.reset_point();
        let mut least = f64::INFINITY;
        for corner in 0..1_u32 << count {
            for (position, i) in free(&self.part[..self.variable_count()]).take(count).enumerate() {
                self.point[i] = end(self.part[i], corner >> position & 1 == 1);
            }
            least = least.min(cell.oriented(self.evaluate_point()).bounds().0);
        }
        least
    }

    /// `f(x) ≥ f(c) + Σ gᵢ·(xᵢ - cᵢ)` holds for any centre `c` in the cell. The best one makes both
    /// ends of a variable lose equally. Also gives a cut of the variable that loses most.
    fn mean_value(&mut self, cell: Cell) -> (f64, Option<Cut>) {
        self.reset_point();
        let (mut change, mut costliest) = (Interval::ZERO, (0.0, None));
        for i in free(&self.part[..self.variable_count()]) {
            let slope = or_entire(cell.oriented(Survey::stored_in(self.survey).slope(i)));
            let ((least, most), (inf, sup)) = (slope.bounds(), self.part[i].bounds());
            let best = (most * inf - least * sup) / (most - least);
            let centre = if best.is_finite() { best.max(inf).min(sup) } else { inner_point(inf, sup) };
            self.point[i] = Interval::from_bounds(centre, centre);
            let term = slope * (self.part[i] - self.point[i]);
            change += term;
            // Cutting to the ends removes a variable's whole loss, and halving only part of it.
            let loss = -term.bounds().0 * if self.has_extreme_at_end(cell, i) { 2.0 } else { 1.0 };
            if loss > costliest.0 {
                costliest = (loss, Some(i));
            }
        }
        let at_centre = cell.oriented(self.evaluate_point()).bounds().0;
        let cut = costliest.1.filter(|_| costliest.0.is_finite()).map(|variable| {
            // Were the derivative linear, the centre would be its zero, and both parts monotonic.
            let ((inf, sup), centre) = (self.part[variable].bounds(), self.point[variable].bounds().0);
            let place = (CENTRE_WEIGHT * centre + (1.0 - CENTRE_WEIGHT) * inner_point(inf, sup)).max(inf).min(sup);
            Cut { variable, place: (!self.has_extreme_at_end(cell, variable)).then_some(place) }
        });
        ((change + at_centre).bounds().0, cut)
    }

    /// Keeps a cell for cutting: in the `costliest` variable, or else in the least cut so far.
    fn file(&mut self, cell: Cell, costliest: Option<Cut>) {
        let share = |i: usize| {
            let [(inf, sup), (whole_inf, whole_sup)] = [self.part[i].bounds(), self.whole[i].bounds()];
            ((sup - inf) / (whole_sup - whole_inf)).min(1.0)
        };
        let halve = |variable: usize| {
            let (inf, sup) = self.part[variable].bounds();
            Cut { variable, place: Some(inner_point(inf, sup)) }
        };
        let longest = || free(self.variables()).max_by(|&i, &j| share(i).total_cmp(&share(j))).map(halve);
        match costliest.or_else(longest) {
            Some(cut) => self.keep(cell, cut),
            None => self.settle(cell),
        }
    }
}
