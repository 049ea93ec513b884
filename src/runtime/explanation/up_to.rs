//! Runs a plan without its later steps, to see which step gave each bound.

use crate::Interval;
use crate::explanation::Step;
use interval_core::plan::{Evaluator, Machine, Mark, Method, Op, Outcome, Plain, Search, SearchPrograms, is_unknown};
use std::cell::Cell;

/// A search cuts until it is proved wider than the range by at most this share, if it has the cuts.
const TOLERANCE: f64 = 1.0 / 128.0;

/// Interval arithmetic that leaves out the steps after this one.
#[derive(Clone, Copy)]
pub struct UpTo(pub Step);

/// With what a search did, if it comes straight from one.
pub type Traced = (Interval, Option<Searched>);

#[derive(Clone, Copy)]
pub struct Searched {
    outcome: Outcome,
    pub ran_out_of_cuts: bool,
}

impl Searched {
    /// Runs the search, and watches what it evaluates.
    fn of(search: &Search<'_>, inputs: &[Interval]) -> Self {
        let (surveys, seen) = (Cell::new(0), Cell::new(Interval::EMPTY));
        let at = |point: &[Interval], value: &mut [Interval]| {
            (search.at)(point, value);
            seen.set(seen.get().hull(value[0]));
        };
        let over = |part: &[Interval], survey: &mut [Interval]| {
            (search.over)(part, survey);
            surveys.set(surveys.get() + 1);
        };
        let outcome = Search { at: &at, over: &over, ..*search }.run(inputs);
        let is_close = outcome.range().wid() <= (1.0 + TOLERANCE) * seen.get().wid();
        let ran_out_of_cuts = surveys.get() > 1 && !is_close && !outcome.range().is_empty();
        Self { outcome, ran_out_of_cuts }
    }

    /// Whether both bounds are values of the function, up to rounding.
    pub fn is_attained(self) -> bool {
        self.outcome.lower.attained && self.outcome.upper.attained
    }

    /// The last step that either bound needed.
    pub fn step(self) -> Step {
        step_of(self.outcome.lower.method.max(self.outcome.upper.method))
    }
}

fn step_of(method: Method) -> Step {
    match method {
        Method::Forms => Step::Rewriting,
        Method::Monotonicity => Step::Monotonicity,
        Method::MeanValue => Step::MeanValue,
        Method::Cuts => Step::Cuts,
        Method::TaylorModel => Step::TaylorModel,
    }
}

fn intervals(values: &[Traced]) -> Vec<Interval> {
    values.iter().map(|value| value.0).collect()
}

impl Machine for UpTo {
    type Value = Traced;

    fn lift(self, value: Interval) -> Traced {
        (value, None)
    }

    fn enclosure(self, value: Traced) -> Interval {
        value.0
    }

    fn apply(self, op: Op, args: &[Traced]) -> Traced {
        self.lift(op.apply(&intervals(args)))
    }

    fn turning(self, marks: &[Mark], values: [Traced; 3]) -> Traced {
        let range = Plain.turning(marks, values.map(|value| value.0));
        self.lift(if self.0 >= Step::TurningPoints || is_unknown(range) { range } else { Interval::ENTIRE })
    }

    fn projective(self, known: Traced, form: Evaluator<'_>, inputs: &[Traced]) -> Traced {
        self.lift(Plain.projective(known.0, form, &intervals(inputs)))
    }

    fn search<P: SearchPrograms>(self, search: &Search<'_>, _: P, inputs: &[Traced]) -> Traced {
        let inputs = intervals(inputs);
        let (forms, searched) = (Plain.or_entire(search.by_forms(&inputs)), Searched::of(search, &inputs));
        let mut allowed = searched.outcome;
        for (bound, by_forms) in [(&mut allowed.lower, forms.inf()), (&mut allowed.upper, forms.sup())] {
            if step_of(bound.method) > self.0 {
                bound.value = by_forms;
            }
        }
        (allowed.range(), Some(searched))
    }
}
