//! From a formula to a plan. `docs/optimizer.md` describes the steps and why each is sound.

mod algebra;
mod block;
mod calculus;
mod egraph;
mod exact;
mod lower;
mod random;
mod samples;
mod structure;
#[cfg(test)]
mod tests;
mod verify;

pub use random::Random;

use crate::formula::{Effort, Formula, Graph, Id, Kernel, Kind, PerNode, Plan, Tables, budget};
use block::Block;
use interval_core::plan::Op;
use samples::Samples;
use structure::Structure;

/// The work that one formula may take, in the units of [`budget`].
const BUDGET: i64 = 8_000_000;

pub fn optimize(formula: &Formula) -> Plan {
    budget::at_most(BUDGET, || {
        let Kernel { graph: source, input_count, outputs } = &formula.kernel;
        let (mut planner, mut out) = (Planner::default(), Graph::default());
        let ids: Vec<_> = (0..*input_count).map(|index| out.input(index)).collect();
        let inputs: Vec<_> = (samples::draw(formula).into_iter().enumerate())
            .map(|(index, samples)| Quantity { id: ids[index], varies: !formula.operands[index].thin, samples })
            .collect();
        let mut plan_output = |&root: &Id| {
            let as_written = out.inline(source, root, &ids);
            if !repeats_a_variable(source, root, &inputs) {
                return as_written;
            }
            let tight = planner.tighten(source, root, &inputs, formula.effort, &mut out);
            within(&mut out, tight, as_written)
        };
        let outputs = outputs.iter().map(&mut plan_output).collect();
        let kernel = Kernel { graph: out, input_count: *input_count, outputs }.folded();
        Plan { kernel, tables: planner.tables, dropped: planner.dropped }
    })
}

fn repeats_a_variable(graph: &Graph, root: Id, inputs: &[Quantity]) -> bool {
    let structure = Structure::of(graph, root, &|index| inputs[index].varies);
    structure.widest_block(graph, root) > 0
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
}

#[derive(Default)]
struct Planner {
    tables: Tables,
    dropped: usize,
    /// How many `if`s enclose the expression at hand.
    branch_depth: usize,
}

impl Planner {
    /// Adds an enclosure of an expression to `out`, block by block. It is never unknown.
    fn tighten(&mut self, source: &Graph, root: Id, inputs: &[Quantity], effort: Effort, out: &mut Graph) -> Id {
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
                };
                self.block(&Block { graph, root, inputs: leaves.into_iter().map(quantity).collect() }, effort, out)
            } else if structure.is_quantity(id) || structure.is_constant(id) {
                out.add(graph[id].with_args(|arg| planned[arg]))
            } else {
                continue;
            };
        }
        planned[root]
    }
}
