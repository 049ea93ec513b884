//! The nodes that choose between two expressions, and the conditions by which they do.

use crate::{Graph, Id, Kind, Rational};
use interval_core::plan::{Builtin, Op, Relation};

/// `subject` stands in `relation` to `threshold`.
#[derive(Clone)]
pub struct Condition {
    pub subject: Id,
    pub relation: Relation,
    pub threshold: Rational,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    /// `abs`, `min` or `max`: either side will do on the border.
    Kink,
    Comparison,
    /// An `if` on a truth value that is computed elsewhere.
    Flag,
}

/// A node that is `values[i]` where `conditions[i]` holds. Wherever it is defined, one of them does.
pub struct Choice {
    pub manner: Manner,
    pub conditions: [Condition; 2],
    pub values: [Id; 2],
}

impl Condition {
    /// `left` in `relation` to `right`, spelled so that conditions on one quantity have one subject.
    fn new(graph: &mut Graph, left: Id, relation: Relation, right: Id) -> Self {
        let subject = graph.simplified(Op::Sub, &[left, right]);
        let mut condition = Self { subject, relation, threshold: Rational::ZERO };
        while let Some(inner) = condition.peeled(graph) {
            condition = inner;
        }
        condition
    }

    /// The same condition without the subject's last operation, if that is one with a number.
    fn peeled(&self, graph: &mut Graph) -> Option<Self> {
        let (node, threshold) = (graph[self.subject].clone(), &self.threshold);
        let Kind::Op(op) = node.kind else { return None };
        let (a, b) = (node.args[0], node.args[node.args.len() - 1]);
        let (subject, threshold, is_mirrored) = match (op, graph.as_number(a), graph.as_number(b)) {
            (_, Some(_), Some(_)) => return None,
            (Op::Neg, ..) => (a, -threshold, true),
            (Op::Add, Some(term), _) => (b, threshold - term, false),
            (Op::Add, _, Some(term)) => (a, threshold - term, false),
            (Op::Sub, Some(total), _) => (b, total - threshold, true),
            (Op::Sub, _, Some(term)) => (a, threshold + term, false),
            (Op::Mul, Some(scale), _) if !scale.is_zero() => (b, threshold / scale, scale.is_negative()),
            (Op::Mul, _, Some(scale)) if !scale.is_zero() => (a, threshold / scale, scale.is_negative()),
            (Op::Div, _, Some(scale)) if !scale.is_zero() => (a, threshold * scale, scale.is_negative()),
            (Op::Sub, ..) if a > b => (graph.op(Op::Sub, &[b, a]), -threshold, true),
            _ => return None,
        };
        let relation = if is_mirrored { self.relation.mirrored() } else { self.relation };
        (threshold.bits() <= Rational::MAX_BITS).then_some(Self { subject, relation, threshold })
    }

    pub fn with(&self, relation: Relation) -> Self {
        Self { relation, ..self.clone() }
    }

    /// With its border.
    pub fn closed(&self) -> Self {
        self.with(match self.relation {
            Relation::Below => Relation::AtMost,
            Relation::Above => Relation::AtLeast,
            other => other,
        })
    }

    pub fn implies(&self, other: &Self) -> bool {
        use Relation::*;
        let excess = &other.threshold - &self.threshold;
        let (is_same, is_lower) = (excess.is_zero(), !excess.is_zero() && !excess.is_negative());
        self.subject == other.subject
            && match (self.relation, other.relation) {
                (own, asked) if own == asked && is_same => true,
                (Below, Below | AtMost | Unequal) | (AtMost | Equal, AtMost) if is_same || is_lower => true,
                (Above, Above | AtLeast | Unequal) | (AtLeast | Equal, AtLeast) if !is_lower => true,
                (AtMost | Equal, Below | Unequal) if is_lower => true,
                (AtLeast | Equal, Above | Unequal) => excess.is_negative(),
                _ => false,
            }
    }

    /// Adds its truth value.
    pub fn truth(&self, graph: &mut Graph) -> Id {
        let (subject, threshold) = (self.subject, graph.number(self.threshold.clone()));
        match self.relation {
            Relation::Below => graph.op(Op::Less, &[subject, threshold]),
            Relation::AtMost => graph.op(Op::LessOrEqual, &[subject, threshold]),
            Relation::AtLeast => graph.op(Op::LessOrEqual, &[threshold, subject]),
            Relation::Above => graph.op(Op::Less, &[threshold, subject]),
            Relation::Equal => graph.op(Op::Equal, &[subject, threshold]),
            Relation::Unequal => unreachable!("the first side of a choice is never this"),
        }
    }
}

impl Choice {
    pub fn of(graph: &mut Graph, id: Id) -> Option<Self> {
        let node = graph[id].clone();
        let Kind::Op(op) = node.kind else { return None };
        let (a, b) = (node.args[0], node.args[node.args.len().min(2) - 1]);
        let [zero, one] = [0, 1].map(|number| graph.integer(number));
        let (manner, relation, right, values) = match op {
            Op::Less => (Manner::Comparison, Relation::Below, b, [one, zero]),
            Op::LessOrEqual => (Manner::Comparison, Relation::AtMost, b, [one, zero]),
            Op::Equal => (Manner::Comparison, Relation::Equal, b, [one, zero]),
            Op::Apply(Builtin::Max) => (Manner::Kink, Relation::AtLeast, b, [a, b]),
            Op::Apply(Builtin::Min) => (Manner::Kink, Relation::AtMost, b, [a, b]),
            Op::Apply(Builtin::Abs) => (Manner::Kink, Relation::AtLeast, zero, [a, graph.simplified(Op::Neg, &[a])]),
            Op::Select if graph[a].args.is_empty() => {
                (Manner::Flag, Relation::AtLeast, graph.number(Rational::Small(1, 2)), [b, node.args[2]])
            }
            _ => return None,
        };
        let first = Condition::new(graph, a, relation, right);
        let second = first.with(first.relation.opposite());
        Some(Self { manner, conditions: [first, second], values })
    }

    /// Its value wherever all of these hold, if one of them decides that.
    pub fn decided_by(&self, known: &[Condition]) -> Option<Id> {
        self.value_if(|condition| known.iter().any(|known| known.implies(condition)))
    }

    /// Its value, if the condition of one side is sure to hold.
    pub fn value_if(&self, holds: impl Fn(&Condition) -> bool) -> Option<Id> {
        let suffices = |side: &usize| {
            let condition = &self.conditions[*side];
            holds(&if self.manner == Manner::Kink { condition.closed() } else { condition.clone() })
        };
        [0, 1].into_iter().find(suffices).map(|side| self.values[side])
    }
}
