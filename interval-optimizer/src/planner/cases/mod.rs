//! Blocks with an `if`, `abs`, `min` or `max`: each way that they can go is planned alone, on the part of the box
//! where it does. The algebra then sees through the choice.

mod border;
mod change;
mod condition;
mod inference;
mod narrowing;
mod survey;
mod tree;

use super::block::Block;
use super::{Expression, Planner, meanings, within};
use crate::{Effort, Graph, Id, Kind};
use interval_core::plan::{NoteKind, Op};
use narrowing::Region;
use std::collections::BTreeSet;
use tree::{Cases, Scope, Tree};

/// The pieces of all blocks of one result.
pub const MAX_PIECES: usize = 64;
/// Those of one block, if a search evaluates them all or kinks multiply them.
const MAX_JOINT_PIECES: usize = 12;
/// A search sees across kinks without pieces too, only less well.
const MAX_PIECES_OF_KINKS: usize = 8;
/// The work that finding them may take.
const SPLITTING_BUDGET: i64 = 200_000;

impl Planner<'_> {
    /// `None` if the block has no choice that it pays to split on.
    pub(super) fn by_cases(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Option<Id> {
        let mut tree = self.budget.at_most(SPLITTING_BUDGET, || self.best_tree(block))?;
        self.pieces_left -= tree.pieces.len();
        let joined = tree.cases.joined(&mut tree.graph);
        if !tree.has_only_thresholds && effort == Effort::Full {
            return Some(self.search_across(block, &mut tree, joined, out));
        }
        // A narrowed box is no longer the whole one, which is what other uses of a call need.
        let calls = self.arguments_of_site.clone();
        let hull = self.quietly(|this| this.hull_of_pieces(block, &mut tree, effort, out));
        self.arguments_of_site = calls;
        if !tree.has_only_thresholds {
            self.note_no_search();
        }
        let as_written = block.as_written(out);
        let (id, entry) = (within(out, hull, as_written), self.entry(block, NoteKind::Form, &tree.graph, joined, &[]));
        self.record(entry, id);
        Some(id)
    }

    fn best_tree(&self, block: &Block) -> Option<Tree> {
        block.can_be_taken_apart(self.budget).then_some(())?;
        let tree = |scope, max_pieces: usize| {
            Tree::of(&block.graph, block.root, block.variables(), scope, max_pieces.min(self.pieces_left), self.budget)
                .filter(|tree| self.keeps_calls_apart(tree))
        };
        let pays = |tree: &Tree| tree.is_complete && (tree.pieces.len() <= MAX_PIECES_OF_KINKS || !tree.is_seamless());
        match tree(Scope::All, MAX_JOINT_PIECES).filter(pays) {
            Some(all) if all.has_only_thresholds => Some(all),
            all => tree(Scope::Thresholds, MAX_PIECES / 2)
                .or(all)
                .or_else(|| tree(Scope::Comparisons, MAX_JOINT_PIECES).filter(|tree| tree.is_complete)),
        }
    }

    /// Each call must still run its callee's plan once, or a chain of functions would take exponential time.
    fn keeps_calls_apart(&self, tree: &Tree) -> bool {
        let mut seen = BTreeSet::new();
        let sites_of = |&piece: &Id| {
            let site = |id: Id| if let Kind::Call(call) = &tree.graph[id].kind { call.site } else { None };
            tree.graph.reachable(&[piece]).into_iter().filter_map(site).collect::<BTreeSet<_>>()
        };
        let mut sites = tree.pieces.iter().flat_map(sites_of);
        sites.all(|site| tree.has_only_thresholds && self.has_one_output && self.opaque_depth == 0 && seen.insert(site))
    }

    /// Each point lies in the region of one piece, which has the block's value there.
    fn hull_of_pieces(&mut self, block: &Block, tree: &mut Tree, effort: Effort, out: &mut Graph) -> Id {
        let mut values = Vec::new();
        for (root, region) in self.regions(block, tree, out) {
            let meaning = self.journal.add_form(&tree.graph, root, &meanings(&block.inputs), &[]);
            let piece = Expression { graph: &tree.graph, root, meaning, inputs: &region.inputs };
            let mut value = self.tighten(piece, effort, out);
            if let Some(changed) = self.with_subjects_as_variables(&mut tree.graph, root, &region) {
                let root = tree.graph.substitute(root, &changed.substitution);
                let piece = Expression { graph: &tree.graph, root, meaning, inputs: &changed.inputs };
                let other = self.tighten(piece, Effort::Fast, out);
                value = within(out, other, value);
            }
            values.push(region.if_any(value, out));
        }
        hull(values, out)
    }

    /// Each piece with its region, in the order of the tree.
    fn regions(&self, block: &Block, tree: &Tree, out: &mut Graph) -> Vec<(Id, Region)> {
        let (mut regions, mut pending) = (Vec::new(), vec![(&tree.cases, Region::whole(&block.inputs))]);
        while let Some((cases, region)) = pending.pop() {
            match cases {
                Cases::Piece(root) => regions.push((*root, region)),
                Cases::Split(split) => {
                    for (side, condition) in split.sides.iter().zip(&split.conditions).rev() {
                        pending
                            .push((side, region.narrowed(&tree.graph, condition, block.variables(), self.budget, out)));
                    }
                }
            }
        }
        regions
    }
}

fn hull(values: Vec<Id>, out: &mut Graph) -> Id {
    values.into_iter().reduce(|a, b| out.op(Op::Hull, &[a, b])).expect("there is a piece")
}
