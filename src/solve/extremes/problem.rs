//! What is to be minimized, and what can be proved of it at a point.

use super::parts::Whole;
use crate::Interval;
use crate::solve::boxes;
use crate::solve::circuit::{Circuit, with_gradient};
use crate::solve::subject::Subject;
use crate::transcript::Transcript;
use interval_core::plan::{Machine, Regularity};
use std::sync::OnceLock;

const AT_LEAST_ZERO: Interval = Interval::new(0.0, f64::INFINITY);

pub struct Problem<'a> {
    /// Its first result is the objective, and the others are the constraints.
    pub circuit: Circuit,
    pub transcript: Transcript,
    /// The objective and its gradient. Some runs end before they need it.
    with_gradient: OnceLock<Circuit>,
    pub domain: &'a [Interval],
    /// One for each constraint.
    pub targets: &'a [Interval],
    /// The functions themselves, with their rewritten forms, unless the circuit is only a part of them.
    objective: Option<Objective<'a>>,
    constraints: Option<&'a dyn Subject>,
    /// How a part gets at those forms, once it has proved hard.
    pub whole: Option<Whole<'a>>,
    pub has_parameters: bool,
    /// Whether a point counts as feasible when it is so to rounding. Then only the lower bound is proved.
    pub takes_rough_points: bool,
}

#[derive(Clone, Copy)]
pub struct Objective<'a> {
    pub function: &'a dyn Subject,
    pub is_negated: bool,
}

/// A function whose results must lie in their targets.
#[derive(Clone, Copy)]
pub struct Constraints<'a> {
    pub function: &'a dyn Subject,
    pub targets: &'a [Interval],
}

impl Objective<'_> {
    fn oriented(self, value: Interval) -> Interval {
        if self.is_negated { -value } else { value }
    }
}

impl<'a> Problem<'a> {
    pub fn new(objective: Objective<'a>, constraints: Option<Constraints<'a>>, domain: &'a [Interval]) -> Self {
        let transcript = Transcript::written(domain.len(), |scribe, variables| {
            let value = objective.function.transcript().replay(scribe, variables)[0];
            let mut outputs = vec![if objective.is_negated { scribe.neg(value) } else { value }];
            outputs.extend(constraints.iter().flat_map(|all| all.function.transcript().replay(scribe, variables)));
            outputs
        });
        Self {
            objective: Some(objective),
            constraints: constraints.map(|constraints| constraints.function),
            ..Self::as_written(transcript, constraints.map_or(&[], |constraints| constraints.targets), domain)
        }
    }

    pub fn as_written(transcript: Transcript, targets: &'a [Interval], domain: &'a [Interval]) -> Self {
        Self {
            circuit: Circuit::new(&transcript),
            has_parameters: !transcript.parameters().is_empty(),
            transcript,
            with_gradient: OnceLock::new(),
            domain,
            targets,
            objective: None,
            constraints: None,
            whole: None,
            takes_rough_points: false,
        }
    }

    pub fn with_gradient(&self) -> &Circuit {
        self.with_gradient.get_or_init(|| Circuit::new(&with_gradient(&self.transcript)))
    }

    pub fn range_as_written(&self, sides: &[Interval]) -> Interval {
        self.circuit.evaluate(sides)[self.circuit.outputs[0]]
    }

    /// The objective by its rewritten forms, or the empty set if those of the constraints rule the box out.
    pub fn tight_value(&self, sides: &[Interval]) -> Interval {
        if let Some(whole) = &self.whole {
            return whole.value_of_part(sides);
        }
        if self.constraints.is_some_and(|constraints| !constraints.may_reach(self.targets, sides)) {
            return Interval::EMPTY;
        }
        self.objective.map_or(Interval::ENTIRE, |objective| objective.oriented(objective.function.tight_value(sides)))
    }

    /// The objective at a point, if that is proved feasible. Rounding errors beyond `noise` call for the rewritten forms.
    pub fn value_at(&self, point: &[f64], noise: f64) -> Option<Interval> {
        let sides = boxes::of_point(point);
        let values = self.circuit.evaluate(&sides);
        let mut results = self.circuit.results(&values);
        let is_met = |(result, &target): (&Interval, &Interval)| result.is_subset(target);
        let may_be_met = |(result, &target): (&Interval, &Interval)| !result.is_disjoint(target);
        let with_targets = || results[1..].iter().zip(self.targets);
        // The constraints as written may cancel, or call a function that the circuit knows nothing of.
        if let Some(constraints) = self.constraints
            && with_targets().all(may_be_met)
            && !with_targets().all(is_met)
        {
            constraints.enclose(&sides, &mut results[1..]);
        }
        if results.iter().any(|result| result.is_empty()) || !results[1..].iter().zip(self.targets).all(is_met) {
            return None;
        }
        // The functions themselves can tell where only a branch that is not taken is undefined.
        let is_defined = |function: &dyn Subject| function.decorated(&sides).iter().all(|value| value.is_defined());
        if self.circuit.regularity(&values) == Regularity::Partial
            && !(is_defined(self.objective?.function) && self.constraints.is_none_or(is_defined))
        {
            return None;
        }
        Some(if results[0].wid() <= noise { results[0] } else { results[0].intersection(self.tight_value(&sides)) })
    }

    /// Whether the constraints hold, and everything is smooth, in a neighbourhood of the box that was evaluated.
    pub fn is_free_around(&self, values: &[Interval]) -> bool {
        let is_slack = |(&output, &target): (&usize, &Interval)| values[output].is_interior(target);
        values[..self.domain.len()].iter().all(|side| side.is_common())
            && self.circuit.outputs[1..].iter().zip(self.targets).all(is_slack)
            && self.circuit.is_smooth(values)
    }

    /// What each derivative can be at a minimizer, in a box around which the problem is free. It is zero, unless a
    /// bound of the domain keeps the point from moving downhill.
    pub fn stationary_slopes(&self, sides: &[Interval]) -> impl Iterator<Item = Interval> {
        sides.iter().zip(self.domain).map(|(side, whole)| {
            let at_lower_bound = if side.inf() == whole.inf() { AT_LEAST_ZERO } else { Interval::ZERO };
            if side.sup() == whole.sup() { at_lower_bound - AT_LEAST_ZERO } else { at_lower_bound }
        })
    }
}
