//! Proves that a function of one variable is undefined only at *holes*: points too few to count in an integral.
//!
//! "Rarely" below means on a set of measure zero, and "almost everywhere" outside one. A finite union of such sets is
//! another, so each node may leave out its own.

use super::{Expansion, Recording};
use crate::Interval;
use interval_core::plan::{Builtin::*, Op, Regularity};
use interval_optimizer::{Id, Kind, PerNode};

/// The highest multiplicity of a zero that derivatives show. The factors of a product are taken one by one.
const ORDER: usize = 8;

/// Whether the first output is proved defined almost everywhere on `x`. It is false for a single point.
pub fn is_defined_almost_everywhere(recording: &Recording, x: Interval) -> bool {
    if x.is_empty() || x.is_singleton() {
        return false;
    }
    let (graph, output) = (&recording.graph, recording.outputs[0]);
    let series = Expansion::of_every_node(recording, x, ORDER);
    let mut proof = Proof { series, facts: PerNode::filled(Facts::NONE, graph.len()) };
    for id in graph.reachable(&[output]) {
        proof.facts[id] = match graph[id].kind {
            Kind::Op(op) => proof.of_operation(id, op, &graph[id].args),
            _ => proof.of_leaf(id),
        };
    }
    proof.facts[output].is_defined
}

/// What is proved of one node.
#[derive(Clone, Copy)]
struct Facts {
    /// Whether it is defined almost everywhere. If not, nothing else is known.
    is_defined: bool,
    /// Holds its value almost everywhere.
    value: Interval,
    /// Whether it is defined and continuous at every point, so that its series holds.
    is_continuous: bool,
    is_rarely_zero: bool,
}

impl Facts {
    const NONE: Self = Self { is_defined: false, value: Interval::ENTIRE, is_continuous: false, is_rarely_zero: false };
}

struct Proof {
    series: PerNode<Vec<Interval>>,
    facts: PerNode<Facts>,
}

impl Proof {
    fn of_leaf(&self, id: Id) -> Facts {
        let value = self.series[id][0];
        let is_rarely_zero = !value.contains(0.0) || has_a_signed_derivative(self.series[id].iter().copied());
        if value.is_empty() {
            Facts::NONE
        } else {
            Facts { is_defined: true, value, is_continuous: true, is_rarely_zero }
        }
    }

    fn of_operation(&self, id: Id, op: Op, args: &[Id]) -> Facts {
        let values: Vec<_> = args.iter().map(|&arg| self.facts[arg].value).collect();
        // A branch that is rarely taken does not count.
        let counted = match op {
            Op::Select if values[0] == Interval::ONE => &[args[0], args[1]],
            Op::Select if values[0] == Interval::ZERO => &[args[0], args[2]],
            _ => args,
        };
        let is_defined = counted.iter().all(|&arg| self.facts[arg].is_defined)
            && (op.regularity(&values) != Regularity::Partial || self.rarely_leaves_domain(op, args));
        if !is_defined {
            return Facts::NONE;
        }
        let value = self.decided(op, args).unwrap_or_else(|| op.apply(&values));
        let values_everywhere: Vec<_> = args.iter().map(|&arg| self.series[arg][0]).collect();
        let is_continuous = counted.iter().all(|&arg| self.facts[arg].is_continuous)
            && op.regularity(&values_everywhere) == Regularity::Continuous;
        let is_rarely_zero = !value.contains(0.0)
            || (is_continuous && has_a_signed_derivative(self.series[id].iter().copied()))
            || self.inherits_rare_zeros(op, counted);
        Facts { is_defined, value, is_continuous, is_rarely_zero }
    }

    /// Whether the arguments stay in the closure of the domain, and are rarely on an edge that it lacks.
    fn rarely_leaves_domain(&self, op: Op, args: &[Id]) -> bool {
        let (x, y) = (args[0], args[args.len() - 1]);
        let is_above = |id: Id, edge: f64| self.facts[id].value.inf() >= edge && self.is_rarely(id, edge);
        match op {
            Op::Div => self.is_rarely(y, 0.0),
            Op::Apply(Ln | Log2 | Log10 | Powf) => is_above(x, 0.0),
            Op::Apply(Ln1p) => is_above(x, -1.0),
            Op::Apply(Log) => is_above(x, 0.0) && is_above(y, 0.0) && self.is_rarely(y, 1.0),
            Op::Apply(Atanh) => is_above(x, -1.0) && self.facts[x].value.sup() <= 1.0 && self.is_rarely(x, 1.0),
            Op::Apply(Atan2) => self.is_rarely(x, 0.0) || self.is_rarely(y, 0.0),
            // The poles are countably many.
            Op::Apply(Tan) => self.takes_each_value_rarely(x),
            _ => false,
        }
    }

    /// The truth of a comparison almost everywhere, if only rare ties could change it.
    fn decided(&self, op: Op, args: &[Id]) -> Option<Interval> {
        let (Op::Less | Op::LessOrEqual | Op::Equal, &[a, b]) = (op, args) else { return None };
        let (left, right) = (self.facts[a].value, self.facts[b].value);
        let truth = if op == Op::Equal || left.inf() >= right.sup() {
            Interval::ZERO
        } else if left.sup() <= right.inf() {
            Interval::ONE
        } else {
            return None;
        };
        self.are_rarely_equal(a, b).then_some(truth)
    }

    /// Whether the operation is zero only where an argument is that rarely is.
    fn inherits_rare_zeros(&self, op: Op, counted: &[Id]) -> bool {
        let is_rare = |id: &Id| self.facts[*id].is_rarely_zero;
        match op {
            Op::Mul => counted.iter().all(is_rare),
            Op::Select => counted[1..].iter().all(is_rare),
            Op::Add => counted.iter().all(|&arg| self.facts[arg].value.inf() >= 0.0) && counted.iter().any(is_rare),
            Op::Apply(Hypot) => counted.iter().any(is_rare),
            Op::Div | Op::Neg | Op::Powi(_) | Op::IfOrdered => is_rare(&counted[0]),
            Op::Apply(Abs | Sqrt | Cbrt | Powf | ExpM1 | Ln1p | Asin | Atan | Sinh | Tanh | Asinh | Atanh | Erf) => {
                is_rare(&counted[0])
            }
            _ => false,
        }
    }

    fn is_rarely(&self, id: Id, level: f64) -> bool {
        let facts = self.facts[id];
        if level == 0.0 {
            facts.is_rarely_zero
        } else {
            !facts.value.contains(level) || self.takes_each_value_rarely(id)
        }
    }

    fn takes_each_value_rarely(&self, id: Id) -> bool {
        self.facts[id].is_continuous && has_a_signed_derivative(self.series[id].iter().copied())
    }

    fn are_rarely_equal(&self, a: Id, b: Id) -> bool {
        let is_rarely_at = |id: Id, level: Interval| level.is_singleton() && self.is_rarely(id, level.inf());
        let difference = self.series[a].iter().zip(&self.series[b]).map(|(a, b)| a - b);
        is_rarely_at(a, self.facts[b].value)
            || is_rarely_at(b, self.facts[a].value)
            || (self.facts[a].is_continuous && self.facts[b].is_continuous && has_a_signed_derivative(difference))
    }
}

/// Whether some derivative of a continuous function is never zero. If the `k`-th is, then by Rolle's theorem the
/// function takes no value more than `k` times.
fn has_a_signed_derivative(series: impl Iterator<Item = Interval>) -> bool {
    // An unbounded coefficient may stand for a derivative that does not exist.
    series.skip(1).take_while(|coefficient| coefficient.is_common()).any(|coefficient| !coefficient.contains(0.0))
}
