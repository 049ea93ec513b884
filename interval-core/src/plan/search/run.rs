//! One run of a search: which cell to work on next, and when to stop.

use super::cell::{Cell, Cut, Open};
use super::modelling::Models;
use super::{Bound, Method, Outcome, Search, Survey};
use crate::Interval;
use crate::plan::unknown::or_entire;
use crate::plan::{Evaluator, UNKNOWN};

/// How many times one search may evaluate the gradient.
pub const BUDGET: u32 = 32;
/// Cutting stops once the enclosure is proved wider than the range by at most this share.
pub const TOLERANCE: f64 = 1.0 / 128.0;
/// A cut for one bound serves the other too, if that lacks at least this share of as much.
const SHARE_OF_TWIN: f64 = 0.25;

/// What is known of the least value of `f` or of `-f`.
#[derive(Clone, Copy)]
pub struct Goal {
    /// The least bound among the cells that need no more work.
    settled: Bound,
    /// Encloses the least value seen at a point.
    pub least_seen: (f64, f64),
}

/// For a [`Run`] whose count of variables is known only at run time.
const ANY_COUNT: usize = 0;

/// A search in `N` variables. With few, its loops would cost as much as the function does, were they not unrolled.
pub struct Run<'a, const N: usize> {
    pub search: &'a Search<'a>,
    pub whole: &'a [Interval],
    pub budget: u32,
    pub goals: [Goal; 2],
    pub open: Vec<Open>,
    /// The variables' sides in each cell that has been open.
    pub sides: Vec<Interval>,
    pub models: Models,
    /// The box at hand, a point of it, and its survey.
    pub part: &'a mut [Interval],
    pub point: &'a mut [Interval],
    pub survey: &'a mut [Interval],
    /// The box at hand and its survey, as they were before the first of two cells pinned any variable.
    shared_part: &'a mut [Interval],
    shared_survey: &'a mut [Interval],
}

impl Search<'_> {
    /// Encloses the range over a box.
    pub fn run(&self, whole: &[Interval]) -> Outcome {
        self.run_from(self.over, whole)
    }

    /// The enclosure alone, or unknown.
    #[inline(always)]
    pub(crate) fn range(&self, whole: &[Interval]) -> Interval {
        // A plan skips a search by emptying its first side, which must cost little.
        if whole[0].is_empty() { UNKNOWN } else { self.run_from(self.over, whole).range() }
    }

    /// [`run`](Self::run), with another way to get the survey of the whole box.
    pub(crate) fn run_from(&self, first_survey: Evaluator<'_>, whole: &[Interval]) -> Outcome {
        match self.variable_count {
            1 => self.run_in::<1>(first_survey, whole),
            2 => self.run_in::<2>(first_survey, whole),
            3 => self.run_in::<3>(first_survey, whole),
            4 => self.run_in::<4>(first_survey, whole),
            _ => self.run_in::<ANY_COUNT>(first_survey, whole),
        }
    }

    #[inline(never)]
    fn run_in<const N: usize>(&self, first_survey: Evaluator<'_>, whole: &[Interval]) -> Outcome {
        let settled = Bound { value: f64::INFINITY, method: Method::Forms, attained: false };
        if whole.iter().any(|side| side.is_empty()) {
            return Outcome { lower: settled, upper: settled };
        }
        let (n, survey_size) = (whole.len(), Survey::output_count(self.variable_count));
        // Room for three boxes and two surveys, on the stack for up to six inputs.
        let room = 3 * n + 2 * survey_size;
        let (mut small, mut large) = ([Interval::ZERO; 34], Vec::new());
        let scratch = small.get_mut(..room).unwrap_or_else(|| {
            large.resize(room, Interval::ZERO);
            &mut large
        });
        let (part, scratch) = scratch.split_at_mut(n);
        let (point, scratch) = scratch.split_at_mut(n);
        let (shared_part, scratch) = scratch.split_at_mut(n);
        let (survey, shared_survey) = scratch.split_at_mut(survey_size);
        // The inputs after the variables stay as they are from here on.
        for (((part, point), shared), &side) in part.iter_mut().zip(&mut *point).zip(&mut *shared_part).zip(whole) {
            (*part, *point, *shared) = (side, side, side);
        }
        first_survey(whole, survey);
        let mut run = Run::<N> {
            search: self,
            whole,
            budget: BUDGET,
            goals: [Goal { settled, least_seen: (f64::INFINITY, f64::INFINITY) }; 2],
            open: Vec::new(),
            sides: Vec::new(),
            models: Models::default(),
            part,
            point,
            survey,
            shared_part,
            shared_survey,
        };

        let [lower, upper] =
            [false, true].map(|negated| Cell { negated, bound: f64::NEG_INFINITY, method: Method::Forms });
        run.refine_both(lower, upper, true);
        while let Some(index) = run.worth_cutting() {
            if !run.tries_model(index) {
                run.cut(index);
            }
        }
        let upper = run.bound(true);
        Outcome { lower: run.bound(false), upper: Bound { value: -upper.value, ..upper } }
    }
}

impl<const N: usize> Run<'_, N> {
    #[inline(always)]
    pub fn variable_count(&self) -> usize {
        if N == ANY_COUNT { self.search.variable_count } else { N }
    }

    #[inline(always)]
    pub fn survey_part(&mut self) {
        self.budget = self.budget.saturating_sub(1);
        (self.search.over)(self.part, self.survey);
    }

    /// Encloses `f` at `self.point`.
    #[inline(always)]
    pub fn evaluate_point(&mut self) -> Interval {
        let mut value = [Interval::ZERO];
        (self.search.at)(self.point, &mut value);
        for (goal, value) in self.goals.iter_mut().zip([value[0], -value[0]]) {
            if value.bounds().1 < goal.least_seen.1 {
                goal.least_seen = value.bounds();
            }
        }
        or_entire(value[0])
    }

    /// Starts a point from the box at hand.
    #[inline(always)]
    pub fn reset_point(&mut self) {
        let count = self.variable_count();
        self.point[..count].copy_from_slice(&self.part[..count]);
    }

    /// The sides of the variables in the box at hand.
    #[inline(always)]
    pub fn variables(&self) -> &[Interval] {
        &self.part[..self.variable_count()]
    }

    /// Those in an open cell.
    pub fn sides_of(&self, open: &Open) -> &[Interval] {
        open.sides_in(&self.sides, self.variable_count())
    }

    /// Makes an open cell the box at hand.
    pub fn load(&mut self, open: &Open) {
        let count = self.variable_count();
        self.part[..count].copy_from_slice(open.sides_in(&self.sides, count));
    }

    /// How far a cell's bound is below the values seen.
    #[inline(always)]
    pub fn gap(&self, cell: Cell) -> f64 {
        self.goals[cell.goal()].least_seen.0 - cell.bound
    }

    pub fn width_seen(&self) -> f64 {
        -(self.goals[0].least_seen.0 + self.goals[1].least_seen.0)
    }

    /// Whether a variable gives this cell's least value at one of its ends.
    #[inline(always)]
    pub fn has_extreme_at_end(&self, cell: Cell, variable: usize) -> bool {
        variable < 64 && self.search.extreme_at_ends[cell.goal()] >> variable & 1 == 1
    }

    /// [Refines](Self::refine) a cell and its twin for the other bound from one survey.
    #[inline(always)]
    fn refine_both(&mut self, first: Cell, second: Cell, is_whole: bool) {
        let (count, outputs) = (self.variable_count(), Survey::output_count(self.variable_count()));
        self.shared_part[..count].copy_from_slice(&self.part[..count]);
        self.shared_survey[..outputs].copy_from_slice(&self.survey[..outputs]);
        self.refine(first, is_whole);
        std::mem::swap(&mut self.part, &mut self.shared_part);
        std::mem::swap(&mut self.survey, &mut self.shared_survey);
        self.refine(second, is_whole);
    }

    #[inline(always)]
    pub fn settle(&mut self, cell: Cell) {
        let settled = &mut self.goals[cell.goal()].settled;
        if cell.bound < settled.value {
            (settled.value, settled.method) = (cell.bound, cell.method);
        }
    }

    /// Keeps the cell at hand for cutting.
    pub fn keep(&mut self, cell: Cell, cut: Cut) {
        let sides = &self.part[..self.variable_count()];
        if self.open.capacity() == 0 {
            self.open.reserve(BUDGET as usize);
            self.sides.reserve(BUDGET as usize * sides.len());
        }
        if !self.sides.ends_with(sides) {
            self.sides.extend_from_slice(sides);
        }
        self.open.push(Open { cell, cut, start: self.sides.len() - sides.len(), is_modelled: false });
    }

    /// The open cell that is furthest below the values seen, unless the result is good enough.
    fn worth_cutting(&self) -> Option<usize> {
        if self.budget < 2 {
            return None;
        }
        let mut worst = [(0.0, None); 2];
        for (index, Open { cell, .. }) in self.open.iter().enumerate() {
            if self.gap(*cell) > worst[cell.goal()].0 {
                worst[cell.goal()] = (self.gap(*cell), Some(index));
            }
        }
        if worst[0].0 + worst[1].0 <= TOLERANCE * self.width_seen() && self.width_seen().is_finite() {
            return None;
        }
        // Of two unbounded sides, neither may take the whole budget.
        let upper = if worst[0].0 == worst[1].0 { self.budget & 2 == 0 } else { worst[1].0 > worst[0].0 };
        worst[usize::from(upper)].1
    }

    fn cut(&mut self, index: usize) {
        let open = self.open.swap_remove(index);
        let (mut cut, twin) = (open.cut, self.take_twin(&open));
        let side = self.sides_of(&open)[cut.variable];
        if let (Some(place), Some(Cut { variable, place: Some(other) })) = (&mut cut.place, twin.map(|twin| twin.cut))
            && variable == cut.variable
        {
            *place = (0.5 * *place + 0.5 * other).max(side.inf()).min(side.sup());
        }
        for half in cut.halves(side) {
            self.load(&open);
            self.part[cut.variable] = half;
            self.survey_part();
            match twin {
                Some(twin) => self.refine_both(open.cell, twin.cell, false),
                None => self.refine(open.cell, false),
            }
        }
    }

    /// The cell with the same sides for the other bound, if it needs a cut too, and this one's will do.
    fn take_twin(&mut self, open: &Open) -> Option<Open> {
        let least_gap = (SHARE_OF_TWIN * self.gap(open.cell)).max(TOLERANCE / 2.0 * self.width_seen());
        let index = self.open.iter().position(|other| {
            other.start == open.start
                && other.cell.negated != open.cell.negated
                && self.gap(other.cell) >= least_gap
                && (open.cut.place.is_some() || self.has_extreme_at_end(other.cell, open.cut.variable))
        })?;
        Some(self.open.swap_remove(index))
    }

    fn bound(&self, negated: bool) -> Bound {
        let Goal { mut settled, least_seen } = self.goals[usize::from(negated)];
        for Open { cell, .. } in &self.open {
            if cell.negated == negated && cell.bound < settled.value {
                (settled.value, settled.method) = (cell.bound, cell.method);
            }
        }
        Bound { attained: settled.value >= least_seen.0 && least_seen.0.is_finite(), ..settled }
    }
}
