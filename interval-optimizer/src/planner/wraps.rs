//! Plans a function of a sawtooth, such as a triangle wave, on each side of the first jump.
//!
//! Across a jump, the values of `x - floor x` lie at both ends of its range. Their hull would hold all between.

use super::outline::Entry;
use super::structure::Structure;
use super::{Expression, Planner, Quantity, meanings, samples, within};
use crate::{Effort, Graph, Id, Kind, PerNode};
use interval_core::plan::{Builtin, NoteKind, Op, Relation};
use std::collections::BTreeSet;

/// A quantity that is arithmetic on one rounded number.
struct Wrap {
    quantity: Id,
    /// The quantity, written with `rounded`.
    spelled: Id,
    rounded: Id,
}

impl Planner<'_> {
    /// Adds an enclosure of the expression to `out`. `None` if it has no sawtooth, or is monotonic in it.
    pub(super) fn across_wrap(&mut self, expression: Expression<'_>, effort: Effort, out: &mut Graph) -> Option<Id> {
        let Expression { graph: source, root, meaning, inputs } = expression;
        let mut graph = source.clone();
        let Wrap { quantity, spelled, rounded } = Wrap::find(&mut graph, root, inputs)?;
        let (extra, ids) = (graph.input(inputs.len()), expression.input_ids());
        let [outer, unrounded] =
            [(root, quantity), (spelled, rounded)].map(|(root, old)| graph.substitute(root, &[(old, extra)]));
        is_bent(&graph, outer, extra).then_some(())?;

        let input_samples: Vec<_> = inputs.iter().map(|input| input.samples.clone()).collect();
        let samples = samples::of_graph(&graph, &[quantity], &input_samples, self.budget)[quantity].clone();
        let own_meaning = self.journal.add_parts(&graph, root, &meanings(inputs))[quantity];
        let whole =
            self.tighten(Expression { graph: &graph, root: quantity, meaning: own_meaning, inputs }, effort, out);
        let (numbers, one) = (out.inline(&graph, rounded, &ids), out.integer(1));
        let first = out.op(Op::LowerEnd, &[numbers]);
        let second = out.op(Op::Add, &[first, one]);
        // No whole number lies between the two.
        let values = [(Relation::AtMost, first), (Relation::AtLeast, second)].map(|(relation, limit)| {
            let numbers = out.op(Op::Where(relation), &[numbers, limit]);
            let part = out.inline(&graph, unrounded, &[&ids[..], &[numbers]].concat());
            let id = out.op(Op::Intersection, &[part, whole]);
            let inputs =
                [inputs, &[Quantity { id, varies: true, samples: samples.clone(), meaning: own_meaning }]].concat();
            let outer = Expression { graph: &graph, root: outer, meaning, inputs: &inputs };
            let value = self.quietly(|this| this.tighten(outer, effort, out));
            out.op(Op::IfAny, &[value, id])
        });
        let (hull, as_written) = (out.op(Op::Hull, &values), expression.as_written(out));
        let id = within(out, hull, as_written);
        self.record(Entry { kind: NoteKind::Form, part: meaning, form: meaning }, id);
        Some(id)
    }
}

impl Wrap {
    /// The innermost. It must be defined wherever the root is, and a callee's plan must run only once.
    fn find(graph: &mut Graph, root: Id, inputs: &[Quantity]) -> Option<Self> {
        use Builtin::*;
        let ids = graph.reachable(&[root]);
        let is_rounding = |function| matches!(function, Floor | Ceil | Round | RoundTiesEven | Trunc | Fract);
        let needed = graph.reachable_until(&[root], |id| graph[id].is(Op::Select));
        let conditions: Vec<_> =
            needed.iter().filter(|&&id| graph[id].is(Op::Select)).map(|&id| graph[id].args[0]).collect();
        let needed = graph.reachable_until(&[conditions, needed].concat(), |id| graph[id].is(Op::Select));
        let jump = needed.iter().copied().find(|&id| graph[id].function().is_some_and(is_rounding))?;
        ids.iter().all(|&id| !matches!(graph[id].kind, Kind::Call(_))).then_some(())?;
        let structure = Structure::of(graph, root, &|index| inputs[index].varies);
        let args = graph[jump].args.clone();
        let (quantity, spelled, rounded) = match graph[jump].function()? {
            Fract => {
                let rounded = graph.op(Op::Apply(Trunc), &args);
                (jump, graph.op(Op::Sub, &[args[0], rounded]), rounded)
            }
            _ => {
                let mut uses_jump = PerNode::filled(false, graph.len());
                for &id in &ids {
                    uses_jump[id] = id == jump || graph[id].args.iter().any(|&arg| uses_jump[arg]);
                }
                let holds_jump = |id: Id| structure.is_quantity(id) && uses_jump[id];
                let quantity = needed.iter().copied().find(|&id| holds_jump(id)).filter(|&id| id != jump)?;
                (quantity, quantity, jump)
            }
        };
        (structure.is_quantity(quantity) && !structure.is_constant(jump)).then_some(Self { quantity, spelled, rounded })
    }
}

/// Whether the root does more with the input than shift, scale and clamp it.
fn is_bent(graph: &Graph, root: Id, input: Id) -> bool {
    let mut users = BTreeSet::from([input]);
    graph.reachable(&[root]).into_iter().any(|id| {
        let uses = graph[id].args.iter().filter(|arg| users.contains(arg)).count();
        users.extend((uses > 0).then_some(id));
        uses > 1
            || (uses == 1
                && !matches!(
                    graph[id].kind,
                    Kind::Op(
                        Op::Add
                            | Op::Sub
                            | Op::Neg
                            | Op::Mul
                            | Op::Div
                            | Op::IfOrdered
                            | Op::Apply(Builtin::Min | Builtin::Max)
                    )
                ))
    })
}
