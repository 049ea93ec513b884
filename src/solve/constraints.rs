//! Contracts a box to where a function's results lie in their targets.

use super::boxes::{self, Sides};
use super::circuit::Circuit;
use super::contraction::{Contraction, Experience};
use super::subject::{OnArrays, Subject, array};
use crate::{Interval, RealFunction};

/// Each end of a side is tried in slices of a half, a quarter, and so on for this many.
const SLICES_AT_AN_END: usize = 6;

/// A part of `sides` that holds every point at which `function` is defined and has each result in its target.
/// `None` if there is proved to be no such point.
///
/// It cuts no box in two, and so may leave more than the least such part. [`region`](super::region) goes further.
///
/// ```
/// use tight_interval::{Interval, enclose, solve};
///
/// #[enclose]
/// fn power(current: f64, resistance: f64) -> f64 { current * current * resistance }
///
/// let (rating, resistance) = (Interval::new(0.0, 8.0), Interval::new(2.0, 3.0));
/// let [current, _] = solve::contract(power::FN, [rating], [Interval::ENTIRE, resistance]).unwrap();
/// assert_eq!(current, Interval::new(-2.0, 2.0));
/// ```
#[must_use]
pub fn contract<const N: usize, const M: usize>(
    function: impl RealFunction<N, M>,
    targets: [Interval; M],
    sides: [Interval; N],
) -> Option<[Interval; N]> {
    contracted(&OnArrays(&function), &targets, &sides).map(|sides| array(&sides))
}

pub(super) fn contracted(function: &dyn Subject, targets: &[Interval], sides: &[Interval]) -> Option<Sides> {
    let circuit = Circuit::new(&function.transcript());
    let as_written = |sides: &[Interval]| {
        let mut contraction = Contraction::new(&circuit, circuit.evaluate(sides), targets, sides).ok()?;
        contraction.intensify(&mut Experience::default(), |_| false).ok()?;
        Some(contraction.sides().to_vec())
    };
    if boxes::is_empty(sides) {
        return None;
    }
    let mut sides = as_written(sides).filter(|sides| function.may_reach(targets, sides))?;
    let before = sides.clone();
    for variable in 0..sides.len() {
        for end in [End::Lower, End::Upper] {
            sides[variable] = without_refuted_end(function, targets, sides.clone(), variable, end)?;
        }
    }
    if sides == before { Some(sides) } else { as_written(&sides) }
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Lower,
    Upper,
}

/// One side, less what the rewritten forms rule out at one end.
fn without_refuted_end(
    function: &dyn Subject,
    targets: &[Interval],
    mut sides: Sides,
    variable: usize,
    end: End,
) -> Option<Interval> {
    let (whole, mut in_doubt) = (sides[variable], sides[variable]);
    for _ in 0..SLICES_AT_AN_END {
        let Some([lower, upper]) = boxes::halves(in_doubt) else { break };
        let (outer, inner) = if end == End::Lower { (lower, upper) } else { (upper, lower) };
        sides[variable] = outer;
        // All between the end and the part in doubt has been refuted.
        in_doubt = if function.may_reach(targets, &sides) { outer } else { inner };
    }
    let (inf, sup) = if end == End::Lower { (in_doubt.inf(), whole.sup()) } else { (whole.inf(), in_doubt.sup()) };
    Interval::try_new(inf, sup).ok()
}
