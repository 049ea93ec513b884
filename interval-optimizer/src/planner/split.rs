//! Splits an expression into blocks, and plans each alone.

use super::block::Block;
use super::structure::Structure;
use super::{Expression, Planner, Quantity, meanings, regroup, samples};
use crate::{Effort, Graph, Id, Kind, PerNode};
use interval_core::plan::Op;
use std::collections::BTreeSet;

impl Planner<'_> {
    /// Adds an enclosure of an expression to `out`, block by block. It is never unknown.
    pub(super) fn tighten(&mut self, expression: Expression<'_>, effort: Effort, out: &mut Graph) -> Id {
        if !self.budget.visit(expression.size()) {
            self.draft.outline.exact = false;
            return expression.as_written(out);
        }
        let Expression { graph: source, root, meaning, inputs } = expression;
        let varies = |index: usize| inputs[index].varies;
        let (graph, root) = regroup::regrouped(source, root, &varies);
        let structure = Structure::of(&graph, root, &varies);
        let input_samples: Vec<_> = inputs.iter().map(|input| input.samples.clone()).collect();
        let samples = samples::of_graph(&graph, &[root], &input_samples, self.budget);
        let varying = graph.reachable(&[root]).into_iter().filter(|&id| !structure.is_constant(id));
        let functions: BTreeSet<_> = varying.filter_map(|id| graph[id].function()).collect();
        // A constant other than a multiple of another is computed once, outside the block.
        let is_parameter = |id: Id| {
            let scales = graph[id].is_rational_op() && graph[id].args.iter().any(|&arg| graph.as_number(arg).is_some());
            // `ln x - ln 2` is a difference of logarithms only while both are in sight.
            let has_partner = graph[id].function().is_some_and(|function| functions.contains(&function));
            structure.is_constant(id)
                && graph.as_number(id).is_none()
                && !(scales && graph[id].is(Op::Mul))
                && !has_partner
        };

        let mut meanings = self.journal.add_parts(&graph, root, &meanings(inputs));
        meanings[root] = meaning;

        let mut planned = PerNode::filled(root, graph.len());
        for id in graph.reachable(&[root]) {
            planned[id] = if let Kind::Input(index) = graph[id].kind {
                inputs[index].id
            } else if structure.is_block(&graph, id) {
                let is_leaf = |leaf: Id| {
                    leaf != id
                        && (structure.is_quantity(leaf)
                            || is_parameter(leaf)
                            || graph[leaf].args.is_empty() && graph.as_number(leaf).is_none())
                };
                let (graph, root, leaves) = graph.cut_out_in_order(id, is_leaf, |leaf| structure.is_constant(leaf));
                let quantity = |leaf: Id| Quantity {
                    id: planned[leaf],
                    varies: !structure.is_constant(leaf),
                    samples: samples[leaf].clone(),
                    meaning: meanings[leaf],
                };
                self.block(
                    &Block { graph, root, meaning: meanings[id], inputs: leaves.into_iter().map(quantity).collect() },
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
