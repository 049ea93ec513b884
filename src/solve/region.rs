//! The set on which inequalities hold, as boxes inside it and boxes along its boundary.

use super::boxes::{self, Sides};
use super::circuit::Circuit;
use super::contraction::Contraction;
use super::search::{Task, search};
use super::settings::{Settings, Stop, outcome_methods};
use super::subject::{OnArrays, Subject, array};
use crate::{Interval, RealFunction};
use std::collections::VecDeque;

/// A set of points, from inside and outside. `T` is a box: an array of intervals, or a `Vec` of them.
///
/// Two boxes share at most a face. No point outside all of them belongs to the set.
#[derive(Clone, Debug)]
#[must_use]
pub struct Region<T> {
    inner: Vec<T>,
    boundary: Vec<T>,
    stop: Option<Stop>,
    steps: usize,
}

impl<T> Region<T> {
    /// Boxes that lie wholly in the set.
    pub fn inner(&self) -> &[T] {
        &self.inner
    }

    /// Boxes that are undecided. If the solver converged, no side of one is wider than the tolerance.
    pub fn boundary(&self) -> &[T] {
        &self.boundary
    }

    outcome_methods!();
}

/// Encloses the set of points of `domain` at which `function` is defined and has each result in its target.
///
/// ```
/// use tight_interval::{Interval, enclose, solve};
///
/// #[enclose]
/// fn squared_distance(x: f64, y: f64) -> f64 { x * x + y * y }
///
/// let disc = solve::region(squared_distance::FN, [Interval::new(0.0, 1.0)], [Interval::new(-2.0, 2.0); 2], 0.01);
/// let area = |boxes: &[[Interval; 2]]| boxes.iter().map(|[x, y]| x.wid() * y.wid()).sum::<f64>();
/// assert!(area(disc.inner()) > 3.1 && area(disc.inner()) + area(disc.boundary()) < 3.2);
/// ```
pub fn region<'a, const N: usize, const M: usize>(
    function: impl RealFunction<N, M>,
    targets: [Interval; M],
    domain: [Interval; N],
    settings: impl Into<Settings<'a>>,
) -> Region<[Interval; N]> {
    let Region { inner, boundary, stop, steps } = region_of(&OnArrays(&function), &targets, &domain, settings.into());
    let arrays = |boxes: Vec<Sides>| boxes.iter().map(|sides| array(sides)).collect();
    Region { inner: arrays(inner), boundary: arrays(boundary), stop, steps }
}

pub(super) fn region_of(
    function: &dyn Subject,
    targets: &[Interval],
    domain: &[Interval],
    mut settings: Settings<'_>,
) -> Region<Sides> {
    let mut task = [Paving {
        function,
        circuit: Circuit::new(&function.transcript()),
        targets,
        domain,
        tolerance: settings.tolerance,
        open: (!boxes::is_empty(domain)).then(|| domain.to_vec()).into_iter().collect(),
        inner: Vec::new(),
        boundary: Vec::new(),
    }];
    let stop = search(&mut task, &mut settings).err();
    let [Paving { open, inner, mut boundary, tolerance, .. }] = task;
    let stop = stop.or(boundary.iter().any(|sides| boxes::width(sides) > tolerance).then_some(Stop::Stalled));
    boundary.extend(open);
    Region { inner, boundary, stop, steps: settings.steps }
}

struct Paving<'a> {
    function: &'a dyn Subject,
    circuit: Circuit,
    targets: &'a [Interval],
    domain: &'a [Interval],
    tolerance: f64,
    /// Breadth first, so that a run that stops early has treated all of the boundary alike.
    open: VecDeque<Sides>,
    inner: Vec<Sides>,
    boundary: Vec<Sides>,
}

enum Finding {
    Outside,
    Inner(Sides),
    Boundary(Sides),
    Halves([Sides; 2]),
}

impl Task for Paving<'_> {
    type Cell = Sides;
    type Finding = Finding;

    fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    fn pending(&self) -> usize {
        self.open.len()
    }

    fn take(&mut self) -> Sides {
        self.open.pop_front().expect("it is open")
    }

    fn examine(&self, cell: &Sides) -> Finding {
        let Ok(contraction) = Contraction::new(&self.circuit, self.circuit.evaluate(cell), self.targets, self.domain)
        else {
            return Finding::Outside;
        };
        let sides = contraction.sides().to_vec();
        let results = self.function.decorated(&sides);
        let with_targets = || results.iter().zip(self.targets);
        if with_targets().any(|(result, &target)| result.interval().is_disjoint(target)) {
            return Finding::Outside;
        }
        if with_targets().all(|(result, &target)| result.is_defined() && result.interval().is_subset(target)) {
            return Finding::Inner(sides);
        }
        let worth = |i: usize| if sides[i].wid() > self.tolerance { sides[i].wid() } else { 0.0 };
        boxes::bisect(&sides, worth).map_or(Finding::Boundary(sides), Finding::Halves)
    }

    fn file(&mut self, finding: Finding) {
        match finding {
            Finding::Outside => {}
            Finding::Inner(sides) => self.inner.push(sides),
            Finding::Boundary(sides) => self.boundary.push(sides),
            Finding::Halves(halves) => self.open.extend(halves),
        }
    }
}
