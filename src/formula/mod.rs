//! Formulas that are planned at run time.

mod gradient;
mod planned;
mod real_function;
mod source;
mod text;
mod trace;

pub use text::{FormulaError, FormulaErrorKind};
pub use trace::{TraceError, TraceOutput, Traced};

use crate::threads::in_pieces_of;
use crate::{Decorated, Explanation, Interval};
use interval_optimizer::Effort;
use planned::Planned;
use source::Source;
use std::fmt;
use std::sync::Arc;

#[doc = include_str!("../../docs/runtime.md")]
#[derive(Clone)]
#[must_use]
pub struct Formula(Arc<Planned>);

impl Formula {
    fn planned(source: Source) -> Self {
        Self(Arc::new(Planned::new(source)))
    }

    /// The same formula at `effort = fast`, which rewrites it and leaves out the search. It is planned anew.
    pub fn fast(&self) -> Self {
        let mut source = self.0.source.clone();
        source.formula.effort = Effort::Fast;
        Self::planned(source)
    }

    /// The formula of the other variables, with this one held at a number or an interval. It is planned anew.
    /// See [`Function::hold`](crate::Function::hold).
    ///
    /// # Panics
    /// If it has no variable of that name.
    #[track_caller]
    pub fn hold(&self, variable: &str, value: impl Into<Interval>) -> Self {
        let Some(index) = self.variables().iter().position(|name| name == variable) else {
            panic!("the formula has no variable `{variable}` to hold: it has {:?}", self.variables())
        };
        Self::planned(self.0.source.holding(index, value.into()))
    }

    /// The names of its variables, in the order of a box's sides.
    #[must_use]
    pub fn variables(&self) -> &[String] {
        &self.0.source.formula.names[..self.0.source.variable_count()]
    }

    /// How many results it has.
    #[must_use]
    pub fn result_count(&self) -> usize {
        self.0.source.formula.program.outputs.len()
    }

    /// Encloses the range over a box, tightly. An empty side of a variable that it does not use has no effect.
    ///
    /// # Panics
    /// This and every other method that takes a box panic unless it has one side for each variable. Those that give
    /// one result also panic if the formula has several.
    #[track_caller]
    pub fn enclose(&self, sides: &[Interval]) -> Interval {
        let mut result = [Interval::EMPTY];
        self.for_one_result("enclose_all").0.tight.evaluate(self.checked(sides), &mut result);
        result[0]
    }

    /// False only if it is proved that no value on the box is in the target. It stops as soon as it knows what
    /// [`enclose`](Self::enclose) would say.
    #[must_use]
    #[track_caller]
    pub fn can_reach(&self, target: impl Into<Interval>, sides: &[Interval]) -> bool {
        self.for_one_result("enclose_all").0.can_reach(&[target.into()], self.checked(sides))
    }

    /// [`can_reach`](Self::can_reach) on many boxes, which are laid out as for [`enclose_many`](Self::enclose_many).
    #[must_use]
    #[track_caller]
    pub fn can_reach_many(&self, target: impl Into<Interval>, boxes: &[Interval]) -> Vec<bool> {
        let (targets, width) = ([target.into()], self.for_one_result("enclose_many").variables().len());
        let mut answers = vec![false; self.box_count(boxes)];
        in_pieces_of([width, 1], boxes, &mut answers, crate::__private::of::grain(self.0.cost), |boxes, answers| {
            for (answer, sides) in answers.iter_mut().zip(boxes.chunks(width)) {
                *answer = self.0.can_reach(&targets, sides);
            }
        });
        answers
    }

    /// Encloses the range by evaluating the formula as it is written.
    #[track_caller]
    pub fn as_written(&self, sides: &[Interval]) -> Interval {
        let mut result = [Interval::EMPTY];
        self.for_one_result("as_written_all").0.as_written.evaluate(self.checked(sides), &mut result);
        result[0]
    }

    /// The tight enclosure, with whether the formula is defined and continuous on the whole box.
    #[track_caller]
    pub fn decorated(&self, sides: &[Interval]) -> Decorated {
        self.for_one_result("decorated_all").decorated_all(sides)[0]
    }

    /// Encloses the partial derivative in each variable, at every point of the box where it exists. Where the formula
    /// may jump, it is the entire line.
    #[must_use]
    #[track_caller]
    pub fn gradient(&self, sides: &[Interval]) -> Vec<Interval> {
        self.for_one_result("gradient_all").gradient_all(sides).remove(0)
    }

    /// Reports how [`enclose`](Self::enclose) gets its bounds on this box.
    #[track_caller]
    pub fn explain(&self, sides: &[Interval]) -> Explanation {
        self.for_one_result("explain_all").explain_all(sides).remove(0)
    }

    /// [`enclose`](Self::enclose) for each result.
    #[must_use]
    #[track_caller]
    pub fn enclose_all(&self, sides: &[Interval]) -> Vec<Interval> {
        let mut results = vec![Interval::EMPTY; self.result_count()];
        self.0.tight.evaluate(self.checked(sides), &mut results);
        results
    }

    /// [`as_written`](Self::as_written) for each result.
    #[must_use]
    #[track_caller]
    pub fn as_written_all(&self, sides: &[Interval]) -> Vec<Interval> {
        let mut results = vec![Interval::EMPTY; self.result_count()];
        self.0.as_written.evaluate(self.checked(sides), &mut results);
        results
    }

    /// [`decorated`](Self::decorated) for each result.
    #[must_use]
    #[track_caller]
    pub fn decorated_all(&self, sides: &[Interval]) -> Vec<Decorated> {
        let (tight, written) = (self.enclose_all(sides), self.0.differentiated::<0>(sides, 0));
        let decorated = |(tight, written): (Interval, interval_core::Dual<0>)| {
            Decorated::with_decoration(tight, written.value.decoration())
        };
        tight.into_iter().zip(written).map(decorated).collect()
    }

    /// [`gradient`](Self::gradient) for each result: the rows of the Jacobian matrix.
    #[must_use]
    #[track_caller]
    pub fn gradient_all(&self, sides: &[Interval]) -> Vec<Vec<Interval>> {
        self.0.gradient(self.checked(sides))
    }

    /// [`explain`](Self::explain) for each result.
    #[must_use]
    #[track_caller]
    pub fn explain_all(&self, sides: &[Interval]) -> Vec<Explanation> {
        self.0.explain(self.checked(sides))
    }

    /// Encloses the results on many boxes, several at a time. `boxes` has the sides of one box after another, and
    /// what it gives has the results of one box after another. For a slice of arrays, pass `as_flattened()`.
    ///
    /// # Panics
    /// If the last box is incomplete, or the formula has no variables.
    #[must_use]
    #[track_caller]
    pub fn enclose_many(&self, boxes: &[Interval]) -> Vec<Interval> {
        let mut results = vec![Interval::EMPTY; self.box_count(boxes) * self.result_count()];
        self.enclose_into(boxes, &mut results);
        results
    }

    /// [`enclose_many`](Self::enclose_many) into a slice.
    ///
    /// # Panics
    /// Also if `results` does not have one place for each result on each box.
    #[track_caller]
    pub fn enclose_into(&self, boxes: &[Interval], results: &mut [Interval]) {
        let widths = [self.variables().len(), self.result_count()];
        assert_eq!(results.len(), self.box_count(boxes) * widths[1], "each box needs one place for each result");
        in_pieces_of(widths, boxes, results, crate::__private::of::grain(self.0.cost), |boxes, results| {
            self.0.tight.evaluate_many(boxes, results);
        });
    }

    #[track_caller]
    fn box_count(&self, boxes: &[Interval]) -> usize {
        let (sides, width) = (boxes.len(), self.variables().len());
        assert!(width > 0 && sides.is_multiple_of(width), "{sides} sides do not make boxes of {width} variables");
        sides / width
    }

    #[inline]
    #[track_caller]
    fn checked<'a>(&self, sides: &'a [Interval]) -> &'a [Interval] {
        let (given, count) = (sides.len(), self.0.source.variable_count());
        assert!(given == count, "the box has {given} sides, but the formula has {count} variables");
        sides
    }

    #[inline]
    #[track_caller]
    fn for_one_result(&self, instead: &str) -> &Self {
        assert!(self.result_count() == 1, "the formula has {} results: call `{instead}`", self.result_count());
        self
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("Formula");
        fields.field("variables", &self.variables()).field("result_count", &self.result_count()).finish_non_exhaustive()
    }
}
