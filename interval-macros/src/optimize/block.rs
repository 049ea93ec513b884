//! Plans one block: an exact form if there is one, else complementary forms and a search.

use super::algebra::Curve;
use super::calculus::{self, Gradient};
use super::egraph::{Allowed, Equivalents, Form, Goal};
use super::samples::{self, Samples};
use super::structure::{self, Structure};
use super::{Planner, Quantity, verify, within};
use crate::formula::{Effort, Graph, Id, Kernel, Kind, Node, SearchPlan, budget};
use interval_core::plan::Op;

/// The work that each stage of one block may take, in the units of [`budget`].
const SATURATION_BUDGET: i64 = 400_000;
const SELECTION_BUDGET: i64 = 400_000;
/// Sets of a block's inputs are the bits of a word.
const MAX_INPUTS: usize = 64;
/// Branches nested deeper are evaluated as written.
const MAX_BRANCH_DEPTH: usize = 4;

/// An expression that repeats one of its inputs.
pub struct Block {
    pub graph: Graph,
    pub root: Id,
    pub(super) inputs: Vec<Quantity>,
}

impl Block {
    pub fn input_ids(&self) -> Vec<Id> {
        self.inputs.iter().map(|input| input.id).collect()
    }

    fn samples(&self) -> Vec<Samples> {
        self.inputs.iter().map(|input| input.samples.clone()).collect()
    }

    fn variables(&self) -> u64 {
        self.inputs.iter().rev().fold(0, |set, input| set << 1 | u64::from(input.varies))
    }

    /// The same block as a kernel of its own, to be written into the returned graph.
    fn standalone(&self) -> (Self, Graph) {
        let (mut graph, mut inputs) = (Graph::default(), self.inputs.clone());
        inputs.iter_mut().enumerate().for_each(|(index, input)| input.id = graph.input(index));
        (Self { graph: self.graph.clone(), root: self.root, inputs }, graph)
    }

    fn as_written(&self, out: &mut Graph) -> Id {
        out.inline(&self.graph, self.root, &self.input_ids())
    }
}

impl Planner {
    /// Adds an enclosure of a block to `out`. It is never unknown.
    pub(super) fn block(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        if block.inputs.len() > MAX_INPUTS {
            return block.as_written(out);
        }
        if block.graph.ids().any(|id| block.graph[id].is(Op::Select)) {
            return self.branching(block, effort, out);
        }
        let mut equivalents = Equivalents::new(block.variables());
        let class = budget::at_most(SATURATION_BUDGET, || equivalents.saturate(&block.graph, &[block.root])[0]);
        match self.exact(block, &equivalents, class, out) {
            Some(exact) if exact.blind_at_poles => {
                let forms = self.forms(block, &equivalents, class, out);
                return within(out, exact.id, forms);
            }
            Some(exact) => return exact.id,
            None => {}
        }
        if let Some(form) = self.separated(block, &equivalents, class) {
            let (tight, as_written) =
                (self.tighten(&form.graph, form.roots[0], &block.inputs, effort, out), block.as_written(out));
            return within(out, tight, as_written);
        }
        let gradient =
            (effort == Effort::Full).then(|| Gradient::of(&block.graph, block.root, block.variables())).flatten();
        let Some(gradient) = gradient else { return self.forms(block, &equivalents, class, out) };
        let (inner, mut over) = block.standalone();
        let value = self.forms(&inner, &equivalents, class, &mut over);
        let slopes = self.slopes(&inner, &gradient, &mut equivalents, &mut over);
        self.search(block, over, value, slopes, out)
    }

    pub(super) fn verified(&mut self, form: Form, block: &Block, curves: &[Curve]) -> Option<Form> {
        let agrees = verify::agrees(&form, curves, &block.graph, &[block.root], block.root, &block.samples());
        self.dropped += usize::from(!agrees);
        agrees.then_some(form)
    }

    /// A form that falls apart into smaller blocks.
    fn separated(&mut self, block: &Block, equivalents: &Equivalents, class: Id) -> Option<Form> {
        let form = equivalents.fewest_uses(&[class], Allowed::TOTAL).filter(|_| !budget::is_spent())?;
        let varies = |index: usize| block.inputs[index].varies;
        let (graph, root) = structure::regrouped(&form.graph, form.roots[0], &varies);
        let is_smaller =
            Structure::of(&graph, root, &varies).widest_block(&graph, root) < block.variables().count_ones() as usize;
        if is_smaller { self.verified(form, block, &[]) } else { None }
    }

    /// The intersection of the block as written with its best other forms.
    fn forms(&mut self, block: &Block, equivalents: &Equivalents, class: Id, out: &mut Graph) -> Id {
        let (as_written, inputs) = (block.as_written(out), block.samples());
        if budget::is_spent() {
            return as_written;
        }
        let baselines = [samples::of_graph(&block.graph, &[block.root], &inputs)[block.root].clone()];
        let goal = Goal {
            roots: &[class],
            inputs: &inputs,
            baselines: &baselines,
            derivatives: false,
            source: (&block.graph, block.root),
        };
        let form = budget::at_most(SELECTION_BUDGET, || equivalents.select(&goal));
        let Some(form) = form.and_then(|form| self.verified(form, block, &equivalents.curves)) else {
            return as_written;
        };
        let tight = self.tables.lower(&form, &equivalents.curves, &block.input_ids(), out)[0];
        within(out, tight, as_written)
    }

    /// Each partial derivative, in its best forms.
    fn slopes(
        &mut self,
        block: &Block,
        gradient: &Gradient,
        equivalents: &mut Equivalents,
        out: &mut Graph,
    ) -> Vec<Id> {
        let Gradient { graph, everywhere, smooth, singular } = gradient;
        let (ids, inputs) = (block.input_ids(), block.samples());
        let plain: Vec<_> = everywhere.iter().map(|&slope| out.inline(graph, slope, &ids)).collect();
        if budget::is_spent() {
            return plain;
        }
        let roots = budget::at_most(SATURATION_BUDGET, || equivalents.saturate(graph, smooth));
        let samples = samples::of_graph(graph, smooth, &inputs);
        let baselines: Vec<_> = smooth.iter().map(|&slope| samples[slope].clone()).collect();
        let goal = Goal {
            roots: &roots,
            inputs: &inputs,
            baselines: &baselines,
            derivatives: true,
            source: (&block.graph, block.root),
        };
        let Some(form) = budget::at_most(SELECTION_BUDGET, || equivalents.select(&goal)) else { return plain };
        if !verify::agrees(&form, &equivalents.curves, graph, smooth, block.root, &inputs) {
            self.dropped += 1;
            return plain;
        }
        let tight = self.tables.lower(&form, &equivalents.curves, &ids, out);
        // The algebra took every derivative to exist, so its forms hold only away from singularities.
        let guards: Vec<_> = singular.iter().map(|&divisor| out.inline(graph, divisor, &ids)).collect();
        let guarded = |(tight, plain): (Id, Id)| {
            let guarded = guards.iter().fold(tight, |slope, &divisor| out.op(Op::Guard, &[slope, divisor]));
            if guards.is_empty() { tight } else { out.op(Op::Meet, &[guarded, plain]) }
        };
        tight.into_iter().zip(plain).map(guarded).collect()
    }

    /// `over` holds the value and the slopes, in terms of the block's inputs.
    fn search(&mut self, block: &Block, mut over: Graph, value: Id, slopes: Vec<Id>, out: &mut Graph) -> Id {
        let (input_count, variables) = (block.inputs.len(), block.variables());
        let inputs: Vec<_> = (0..input_count).map(|index| over.input(index)).collect();
        let as_written = over.inline(&block.graph, block.root, &inputs);
        let (witness, zero, mut slopes) =
            (calculus::add_witness(&mut over, as_written), over.integer(0), slopes.into_iter());
        let slope_of = |input: &Quantity| if input.varies { slopes.next() } else { Some(zero) };
        let outputs = [value, witness].into_iter().chain(block.inputs.iter().filter_map(slope_of)).collect();
        self.tables.searches.push(SearchPlan {
            at: Kernel { graph: block.graph.clone(), input_count, outputs: vec![block.root] }.folded(),
            over: Kernel { graph: over, input_count, outputs }.folded(),
            variables,
            extreme_at_ends: budget::with_reserve(50_000, || {
                calculus::extreme_at_ends(&block.graph, block.root, variables)
            }),
        });
        let search = out.add(Node { kind: Kind::Search(self.tables.searches.len() - 1), args: block.input_ids() });
        out.op(Op::OrEntire, &[search])
    }

    /// What holds in one branch need not hold outside it, so each is planned alone, and the algebra
    /// sees an `if` as a variable. The search sees through it on boxes that decide the condition.
    fn branching(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        let is_select = |id: Id| block.graph[id].is(Op::Select);
        let wants_search = effort == Effort::Full && !(is_select(block.root) && self.branch_depth > 0);
        let Some(gradient) = wants_search.then(|| Gradient::of(&block.graph, block.root, block.variables())).flatten()
        else {
            return self.by_branches(block, effort, out);
        };
        let (inner, mut over) = block.standalone();
        let value = self.by_branches(&inner, Effort::Fast, &mut over);
        let slopes =
            gradient.everywhere.iter().map(|&slope| over.inline(&gradient.graph, slope, &inner.input_ids())).collect();
        let searched = self.search(block, over, value, slopes, out);
        if !is_select(block.root) {
            return searched;
        }
        let by_branches = self.by_branches(block, effort, out);
        within(out, searched, by_branches)
    }

    fn by_branches(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        if self.branch_depth >= MAX_BRANCH_DEPTH || budget::is_spent() {
            return block.as_written(out);
        }
        let (outer, root, leaves) = block
            .graph
            .cut_out(block.root, |id| block.graph[id].is(Op::Select) || matches!(block.graph[id].kind, Kind::Input(_)));
        let samples = samples::of_graph(&block.graph, &leaves, &block.samples());
        let mut quantity = |leaf: Id| {
            if let Kind::Input(index) = block.graph[leaf].kind {
                return block.inputs[index].clone();
            }
            self.branch_depth += 1;
            let mut plan = |&part: &Id| {
                if budget::is_spent() {
                    return out.inline(&block.graph, part, &block.input_ids());
                }
                self.tighten(&block.graph, part, &block.inputs, effort, out)
            };
            let parts: Vec<_> = block.graph[leaf].args.iter().map(&mut plan).collect();
            self.branch_depth -= 1;
            Quantity { id: out.op(Op::Select, &parts), varies: true, samples: samples[leaf].clone() }
        };
        let quantities: Vec<_> = leaves.iter().copied().map(&mut quantity).collect();
        self.tighten(&outer, root, &quantities, effort, out)
    }
}
