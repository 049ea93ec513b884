//! `y' = f(t, y)` for one equation, by Taylor series.
//!
//! A solution that met one from a lower start could continue as that one. So all solutions stay
//! between the lowest from the lower end of the initial value and the highest from the upper end,
//! and each step starts from two points. That is why the enclosure narrows where solutions converge.

use super::boxes::halves;
use super::settings::{Settings, Stop, outcome_methods};
use super::stepping::{allowance, inflated, rounding, step_end};
use crate::series::{Expansion, Recording, horner, solution_series};
use crate::{Interval, RealFunction};

const ORDER: usize = 16;
const INFLATIONS: usize = 6;
/// The most parts of one step's enclosure on which to test continuity.
const CONTINUITY_TESTS: usize = 256;
/// The number of segments over which the pace of a run is measured.
const STRETCH: usize = 32;

/// An enclosure of all solutions of an initial-value problem.
#[derive(Clone, Debug)]
#[must_use]
pub struct Trajectory {
    start: (f64, Interval),
    segments: Vec<Segment>,
    stop: Option<Stop>,
    steps: usize,
}

#[derive(Clone, Debug)]
struct Segment {
    from: f64,
    to: f64,
    /// The solutions from the lower and from the upper end.
    edges: [Edge; 2],
}

/// The solutions from one point over one step.
#[derive(Clone, Debug)]
struct Edge {
    /// In powers of the time since the step began, over the segment's unit; the last is the remainder's.
    coefficients: Vec<Interval>,
    tube: Interval,
}

impl Trajectory {
    /// The time up to which solutions are proved to exist: the end time, if it converged.
    #[must_use]
    pub fn reached(&self) -> f64 {
        self.segments.last().map_or(self.start.0, |segment| segment.to)
    }

    /// Holds every solution at the time [`reached`](Self::reached).
    pub fn end(&self) -> Interval {
        self.segments.last().map_or(self.start.1, |segment| segment.at(segment.to.into()))
    }

    /// Holds every solution at the given time or times; `None` unless they all lie between the
    /// start and the time reached.
    #[must_use]
    pub fn at(&self, time: impl Into<Interval>) -> Option<Interval> {
        let (time, (start, initial)) = (time.into(), self.start);
        if !start.is_finite() || !time.is_subset(Interval::from(start).hull(self.reached().into())) {
            return None;
        }
        let direction = (self.reached() - start).signum();
        let ahead = time * direction;
        let first = self.segments.partition_point(|segment| segment.to * direction < ahead.inf());
        let segments = self.segments[first..].iter().take_while(|segment| segment.from * direction <= ahead.sup());
        let at_start = if time.contains(start) { initial } else { Interval::EMPTY };
        Some(segments.fold(at_start, |hull, segment| hull.hull(segment.at(time))))
    }

    outcome_methods!();
}

impl Segment {
    fn times(&self) -> Interval {
        Interval::from(self.from).hull(self.to.into())
    }

    fn unit(from: f64, to: f64) -> f64 {
        Expansion::unit_for(to - from)
    }

    /// What this step adds to the enclosure's width on either side, rounding included.
    fn error(&self) -> f64 {
        let [lower, upper] = self.edges_at(self.to.into());
        lower.wid().max(upper.wid())
    }

    fn at(&self, time: Interval) -> Interval {
        let [lower, upper] = self.edges_at(time);
        lower.hull(upper)
    }

    fn edges_at(&self, time: Interval) -> [Interval; 2] {
        let elapsed = (time.intersection(self.times()) - self.from) / Self::unit(self.from, self.to);
        self.edges.each_ref().map(|edge| horner(&edge.coefficients, elapsed).intersection(edge.tube))
    }
}

/// Encloses every solution of `y' = function(t, y)` with `y(start)` in `initial`, from `start` to
/// `end`, forward or backward. The tolerance bounds the sum of the steps' own errors, which the
/// equation may then amplify or damp. If rounding alone exceeds it, the run goes on to the end and
/// reports [`Stop::Stalled`].
///
/// ```
/// use tight_interval::{enclose, interval, solve};
///
/// #[enclose]
/// fn slope(t: f64, y: f64) -> f64 { t + y }
///
/// let trajectory = solve::initial_value(slope::FN, 0.0, 0.0, 0.5, 1e-13);
/// assert!(trajectory.converged() && trajectory.end().wid() < 1e-12);
/// // The solution is exp(t) - t - 1.
/// assert!(interval!(0.03402541668774148407342).is_subset(trajectory.at(0.25).unwrap()));
/// ```
pub fn initial_value<'a>(
    function: impl RealFunction<2, 1>,
    start: f64,
    initial: impl Into<Interval>,
    end: f64,
    settings: impl Into<Settings<'a>>,
) -> Trajectory {
    let (initial, mut settings) = (initial.into(), settings.into());
    let mut trajectory = Trajectory { start: (start, initial), segments: Vec::new(), stop: None, steps: 0 };
    trajectory.stop = Equation { recording: Recording::of(&function.transcript()), function: &function }
        .advance(&mut trajectory, end, &mut settings)
        .err();
    Trajectory { steps: settings.steps, ..trajectory }
}

struct Equation<'a> {
    function: &'a dyn RealFunction<2, 1>,
    recording: Recording,
}

impl Equation<'_> {
    fn advance(&self, trajectory: &mut Trajectory, end: f64, settings: &mut Settings<'_>) -> Result<(), Stop> {
        let span = end - trajectory.start.0;
        settings.validate()?;
        if !span.is_finite() {
            return Err(Stop::InvalidInput);
        }
        if trajectory.start.1.is_empty() {
            let edge = Edge { coefficients: Vec::new(), tube: Interval::EMPTY };
            trajectory.segments.push(Segment { from: trajectory.start.0, to: end, edges: [edge.clone(), edge] });
        }
        let (mut length, mut error) = (span, Interval::ZERO);
        while trajectory.reached() != end {
            let (from, y) = (trajectory.reached(), trajectory.end());
            let to = step_end(from, length, end);
            if to == from || !y.is_common() {
                return Err(Stop::Stalled);
            }
            settings.step(0)?;
            let allowance = allowance(settings.tolerance, (to - from) / span, trajectory.segments.len());
            match self.segment(from, to, y, allowance) {
                Some(segment) => {
                    error += segment.error();
                    trajectory.segments.push(segment);
                    length = 1.3 * (to - from);
                    if self.is_stuck_at_singularity(&trajectory.segments, end, settings.budget - settings.steps) {
                        return Err(Stop::Stalled);
                    }
                }
                None => length = 0.5 * length.abs().min((to - from).abs()).copysign(span),
            }
        }
        if error.sup() <= settings.tolerance { Ok(()) } else { Err(Stop::Stalled) }
    }

    /// Where the slope is infinitely steep in `y`, as `√|y|` is at 0, solutions may branch, and only tiny
    /// steps can be proved. They lengthen if the edges move away. If not, they would use up the budget.
    fn is_stuck_at_singularity(&self, segments: &[Segment], end: f64, steps_left: usize) -> bool {
        if segments.len() < 2 * STRETCH || !segments.len().is_multiple_of(STRETCH) {
            return false;
        }
        let (earlier, later) = segments[segments.len() - 2 * STRETCH..].split_at(STRETCH);
        let duration = |stretch: &[Segment]| (stretch[STRETCH - 1].to - stretch[0].from).abs();
        let steps_needed = (end - later[STRETCH - 1].to).abs() / duration(later) * STRETCH as f64;
        let is_singular = |segment: &Segment| {
            let steepness = |edge: &Edge| self.function.gradient([segment.times(), inflated(edge.tube)])[0][1];
            segment.edges.iter().any(|edge| !steepness(edge).is_common())
        };
        duration(later) <= 2.0 * duration(earlier) && steps_needed > steps_left as f64 && later.iter().all(is_singular)
    }

    fn segment(&self, from: f64, to: f64, y: Interval, allowance: f64) -> Option<Segment> {
        let edges = [self.edge(from, to, y.inf(), allowance)?, self.edge(from, to, y.sup(), allowance)?];
        let segment = Segment { from, to, edges };
        // The solutions between the edges must exist too.
        self.is_continuous(segment.times(), segment.edges[0].tube.hull(segment.edges[1].tube)).then_some(segment)
    }

    /// Halving helps where evaluation as written overestimates a divisor.
    fn is_continuous(&self, times: Interval, y: Interval) -> bool {
        let mut parts = vec![y];
        // Restrictions to two closed halves that are continuous agree where they meet.
        for _ in 0..CONTINUITY_TESTS {
            let Some(part) = parts.pop() else { break };
            if !self.function.decorated([times, part])[0].is_continuous() {
                let Some(halves) = halves(part) else { return false };
                parts.extend(halves);
            }
        }
        parts.is_empty()
    }

    /// `None` if the step is too long for a proof, or for the allowance.
    fn edge(&self, from: f64, to: f64, y: f64, allowance: f64) -> Option<Edge> {
        let (times, length) = (Interval::from(from).hull(to.into()), Interval::from(to) - from);
        let (tube, slope) = self.tube(times, length, y)?;
        let unit = Segment::unit(from, to);
        let (at_start, mut over_step) = (self.series(from.into(), y.into(), unit), self.series(times, tube, unit));
        over_step[1] = slope * unit;
        // Lagrange's remainder holds at each order up to which the solutions are smooth.
        let usable = (1..=ORDER).take_while(|&order| over_step[order].is_common() && at_start[order - 1].is_common());
        let error = |order: usize| (over_step[order] * (length / unit).powi(order as i32)).wid();
        let order = usable.min_by(|&a, &b| error(a).total_cmp(&error(b)))?;
        (error(order) <= allowance.max(rounding(tube.mag())))
            .then(|| Edge { coefficients: [&at_start[..order], &[over_step[order]]].concat(), tube })
    }

    /// Holds every solution from `y` during the step, with its slope. While a solution is in
    /// `around` it is in the image, which lies strictly inside, so it can never leave.
    fn tube(&self, times: Interval, length: Interval, y: f64) -> Option<(Interval, Interval)> {
        let mut image = Interval::from(y);
        for _ in 0..INFLATIONS {
            let around = inflated(image);
            let [slope] = self.function.decorated([times, around]);
            if !slope.is_continuous() {
                return None;
            }
            image = y + length.hull(Interval::ZERO) * slope.interval();
            if around.inf() < image.inf() && image.sup() < around.sup() {
                return Some((image, slope.interval()));
            }
        }
        None
    }

    /// The Taylor coefficients of the solutions through the points of a box, with time counted in `unit`s.
    fn series(&self, t: Interval, y: Interval, unit: f64) -> Vec<Interval> {
        let mut coefficients = solution_series(&mut Expansion::new(&self.recording), t, &[y], unit, ORDER).remove(0);
        coefficients.resize(ORDER + 1, Interval::ENTIRE);
        coefficients
    }
}
