//! One run of a search: the cells that are still open, and the steps that bound each.

use super::{Bound, Method, Outcome, Search, Survey, inner_point};
use crate::Interval;
use crate::plan::unknown::or_entire;

/// How many times one search may evaluate the gradient.
const BUDGET: u32 = 32;
/// Cutting stops once the enclosure is proved wider than the range by at most this share.
const TOLERANCE: f64 = 1.0 / 128.0;
/// The most variables whose corners are all tried, in the whole box and in a part of it.
const CORNERS_OF_BOX: u32 = 6;
const CORNERS_OF_PART: u32 = 2;
/// How far a cut moves from the middle of a cell towards the centre of its mean-value form.
const CENTRE_WEIGHT: f64 = 0.25;

/// A part of the box that may hold an extreme. The upper bound is found as the lower bound of `-f`.
#[derive(Clone, Copy)]
struct Cell {
    negated: bool,
    bound: f64,
    method: Method,
    /// The variables not yet pinned.
    free: u64,
    /// The variables that have their least value at an end.
    at_ends: u64,
}

/// How to cut a cell in two.
#[derive(Clone, Copy)]
struct Cut {
    variable: usize,
    /// `None` if the variable's two ends will do.
    place: Option<f64>,
}

/// What is known of the least value of `f` or of `-f`.
#[derive(Clone, Copy)]
struct Side {
    /// The least bound among the cells that need no more work.
    settled: Bound,
    /// Encloses the least value seen at a point.
    least_seen: (f64, f64),
}

struct Run<'a> {
    search: &'a Search<'a>,
    whole: &'a [Interval],
    budget: u32,
    sides: [Side; 2],
    /// The open cells, each with the place of its box in `boxes`.
    open: Vec<(Cell, Cut, usize)>,
    boxes: Vec<Interval>,
    /// The box at hand, a point of it, and its survey.
    part: &'a mut [Interval],
    point: &'a mut [Interval],
    survey: Survey<'a>,
}

/// The members of a set of inputs, from the lowest up.
pub fn bits(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

#[inline(always)]
fn oriented(value: Interval, negated: bool) -> Interval {
    if negated { -value } else { value }
}

/// An infinite end becomes the ray beyond the doubles, which holds the limit.
#[inline(always)]
fn end(side: Interval, upper: bool) -> Interval {
    let (inf, sup) = side.bounds();
    Interval::from(if upper { sup } else { inf })
}

impl Search<'_> {
    /// Encloses the range over a box.
    pub fn run(&self, whole: &[Interval]) -> Outcome {
        let (n, survey_size) = (whole.len(), Survey::output_count(whole.len()));
        // Room for two boxes and two surveys, on the stack for up to six inputs.
        let room = 2 * n + 2 * survey_size;
        let (mut small, mut large) = ([Interval::ZERO; 28], Vec::new());
        let scratch = small.get_mut(..room).unwrap_or_else(|| {
            large.resize(room, Interval::ZERO);
            &mut large
        });
        let (part, scratch) = scratch.split_at_mut(n);
        let (point, scratch) = scratch.split_at_mut(n);
        let (for_part, for_whole) = scratch.split_at_mut(survey_size);
        let (survey, mut survey_of_whole) = (Survey::stored_in(for_part), Survey::stored_in(for_whole));

        let settled = Bound { value: f64::INFINITY, method: Method::Forms, attained: false };
        if whole.iter().any(|side| side.is_empty()) {
            return Outcome { lower: settled, upper: settled };
        }
        let sides = [Side { settled, least_seen: (f64::INFINITY, f64::INFINITY) }; 2];
        let (open, boxes) = (Vec::new(), Vec::new());
        let mut run = Run { search: self, whole, budget: BUDGET, sides, open, boxes, part, point, survey };

        survey_of_whole.take(self, whole);
        let free = bits(self.variables).filter(|&i| !whole[i].is_singleton()).fold(0, |set, i| set | 1 << i);
        for negated in [false, true] {
            run.part.copy_from_slice(whole);
            run.survey.copy_from(&survey_of_whole);
            let (bound, at_ends) = (f64::NEG_INFINITY, self.extreme_at_ends[usize::from(negated)]);
            run.refine(Cell { negated, bound, method: Method::Forms, free, at_ends }, true);
        }
        while let Some(index) = run.worth_cutting() {
            run.cut(index);
        }
        let upper = run.bound(true);
        Outcome { lower: run.bound(false), upper: Bound { value: -upper.value, ..upper } }
    }
}

impl Run<'_> {
    fn survey_part(&mut self) {
        self.budget = self.budget.saturating_sub(1);
        self.survey.take(self.search, self.part);
    }

    /// The lower bound of `±f` at `self.point`.
    fn evaluate_point(&mut self, negated: bool) -> f64 {
        let mut value = [Interval::ZERO];
        (self.search.at)(self.point, &mut value);
        for (side, value) in self.sides.iter_mut().zip([value[0], -value[0]]) {
            if value.bounds().1 < side.least_seen.1 {
                side.least_seen = value.bounds();
            }
        }
        or_entire(oriented(value[0], negated)).bounds().0
    }

    /// Bounds the cell in `self.part`, which has just been surveyed, and files it.
    fn refine(&mut self, mut cell: Cell, is_whole: bool) {
        let mut method = if is_whole { Method::Forms } else { Method::Cuts };
        loop {
            cell.raise(oriented(self.survey.value(), cell.negated).bounds().0, method);
            if cell.bound >= self.sides[usize::from(cell.negated)].least_seen.0 {
                return self.settle(cell);
            }
            if !self.survey.is_continuous() {
                return self.file(cell, None);
            }
            // From here on the function is continuous on the cell, as each step needs.
            let pinned = self.pin_monotonic(&mut cell);
            method = method.max(Method::Monotonicity);
            let corners = if is_whole { CORNERS_OF_BOX } else { CORNERS_OF_PART };
            if cell.free & !cell.at_ends == 0 && cell.free.count_ones() <= corners {
                cell.raise(self.least_corner(cell), method);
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
    fn pin_monotonic(&mut self, cell: &mut Cell) -> bool {
        let before = cell.free;
        for i in bits(before) {
            let (least, most) = oriented(self.survey.slope(i), cell.negated).bounds();
            if least >= 0.0 || most <= 0.0 {
                self.part[i] = end(self.part[i], least < 0.0);
                cell.free &= !(1 << i);
            }
        }
        cell.free != before
    }

    /// Each free variable has its extremes at its ends, so the least value is at a corner.
    fn least_corner(&mut self, cell: Cell) -> f64 {
        self.point.copy_from_slice(self.part);
        let mut least = f64::INFINITY;
        for corner in 0..1_u32 << cell.free.count_ones() {
            for (position, i) in bits(cell.free).enumerate() {
                self.point[i] = end(self.part[i], corner >> position & 1 == 1);
            }
            least = least.min(self.evaluate_point(cell.negated));
        }
        least
    }

    /// `f(x) ≥ f(c) + Σ gᵢ·(xᵢ - cᵢ)` holds for any centre `c` in the cell. The best one makes both
    /// ends of a variable lose equally. Also gives a cut of the variable that loses most.
    fn mean_value(&mut self, cell: Cell) -> (f64, Option<Cut>) {
        self.point.copy_from_slice(self.part);
        let (mut change, mut costliest) = (Interval::ZERO, (0.0, None));
        for i in bits(cell.free) {
            let slope = or_entire(oriented(self.survey.slope(i), cell.negated));
            let ((least, most), (inf, sup)) = (slope.bounds(), self.part[i].bounds());
            let best = (most * inf - least * sup) / (most - least);
            self.point[i] = Interval::from(if best.is_finite() { best.clamp(inf, sup) } else { inner_point(inf, sup) });
            let term = slope * (self.part[i] - self.point[i]);
            change += term;
            // Cutting to the ends removes a variable's whole loss, and halving only part of it.
            let loss = -term.bounds().0 * if cell.at_ends >> i & 1 == 1 { 2.0 } else { 1.0 };
            if loss > costliest.0 {
                costliest = (loss, Some(i));
            }
        }
        let at_centre = self.evaluate_point(cell.negated);
        let cut = costliest.1.filter(|_| costliest.0.is_finite()).map(|variable| {
            // Were the derivative linear, the centre would be its zero, and both parts monotonic.
            let ((inf, sup), centre) = (self.part[variable].bounds(), self.point[variable].bounds().0);
            let place = (CENTRE_WEIGHT * centre + (1.0 - CENTRE_WEIGHT) * inner_point(inf, sup)).max(inf).min(sup);
            Cut { variable, place: (cell.at_ends >> variable & 1 == 0).then_some(place) }
        });
        ((change + at_centre).bounds().0, cut)
    }

    fn settle(&mut self, cell: Cell) {
        let settled = &mut self.sides[usize::from(cell.negated)].settled;
        if cell.bound < settled.value {
            (settled.value, settled.method) = (cell.bound, cell.method);
        }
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
        let longest = || bits(cell.free).max_by(|&i, &j| share(i).total_cmp(&share(j))).map(halve);
        let Some(cut) = costliest.or_else(longest) else { return self.settle(cell) };
        if self.open.capacity() == 0 {
            self.open.reserve(BUDGET as usize);
            self.boxes.reserve(BUDGET as usize * self.part.len());
        }
        self.open.push((cell, cut, self.boxes.len()));
        self.boxes.extend_from_slice(self.part);
    }

    /// The open cell that is furthest below the values seen, unless the result is good enough.
    fn worth_cutting(&self) -> Option<usize> {
        if self.budget < 2 {
            return None;
        }
        let mut worst = [(0.0, None); 2];
        for (index, (cell, ..)) in self.open.iter().enumerate() {
            let side = usize::from(cell.negated);
            let gap = self.sides[side].least_seen.0 - cell.bound;
            if gap > worst[side].0 {
                worst[side] = (gap, Some(index));
            }
        }
        let width_seen = -(self.sides[0].least_seen.0 + self.sides[1].least_seen.0);
        if worst[0].0 + worst[1].0 <= TOLERANCE * width_seen && width_seen.is_finite() {
            return None;
        }
        // Of two unbounded sides, neither may take the whole budget.
        let upper = if worst[0].0 == worst[1].0 { self.budget & 2 == 0 } else { worst[1].0 > worst[0].0 };
        worst[usize::from(upper)].1
    }

    fn cut(&mut self, index: usize) {
        let (mut cell, Cut { variable, place }, start) = self.open.swap_remove(index);
        let side = self.boxes[start + variable];
        let (inf, sup) = side.bounds();
        let halves = if let Some(place) = place {
            let place = place.clamp(f64::MIN, f64::MAX);
            [Interval::from_bounds(inf, place), Interval::from_bounds(place, sup)]
        } else {
            cell.free &= !(1 << variable);
            [end(side, false), end(side, true)]
        };
        for half in halves {
            self.part.copy_from_slice(&self.boxes[start..start + self.whole.len()]);
            self.part[variable] = half;
            self.survey_part();
            self.refine(cell, false);
        }
    }

    fn bound(&self, negated: bool) -> Bound {
        let Side { mut settled, least_seen } = self.sides[usize::from(negated)];
        for (cell, ..) in &self.open {
            if cell.negated == negated && cell.bound < settled.value {
                (settled.value, settled.method) = (cell.bound, cell.method);
            }
        }
        Bound { attained: settled.value >= least_seen.0 && least_seen.0.is_finite(), ..settled }
    }
}

impl Cell {
    /// Takes `bound` if it is better. A NaN, from an unknown value, is not.
    #[inline(always)]
    fn raise(&mut self, bound: f64, method: Method) {
        if bound > self.bound {
            (self.bound, self.method) = (bound, method);
        }
    }
}
