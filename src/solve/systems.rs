//! Square systems of equations, by Krawczyk's test.

use super::boxes::{self, centres, intersection, is_empty};
use super::{Root, Settings, Stop};
use crate::{Function, Interval};
use nalgebra::DMatrix;
use std::array::from_fn;
use std::collections::VecDeque;

const NEWTON_STEPS: usize = 60;
const INFLATIONS: usize = 12;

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
    function: Function<N, N>,
    guess: [f64; N],
    settings: impl Into<Settings<'a>>,
) -> Result<Root<[Interval; N]>, Stop> {
    let (system, mut settings, mut point) = (System(function), settings.into(), guess);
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
    let (_, enclosure) = system.proved_around(point.map(Interval::from)).ok_or(Stop::Stalled)?;
    Ok(root(enclosure, true, &settings))
}

/// Encloses every zero of `function` in `domain`, each side to a width of the tolerance.
///
/// If the run stops early, the parts not yet examined are among the results, undecided.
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
    function: Function<N, N>,
    domain: [Interval; N],
    settings: impl Into<Settings<'a>>,
) -> Vec<Root<[Interval; N]>> {
    let (system, mut settings) = (System(function), settings.into());
    // Breadth first, so that one troublesome place cannot take the whole budget.
    let (mut pending, mut pieces, mut stop) =
        (VecDeque::from_iter(system.may_vanish(domain).then_some(domain)), Vec::new(), None);
    while let Some(&part) = pending.front() {
        stop = settings.step(pending.len()).err();
        if stop.is_some() {
            break;
        }
        pending.pop_front();
        let part = system.contracted(part);
        if system.may_vanish(part) {
            match system.halves(part, domain, settings.tolerance) {
                Some(halves) => pending.extend(halves.into_iter().filter(|&half| system.may_vanish(half))),
                None => pieces.push(part),
            }
        }
    }

    let (mut roots, mut claimed) = (Vec::new(), Vec::new());
    for piece in boxes::merged(pieces) {
        // The only zero of a claimed box is reported already.
        if claimed.iter().any(|&around| is_inside(piece, around)) {
            continue;
        }
        let Some((around, enclosure)) = system.proved_around(piece) else {
            roots.push(root(piece, false, &settings));
            continue;
        };
        if !is_empty(&intersection(enclosure, piece)) && !claimed.iter().any(|&around| is_inside(enclosure, around)) {
            // On the boundary the zero may lie just outside, unless it is a point that can be tried.
            let within = intersection(enclosure, domain);
            roots.push(root(within, within == enclosure || system.vanishes_on_boundary(within, domain), &settings));
            claimed.push(around);
        }
    }
    roots.extend(boxes::merged(pending.into()).into_iter().map(|enclosure| Root { enclosure, is_unique: false, stop }));
    roots
}

fn root<const N: usize>(enclosure: [Interval; N], is_unique: bool, settings: &Settings<'_>) -> Root<[Interval; N]> {
    Root {
        enclosure,
        is_unique,
        stop: enclosure.iter().any(|side| side.wid() > settings.tolerance).then_some(Stop::Stalled),
    }
}

fn is_inside<const N: usize>(inner: [Interval; N], outer: [Interval; N]) -> bool {
    inner.iter().zip(outer).all(|(inner, outer)| inner.is_subset(outer))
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

struct System<const N: usize>(Function<N, N>);

impl<const N: usize> System<N> {
    fn may_vanish(&self, sides: [Interval; N]) -> bool {
        !is_empty(&sides) && self.0.enclose(sides).iter().all(|value| value.contains(0.0))
    }

    /// A damped Newton step in floating point, if one lowers the residual.
    fn improved(&self, point: [f64; N]) -> Option<[f64; N]> {
        let values = |point: [f64; N]| self.0.as_written(point.map(Interval::from));
        let (inverse, here) = (approximate_inverse(&self.0.gradient(point.map(Interval::from)))?, values(point));
        let correction =
            |values: [Interval; N]| inverse.map(|row| dot::<N>(|column| row[column] * values[column]).mid());
        let size = |correction: [f64; N]| correction.iter().map(|entry| entry * entry).sum::<f64>();
        let step = correction(here);
        let mut tries = (0..12).map(|halvings| from_fn(|i| point[i] - step[i] / f64::from(1 << halvings)));
        tries.find(|&next| size(correction(values(next))) < size(step))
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
        for _ in 0..NEWTON_STEPS {
            let Some(image) = self.krawczyk(sides) else { break };
            let before = sides;
            sides = intersection(image, sides);
            if is_empty(&sides) || (0..N).all(|i| sides[i].wid() >= 0.75 * before[i].wid()) {
                break;
            }
        }
        sides
    }

    /// `None` if the box is within the tolerance, or only rounding keeps it from being excluded.
    fn halves(&self, sides: [Interval; N], domain: [Interval; N], tolerance: f64) -> Option<[[Interval; N]; 2]> {
        let (over, noise) = (self.0.enclose(sides), self.0.enclose(centres(sides)));
        if (0..N).all(|i| noise[i].is_common() && over[i].wid() <= 4.0 * noise[i].wid()) {
            return None;
        }
        boxes::bisect(sides, |i| if sides[i].wid() > tolerance / 2.0 { boxes::share(sides[i], domain[i]) } else { 0.0 })
    }

    /// A box around `piece` that has exactly one zero, and a tight enclosure of that zero.
    fn proved_around(&self, piece: [Interval; N]) -> Option<([Interval; N], [Interval; N])> {
        let mut image = piece;
        for _ in 0..INFLATIONS {
            let margin =
                |side: Interval| Interval::new(-1.0, 1.0) * (side.wid() / 2.0 + side.mag() * f64::EPSILON + 1e-300);
            let around = boxes::hull(image, piece).map(|side| side + margin(side));
            image = self.krawczyk(around).filter(|image| !is_empty(image))?;
            if (0..N).all(|i| around[i].inf() < image[i].inf() && image[i].sup() < around[i].sup()) {
                return Some((around, self.contracted(image)));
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
