//! Square systems of equations, by Krawczyk's test.

use super::agenda::Agenda;
use super::boxes::{self, centres, intersection, is_empty, off_centres};
use super::{Root, Settings, Stop};
use crate::{Interval, RealFunction};
use nalgebra::DMatrix;
use std::array::from_fn;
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
    let (system, mut settings, mut point) = (System(&function), settings.into(), guess);
    if !guess.iter().all(|coordinate| coordinate.is_finite()) {
        return Err(Stop::InvalidInput);
    }
    for _ in 0..NEWTON_STEPS {
        settings.step(0)?;
        match system.improved(point) {
            Some(next) => point = next,
            None => break,
        }
    }
    let enclosure = system.proved_around(point.map(Interval::from), INFLATIONS).ok_or(Stop::Stalled)?;
    Ok(Root::new(enclosure, true, width(enclosure), settings.tolerance, Stop::Stalled))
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
    let (system, mut settings) = (System(&function), settings.into());
    let (mut agenda, tolerance) =
        (Agenda::new(system.may_vanish(domain).then_some(domain), &settings), settings.tolerance);
    let is_narrow = |sides: [Interval; N]| width(sides) <= tolerance / 2.0 && width(sides).is_finite();
    let (mut proved, mut stalled) = (Vec::new(), Vec::new());
    // If the only zero around a box lies outside it, the box has none.
    let mut settle = |part: [Interval; N], enclosure: Option<[Interval; N]>| {
        proved.extend(enclosure.filter(|&enclosure| !is_empty(&intersection(enclosure, part))));
        enclosure.is_some()
    };
    while let Some(part) = agenda.next(&mut settings) {
        let (before, part) = (part, system.contracted(part));
        let is_tight = |&enclosure: &[Interval; N]| is_narrow(enclosure) || system.is_at_rounding_limit(enclosure);
        let quick_proof = || system.proved_around(part, QUICK_INFLATIONS).filter(is_tight);
        let is_promising = is_narrow(part) || width(part) < width(before) / 4.0;
        if !system.may_vanish(part) || (is_promising && settle(part, quick_proof())) {
            continue;
        }
        let is_worth_cutting = |i: usize| is_narrow(part) || part[i].wid() > tolerance / 2.0 || !part[i].is_common();
        let worth = |i: usize| if is_worth_cutting(i) { boxes::share(part[i], domain[i]) } else { 0.0 };
        match boxes::bisect(part, worth).filter(|_| !system.is_noise(part)) {
            Some(halves) => {
                halves
                    .into_iter()
                    .filter(|&half| system.may_vanish(half))
                    .for_each(|half| agenda.push(half, is_narrow(half)));
            }
            None if settle(part, system.proved_around(part, INFLATIONS)) => {}
            None => stalled.push(part),
        }
    }

    let (unexamined, stop) = agenda.unexamined();
    let stop = if unexamined.is_empty() { Stop::Stalled } else { stop };
    let mut undecided = boxes::merged([stalled, unexamined].concat());
    undecided.retain(|&part| stop == Stop::InvalidInput || !settle(part, system.proved_around(part, INFLATIONS)));

    // The hunt for a proof may have cut one multiple zero into crumbs.
    undecided.dedup_by(|next, part| {
        let both = boxes::hull(*part, *next);
        let joins = width(both) <= tolerance;
        if joins {
            *part = both;
        }
        joins
    });

    // A zero on a cut was proved from each side, and enclosures of one zero touch.
    let singles: HashSet<_> = proved.iter().copied().collect();
    let proved = boxes::merged(proved).into_iter().map(|enclosure| {
        let is_single = singles.contains(&enclosure) || system.proved_around(enclosure, INFLATIONS).is_some();
        // On the boundary the zero may lie just outside, unless it is a point that can be tried.
        let within = intersection(enclosure, domain);
        (within, is_single && (within == enclosure || system.vanishes_on_boundary(within, domain)), Stop::Stalled)
    });
    let all = proved.chain(undecided.into_iter().map(|part| (part, false, stop)));
    all.map(|(sides, is_unique, stop)| Root::new(sides, is_unique, width(sides), tolerance, stop)).collect()
}

fn width<const N: usize>(sides: [Interval; N]) -> f64 {
    sides.iter().fold(0.0, |widest, side| side.wid().max(widest))
}

fn dot<const N: usize>(term: impl Fn(usize) -> Interval) -> Interval {
    (0..N).fold(Interval::ZERO, |sum, index| sum + term(index))
}

/// Any matrix would be sound here; a good one makes the test succeed.
fn approximate_inverse<const N: usize>(matrix: &[[Interval; N]; N]) -> Option<[[f64; N]; N]> {
    if !matrix.as_flattened().iter().all(|entry| entry.is_common()) {
        return None;
    }
    let inverse = DMatrix::from_fn(N, N, |row, column| matrix[row][column].mid()).lu().try_inverse()?;
    inverse.iter().all(|entry| entry.is_finite()).then(|| from_fn(|row| from_fn(|column| inverse[(row, column)])))
}

struct System<'a, const N: usize>(&'a dyn RealFunction<N, N>);

impl<const N: usize> System<'_, N> {
    fn may_vanish(&self, sides: [Interval; N]) -> bool {
        !is_empty(&sides) && self.0.enclose(sides).iter().all(|value| value.contains(0.0))
    }

    /// A damped Newton step in floating point, if one lowers the residual.
    fn improved(&self, point: [f64; N]) -> Option<[f64; N]> {
        let values = |point: [f64; N]| self.0.as_written(point.map(Interval::from));
        let (inverse, here) = (approximate_inverse(&self.0.gradient(point.map(Interval::from)))?, values(point));
        let correction =
            |values: [Interval; N]| inverse.map(|row| dot::<N>(|column| row[column] * values[column]).mid());
        // Squares would overflow or vanish. In this order a NaN is the largest, and so is never accepted.
        let size = |correction: [f64; N]| correction.map(f64::abs).into_iter().max_by(f64::total_cmp);
        let step = correction(here);
        let mut tries = (0..12).map(|halvings| from_fn(|i| point[i] - step[i] / f64::from(1 << halvings)));
        tries.find(|&next: &[f64; N]| {
            next.iter().all(|entry| entry.is_finite()) && size(correction(values(next))) < size(step)
        })
    }

    /// `m - C·f(m) + (I - C·J)·(X - m)`. It holds every zero in the box, by the mean-value theorem;
    /// if it lies in the box's interior, there is exactly one.
    fn krawczyk(&self, sides: [Interval; N]) -> Option<[Interval; N]> {
        if !sides.iter().all(|side| side.is_common())
            || !self.0.decorated(sides).iter().all(|value| value.is_continuous())
        {
            return None;
        }
        let (jacobian, middle) = (self.0.gradient(sides), centres(sides));
        let (inverse, residual) = (approximate_inverse(&jacobian)?, self.0.enclose(middle));
        Some(from_fn(|row| {
            let defect = |column: usize| u8::from(row == column) - dot::<N>(|k| inverse[row][k] * jacobian[k][column]);
            middle[row]
                + (dot::<N>(|k| defect(k) * (sides[k] - middle[k])) - dot::<N>(|k| inverse[row][k] * residual[k]))
        }))
    }

    /// A smaller box with the same zeros.
    fn contracted(&self, mut sides: [Interval; N]) -> [Interval; N] {
        for _ in 0..CONTRACTIONS {
            let Some(image) = self.krawczyk(sides) else { break };
            let before = sides;
            sides = intersection(image, sides);
            if is_empty(&sides) || (0..N).all(|i| sides[i].wid() >= 0.75 * before[i].wid()) {
                break;
            }
        }
        sides
    }

    /// Whether only rounding keeps the box from being excluded.
    fn is_noise(&self, sides: [Interval; N]) -> bool {
        let over = self.0.enclose(sides);
        [centres(sides), off_centres(sides)].into_iter().all(|point| {
            let noise = self.0.enclose(point);
            (0..N).all(|i| noise[i].is_common() && over[i].wid() <= 4.0 * noise[i].wid())
        })
    }

    /// Whether even a point's image is about as wide as `sides`.
    fn is_at_rounding_limit(&self, sides: [Interval; N]) -> bool {
        self.krawczyk(centres(sides)).is_some_and(|image| width(sides) <= 4.0 * width(image))
    }

    /// Proves that a box around `piece` has exactly one zero, and encloses that zero tightly.
    fn proved_around(&self, piece: [Interval; N], inflations: usize) -> Option<[Interval; N]> {
        let mut image = piece;
        for _ in 0..inflations {
            let margin =
                |side: Interval| Interval::new(-1.0, 1.0) * (side.wid() / 2.0 + side.mag() * f64::EPSILON + 1e-300);
            let around = boxes::hull(image, piece).map(|side| side + margin(side));
            image = self.krawczyk(around).filter(|image| !is_empty(image))?;
            if (0..N).all(|i| around[i].inf() < image[i].inf() && image[i].sup() < around[i].sup()) {
                return Some(self.contracted(image));
            }
        }
        None
    }

    /// Whether the simplest point of `sides` on the domain's boundary is an exact zero.
    fn vanishes_on_boundary(&self, sides: [Interval; N], domain: [Interval; N]) -> bool {
        let point = from_fn(|i| {
            let simple = [domain[i].inf(), domain[i].sup(), 0.0, f64::from(sides[i].mid() as f32)];
            simple.into_iter().find(|&value| sides[i].contains(value)).unwrap_or(sides[i].mid()).into()
        });
        self.0.decorated(point).iter().all(|value| value.is_defined() && value.interval() == Interval::ZERO)
    }
}
