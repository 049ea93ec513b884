//! The range and the global minimum.

mod descent;
mod feasible;
mod minimizer;
mod parts;
mod problem;
mod run;
mod vectors;

#[cfg(feature = "systems")]
pub(super) use {minimizer::Minimizer, problem::Problem};

use super::boxes::Sides;
use super::settings::{Settings, Stop, outcome_methods};
use super::subject::{OnArrays, Subject, array};
use crate::{Interval, RealFunction};
pub(super) use problem::Constraints;
use problem::Objective;
use run::{Wanted, infima};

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
    point: Option<[f64; N]>,
    boxes: Vec<[Interval; N]>,
    is_located: bool,
    stop: Option<Stop>,
    steps: usize,
}

impl<const N: usize> Minimum<N> {
    /// Holds the greatest lower bound of the function, if it has one. Empty if the function is
    /// proved to have no value on the box.
    pub fn value(&self) -> Interval {
        self.value
    }

    /// The best point found. It is proved to meet any constraints, and its value lies in [`value`](Self::value).
    #[must_use]
    pub fn point(&self) -> Option<[f64; N]> {
        self.point
    }

    /// Boxes that do not touch and hold every point at which the least value is taken.
    pub fn boxes(&self) -> &[[Interval; N]] {
        &self.boxes
    }

    /// Whether the boxes are made of parts on which the function varies by no more than the tolerance, or than
    /// rounding allows. Where there are very many minimizers, as along a curve, they are left wider.
    #[must_use]
    pub fn is_located(&self) -> bool {
        self.is_located
    }

    outcome_methods!();
}

/// The least value of a function of any number of variables over a box, and where it may be taken.
#[derive(Clone, Debug)]
#[must_use]
pub struct MinimumOfSlices {
    value: Interval,
    point: Option<Vec<f64>>,
    boxes: Vec<Sides>,
    is_located: bool,
    stop: Option<Stop>,
    steps: usize,
}

#[cfg(feature = "runtime")]
impl MinimumOfSlices {
    /// See [`solve::Minimum::value`](Minimum::value).
    pub fn value(&self) -> Interval {
        self.value
    }

    /// See [`solve::Minimum::point`](Minimum::point).
    #[must_use]
    pub fn point(&self) -> Option<&[f64]> {
        self.point.as_deref()
    }

    /// See [`solve::Minimum::boxes`](Minimum::boxes).
    #[must_use]
    pub fn boxes(&self) -> &[Vec<Interval>] {
        &self.boxes
    }

    /// See [`solve::Minimum::is_located`](Minimum::is_located).
    #[must_use]
    pub fn is_located(&self) -> bool {
        self.is_located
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
    let ends = [false, true].map(|is_negated| problem::Problem::new(Objective { function, is_negated }, None, domain));
    let (ends, stop) = infima(ends.into(), settings.tolerance / 2.0, Wanted::Values, &mut settings);
    let (low, high) = (&ends[0], &ends[1]);
    Range {
        outer: Interval::try_new(low.bound, -high.bound).unwrap_or(Interval::EMPTY),
        inner: Interval::try_new(low.attained, -high.attained).unwrap_or(Interval::EMPTY),
        stop,
        steps: settings.steps,
    }
}

/// Encloses the least value of `function` over `domain` to the tolerance, and [locates](Minimum::is_located) the
/// points at which it is taken.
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
    minimum_of(&OnArrays(&function), None, &domain, settings.into()).on_arrays()
}

/// Like [`minimum`], among the points at which each result of `constraints` lies in its target.
///
/// The upper bound is the value at a [point](Minimum::point) that is proved feasible. It is infinite if none was found, as is usual
/// where a target is a single number. The value is empty if there is proved to be no such point.
///
/// ```
/// use tight_interval::{Interval, enclose, solve};
///
/// #[enclose]
/// fn tin(radius: f64, height: f64) -> f64 { 2.0 * radius * (radius + height) }
///
/// #[enclose]
/// fn volume(radius: f64, height: f64) -> f64 { radius * radius * height }
///
/// let at_least_two = Interval::new(2.0, f64::INFINITY);
/// let best = solve::minimum_where(tin::FN, volume::FN, [at_least_two], [Interval::new(0.1, 10.0); 2], 1e-9);
/// assert!(best.converged() && best.value().contains(6.0));
/// ```
pub fn minimum_where<'a, const N: usize, const M: usize>(
    function: impl RealFunction<N, 1>,
    constraints: impl RealFunction<N, M>,
    targets: [Interval; M],
    domain: [Interval; N],
    settings: impl Into<Settings<'a>>,
) -> Minimum<N> {
    let constraints = Constraints { function: &OnArrays(&constraints), targets: &targets };
    minimum_of(&OnArrays(&function), Some(constraints), &domain, settings.into()).on_arrays()
}

pub(super) fn minimum_of(
    function: &dyn Subject,
    constraints: Option<Constraints<'_>>,
    domain: &[Interval],
    mut settings: Settings<'_>,
) -> MinimumOfSlices {
    let problem = problem::Problem::new(Objective { function, is_negated: false }, constraints, domain);
    let (mut infima, stop) = infima(vec![problem], settings.tolerance, Wanted::ValuesAndPlaces, &mut settings);
    let infimum = infima.swap_remove(0);
    MinimumOfSlices {
        value: infimum.value(),
        point: infimum.point,
        boxes: infimum.boxes,
        is_located: infimum.is_located,
        stop,
        steps: settings.steps,
    }
}

impl MinimumOfSlices {
    fn on_arrays<const N: usize>(self) -> Minimum<N> {
        let Self { value, point, boxes, is_located, stop, steps } = self;
        Minimum {
            value,
            point: point.map(|point| array(&point)),
            boxes: boxes.iter().map(|sides| array(sides)).collect(),
            is_located,
            stop,
            steps,
        }
    }
}
