//! Plans a block by way of its rewrites.

use super::Rewriter;
use crate::planner::block::Block;
use crate::planner::calculus::Gradient;
use crate::planner::egraph::Form;
use crate::planner::search::{NO_EXTREME_AT_ENDS, Surveyed};
use crate::planner::structure::{Dependence, variables_of};
use crate::planner::{Expression, Planner, continuity, within};
use crate::{Effort, Graph, Id, Kind, Program};
use interval_core::plan::{Auxiliary, NoteKind, Op, Series};

/// The work that each kind of rewrite may take on one block.
pub(super) const REWRITING_BUDGET: i64 = 150_000;

/// The enclosure of a block by its extension.
#[derive(Clone, Copy)]
pub struct Extended {
    /// It may be unknown.
    pub id: Id,
    /// Whether it is the range on every box, so that the block needs nothing else.
    pub is_range: bool,
}

/// An expression that equals a block where that and its premises are defined, and is often defined at more points.
#[derive(Clone)]
pub struct Extension {
    pub(super) graph: Graph,
    pub(super) root: Id,
    premises: Vec<Id>,
}

impl Extension {
    /// Zero if it stands for the block on all of the box, and otherwise unknown.
    fn check_of_premises(&self, inputs: &[Id], out: &mut Graph) -> Id {
        let zero = out.integer(0);
        self.premises.iter().fold(zero, |all, &premise| {
            let premise = out.inline(&self.graph, premise, inputs);
            let check = continuity::add_check(out, premise);
            out.simplified(Op::Add, &[all, check])
        })
    }

    /// Its value as written, which is unknown on a box where a premise may fail.
    fn where_premises_hold(&self, block: &Block) -> Form {
        let (extended, mut graph) = block.with(&self.graph, self.root).standalone();
        let (value, check) =
            (extended.as_written(&mut graph), self.check_of_premises(&extended.input_ids(), &mut graph));
        let roots = vec![provided(check, value, &mut graph)];
        Form { graph, roots }
    }

    /// Whether it divides by what varies or has the pole of a logarithm in a tail, and so may still have a hole.
    fn may_have_hole(&self, block: &Block) -> bool {
        self.graph.reachable(&[self.root]).into_iter().any(|id| {
            if matches!(self.graph[id].kind, Kind::Op(Op::Auxiliary(Auxiliary::Tail(Series::Ln1p, _), _))) {
                return true;
            }
            let divides = matches!(self.graph[id].kind, Kind::Op(Op::Div | Op::Powi(..0)));
            divides
                && self.graph[id]
                    .args
                    .last()
                    .is_some_and(|&divisor| variables_of(&self.graph, divisor, block.variables()) != 0)
        })
    }

    /// Whether a function in it is not tight on each box.
    fn oscillates(&self) -> bool {
        let is_wave = |id: Id| {
            matches!(self.graph[id].kind, Kind::Op(Op::Auxiliary(Auxiliary::Tail(Series::Sin | Series::Cos, _), _)))
        };
        self.graph.reachable(&[self.root]).into_iter().any(is_wave)
    }
}

impl Rewriter<'_> {
    /// The same value, with a common factor cancelled or a logarithm joined, or both.
    pub(super) fn extended(&mut self, id: Id) -> Option<Id> {
        let cancelled = self.with_factor_cancelled(id);
        self.with_logarithm_joined(cancelled.unwrap_or(id)).or(cancelled)
    }
}

/// `value` where the check holds, and otherwise unknown.
fn provided(check: Id, value: Id, out: &mut Graph) -> Id {
    out.simplified(Op::Add, &[check, value])
}

impl Planner<'_> {
    fn rewritten<'a>(&'a self, block: &Block, rewrite: fn(&mut Rewriter<'a>, Id) -> Option<Id>) -> Option<Extension> {
        self.rewritten_by(Rewriter::new(block, self.budget), block, rewrite)
    }

    pub(super) fn rewritten_by<'a>(
        &self,
        mut rewriter: Rewriter<'a>,
        block: &Block,
        rewrite: fn(&mut Rewriter<'a>, Id) -> Option<Id>,
    ) -> Option<Extension> {
        block.can_be_taken_apart(self.budget).then_some(())?;
        let root = self.budget.with_reserve(REWRITING_BUDGET, || rewriter.throughout(block, rewrite))?;
        let Rewriter { graph, mut premises, .. } = rewriter;
        premises.retain(|&premise| graph.as_number(premise).is_none());
        Some(Extension { graph, root, premises })
    }

    /// The extension, if it passes verification where its premises hold.
    pub(super) fn checked(&mut self, extension: Option<Extension>, block: &Block) -> Option<Extension> {
        let extension = extension?;
        self.verified(extension.where_premises_hold(block), block, &[]).map(|_| extension)
    }

    /// The plan of a rewrite that is better than the block in every way, if there is one.
    pub(in crate::planner) fn by_simpler_form(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Option<Id> {
        let is_single_use = |form: &Extension| {
            form.premises.is_empty() && !Dependence::of(&form.graph, block.variables()).repeats[form.root]
        };
        let is_complete =
            |form: &Extension| form.premises.is_empty() && !self.context.is_rewritten && !form.may_have_hole(block);
        let form = self
            .rewritten(block, Rewriter::with_excess)
            .or_else(|| self.rewritten(block, Rewriter::with_directions).filter(is_single_use))
            .or_else(|| self.rewritten(block, Rewriter::with_decay_joined).filter(is_single_use))
            .or_else(|| self.rewritten(block, Rewriter::with_logarithm_joined).filter(is_complete));
        let form = self.checked(form, block)?;
        let (tight, as_written) = (self.plan_of(&form, block, effort, out), block.as_written(out));
        Some(within(out, tight, as_written))
    }

    /// The block in fewer quantities, if it spells one product in several ways.
    pub(in crate::planner) fn with_product_shared(&mut self, block: &Block) -> Option<Form> {
        let mut rewriter = block.can_be_taken_apart(self.budget).then(|| Rewriter::new(block, self.budget))?;
        let root = self.budget.with_reserve(REWRITING_BUDGET, || rewriter.with_product_shared(block.root))?;
        let Block { graph, root, .. } = block.with(&rewriter.graph, root);
        self.verified(Form { graph, roots: vec![root] }, block, &[])
    }

    /// It is unknown on a box where a premise may fail.
    fn plan_of(&mut self, form: &Extension, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        let entry = self.entry(block, NoteKind::Form, &form.graph, form.root, &[]);
        let tight = self.as_rewrite(|this| {
            this.tighten(Expression { meaning: entry.form, ..block.spelled_as(&form.graph, form.root) }, effort, out)
        });
        let check = form.check_of_premises(&block.input_ids(), out);
        let tight = provided(check, tight, out);
        self.record(entry, tight);
        tight
    }

    /// A form that stays bounded where a divisor or the argument of a logarithm is zero or wide. It may be unknown.
    pub(in crate::planner) fn bounded_form(&mut self, block: &Block) -> Option<Block> {
        let form = self.rewritten(block, |rewriter, id| {
            rewriter
                .with_mean_bounded(id)
                .or_else(|| rewriter.with_directions(id))
                .or_else(|| rewriter.with_logarithm_bounded(id))
                .or_else(|| rewriter.with_decay_joined(id))
                .or_else(|| rewriter.with_mean_value(id))
        });
        let form = self.checked(form, block)?.where_premises_hold(block);
        Some(block.with(&form.graph, form.roots[0]))
    }

    /// `None` if the block has no 0/0, 0·∞ or cancellation that series remove.
    pub(in crate::planner) fn extension(&mut self, block: &Block) -> Option<Extension> {
        if self.context.is_rewritten || self.budget.is_spent() {
            return None;
        }
        let extension = self.rewritten(block, Rewriter::extended);
        self.checked(extension, block)
    }

    /// The extension's own plan without a search.
    pub(in crate::planner) fn by_extension(
        &mut self,
        extension: &Extension,
        block: &Block,
        out: &mut Graph,
    ) -> Extended {
        self.aside(|this| {
            this.draft.outline.exact = true;
            let id = this.plan_of(extension, block, Effort::Fast, out);
            Extended {
                id,
                is_range: this.draft.outline.exact && !extension.oscillates() && extension.premises.is_empty(),
            }
        })
    }

    /// Searches the function that is the block where that is defined, and elsewhere the extension. So what is
    /// known of the block counts only on a cell without holes: the search may pin a variable to one.
    pub(in crate::planner) fn search_extended(
        &mut self,
        extension: &Extension,
        block: &Block,
        mut over: Graph,
        own: Surveyed,
        out: &mut Graph,
    ) -> Id {
        let (extended, mut at) = block.with(&extension.graph, extension.root).standalone();
        let inputs = extended.input_ids();
        let (value, slopes) = self.inside_search(|this| {
            let gradient = Gradient::of(&extended.graph, extended.root, extended.variables());
            (this.by_extension(extension, &extended, &mut over).id, this.slopes_alone(&extended, &gradient, &mut over))
        });
        let (as_written, premises) = (extended.as_written(&mut over), extension.check_of_premises(&inputs, &mut over));
        let continuity = continuity::add_check(&mut over, as_written);
        let continuity = provided(premises, continuity, &mut over);
        let mut either = |of_extension: [Id; 2], of_block: Id| {
            let both =
                [provided(of_extension[0], of_extension[1], &mut over), provided(own.continuity, of_block, &mut over)];
            over.op(Op::Meet, &both)
        };
        let slopes = slopes.into_iter().zip(own.slopes).map(|(slope, own)| either([continuity, slope], own)).collect();
        let value = either([premises, value], own.value);
        let surveyed = Surveyed { value, continuity: over.op(Op::Meet, &[continuity, own.continuity]), slopes };

        let (of_block, of_extension) = (at.inline(&block.graph, block.root, &inputs), extended.as_written(&mut at));
        let checks = [continuity::add_check(&mut at, of_block), extension.check_of_premises(&inputs, &mut at)];
        let both = [provided(checks[0], of_block, &mut at), provided(checks[1], of_extension, &mut at)];
        let at = Program { outputs: vec![at.op(Op::Meet, &both)], graph: at, input_count: inputs.len() };
        self.search_with(block, at, over, surveyed, NO_EXTREME_AT_ENDS, out)
    }
}
