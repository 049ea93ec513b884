//! Branch and bound, lowest box first.
//!
//! A point is dropped only if it is infeasible, if its value is above one that is attained, or if all is smooth
//! around it and it is not stationary. A sequence of points that tends to the infimum ends among the rest.

use super::descent::Landscape;
use super::problem::Problem;
use crate::Interval;
use crate::solve::boxes::{self, Ranked, Sides};
use crate::solve::circuit::{Circuit, Values};
use crate::solve::contraction::{Contraction, Experience, Infeasible};
use crate::solve::knob;
use crate::solve::search::{Backoff, Task};
use std::collections::BinaryHeap;

/// The most boxes between two descents from a fresh start.
const LONGEST_WAIT_FOR_A_DESCENT: usize = 256;
/// Where a parameter spreads the value at each point, cutting ends when it could gain only this share of that spread.
const SHARE_OF_SPREAD: f64 = 1.0 / 256.0;

#[derive(Clone)]
pub struct Cell {
    pub sides: Sides,
    /// No point that may be a minimizer has a value below this.
    bound: f64,
    depth: usize,
    /// See [`Problem::is_free_around`].
    is_free: bool,
    starts_descent: bool,
    experience: Experience,
    rewriting: Backoff,
}

pub struct Finding {
    /// The function takes a value at or below this.
    attained: f64,
    rest: Result<Rest, Infeasible>,
}

/// What is left of a cell.
enum Rest {
    Open(Vec<Cell>),
    /// Cutting it would gain nothing.
    Finished(Cell),
}

pub struct Minimizer<'a> {
    problem: Problem<'a>,
    tolerance: f64,
    open: BinaryHeap<Ranked<Cell>>,
    /// Cells that are not to be cut again, and the least of their bounds.
    finished: Vec<Cell>,
    finished_bound: f64,
    /// The function takes a value at or below this.
    pub attained: f64,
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
        let cell = Cell { sides, bound: whole.inf(), depth: 0, is_free: false, starts_descent: false, experience, rewriting };
        let mut minimizer = Self {
            problem,
            tolerance,
            open: BinaryHeap::new(),
            finished: Vec::new(),
            finished_bound: f64::INFINITY,
            attained: f64::INFINITY,
            is_locating: false,
            cells_taken: 0,
            next_descent: 0,
        };
        if !whole.is_empty() {
            minimizer.add(cell);
        }
        minimizer
    }

    /// No value of the function is below this.
    pub fn bound(&self) -> f64 {
        self.lowest_open_bound().min(self.finished_bound).min(self.attained)
    }

    pub fn has_converged(&self) -> bool {
        self.is_close(self.bound(), self.attained)
    }

    /// Boxes that hold every minimizer.
    pub fn candidates(&self) -> Vec<Sides> {
        let cells = self.open.iter().map(|ranked| &ranked.item).chain(&self.finished);
        boxes::merged(cells.filter(|cell| cell.bound <= self.attained).map(|cell| cell.sides.clone()).collect())
    }

    fn lowest_open_bound(&self) -> f64 {
        self.open.peek().map_or(f64::INFINITY, |lowest| lowest.item.bound)
    }

    fn is_close(&self, bound: f64, attained: f64) -> bool {
        bound == f64::INFINITY || attained - bound <= self.tolerance
    }

    fn add(&mut self, cell: Cell) {
        if cell.bound <= self.attained {
            // Of equal bounds the smallest box comes first, so a flat valley is not swept.
            self.open.push(Ranked { key: (-cell.bound, cell.depth as f64), item: cell });
        }
    }

    /// Contracts a cell, lowers `attained` if it can, and cuts what is left.
    fn rest_of(&self, mut cell: Cell, attained: &mut f64) -> Result<Rest, Infeasible> {
        if cell.depth == 0 {
            self.probe(&cell, None, attained);
            cell.starts_descent = false;
        }
        let is_enough = |bound: f64, attained: f64| !self.is_locating && self.is_close(bound, attained);
        let (circuit, values) = self.evaluate(&mut cell);
        let mut targets = vec![Interval::new(cell.bound.min(f64::MAX), f64::INFINITY).intersection(up_to(*attained))];
        match cell.is_free {
            true => targets.extend(self.problem.stationary_slopes(&cell.sides)),
            false => targets.extend(self.problem.targets),
        }
        let mut contraction = Contraction::new(circuit, values, &targets, self.problem.domain)?.minimizing();
        contraction.intensify(&mut cell.experience, |so_far| is_enough(so_far.result(0).inf(), *attained))?;
        (cell.sides, cell.bound) = (contraction.sides().to_vec(), contraction.result(0).inf());
        let at_centre = self.probe(&cell, contraction.low_point.take(), attained);

        let is_settled = |bound: f64| at_centre.is_some_and(|value| self.is_noise(value, bound, &cell.sides));
        if !is_enough(cell.bound, *attained) && (cell.rewriting.is_due() || self.is_locating) {
            let tight = self.problem.tight_value(&cell.sides);
            let gap = contraction.result(0).sup().min(*attained) - cell.bound;
            cell.rewriting.note(tight.inf() > cell.bound && (gap.is_infinite() || tight.inf() > cell.bound + knob(11, 0.25) * gap));
            cell.bound = cell.bound.max(tight.inf());
            if tight.is_empty() || cell.bound > *attained {
                return Err(Infeasible);
            }
            if self.is_locating && self.is_flat(&cell.sides, tight) {
                return Ok(Rest::Finished(cell));
            }
        }
        if is_enough(cell.bound, *attained) {
            return Ok(Rest::Open(vec![Cell { depth: cell.depth + 1, ..cell }]));
        }
        let is_worth_cutting = !is_settled(cell.bound) || (self.is_locating && !self.is_rounding(&cell.sides));
        Ok(match is_worth_cutting.then(|| contraction.halves(|_| true)).flatten() {
            Some(halves) => Rest::Open(halves.map(|sides| Cell { sides, depth: cell.depth + 1, ..cell }).into()),
            None => Rest::Finished(cell),
        })
    }

    /// With the gradient, once the cell is known to be free.
    fn evaluate(&self, cell: &mut Cell) -> (&Circuit, Values) {
        let problem = &self.problem;
        if cell.is_free {
            return (problem.with_gradient(), problem.with_gradient().evaluate(&cell.sides));
        }
        let values = problem.circuit.evaluate(&cell.sides);
        if knob(12, 1.0) > 0.0 && problem.is_free_around(&values) {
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
    fn probe(&self, cell: &Cell, low_point: Option<Vec<f64>>, attained: &mut f64) -> Option<Interval> {
        let problem = &self.problem;
        let centre: Vec<_> = cell.sides.iter().copied().map(boxes::centre).collect();
        let at_centre = problem.value_at(&centre, self.tolerance / 2.0);
        let is_record = at_centre.is_some_and(|value| value.sup() < *attained);
        *attained = attained.min(at_centre.map_or(f64::INFINITY, Interval::sup));
        let reach: Vec<_> = cell.sides.iter().zip(problem.domain).map(|(&side, &whole)| boxes::reach(side, whole)).collect();
        let candidate = match problem.targets {
            [] if is_record || cell.starts_descent => {
                let landscape = Landscape { circuit: &problem.circuit, domain: problem.domain };
                problem.value_at(&landscape.descend(centre, &reach, *attained), 0.0)
            }
            [] => None,
            #[cfg(feature = "systems")]
            _ => problem.feasible_value_near(low_point.unwrap_or(centre), &reach, *attained),
            #[cfg(not(feature = "systems"))]
            _ => problem.value_at(&low_point.unwrap_or(centre), 0.0),
        };
        *attained = attained.min(candidate.map_or(f64::INFINITY, Interval::sup));
        at_centre
    }

    /// Whether a bound is about as high as rounding, or a parameter, lets it be at a point of the cell.
    fn is_noise(&self, at_centre: Interval, bound: f64, sides: &[Interval]) -> bool {
        let share = if self.problem.has_parameters { SHARE_OF_SPREAD } else { 1.0 };
        let explains = |value: Interval| value.is_common() && value.inf() - bound <= share * value.wid();
        let off_centre = || sides.iter().copied().map(boxes::off_centre).collect::<Vec<_>>();
        let centre = || sides.iter().copied().map(boxes::centre).collect::<Vec<_>>();
        explains(at_centre) && [centre(), off_centre()].iter().all(|point| self.problem.value_at(point, 0.0).is_some_and(explains))
    }

    fn range_on(&self, sides: &[Interval]) -> Interval {
        self.problem.circuit.evaluate(sides)[self.problem.circuit.outputs[0]]
    }

    fn is_flat(&self, sides: &[Interval], tight: Interval) -> bool {
        tight.wid() <= self.tolerance || self.range_on(sides).wid() <= self.tolerance
    }

    /// Whether the cell's enclosure is about as narrow as that of a point.
    fn is_rounding(&self, sides: &[Interval]) -> bool {
        self.range_on(sides).wid() <= 2.0 * self.range_on(&boxes::centres(sides)).wid()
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
        match self.is_locating {
            true => !self.open.is_empty() && bound <= self.attained,
            false => !self.is_close(bound, self.attained) && bound < self.finished_bound,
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
        let mut attained = self.attained;
        let rest = self.rest_of(cell.clone(), &mut attained);
        Finding { attained, rest }
    }

    fn file(&mut self, finding: Finding) {
        self.attained = self.attained.min(finding.attained);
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
