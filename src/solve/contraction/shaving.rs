//! Shaving: propagates slices of a side one at a time, and keeps the hull of what is left of them.

use super::propagation::Propagation;
use super::{Infeasible, Outcome};
use crate::Interval;
use crate::solve::circuit::Values;

const SLICES: usize = 6;

/// Slices are tried from each end until one is not refuted. Those between the two are taken as one.
pub fn shave(propagation: &mut Propagation<'_>, variable: usize) -> Outcome {
    let side = propagation.values[variable];
    if !side.wid().is_finite() || side.is_singleton() {
        return Ok(());
    }
    // The cuts rise from one end exactly to the other, so the slices cover the side however they are rounded.
    let cut = |index: usize| match index {
        _ if index == SLICES => side.sup(),
        _ => (side.inf() + side.wid() * (index as f64 / SLICES as f64)).min(side.sup()),
    };
    let (before, mut hull) = (propagation.values.clone(), None::<Values>);
    let mut survives = |first: usize, end: usize| {
        propagation.reset(&before);
        let slice = Interval::new(cut(first), cut(end));
        if propagation.restrict(variable, slice).and_then(|()| propagation.settle()).is_err() {
            return false;
        }
        match &mut hull {
            Some(hull) => hull.iter_mut().zip(&propagation.values).for_each(|(hull, &value)| *hull = hull.hull(value)),
            None => hull = Some(propagation.values.clone()),
        }
        true
    };
    let first = (0..SLICES).find(|&index| survives(index, index + 1)).ok_or(Infeasible)?;
    let last = (first + 1..SLICES).rev().find(|&index| survives(index, index + 1));
    if let Some(last) = last.filter(|&last| last > first + 1) {
        survives(first + 1, last);
    }
    propagation.reset(&hull.expect("a slice has survived"));
    Ok(())
}
