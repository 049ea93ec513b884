//! From a formula to a plan. `docs/optimizer.md` describes the steps and why each is sound.

mod algebra;
mod block;
mod builder;
mod calculus;
mod calls;
mod continuity;
mod egraph;
mod ends;
mod exact;
mod gradient;
mod lower;
mod notation;
mod notes;
mod opaque;
mod random;
mod samples;
mod structure;
#[cfg(test)]
mod tests;
mod verify;

pub use gradient::plan_gradient;

use crate::{Effort, Formula, Graph, Id, Kind, Note, Outline, PerNode, Plan, Program, Tables, budget};
use block::Block;
use interval_core::plan::{NoteKind, Op};
use notation::{Notation, Vocabulary};
use random::Random;
use samples::Samples;
use std::collections::BTreeMap;
use structure::Structure;

/// The work that one formula may take, in the units of [`budget`].
const BUDGET: i64 = 10_000_000;

/// Plans a formula. The same formula gives the same plan on every machine.
pub fn optimize(formula: &Formula) -> Plan {
    optimize_within(BUDGET, formula)
}

fn optimize_within(limit: i64, formula: &Formula) -> Plan {
    budget::at_most(limit, || {
        let Program { graph: source, input_count, outputs: roots } = &calls::with_sites(&formula.program);
        let (mut planner, mut out) = (Planner::default(), Graph::default());
        let ids: Vec<_> = (0..*input_count).map(|index| out.input(index)).collect();
        let names: Vec<_> = formula.names.iter().map(|name| Notation::name(name)).collect();
        let input = |(index, samples): (usize, Samples)| Quantity {
            id: ids[index],
            varies: !formula.operands[index].is_point,
            samples,
            name: names[index].clone(),
        };
        let inputs: Vec<_> = samples::draw(formula).into_iter().enumerate().map(input).collect();

        let (mut outputs, mut outlines) = (Vec::new(), Vec::new());
        for &root in roots {
            let (as_written, name) = (out.inline(source, root, &ids), vocabulary(&names).write(source, root));
            let note = Note { kind: NoteKind::AsWritten, part: name.text.clone(), notation: name.text.clone() };
            planner.noted.push(as_written);
            planner.outline = Outline { notes: vec![note], exact: true };
            let can_gain = can_gain(source, root, &inputs);
            let tight = if can_gain {
                planner.tighten(source, root, name, &inputs, formula.effort, &mut out)
            } else {
                as_written
            };
            outputs.push(within(&mut out, tight, as_written));
            outlines.push(std::mem::take(&mut planner.outline));
        }
        let mut explained = Program { graph: out, input_count: *input_count, outputs };
        let program = explained.folded();
        explained.outputs.extend(planner.noted);
        Plan { program, explained: explained.folded(), outlines, tables: planner.tables, dropped: planner.dropped }
    })
}

/// Whether the expression repeats a variable, or calls a function that may.
fn can_gain(graph: &Graph, root: Id, inputs: &[Quantity]) -> bool {
    let structure = Structure::of(graph, root, &|index| inputs[index].varies);
    graph
        .reachable(&[root])
        .into_iter()
        .any(|id| structure.is_block(graph, id) || matches!(graph[id].kind, Kind::Call(_)))
}

fn vocabulary(inputs: &[Notation]) -> Vocabulary<'_> {
    Vocabulary { inputs, curves: &[] }
}

/// A tighter enclosure that may be unknown, intersected with one that is not.
fn within(out: &mut Graph, tight: Id, known: Id) -> Id {
    if tight == known { known } else { out.op(Op::Within, &[tight, known]) }
}

/// An input of the expression at hand.
#[derive(Clone)]
struct Quantity {
    /// Its enclosure in the plan; empty only if it has no value on the box.
    id: Id,
    varies: bool,
    samples: Samples,
    name: Notation,
}

#[derive(Default)]
struct Planner {
    tables: Tables,
    dropped: usize,
    /// That of the output at hand.
    outline: Outline,
    /// The node of each note so far, of all outputs.
    noted: Vec<Id>,
    /// How many `if`s and calls enclose the expression at hand.
    opaque_depth: usize,
    /// Whether the graph being written is a search's program.
    in_search: bool,
    /// The nodes of the plan with which each call so far runs its callee's plan.
    arguments_of_site: BTreeMap<usize, Vec<Id>>,
}

impl Planner {
    /// Adds an enclosure of an expression to `out`, block by block. It is never unknown.
    fn tighten(
        &mut self,
        source: &Graph,
        root: Id,
        name: Notation,
        inputs: &[Quantity],
        effort: Effort,
        out: &mut Graph,
    ) -> Id {
        let varies = |index: usize| inputs[index].varies;
        let (graph, root) = structure::regrouped(source, root, &varies);
        let structure = Structure::of(&graph, root, &varies);
        let input_samples: Vec<_> = inputs.iter().map(|input| input.samples.clone()).collect();
        let samples = samples::of_graph(&graph, &[root], &input_samples);
        // A constant other than a multiple of another is computed once, outside the block.
        let is_parameter = |id: Id| {
            let scales = graph[id].is_rational_op() && graph[id].args.iter().any(|&arg| graph.as_number(arg).is_some());
            structure.is_constant(id) && graph.as_number(id).is_none() && !(scales && graph[id].is(Op::Mul))
        };

        let names: Vec<_> = inputs.iter().map(|input| input.name.clone()).collect();
        let name = |id: Id| if id == root { name.clone() } else { vocabulary(&names).write(&graph, id) };

        let mut planned = PerNode::filled(root, graph.len());
        for id in graph.reachable(&[root]) {
            planned[id] = if let Kind::Input(index) = graph[id].kind {
                inputs[index].id
            } else if structure.is_block(&graph, id) {
                let (graph, root, leaves) =
                    graph.cut_out(id, |leaf| leaf != id && (structure.is_quantity(leaf) || is_parameter(leaf)));
                let quantity = |leaf: Id| Quantity {
                    id: planned[leaf],
                    varies: !structure.is_constant(leaf),
                    samples: samples[leaf].clone(),
                    name: name(leaf),
                };
                self.block(
                    &Block { graph, root, name: name(id), inputs: leaves.into_iter().map(quantity).collect() },
                    effort,
                    out,
                )
            } else if structure.is_quantity(id) || structure.is_constant(id) {
                out.add(self.tightened_call(graph[id].with_args(|arg| planned[arg])))
            } else {
                continue;
            };
        }
        planned[root]
    }
}
