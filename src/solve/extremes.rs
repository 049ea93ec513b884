//! The range and the global minimum, by branch and bound.
//!
//! A box is dropped only if its lower bound is above a value that the function is proved to take.

use super::boxes::{self, Ranked, Sides};
use super::descent::descend;
use super::settings::{Settings, Stop, outcome_methods};
use super::subject::{OnArrays, Subject, array};
use crate::threads::in_pieces;
use crate::{Interval, RealFunction};
use std::collections::BinaryHeap;

const MOST_CUTS_AT_A_TIME: usize = 512;
const BOXES_IN_A_PIECE: usize = 16;

/// The range of a function over a box, from outside and inside.
#[derive(Clone, Debug)]
#[must_use]
pub struct Range {
    outer: Interval,
    inner: Interval,
    stop: Option<Stop>,
    steps: usize,
}

impl Range {
    /// Holds every value of the function on the box.
    pub fn outer(&self) -> Interval {
        self.outer
    }

    /// The function takes a value at or below its lower bound, and one at or above its upper; if it
    /// is continuous, also all between. Empty where rounding hides the difference.
    pub fn inner(&self) -> Interval {
        self.inner
    }

    outcome_methods!();
}

/// The least value of a function over a box, and where it may be taken.
#[derive(Clone, Debug)]
#[must_use]
pub struct Minimum<const N: usize> {
    value: Interval,
    boxes: Vec<[Interval; N]>,
    stop: Option<Stop>,
    steps: usize,
}

impl<const N: usize> Minimum<N> {
    /// Holds the greatest lower bound of the function, if it has one. Empty if the function is
    /// proved to have no value on the box.
    pub fn value(&self) -> Interval {
        self.value
    }

    /// Boxes that do not touch and hold every point at which the least value is taken.
    pub fn boxes(&self) -> &[[Interval; N]] {
        &self.boxes
    }

    outcome_methods!();
}

/// The least value of a function of any number of variables over a box, and where it may be taken.
#[derive(Clone, Debug)]
#[must_use]
pub struct MinimumOfSlices {
    value: Interval,
    boxes: Vec<Sides>,
    stop: Option<Stop>,
    steps: usize,
}

#[cfg(feature = "runtime")]
impl MinimumOfSlices {
    /// See [`solve::Minimum::value`](Minimum::value).
    pub fn value(&self) -> Interval {
        self.value
    }

    /// See [`solve::Minimum::boxes`](Minimum::boxes).
    #[must_use]
    pub fn boxes(&self) -> &[Vec<Interval>] {
        &self.boxes
    }

    outcome_methods!();
}

/// Encloses the range of `function` over `domain`, until each bound of the outer enclosure is within
/// half the tolerance of a value that the function takes.
///
/// ```
/// use tight_interval::{Interval, enclose, solve};
///
/// #[enclose]
/// fn decay(x: f64) -> f64 { x * (-x).exp() }
///
/// let range = solve::range(decay::FN, [Interval::new(0.0, 3.0)], 1e-9);
/// assert!(range.converged() && range.outer().wid() - range.inner().wid() <= 1e-9);
/// assert!(Interval::E.recip().is_subset(range.outer()));
/// ```
pub fn range<'a, const N: usize>(
    function: impl RealFunction<N, 1>,
    domain: [Interval; N],
    settings: impl Into<Settings<'a>>,
) -> Range {
    range_of(&OnArrays(&function), &domain, settings.into())
}

pub(super) fn range_of(function: &dyn Subject, domain: &[Interval], mut settings: Settings<'_>) -> Range {
    let (whole, tolerance) = (enclosure(function, domain), settings.tolerance / 2.0);
    let mut ends = [false, true].map(|negated| Minimizer::new(function, negated, domain, whole, tolerance));
    let mut stop = settings.validate().err();
    // The two ends take turns, so that a budget that runs out leaves both improved.
    while stop.is_none() && ends.iter().any(Minimizer::is_open) {
        stop = ends.iter_mut().filter(|end| end.is_open()).find_map(|end| end.cut_lowest(&mut settings).err());
    }
    let [low, high] = &ends;
    Range {
        outer: Interval::try_new(low.bound(), -high.bound()).unwrap_or(Interval::EMPTY),
        inner: Interval::try_new(low.attained, -high.attained).unwrap_or(Interval::EMPTY),
        stop: stop.or((!low.has_converged() || !high.has_converged()).then_some(Stop::Stalled)),
        steps: settings.steps,
    }
}

/// Encloses the least value of `function` over `domain` to the tolerance, and narrows the boxes that
/// may hold it until the function varies by no more than that on each.
///
/// ```
/// use tight_interval::{Interval, enclose, solve};
///
/// #[enclose]
/// fn wells(x: f64, y: f64) -> f64 { (x * x - 1.0).powi(2) + (y - x).powi(2) }
///
/// let minimum = solve::minimum(wells::FN, [Interval::new(-3.0, 3.0); 2], 1e-9);
/// assert!(minimum.value().contains(0.0) && minimum.boxes().len() == 2);
/// ```
pub fn minimum<'a, const N: usize>(
    function: impl RealFunction<N, 1>,
    domain: [Interval; N],
    settings: impl Into<Settings<'a>>,
) -> Minimum<N> {
    let MinimumOfSlices { value, boxes, stop, steps } = minimum_of(&OnArrays(&function), &domain, settings.into());
    Minimum { value, boxes: boxes.iter().map(|sides| array(sides)).collect(), stop, steps }
}

pub(super) fn minimum_of(function: &dyn Subject, domain: &[Interval], mut settings: Settings<'_>) -> MinimumOfSlices {
    let mut minimizer = Minimizer::new(function, false, domain, enclosure(function, domain), settings.tolerance);
    let mut stop = settings.validate().err();
    while stop.is_none() && minimizer.is_open() {
        stop = minimizer.cut_lowest(&mut settings).err();
    }
    stop = stop.or_else(|| minimizer.locate(&mut settings).err());
    let cells = minimizer.open.iter().map(|ranked| &ranked.item).chain(&minimizer.finished);
    let boxes = cells.filter(|cell| cell.value.inf() <= minimizer.attained).map(|cell| cell.sides.clone()).collect();
    // Below the doubles there is no upper bound to give.
    let value = Interval::try_new(minimizer.bound(), minimizer.attained.max(f64::MIN)).unwrap_or(Interval::EMPTY);
    let stop = stop.or((!minimizer.has_converged()).then_some(Stop::Stalled));
    MinimumOfSlices { value, boxes: boxes::merged(boxes), stop, steps: settings.steps }
}

/// An empty side empties the box, even if the function ignores it.
fn enclosure(function: &dyn Subject, sides: &[Interval]) -> Interval {
    if boxes::is_empty(sides) { Interval::EMPTY } else { function.tight_value(sides) }
}

struct Cell {
    sides: Sides,
    value: Interval,
    depth: f64,
}

/// Minimizes the function or its negation.
struct Minimizer<'a> {
    function: &'a dyn Subject,
    negated: bool,
    domain: &'a [Interval],
    tolerance: f64,
    open: BinaryHeap<Ranked<Cell>>,
    /// Cells that are not to be cut again, and the least of their bounds.
    finished: Vec<Cell>,
    finished_bound: f64,
    /// The function takes a value at or below this.
    attained: f64,
}

impl<'a> Minimizer<'a> {
    fn new(function: &'a dyn Subject, negated: bool, domain: &'a [Interval], whole: Interval, tolerance: f64) -> Self {
        let (open, finished, infinity) = (BinaryHeap::new(), Vec::new(), f64::INFINITY);
        let mut minimizer =
            Self { function, negated, domain, tolerance, open, finished, finished_bound: infinity, attained: infinity };
        minimizer.add(Cell { sides: domain.to_vec(), value: minimizer.oriented(whole), depth: 0.0 });
        minimizer
    }

    fn oriented(&self, value: Interval) -> Interval {
        if self.negated { -value } else { value }
    }

    /// No value of the function is below this.
    fn bound(&self) -> f64 {
        self.open.peek().map_or(f64::INFINITY, |lowest| lowest.item.value.inf()).min(self.finished_bound)
    }

    fn is_close(&self, bound: f64) -> bool {
        bound == f64::INFINITY || self.attained - bound <= self.tolerance
    }

    fn has_converged(&self) -> bool {
        self.is_close(self.bound())
    }

    /// Whether a cut could still raise the bound to any purpose.
    fn is_open(&self) -> bool {
        let lowest = self.open.peek().map(|lowest| lowest.item.value.inf());
        lowest.is_some_and(|bound| !self.is_close(bound) && bound < self.finished_bound)
    }

    fn add(&mut self, cell: Cell) {
        if cell.value.is_empty() || cell.value.inf() > self.attained {
            return;
        }
        self.probe(&cell);
        // Of equal bounds the smallest box comes first, so a flat valley is not swept.
        self.open.push(Ranked { key: (-cell.value.inf(), cell.depth), item: cell });
    }

    /// Lowers `attained`, if the cell's centre is a better start than any before.
    fn probe(&mut self, cell: &Cell) {
        let upper = |value: Interval| if value.is_empty() { f64::INFINITY } else { value.sup() };
        let centre = boxes::centres(&cell.sides);
        let at_centre = self.oriented(self.function.written_value(&centre));
        let lowest = (upper(at_centre) < self.attained || cell.depth == 0.0).then(|| {
            let mut sides = centre.clone();
            let value_at = |point: &[f64]| {
                sides.iter_mut().zip(point).for_each(|(side, &coordinate)| *side = coordinate.into());
                upper(self.oriented(self.function.written_value(&sides)))
            };
            let start = cell.sides.iter().copied().map(boxes::centre).collect();
            let reach = cell.sides.iter().map(|side| if side.is_common() { side.wid() } else { 1.0 + side.mig() });
            let enough = self.bound().min(cell.value.inf()) + self.tolerance;
            boxes::of_point(&descend(value_at, self.domain, start, reach.collect(), enough))
        });
        // Where the formula as written cancels, only the tight value shows that the centre is lower.
        let may_be_lower =
            at_centre.inf() < self.attained && (lowest.is_some() || at_centre.wid() > self.tolerance / 2.0);
        for point in lowest.into_iter().chain(may_be_lower.then_some(centre)) {
            let value = self.function.decorated(&point)[0];
            if value.is_defined() {
                self.attained = self.attained.min(self.oriented(value.interval()).sup());
            }
        }
    }

    fn finish(&mut self, cell: Cell) {
        self.finished_bound = self.finished_bound.min(cell.value.inf());
        self.finished.push(cell);
    }

    fn cut_lowest(&mut self, settings: &mut Settings<'_>) -> Result<(), Stop> {
        self.cut_some(settings, Self::is_open, |this, cell| {
            boxes::bisect(&cell.sides, |i| boxes::share(cell.sides[i], this.domain[i]))
        })
    }

    /// Cuts the lowest cells while they are `wanted`. A long run takes more of them at a time, so
    /// that threads can share the work; the count, and so the result, is the same without threads.
    fn cut_some(
        &mut self,
        settings: &mut Settings<'_>,
        wanted: fn(&Self) -> bool,
        cut: impl Fn(&Self, &Cell) -> Option<[Sides; 2]>,
    ) -> Result<(), Stop> {
        let (mut halves, mut leave) = (Vec::new(), Ok(()));
        // Unbounded cells go one at a time, to reach a pole by the shortest way.
        let count = if self.bound().is_finite() { (1 + settings.steps / 32).min(MOST_CUTS_AT_A_TIME) } else { 1 };
        for _ in 0..count {
            if !wanted(self) {
                break;
            }
            // One step for each half.
            leave = (0..2).try_for_each(|_| settings.step(self.open.len() + halves.len()));
            let Some(Ranked { item: cell, .. }) = leave.ok().and_then(|()| self.open.pop()) else { break };
            match cut(self, &cell).filter(|_| !self.is_rounding(&cell)) {
                Some(parts) => {
                    halves.extend(parts.map(|sides| Cell { sides, depth: cell.depth + 1.0, value: cell.value }))
                }
                None => self.finish(cell),
            }
        }
        let mut values = vec![Interval::ENTIRE; halves.len()];
        in_pieces(&halves, &mut values, BOXES_IN_A_PIECE, |halves, values| {
            values.iter_mut().zip(halves).for_each(|(value, half)| *value = self.function.tight_value(&half.sides));
        });
        for (half, value) in halves.into_iter().zip(values) {
            self.add(Cell { value: self.oriented(value).intersection(half.value), ..half });
        }
        leave
    }

    /// Whether the cell's enclosure is about as narrow as rounding lets that of a point be.
    fn is_rounding(&self, cell: &Cell) -> bool {
        let explains = |noise: Interval| noise.is_common() && cell.value.wid() <= 2.0 * noise.wid();
        let centres = boxes::centres(&cell.sides);
        // The cheap evaluation rules out nearly every cell.
        explains(self.function.written_value(&centres))
            && [centres, boxes::off_centres(&cell.sides)].iter().all(|point| explains(self.function.tight_value(point)))
    }

    /// Cuts the cells that may hold the minimum until each is nearly flat.
    fn locate(&mut self, settings: &mut Settings<'_>) -> Result<(), Stop> {
        let has_candidate =
            |this: &Self| this.open.peek().is_some_and(|lowest| lowest.item.value.inf() <= this.attained);
        while has_candidate(self) {
            self.cut_some(settings, has_candidate, |this, cell| {
                let gradient = this.function.gradient(&cell.sides).remove(0);
                // Cutting a side along which the function is flat would only multiply the boxes.
                let change = |i: usize| (gradient[i] * cell.sides[i].wid()).mag();
                let is_smooth = (0..gradient.len()).all(|i| change(i).is_finite());
                let worth = |i: usize| if is_smooth { change(i) } else { boxes::share(cell.sides[i], this.domain[i]) };
                boxes::bisect(&cell.sides, worth).filter(|_| cell.value.wid() > this.tolerance)
            })?;
        }
        Ok(())
    }
}
