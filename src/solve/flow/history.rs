//! The steps of a run, and the enclosures that they give at any time.

use super::set::Set;
use super::step::{Step, Stepper};
use crate::Interval;
use crate::solve::boxes::{Sides, hull, intersection};

/// A range of times is taken in parts of at most this share of a step, since Horner's rule overestimates.
const SLICE: f64 = 1.0 / 16.0;

/// Each solution has a step for every time from the start to the time reached.
#[derive(Clone, Debug)]
pub struct History {
    pub stepper: Stepper,
    /// Those of all pieces, each with the set from which it starts.
    pub steps: Vec<(Set, Step)>,
}

impl History {
    /// The hull of `known` and of the solutions at those of the times that come after the start.
    pub fn hull_at(&self, time: Interval, mut known: Sides) -> Sides {
        for (set, step) in &self.steps {
            let part = time.intersection(step.span.times());
            // The moment at which a step begins is the end of another, or the start.
            let is_new = !part.is_empty() && part != step.span.from.into();
            if !is_new || step.tube.iter().zip(&known).all(|(tube, &known)| tube.is_subset(known)) {
                continue;
            }
            let polynomial = self.stepper.polynomial(set, step);
            for slice in slices(part, (part.wid() / step.span.times().wid() / SLICE).ceil() as usize) {
                let sides = self.stepper.image(set, step, &polynomial, slice).enclosure(&self.stepper.models);
                known = hull(&known, &intersection(&sides, &step.tube));
            }
        }
        known
    }
}

/// About equal parts that cover a bounded interval.
fn slices(whole: Interval, count: usize) -> impl Iterator<Item = Interval> {
    let cut = move |index: usize| (whole.inf() + whole.wid() * (index as f64 / count as f64)).min(whole.sup());
    let cuts = (1..count).map(cut).chain([whole.sup()]);
    cuts.scan(whole.inf(), |last, next| Some(Interval::new(std::mem::replace(last, next), next)))
}
