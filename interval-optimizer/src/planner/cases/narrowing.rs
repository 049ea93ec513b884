//! Writes the code that narrows a box to where some conditions may hold.

use super::condition::Condition;
use crate::planner::samples::{self, Samples};
use crate::planner::structure::Dependence;
use crate::planner::{Budget, Quantity};
use crate::{Graph, Id, Kind};
use interval_core::Interval;
use interval_core::plan::{Op, Relation, Reversed};
use std::collections::BTreeMap;

/// Holds each point of the box at which the conditions so far hold.
#[derive(Clone)]
pub struct Region {
    pub inputs: Vec<Quantity>,
    /// What the conditions leave of each of their subjects, in the order of the conditions.
    pub subjects: Vec<(Id, Quantity)>,
    /// It is empty only if there is no such point. The whole box has none.
    witness: Option<Id>,
}

impl Region {
    pub fn whole(inputs: &[Quantity]) -> Self {
        Self { inputs: inputs.to_vec(), subjects: Vec::new(), witness: None }
    }

    pub fn input_ids(&self) -> Vec<Id> {
        self.inputs.iter().map(|input| input.id).collect()
    }

    /// `value`, or the empty set if the region has no point.
    pub fn if_any(&self, value: Id, out: &mut Graph) -> Id {
        self.witness.map_or(value, |witness| out.op(Op::IfAny, &[value, witness]))
    }

    /// Evaluates the subject, keeps the part that the condition allows, and runs each operation in reverse.
    pub fn narrowed(
        &self,
        graph: &Graph,
        condition: &Condition,
        variables: u64,
        budget: &Budget,
        out: &mut Graph,
    ) -> Self {
        let (subject, mut region) = (condition.subject, self.clone());
        let earlier = |id: Id| self.subjects.iter().find(|(own, _)| *own == id).map(|(_, quantity)| quantity);
        let mut values = BTreeMap::new();
        graph.rebuild(&[subject], |id, node| {
            let value = match (&node.kind, earlier(id)) {
                (Kind::Input(index), _) => self.inputs[*index].id,
                (_, Some(known)) => known.id,
                _ => out.add(node),
            };
            values.insert(id, value);
            value
        });
        let threshold = out.number(condition.threshold.clone());
        let allowed = out.op(Op::Where(condition.relation), &[values[&subject], threshold]);
        region.witness = Some(self.if_any(allowed, out));

        let (dependence, mut narrowed) = (Dependence::of(graph, variables), BTreeMap::from([(subject, allowed)]));
        // Users come before their arguments in this order, so each node is narrowed by all of them first.
        while let Some((id, result)) = narrowed.pop_last() {
            if let Kind::Input(index) = graph[id].kind {
                region.inputs[index].id = result;
            }
            for (position, &arg) in graph[id].args.iter().enumerate().filter(|(_, arg)| dependence.on[**arg] != 0) {
                let args: Vec<_> =
                    graph[id].args.iter().map(|arg| *narrowed.get(arg).unwrap_or(&values[arg])).collect();
                narrowed.extend(reversed(&graph[id].kind, position, result, &args, out).map(|part| (arg, part)));
            }
        }

        let input_samples: Vec<_> = self.inputs.iter().map(|input| input.samples.clone()).collect();
        let samples = earlier(subject).map_or_else(
            || samples::of_graph(graph, &[subject], &input_samples, budget)[subject].clone(),
            |known| known.samples.clone(),
        );
        let samples = moved_inside(&samples, condition);
        if let Kind::Input(index) = graph[subject].kind {
            region.inputs[index].samples = samples;
        } else {
            region.subjects.retain(|(own, _)| *own != subject);
            // Notes are not kept for a changed variable, so any meaning will do.
            region
                .subjects
                .push((subject, Quantity { id: allowed, varies: true, samples, meaning: self.inputs[0].meaning }));
        }
        region
    }
}

/// The members of one argument that can give `result`. `None` if the operation has no reverse.
fn reversed(kind: &Kind, position: usize, result: Id, args: &[Id], out: &mut Graph) -> Option<Id> {
    let Kind::Op(op) = *kind else { return None };
    let mut narrow = |op: Reversed| Some(out.op(Op::Narrow(op, position as u8), &[&[result], args].concat()));
    let solution = match (op, position) {
        (Op::Mul, _) => return narrow(Reversed::Mul),
        (Op::Div, _) => return narrow(Reversed::Div),
        (Op::Powi(exponent), _) => return narrow(Reversed::Powi(exponent)),
        (Op::Apply(function), _) if args.len() <= 2 => return narrow(Reversed::Apply(function)),
        (Op::Add, _) => out.op(Op::Sub, &[result, args[1 - position]]),
        (Op::Sub, 0) => out.op(Op::Add, &[result, args[1]]),
        (Op::Sub, _) => out.op(Op::Sub, &[args[0], result]),
        (Op::Neg, _) => out.op(Op::Neg, &[result]),
        _ => return None,
    };
    Some(out.op(Op::Intersection, &[args[position], solution]))
}

/// A sample on the wrong side of the threshold is mirrored in it, so that forms are compared where they are used.
fn moved_inside(samples: &[Interval], condition: &Condition) -> Samples {
    let threshold = condition.threshold.enclosure();
    let moved = |&sample: &Interval| {
        let parts = [sample, 2 * threshold - sample].map(|sample| condition.relation.part_of(sample, threshold));
        parts.into_iter().find(|part| !part.is_empty() && condition.relation != Relation::Equal).unwrap_or(sample)
    };
    samples.iter().map(moved).collect()
}
