//! Square systems of equations.

mod near;
mod parametric;
mod proof;
mod zeros;

use super::boxes::Sides;
use super::circuit::Circuit;
use super::subject::{OnArrays, Subject, array};
use super::{Root, Settings, Stop};
use crate::transcript::Transcript;
use crate::{Interval, RealFunction};
use parametric::Family;
use proof::System;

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
    if !guess.iter().all(|coordinate| coordinate.is_finite()) {
        return Err(Stop::InvalidInput);
    }
    near::zero_near(&Equations::of(function.transcript()).family(function), guess, &mut settings)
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

pub(super) fn solutions_of(function: &dyn Subject, domain: &[Interval], settings: Settings<'_>) -> Vec<Root<Sides>> {
    solutions_with(function.transcript(), function, domain, settings)
}

/// For a caller that has the function's transcript already.
pub(super) fn solutions_with(
    transcript: Transcript,
    function: &dyn Subject,
    domain: &[Interval],
    mut settings: Settings<'_>,
) -> Vec<Root<Sides>> {
    Equations::of(transcript).family(function).zeros(domain, &mut settings)
}

/// A function taken apart, with its parameters as further variables.
struct Equations {
    transcript: Transcript,
    circuit: Circuit,
    parameters: Sides,
}

impl Equations {
    fn of(mut transcript: Transcript) -> Self {
        let parameters: Sides = transcript.parameters().into_iter().map(|parameter| parameter.1).collect();
        if !parameters.is_empty() {
            transcript = transcript.with_free_parameters();
        }
        Self { circuit: Circuit::new(&transcript), transcript, parameters }
    }

    fn family<'a>(&'a self, function: &'a dyn Subject) -> Family<'a> {
        let system =
            System { circuit: &self.circuit, parameters: &self.parameters, function, has_rewritten_slopes: false };
        Family { system, transcript: &self.transcript }
    }
}
