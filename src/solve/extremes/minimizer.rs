//! Branch and bound, lowest box first.
//!
//! A point is dropped only if it is infeasible, if its value is above one that is attained, or if all is smooth
//! around it and it is not stationary. A sequence of points that tends to the infimum ends among the rest.

use super::descent::Landscape;
use super::parts::Whole;
use super::problem::Problem;
use crate::Interval;
use crate::solve::boxes::{self, Ranked, Sides};
use crate::solve::circuit::{Circuit, Values};
use crate::solve::contraction::{Contraction, Experience, Infeasible};
use crate::solve::search::{Backoff, Task};
use crate::transcript::is_parameter;
use std::collections::BinaryHeap;

/// The most boxes between two descents from a fresh start.
const LONGEST_WAIT_FOR_A_DESCENT: usize = 256;
/// Where a parameter spreads the value at each point, cutting ends when it could gain only this share of that spread.
const SHARE_OF_SPREAD: f64 = 1.0 / 256.0;
/// After so many boxes, a gap of this share of the value is put down to the rounding of the constraints.
const LONG_SEARCH: usize = 256;
const ROUNDING_OF_A_MARGIN: f64 = 16.0 * f64::EPSILON;
/// More cells than this, with more than so many in a clump on average, pass for a continuum of minimizers.
const FEW_CELLS: usize = 512;
const CELLS_IN_A_CLUMP: usize = 8;

#[derive(Clone)]
pub struct Cell {
    pub sides: Sides,
    /// No point that may be a minimizer has a value below this.
    bound: f64,
    depth: usize,
    /// See [`Problem::is_free_around`].
    is_free: bool,
    /// Whether a local descent runs from its centre, even if that sets no record.
    starts_descent: bool,
    experience: Experience,
    /// When the rewritten forms are next worth their time.
    rewriting: Backoff,
}

/// The lowest value so far.
#[derive(Clone)]
pub struct Record {
    /// The function's value at the point is at or below this.
    pub value: f64,
    pub point: Option<Vec<f64>>,
}

impl Record {
    fn offer(&mut self, value: Interval, point: &[f64]) {
        if value.sup() < self.value {
            *self = Self { value: value.sup(), point: Some(point.to_vec()) };
        }
    }
}

pub struct Finding {
    record: Record,
    rest: Result<Rest, Infeasible>,
}

/// What is left of a cell.
enum Rest {
    Open(Vec<Cell>),
    /// Cutting it would gain nothing.
    Finished(Cell),
}

pub struct Minimizer<'a> {
    pub problem: Problem<'a>,
    tolerance: f64,
    open: BinaryHeap<Ranked<Cell>>,
    /// Cells that are not to be cut again, and the least of their bounds.
    finished: Vec<Cell>,
    finished_bound: f64,
    pub record: Record,
    /// Whether the value is known, and the cells that may hold it are cut until each is nearly flat.
    pub is_locating: bool,
    cells_taken: usize,
    next_descent: usize,
}

impl<'a> Minimizer<'a> {
    pub fn new(problem: Problem<'a>, tolerance: f64) -> Self {
        // An empty side empties the box, even if the function ignores it.
        let whole = if boxes::is_empty(problem.domain) { Interval::EMPTY } else { problem.tight_value(problem.domain) };
        let (sides, (experience, rewriting)) = (problem.domain.to_vec(), Default::default());
        let cell =
            Cell { sides, bound: whole.inf(), depth: 0, is_free: false, starts_descent: false, experience, rewriting };
        let mut minimizer = Self {
            problem,
            tolerance,
            open: BinaryHeap::new(),
            finished: Vec::new(),
            finished_bound: f64::INFINITY,
            record: Record { value: f64::INFINITY, point: None },
            is_locating: false,
            cells_taken: 0,
            next_descent: 0,
        };
        if !whole.is_empty() {
            minimizer.add(cell);
        }
        minimizer
    }

    /// Lets a part use the rewritten forms of the whole from now on.
    pub fn use_whole(&mut self, whole: Whole<'a>) {
        let least = whole.value_of_part(self.problem.domain).inf();
        self.problem.whole = Some(whole);
        for Ranked { item: cell, .. } in std::mem::take(&mut self.open) {
            self.add(Cell { bound: cell.bound.max(least), rewriting: Backoff::default(), ..cell });
        }
    }

    pub fn start_locating(&mut self) {
        self.is_locating = true;
        std::mem::take(&mut self.open).into_iter().for_each(|ranked| self.add(ranked.item));
    }

    /// No value of the function is below this.
    pub fn bound(&self) -> f64 {
        self.lowest_open_bound().min(self.finished_bound).min(self.record.value)
    }

    /// Whether it holds many cells in few clumps, as along a curve of minimizers, where isolated ones would fall apart.
    pub fn seems_to_have_a_continuum(&self) -> bool {
        let count = self.candidate_cells().count();
        // Cells around one minimizer on a constraint fall apart too.
        count > FEW_CELLS
            && (!self.problem.targets.is_empty()
                || count > CELLS_IN_A_CLUMP * boxes::merged(self.candidate_cells().collect()).len())
    }

    #[cfg(feature = "systems")]
    pub fn has_converged(&self) -> bool {
        self.is_close(self.bound(), self.record.value)
    }

    /// Boxes that hold every minimizer.
    pub fn candidates(&self) -> Vec<Sides> {
        // Contraction leaves gaps between the cells around one minimizer on a constraint or a kink.
        boxes::crumbs_merged(boxes::merged(self.candidate_cells().collect()), self.problem.domain, 0.0)
    }

    fn candidate_cells(&self) -> impl Iterator<Item = Sides> {
        let cells = self.open.iter().map(|ranked| &ranked.item).chain(&self.finished);
        cells.filter(|cell| cell.bound <= self.record.value).map(|cell| cell.sides.clone())
    }

    fn lowest_open_bound(&self) -> f64 {
        self.open.peek().map_or(f64::INFINITY, |lowest| lowest.item.bound)
    }

    fn is_close(&self, bound: f64, attained: f64) -> bool {
        bound == f64::INFINITY || attained - bound <= self.tolerance
    }

    fn add(&mut self, cell: Cell) {
        if cell.bound <= self.record.value {
            // Of equal bounds the smallest box comes first, so a flat valley is not swept. When locating it is the
            // largest, since cells at a jump never get flat, and would leave the others unexamined.
            let depth = cell.depth as f64;
            self.open.push(Ranked { key: (-cell.bound, if self.is_locating { -depth } else { depth }), item: cell });
        }
    }

    /// Contracts a cell, lowers the record if it can, and cuts what is left.
    fn rest_of(&self, mut cell: Cell, record: &mut Record) -> Result<Rest, Infeasible> {
        if cell.depth == 0 {
            self.probe(&cell, None, record);
            cell.starts_descent = false;
        }
        let is_enough = |bound: f64, attained: f64| !self.is_locating && self.is_close(bound, attained);
        let (circuit, values) = self.evaluate(&mut cell);
        let targets = self.targets_for(&cell, record);
        let mut contraction = Contraction::new(circuit, values, &targets, self.problem.domain)?.minimizing();
        contraction.intensify(&mut cell.experience, |so_far| is_enough(so_far.result(0).inf(), record.value))?;
        (cell.sides, cell.bound) = (contraction.sides().to_vec(), contraction.result(0).inf());
        let at_centre = self.probe(&cell, contraction.low_point.take(), record);

        let mut is_flat = false;
        if !is_enough(cell.bound, record.value) && cell.rewriting.is_due() {
            let ceiling = contraction.result(0).sup().min(record.value);
            is_flat = self.raise_by_rewriting(&mut cell, ceiling)?.wid() <= self.tolerance;
        }
        cell.depth += 1;
        if is_enough(cell.bound, record.value) {
            return Ok(Rest::Open(vec![cell]));
        }
        let is_finished = if self.is_locating {
            is_flat || self.is_flat(&cell.sides)
        } else {
            at_centre.is_some_and(|value| self.is_noise(value, &cell))
                || self.is_feasible_for_some(&cell, record)
                || self.is_within_margin(&cell, record)
        };
        Ok(match (!is_finished).then(|| contraction.halves(|_| true)).flatten() {
            Some(halves) => Rest::Open(halves.map(|sides| Cell { sides, ..cell }).into()),
            None => Rest::Finished(cell),
        })
    }

    /// Where each result of the circuit from [`evaluate`](Self::evaluate) lies at a minimizer in the cell.
    fn targets_for(&self, cell: &Cell, record: &Record) -> Vec<Interval> {
        let from_bound = Interval::new(cell.bound.min(f64::MAX), f64::INFINITY);
        let mut targets = vec![from_bound.intersection(up_to(record.value))];
        if cell.is_free {
            targets.extend(self.problem.stationary_slopes(&cell.sides));
        } else {
            targets.extend(self.problem.targets);
        }
        targets
    }

    /// Gives the objective's tight enclosure. No minimizer in the cell has a value above `ceiling`.
    fn raise_by_rewriting(&self, cell: &mut Cell, ceiling: f64) -> Result<Interval, Infeasible> {
        let tight = self.problem.tight_value(&cell.sides);
        if tight.is_empty() || tight.inf() > ceiling {
            return Err(Infeasible);
        }
        let (gain, gap) = (tight.inf() - cell.bound, ceiling - cell.bound);
        cell.rewriting.note(gain > 0.0 && (gap.is_infinite() || gain > gap / 4.0));
        cell.bound = cell.bound.max(tight.inf());
        Ok(tight)
    }

    /// With the gradient, once the cell is known to be free.
    fn evaluate(&self, cell: &mut Cell) -> (&Circuit, Values) {
        let problem = &self.problem;
        if cell.is_free {
            return (problem.with_gradient(), problem.with_gradient().evaluate(&cell.sides));
        }
        let values = problem.circuit.evaluate(&cell.sides);
        if problem.is_free_around(&values) {
            let with_slopes = problem.with_gradient().evaluate(&cell.sides);
            // The formula of a derivative can be undefined where the derivative is not.
            cell.is_free = problem.with_gradient().is_smooth(&with_slopes);
            if cell.is_free {
                return (problem.with_gradient(), with_slopes);
            }
        }
        (&problem.circuit, values)
    }

    /// Tries some points for a lower value. Gives the value at the centre, if that is feasible.
    fn probe(&self, cell: &Cell, low_point: Option<Vec<f64>>, record: &mut Record) -> Option<Interval> {
        let problem = &self.problem;
        let centre: Vec<_> = cell.sides.iter().copied().map(boxes::centre).collect();
        let at_centre = problem.value_at(&centre, self.tolerance / 2.0);
        let is_record = at_centre.is_some_and(|value| value.sup() < record.value);
        at_centre.inspect(|&value| record.offer(value, &centre));
        let reach: Vec<_> =
            cell.sides.iter().zip(problem.domain).map(|(&side, &whole)| boxes::reach(side, whole)).collect();
        let candidate = match problem.targets {
            [] if is_record || cell.starts_descent => Some(
                Landscape { circuit: &problem.circuit, domain: problem.domain }.descend(centre, &reach, record.value),
            ),
            [] => None,
            _ => problem.feasible_point_near(low_point.unwrap_or(centre), &reach, record.value),
        };
        if let Some(point) = candidate {
            let rough_value = || problem.takes_rough_points.then(|| problem.range_as_written(&boxes::of_point(&point)));
            rough_value().or_else(|| problem.value_at(&point, 0.0)).inspect(|&value| record.offer(value, &point));
        }
        at_centre
    }

    /// Whether the cell's bound is about as high as rounding, or a parameter, lets it be at a point.
    fn is_noise(&self, at_centre: Interval, cell: &Cell) -> bool {
        let share = if self.problem.has_parameters { SHARE_OF_SPREAD } else { 1.0 };
        let explains = |value: Interval| value.is_common() && value.inf() - cell.bound <= share * value.wid();
        let explains_at = |coordinate: fn(Interval) -> f64| {
            let point: Vec<_> = cell.sides.iter().copied().map(coordinate).collect();
            self.problem.value_at(&point, 0.0).is_some_and(explains)
        };
        // The first test costs nothing, and rules out nearly every cell.
        explains(at_centre) && explains_at(boxes::centre) && explains_at(boxes::off_centre)
    }

    /// Whether a long search has left only the gap that comes from keeping points safely inside the constraints.
    fn is_within_margin(&self, cell: &Cell, record: &Record) -> bool {
        let is_long = !self.problem.targets.is_empty() && self.cells_taken > LONG_SEARCH;
        is_long && cell.bound.is_finite() && record.value - cell.bound <= ROUNDING_OF_A_MARGIN * cell.bound.abs()
    }

    /// Whether a point near the cell's bound seems feasible for some values of a parameter, far below the least point
    /// that is so for all.
    fn is_feasible_for_some(&self, cell: &Cell, record: &Record) -> bool {
        let Problem { ref circuit, targets, has_parameters, .. } = self.problem;
        let gap = record.value - cell.bound;
        if !has_parameters || targets.is_empty() || !gap.is_finite() {
            return false;
        }
        let results = circuit.results(&circuit.evaluate(&boxes::centres(&cell.sides)));
        let with_targets = || results[1..].iter().zip(targets);
        results[0].inf() - cell.bound <= SHARE_OF_SPREAD * gap
            && with_targets().all(|(result, &target)| !result.is_disjoint(target))
            && with_targets().any(|(&result, &target)| is_parameter(result) && !result.is_subset(target))
    }

    /// Whether the objective varies by no more than the tolerance, or about as much as it seems to at a point.
    fn is_flat(&self, sides: &[Interval]) -> bool {
        let spread = |sides: &[Interval]| self.problem.range_as_written(sides).wid();
        let over = spread(sides);
        let explains = |point: Sides| over.is_finite() && over <= 2.0 * spread(&point);
        over <= self.tolerance || (explains(boxes::centres(sides)) && explains(boxes::off_centres(sides)))
    }
}

fn up_to(attained: f64) -> Interval {
    Interval::new(f64::NEG_INFINITY, attained.max(f64::MIN))
}

impl Task for Minimizer<'_> {
    type Cell = Cell;
    type Finding = Finding;

    fn is_open(&self) -> bool {
        let bound = self.lowest_open_bound();
        if self.is_locating {
            !self.open.is_empty() && bound <= self.record.value
        } else {
            !self.is_close(bound, self.record.value) && bound < self.finished_bound
        }
    }

    fn pending(&self) -> usize {
        self.open.len()
    }

    fn take(&mut self) -> Cell {
        let starts_descent = self.cells_taken == self.next_descent && !self.is_locating;
        if starts_descent {
            self.next_descent += (8 + self.cells_taken / 4).min(LONGEST_WAIT_FOR_A_DESCENT);
        }
        self.cells_taken += 1;
        Cell { starts_descent, ..self.open.pop().expect("it is open").item }
    }

    fn examine(&self, cell: &Cell) -> Finding {
        let mut record = Record { value: self.record.value, point: None };
        let rest = self.rest_of(cell.clone(), &mut record);
        Finding { record, rest }
    }

    fn file(&mut self, finding: Finding) {
        if finding.record.value < self.record.value {
            self.record = finding.record;
        }
        match finding.rest {
            Ok(Rest::Open(cells)) => cells.into_iter().for_each(|cell| self.add(cell)),
            Ok(Rest::Finished(cell)) => {
                self.finished_bound = self.finished_bound.min(cell.bound);
                self.finished.push(cell);
            }
            Err(Infeasible) => {}
        }
    }

    /// To reach a pole by the shortest way.
    fn goes_one_by_one(&self) -> bool {
        self.lowest_open_bound().is_infinite()
    }
}
