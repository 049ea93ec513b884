//! Square systems of equations, by Krawczyk's test.

use super::agenda::Agenda;
use super::boxes::{self, Sides, centres, is_empty, of_point, off_centres, touch};
use super::subject::{OnArrays, Subject, array};
use super::{Root, Settings, Stop};
use crate::{Interval, RealFunction};
use nalgebra::DMatrix;
use std::collections::HashSet;

/// Far from a zero Newton's method may only halve its distance, and doubles span 2,100 halvings.
const NEWTON_STEPS: usize = 2100;
const CONTRACTIONS: usize = 60;
const INFLATIONS: usize = 12;
/// For a box that can still be cut if the proof fails.
const QUICK_INFLATIONS: usize = 3;

/// Proves that `function` has a zero near `guess`, and encloses it as tightly as rounding allows.
/// The zero is the only one in its enclosure.
///
/// # Errors
/// [`Stop::Stalled`] if no proof was found, which does not show that there is no solution.
///
/// ```
/// use tight_interval::{enclose, solve};
///
/// #[enclose]
/// fn circle_and_line(x: f64, y: f64) -> [f64; 2] { [x * x + y * y - 1.0, x - y] }
///
/// let [x, _] = solve::solution_near(circle_and_line::FN, [0.7, 0.7], 1e-12)?.enclosure();
/// assert!(x.sqr().contains(0.5) && x.wid() < 1e-12);
/// # Ok::<(), solve::Stop>(())
/// ```
pub fn solution_near<'a, const N: usize>(
    function: impl RealFunction<N, N>,
    guess: [f64; N],
    settings: impl Into<Settings<'a>>,
) -> Result<Root<[Interval; N]>, Stop> {
    Ok(solution_near_guess(&OnArrays(&function), &guess, settings.into())?.map(|sides| array(&sides)))
}

pub(super) fn solution_near_guess(
    function: &dyn Subject,
    guess: &[f64],
    mut settings: Settings<'_>,
) -> Result<Root<Sides>, Stop> {
    let (system, mut point) = (System(function), guess.to_vec());
    if !guess.iter().all(|coordinate| coordinate.is_finite()) {
        return Err(Stop::InvalidInput);
    }
    for _ in 0..NEWTON_STEPS {
        settings.step(0)?;
        match system.improved(&point) {
            Some(next) => point = next,
            None => break,
        }
    }
    let enclosure = system.proved_around(&of_point(&point), INFLATIONS).ok_or(Stop::Stalled)?;
    let width = width(&enclosure);
    Ok(Root::new(enclosure, true, width, settings.tolerance, Stop::Stalled))
}

/// Encloses every zero of `function` in `domain`, each side to a width of the tolerance.
///
/// The proved zeros come first, and do not touch. If the run stops early, the parts not yet examined
/// are among the results, undecided. An undecided box is a hull, and may reach over a proved one.
///
/// ```
/// use tight_interval::{Interval, enclose, solve};
///
/// #[enclose]
/// fn circle_and_line(x: f64, y: f64) -> [f64; 2] { [x * x + y * y - 1.0, x - y] }
///
/// let solutions = solve::solutions(circle_and_line::FN, [Interval::new(-2.0, 2.0); 2], 1e-12);
/// assert!(solutions.len() == 2 && solutions.iter().all(|solution| solution.is_unique()));
/// ```
#[must_use]
pub fn solutions<'a, const N: usize>(
    function: impl RealFunction<N, N>,
    domain: [Interval; N],
    settings: impl Into<Settings<'a>>,
) -> Vec<Root<[Interval; N]>> {
    let roots = solutions_of(&OnArrays(&function), &domain, settings.into());
    roots.into_iter().map(|root| root.map(|sides| array(&sides))).collect()
}

pub(super) fn solutions_of(
    function: &dyn Subject,
    domain: &[Interval],
    mut settings: Settings<'_>,
) -> Vec<Root<Sides>> {
    let (system, tolerance) = (System(function), settings.tolerance);
    let mut agenda = Agenda::new(system.may_vanish(domain).then(|| domain.to_vec()), &settings);
    let is_narrow = |sides: &[Interval]| width(sides) <= tolerance / 2.0 && width(sides).is_finite();
    let (mut proved, mut stalled) = (Vec::new(), Vec::new());
    // If the only zero around a box lies outside it, the box has none.
    let mut settle = |part: &[Interval], enclosure: Option<Sides>| {
        let is_settled = enclosure.is_some();
        proved.extend(enclosure.filter(|enclosure| touch(enclosure, part)));
        is_settled
    };
    while let Some(part) = agenda.next(&mut settings) {
        let (width_before, part) = (width(&part), system.contracted(part));
        let is_tight = |enclosure: &Sides| is_narrow(enclosure) || system.is_at_rounding_limit(enclosure);
        let quick_proof = || system.proved_around(&part, QUICK_INFLATIONS).filter(is_tight);
        let is_promising = is_narrow(&part) || width(&part) < width_before / 4.0;
        if !system.may_vanish(&part) || (is_promising && settle(&part, quick_proof())) {
            continue;
        }
        let is_worth_cutting = |i: usize| is_narrow(&part) || part[i].wid() > tolerance / 2.0 || !part[i].is_common();
        let worth = |i: usize| if is_worth_cutting(i) { boxes::share(part[i], domain[i]) } else { 0.0 };
        match boxes::bisect(&part, worth).filter(|_| !system.is_noise(&part)) {
            Some(halves) => {
                for half in halves.into_iter().filter(|half| system.may_vanish(half)) {
                    let is_narrow = is_narrow(&half);
                    agenda.push(half, is_narrow);
                }
            }
            None if settle(&part, system.proved_around(&part, INFLATIONS)) => {}
            None => stalled.push(part),
        }
    }

    let (unexamined, stop) = agenda.unexamined();
    let stop = if unexamined.is_empty() { Stop::Stalled } else { stop };
    stalled.extend(unexamined);
    let mut undecided = boxes::merged(stalled);
    undecided.retain(|part| stop == Stop::InvalidInput || !settle(part, system.proved_around(part, INFLATIONS)));

    // The hunt for a proof may have cut one multiple zero into crumbs.
    undecided.dedup_by(|next, part| {
        let both = boxes::hull(part, next);
        let joins = width(&both) <= tolerance;
        if joins {
            *part = both;
        }
        joins
    });

    // A zero on a cut was proved from each side, and enclosures of one zero touch.
    let singles: HashSet<_> = proved.iter().cloned().collect();
    let proved = boxes::merged(proved).into_iter().map(|enclosure| {
        let is_single = singles.contains(&enclosure) || system.proved_around(&enclosure, INFLATIONS).is_some();
        // On the boundary the zero may lie just outside, unless it is a point that can be tried.
        let within = intersection(&enclosure, domain);
        let is_unique = is_single && (within == enclosure || system.vanishes_on_boundary(&within, domain));
        (within, is_unique, Stop::Stalled)
    });
    let root = |(sides, is_unique, stop): (Sides, bool, Stop)| {
        let width = width(&sides);
        Root::new(sides, is_unique, width, tolerance, stop)
    };
    proved.chain(undecided.into_iter().map(|part| (part, false, stop))).map(root).collect()
}

fn width(sides: &[Interval]) -> f64 {
    sides.iter().fold(0.0, |widest, side| side.wid().max(widest))
}

fn intersection(a: &[Interval], b: &[Interval]) -> Sides {
    a.iter().zip(b).map(|(a, &b)| a.intersection(b)).collect()
}

fn sum(count: usize, term: impl Fn(usize) -> Interval) -> Interval {
    (0..count).fold(Interval::ZERO, |sum, index| sum + term(index))
}

/// Any matrix would be sound here; a good one makes the test succeed.
fn approximate_inverse(matrix: &[Vec<Interval>]) -> Option<DMatrix<f64>> {
    if !matrix.iter().flatten().all(|entry| entry.is_common()) {
        return None;
    }
    let middles = DMatrix::from_fn(matrix.len(), matrix.len(), |row, column| matrix[row][column].mid());
    middles.lu().try_inverse().filter(|inverse| inverse.iter().all(|entry| entry.is_finite()))
}

/// A function with as many results as variables.
struct System<'a>(&'a dyn Subject);

impl System<'_> {
    fn enclose(&self, sides: &[Interval]) -> Vec<Interval> {
        let mut values = vec![Interval::EMPTY; sides.len()];
        self.0.enclose(sides, &mut values);
        values
    }

    fn may_vanish(&self, sides: &[Interval]) -> bool {
        !is_empty(sides) && self.enclose(sides).iter().all(|value| value.contains(0.0))
    }

    /// A damped Newton step in floating point, if one lowers the residual.
    fn improved(&self, point: &[f64]) -> Option<Vec<f64>> {
        let (n, inverse) = (point.len(), approximate_inverse(&self.0.gradient(&of_point(point)))?);
        let correction = |point: &[f64]| -> Vec<f64> {
            let mut values = vec![Interval::EMPTY; n];
            self.0.as_written(&of_point(point), &mut values);
            (0..n).map(|row| sum(n, |column| inverse[(row, column)] * values[column]).mid()).collect()
        };
        // Squares would overflow or vanish. In this order a NaN is the largest, and so is never accepted.
        let size = |correction: &[f64]| correction.iter().map(|entry| entry.abs()).max_by(f64::total_cmp);
        let step = correction(point);
        let mut tries = (0..12).map(|halvings| (0..n).map(|i| point[i] - step[i] / f64::from(1 << halvings)).collect());
        tries
            .find(|next: &Vec<f64>| next.iter().all(|entry| entry.is_finite()) && size(&correction(next)) < size(&step))
    }

    /// `m - C·f(m) + (I - C·J)·(X - m)`. It holds every zero in the box, by the mean-value theorem;
    /// if it lies in the box's interior, there is exactly one.
    fn krawczyk(&self, sides: &[Interval]) -> Option<Sides> {
        if !sides.iter().all(|side| side.is_common())
            || !self.0.decorated(sides).iter().all(|value| value.is_continuous())
        {
            return None;
        }
        let (n, jacobian, middle) = (sides.len(), self.0.gradient(sides), centres(sides));
        let (inverse, residual) = (approximate_inverse(&jacobian)?, self.enclose(&middle));
        let image = |row: usize| {
            let defect = |column: usize| u8::from(row == column) - sum(n, |k| inverse[(row, k)] * jacobian[k][column]);
            middle[row] + (sum(n, |k| defect(k) * (sides[k] - middle[k])) - sum(n, |k| inverse[(row, k)] * residual[k]))
        };
        Some((0..n).map(image).collect())
    }

    /// A smaller box with the same zeros.
    fn contracted(&self, mut sides: Sides) -> Sides {
        for _ in 0..CONTRACTIONS {
            let Some(image) = self.krawczyk(&sides) else { break };
            let before = sides;
            sides = intersection(&image, &before);
            if is_empty(&sides) || sides.iter().zip(before).all(|(side, before)| side.wid() >= 0.75 * before.wid()) {
                break;
            }
        }
        sides
    }

    /// Whether only rounding keeps the box from being excluded.
    fn is_noise(&self, sides: &[Interval]) -> bool {
        let over = self.enclose(sides);
        [centres(sides), off_centres(sides)].iter().all(|point| {
            self.enclose(point)
                .iter()
                .zip(&over)
                .all(|(noise, over)| noise.is_common() && over.wid() <= 4.0 * noise.wid())
        })
    }

    /// Whether even a point's image is about as wide as `sides`.
    fn is_at_rounding_limit(&self, sides: &[Interval]) -> bool {
        self.krawczyk(&centres(sides)).is_some_and(|image| width(sides) <= 4.0 * width(&image))
    }

    /// Proves that a box around `piece` has exactly one zero, and encloses that zero tightly.
    fn proved_around(&self, piece: &[Interval], inflations: usize) -> Option<Sides> {
        let mut image = piece.to_vec();
        for _ in 0..inflations {
            let margin =
                |side: Interval| Interval::new(-1.0, 1.0) * (side.wid() / 2.0 + side.mag() * f64::EPSILON + 1e-300);
            let around: Sides = boxes::hull(&image, piece).into_iter().map(|side| side + margin(side)).collect();
            image = self.krawczyk(&around).filter(|image| !is_empty(image))?;
            if around.iter().zip(&image).all(|(around, image)| around.inf() < image.inf() && image.sup() < around.sup())
            {
                return Some(self.contracted(image));
            }
        }
        None
    }

    /// Whether the simplest point of `sides` on the domain's boundary is an exact zero.
    fn vanishes_on_boundary(&self, sides: &[Interval], domain: &[Interval]) -> bool {
        let simplest = |(side, whole): (&Interval, &Interval)| {
            let simple = [whole.inf(), whole.sup(), 0.0, f64::from(side.mid() as f32)];
            Interval::from(simple.into_iter().find(|&value| side.contains(value)).unwrap_or(side.mid()))
        };
        let point: Sides = sides.iter().zip(domain).map(simplest).collect();
        self.0.decorated(&point).iter().all(|value| value.is_defined() && value.interval() == Interval::ZERO)
    }
}
