//! One search for all pieces of a block, whose borders are not sides of boxes.
//!
//! Where the pieces that meet agree, the block is continuous. Along a segment it then follows one piece at a time,
//! so the hull of their slopes bounds its difference quotients.

use super::narrowing::Region;
use super::tree::{Cases, Tree};
use super::{border, hull};
use crate::planner::block::Block;
use crate::planner::calculus::Gradient;
use crate::planner::search::Surveyed;
use crate::planner::structure::Dependence;
use crate::planner::{Planner, continuity, within};
use crate::{Effort, Graph, Id, Kind, Node};
use interval_core::Interval;
use interval_core::plan::Op;

/// The nodes of a piece with two variables and three operations.
const TINY_PIECE: usize = 5;

impl Planner<'_> {
    /// `joined` is the tree as one expression.
    pub(super) fn search_across(&mut self, block: &Block, tree: &mut Tree, joined: Id, out: &mut Graph) -> Id {
        let (inner, mut over) = block.standalone();
        let surveyed = self.inside_search(|this| {
            let hull = this.hull_of_pieces(&inner, tree, Effort::Fast, &mut over);
            let whole = over.inline(&tree.graph, joined, &inner.input_ids());
            let value = within(&mut over, hull, whole);
            let slopes = this.slopes_of_pieces(&inner, tree, &mut over);
            Surveyed { value, continuity: this.continuity_of_pieces(&inner, tree, &mut over), slopes }
        });
        // The pieces may be defined where the block is not, so the search must take its values from them too.
        let (id, as_written) =
            (self.search(&block.with(&tree.graph, joined), over, surveyed, out), block.as_written(out));
        within(out, id, as_written)
    }

    fn slopes_of_pieces(&mut self, block: &Block, tree: &mut Tree, out: &mut Graph) -> Vec<Id> {
        let mut by_variable = vec![Vec::new(); block.variables().count_ones() as usize];
        for (root, region) in self.regions(block, tree, out) {
            let piece = Block { inputs: region.inputs.clone(), ..block.with(&tree.graph, root) };
            let gradient = Gradient::of(&piece.graph, piece.root, piece.variables());
            let mut slopes = self.slopes_alone(&piece, &gradient, out);
            let mut graph = gradient.graph.clone();
            let in_gradient = |id: Id, graph: &mut Graph| {
                let inputs: Vec<_> = (0..block.inputs.len()).map(|index| graph.input(index)).collect();
                graph.inline(&tree.graph, id, &inputs)
            };
            let subjects =
                region.subjects.iter().map(|(id, quantity)| (in_gradient(*id, &mut graph), quantity.clone()));
            let mut moved = region.clone();
            moved.subjects = subjects.collect();
            // Other variables can only help a slope that repeats one, and a tiny piece has forms that do not.
            let repeats = Dependence::of(&graph, piece.variables()).repeats;
            if piece.graph.len() > TINY_PIECE
                && gradient.smooth.iter().any(|&slope| repeats[slope])
                && let Some(changed) = self.with_subjects_as_variables(&mut graph, piece.root, &moved)
            {
                // These are still the slopes in the block's own variables.
                let mut change =
                    |ids: &[Id]| ids.iter().map(|&id| graph.substitute(id, &changed.substitution)).collect::<Vec<_>>();
                let [everywhere, smooth, singular, root] =
                    [&gradient.everywhere[..], &gradient.smooth, &gradient.singular, &[piece.root]].map(&mut change);
                let piece =
                    Block { graph: graph.clone(), root: root[0], meaning: piece.meaning, inputs: changed.inputs };
                let others = self.slopes_alone(&piece, &Gradient { graph, everywhere, smooth, singular }, out);
                slopes.iter_mut().zip(others).for_each(|(slope, other)| *slope = out.op(Op::Meet, &[*slope, other]));
            }
            for (all, slope) in by_variable.iter_mut().zip(slopes) {
                let slope = out.op(Op::OrEntire, &[slope]);
                all.push(region.if_any(slope, out));
            }
        }
        by_variable.into_iter().map(|slopes| hull(slopes, out)).collect()
    }

    /// Each subject and piece is continuous on its region, and no two pieces that may differ can meet.
    fn continuity_of_pieces(&self, block: &Block, tree: &mut Tree, out: &mut Graph) -> Id {
        let mut proof =
            Proof { planner: self, graph: &mut tree.graph, variables: block.variables(), verdicts: Vec::new(), out };
        proof.add(&tree.cases, Region::whole(&block.inputs));
        let (verdict, zero) = (hull(proof.verdicts, out), out.integer(0));
        out.op(Op::Guard, &[zero, verdict])
    }
}

struct Proof<'a> {
    planner: &'a Planner<'a>,
    graph: &'a mut Graph,
    variables: u64,
    /// Each holds zero if the block may jump, and is otherwise one or empty.
    verdicts: Vec<Id>,
    out: &'a mut Graph,
}

impl Proof<'_> {
    /// Gives the pieces below, with their regions.
    fn add(&mut self, cases: &Cases, region: Region) -> Vec<(Id, Region)> {
        let split = match cases {
            Cases::Piece(root) => {
                self.require_continuous(*root, &region);
                return vec![(*root, region)];
            }
            Cases::Split(split) => split,
        };
        let (border, budget) = (&split.conditions[0], self.planner.budget);
        self.require_continuous(border.subject, &region);
        let [first, second] = [0, 1].map(|side| {
            let narrowed = region.narrowed(self.graph, &split.conditions[side], self.variables, budget, self.out);
            self.add(&split.sides[side], narrowed)
        });
        for (a, b) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))).filter(|_| !split.is_seamless) {
            if !border::agree(self.graph, [a.0, b.0], border, self.variables, budget) {
                self.require_apart(&a.1, &b.1);
            }
        }
        [first, second].concat()
    }

    fn require_continuous(&mut self, id: Id, region: &Region) {
        let value = self.out.inline(self.graph, id, &region.input_ids());
        let (check, one) = (continuity::add_check(self.out, value), self.out.integer(1));
        if self.out.as_number(check).is_none() || self.verdicts.is_empty() {
            let check = self.out.op(Op::OrEntire, &[check]);
            let verdict = self.out.op(Op::Add, &[check, one]);
            self.verdicts.push(region.if_any(verdict, self.out));
        }
    }

    /// Regions are closed, so two that do not overlap have no border in common.
    fn require_apart(&mut self, a: &Region, b: &Region) {
        let mut verdict = self.out.add(Node::leaf(Kind::Bounds(Interval::ENTIRE.into())));
        verdict = [a, b].iter().fold(verdict, |verdict, region| region.if_any(verdict, self.out));
        for (a, b) in a.input_ids().into_iter().zip(b.input_ids()).filter(|(a, b)| a != b) {
            let overlap = self.out.op(Op::Intersection, &[a, b]);
            verdict = self.out.op(Op::IfAny, &[verdict, overlap]);
        }
        self.verdicts.push(verdict);
    }
}
