//! Runs the minimizers of one or two objectives, part by part where they have parts.

use super::minimizer::Minimizer;
use super::parts::{Part, Whole, parts};
use super::problem::Problem;
use crate::Interval;
use crate::solve::boxes::{self, Sides};
use crate::solve::search::{Task, search};
use crate::solve::{Settings, Stop};

/// Locating the minimizers goes in stretches of so many steps, and gives up after one if they seem to be countless.
const STRETCHES: [usize; 8] = [512, 512, 1024, 1024, 2048, 4096, 8192, 16384];
/// The most boxes to give for the combinations of the parts' minimizers.
const MOST_COMBINATIONS: usize = 4096;
/// After so many steps for each part, those still open get the rewritten forms, at the cost of the whole objective's.
const STEPS_AS_WRITTEN: usize = 32;

/// What is proved of one objective's infimum.
pub struct Infimum {
    /// No value is below this.
    pub bound: f64,
    /// Some value is at or below this.
    pub attained: f64,
    /// Where that value is taken.
    pub point: Option<Vec<f64>>,
    /// Hold every minimizer, if they were asked for.
    pub boxes: Vec<Sides>,
    /// Whether the objective is nearly flat on each box.
    pub is_located: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Values,
    ValuesAndPlaces,
}

/// Gives each problem's infimum to `tolerance`, and why it stopped short if it did.
pub fn infima(
    problems: Vec<Problem<'_>>,
    tolerance: f64,
    wanted: Wanted,
    settings: &mut Settings<'_>,
) -> (Vec<Infimum>, Option<Stop>) {
    let all_parts: Vec<_> = problems.iter().map(parts).collect();
    if all_parts.iter().all(|parts| !parts.is_empty()) {
        let (infima, stop) = by_parts(&problems, &all_parts, tolerance, wanted, settings);
        // Rewritten forms may get past what stalled the parts.
        if stop != Some(Stop::Stalled) {
            return (infima, stop);
        }
    }
    let mut minimizers: Vec<_> = problems.into_iter().map(|problem| Minimizer::new(problem, tolerance)).collect();
    let stop = run(&mut minimizers, wanted, settings);
    let infima: Vec<_> = minimizers.iter().map(|minimizer| Infimum::of(minimizer, wanted)).collect();
    let stop = stop.or_else(|| stalled(&infima, tolerance));
    (infima, stop)
}

fn stalled(infima: &[Infimum], tolerance: f64) -> Option<Stop> {
    let has_converged =
        |infimum: &Infimum| infimum.bound == f64::INFINITY || infimum.attained - infimum.bound <= tolerance;
    (!infima.iter().all(has_converged)).then_some(Stop::Stalled)
}

fn run(minimizers: &mut [Minimizer<'_>], wanted: Wanted, settings: &mut Settings<'_>) -> Option<Stop> {
    let stop = search(minimizers, settings).err();
    if stop.is_some() || wanted == Wanted::Values {
        return stop;
    }
    minimizers.iter_mut().for_each(Minimizer::start_locating);
    for stretch in STRETCHES {
        // The tolerance is about the value, so running out of steps here is no failure.
        match settings.for_at_most(stretch, |settings| search(minimizers, settings)) {
            Err(Stop::Budget) if !minimizers.iter().any(Minimizer::seems_to_have_a_continuum) => {}
            outcome => return outcome.err().filter(|&stop| stop != Stop::Budget),
        }
    }
    None
}

fn by_parts(
    problems: &[Problem<'_>],
    all_parts: &[Vec<Part>],
    tolerance: f64,
    wanted: Wanted,
    settings: &mut Settings<'_>,
) -> (Vec<Infimum>, Option<Stop>) {
    // Near the origin the other parts tend to be small, and so their rounding errors.
    let points: Vec<_> = problems
        .iter()
        .map(|problem| boxes::of_point(&Vec::from_iter(problem.domain.iter().map(|&side| boxes::nearest(0.0, side)))))
        .collect();
    let mut minimizers = Vec::new();
    for parts in all_parts {
        // A little is left for the rounding of the sum.
        let share = 0.9 * tolerance / parts.len() as f64;
        let problems = parts.iter().map(|part| Problem::as_written(part.transcript.clone(), &[], &part.domain));
        minimizers.extend(problems.map(|problem| Minimizer::new(problem, share)));
    }
    // Whatever else stops this search stops the next one too.
    let _ = settings.for_at_most(STEPS_AS_WRITTEN * minimizers.len(), |settings| search(&mut minimizers, settings));
    let mut rest = minimizers.iter_mut();
    for ((problem, parts), point) in problems.iter().zip(all_parts).zip(&points) {
        for (part, minimizer) in parts.iter().zip(&mut rest).filter(|(_, minimizer)| minimizer.is_open()) {
            minimizer.use_whole(Whole::new(problem, part, &minimizer.problem, point));
        }
    }
    let stop = run(&mut minimizers, wanted, settings);
    let mut of_parts = minimizers.iter().map(|minimizer| Infimum::of(minimizer, wanted));
    let mut infima = Vec::new();
    for (problem, parts) in problems.iter().zip(all_parts) {
        let mut sum = Infimum::of_sum(problem.domain, parts.iter().zip(&mut of_parts));
        if stop.is_some() {
            sum.bound = sum.bound.max(problem.tight_value(problem.domain).inf());
        }
        infima.push(sum);
    }
    let stop = stop.or_else(|| stalled(&infima, tolerance));
    (infima, stop)
}

impl Infimum {
    fn of(minimizer: &Minimizer<'_>, wanted: Wanted) -> Self {
        Self {
            bound: minimizer.bound(),
            attained: minimizer.record.value,
            point: minimizer.record.point.clone(),
            boxes: if wanted == Wanted::Values { Vec::new() } else { minimizer.candidates() },
            is_located: minimizer.is_locating && !minimizer.is_open(),
        }
    }

    /// The parts share no variable, so their infima add up and their minimizers combine freely.
    fn of_sum<'p>(domain: &[Interval], parts: impl Iterator<Item = (&'p Part, Self)>) -> Self {
        let point = Some(domain.iter().copied().map(boxes::centre).collect());
        let zero = Self { bound: 0.0, attained: 0.0, point, boxes: vec![domain.to_vec()], is_located: true };
        let sum = parts.fold(zero, |sum, (part, infimum)| sum.plus(infimum, part));
        Self { boxes: boxes::merged(sum.boxes), ..sum }
    }

    /// Holds the infimum, unless there is no value at all.
    pub fn value(&self) -> Interval {
        // Below the doubles there is no upper bound to give.
        Interval::try_new(self.bound, self.attained.max(f64::MIN)).unwrap_or(Interval::EMPTY)
    }

    fn plus(self, mut other: Self, part: &Part) -> Self {
        if self.boxes.len() * other.boxes.len() > MOST_COMBINATIONS {
            other.boxes = Vec::from_iter(other.boxes.into_iter().reduce(|a, b| boxes::hull(&a, &b)));
            other.is_located = false;
        }
        let combined = |(sides, of_part): (&Sides, &Sides)| part.put_into(sides.clone(), of_part);
        let point = self.point.clone().zip(other.point.as_ref()).map(|(point, of_part)| part.put_into(point, of_part));
        let pairs = self.boxes.iter().flat_map(|sides| other.boxes.iter().map(move |of_part| (sides, of_part)));
        let (value, is_located) = (self.value() + other.value(), self.is_located && other.is_located);
        Self { bound: value.inf(), attained: value.sup(), point, boxes: pairs.map(combined).collect(), is_located }
    }
}
