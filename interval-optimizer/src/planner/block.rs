//! Plans one block: an exact form if there is one, else complementary forms and a search.

use super::algebra::Curve;
use super::calculus::Gradient;
use super::egraph::{Allowed, ClassId, Equivalents, Form, Goal};
use super::notation::{Notation, Vocabulary};
use super::samples::{self, Samples};
use super::structure::{self, Structure};
use super::{Planner, Quantity, continuity, ends, opaque, verify, within};
use crate::{Effort, Graph, Id, Kind, Node, Program, SearchPlan, budget};
use interval_core::plan::{NoteKind, Op, Survey};

/// The work that each stage of one block may take, in the units of [`budget`].
const SATURATION_BUDGET: i64 = 4_000_000;
const DERIVATIVES_BUDGET: i64 = 400_000;
const SELECTION_BUDGET: i64 = 400_000;
/// Sets of a block's inputs are the bits of a word.
const MAX_INPUTS: usize = 64;

/// An expression that repeats one of its inputs.
pub struct Block {
    pub graph: Graph,
    pub root: Id,
    pub name: Notation,
    pub(super) inputs: Vec<Quantity>,
}

impl Block {
    pub fn input_ids(&self) -> Vec<Id> {
        self.inputs.iter().map(|input| input.id).collect()
    }

    pub fn names(&self) -> Vec<Notation> {
        self.inputs.iter().map(|input| input.name.clone()).collect()
    }

    /// An expression over the block's inputs, as people write it.
    pub fn write(&self, graph: &Graph, root: Id, curves: &[Curve]) -> String {
        Vocabulary { inputs: &self.names(), curves }.write(graph, root).text
    }

    pub fn samples(&self) -> Vec<Samples> {
        self.inputs.iter().map(|input| input.samples.clone()).collect()
    }

    pub fn variables(&self) -> u64 {
        self.inputs.iter().rev().fold(0, |set, input| set << 1 | u64::from(input.varies))
    }

    /// The same block as a program of its own, to be written into the returned graph.
    pub fn standalone(&self) -> (Self, Graph) {
        let (mut graph, mut inputs) = (Graph::default(), self.inputs.clone());
        inputs.iter_mut().enumerate().for_each(|(index, input)| input.id = graph.input(index));
        (Self { graph: self.graph.clone(), root: self.root, name: self.name.clone(), inputs }, graph)
    }

    pub fn as_written(&self, out: &mut Graph) -> Id {
        out.inline(&self.graph, self.root, &self.input_ids())
    }
}

impl Planner {
    /// Adds an enclosure of a block to `out`. It is never unknown.
    pub(super) fn block(&mut self, block: &Block, effort: Effort, out: &mut Graph) -> Id {
        self.note_as_written(block, out);
        if block.inputs.len() > MAX_INPUTS {
            self.outline.exact = false;
            return block.as_written(out);
        }
        if block.graph.ids().any(|id| opaque::is_opaque(&block.graph[id])) {
            return self.with_opaque_nodes(block, effort, out);
        }
        let mut equivalents = Equivalents::new(block.variables());
        // Later blocks need a share too.
        let share = SATURATION_BUDGET.min(budget::remaining() / 2);
        let class = budget::at_most(share, || equivalents.saturate(&block.graph, &[block.root])[0]);
        match self.exact(block, &equivalents, class, out) {
            Some(exact) if exact.blind_at_poles => {
                let form = self.complementary_forms(block, &equivalents, class, out);
                let forms = self.intersection(block, form.as_ref(), &equivalents.curves, out);
                return within(out, exact.id, forms);
            }
            Some(exact) => return exact.id,
            None => {}
        }
        if let Some(form) = self.separated(block, &equivalents, class) {
            let notation = block.write(&form.graph, form.roots[0], &[]);
            let tight = self.tighten(&form.graph, form.roots[0], block.name.clone(), &block.inputs, effort, out);
            self.note(block, NoteKind::Form, notation, tight);
            let as_written = block.as_written(out);
            return within(out, tight, as_written);
        }
        let form = self.complementary_forms(block, &equivalents, class, out);
        let gradient = (effort == Effort::Full).then(|| Gradient::of(&block.graph, block.root, block.variables()));
        let Some(gradient) = gradient.flatten() else {
            self.outline.exact = false;
            return self.intersection(block, form.as_ref(), &equivalents.curves, out);
        };
        let (inner, mut over) = block.standalone();
        let value = self.intersection(&inner, form.as_ref(), &equivalents.curves, &mut over);
        let slopes = self.slopes(&inner, &gradient, &mut equivalents, &mut over);
        self.search(block, over, value, slopes, out)
    }

    pub(super) fn verified(&mut self, form: Form, block: &Block, curves: &[Curve]) -> Option<Form> {
        let agrees = verify::agrees(&form, curves, &block.graph, &[block.root], block.root, &block.samples());
        self.dropped += usize::from(!agrees);
        agrees.then_some(form)
    }

    /// A form that falls apart into smaller blocks.
    fn separated(&mut self, block: &Block, equivalents: &Equivalents, class: ClassId) -> Option<Form> {
        let form = equivalents.fewest_uses(&[class], Allowed::TOTAL).filter(|_| !budget::is_spent())?;
        let varies = |index: usize| block.inputs[index].varies;
        let (graph, root) = structure::regrouped(&form.graph, form.roots[0], &varies);
        let is_smaller =
            Structure::of(&graph, root, &varies).widest_block(&graph, root) < block.variables().count_ones() as usize;
        if is_smaller { self.verified(form, block, &[]) } else { None }
    }

    /// The forms that are worth their run time.
    fn complementary_forms(
        &mut self,
        block: &Block,
        equivalents: &Equivalents,
        class: ClassId,
        out: &mut Graph,
    ) -> Option<Form> {
        let inputs = (!budget::is_spent()).then(|| block.samples())?;
        let baselines = [samples::of_graph(&block.graph, &[block.root], &inputs)[block.root].clone()];
        let goal = Goal {
            roots: &[class],
            inputs: &inputs,
            baselines: &baselines,
            derivatives: false,
            source: (&block.graph, block.root),
        };
        let form = budget::at_most(SELECTION_BUDGET, || equivalents.select(&goal))?;
        let form = self.verified(form, block, &equivalents.curves)?;
        self.note_forms(block, &form, &equivalents.curves, out);
        Some(form)
    }

    /// The intersection of the block as written with its other forms.
    fn intersection(&mut self, block: &Block, form: Option<&Form>, curves: &[Curve], out: &mut Graph) -> Id {
        let as_written = block.as_written(out);
        let tight = form.map_or(as_written, |form| self.tables.lower(form, curves, &block.input_ids(), out)[0]);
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
        let roots = budget::at_most(DERIVATIVES_BUDGET, || equivalents.saturate(graph, smooth));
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
    pub(super) fn search(&mut self, block: &Block, mut over: Graph, value: Id, slopes: Vec<Id>, out: &mut Graph) -> Id {
        let (input_count, variables) = (block.inputs.len(), block.variables());
        let inputs: Vec<_> = (0..input_count).map(|index| over.input(index)).collect();
        let as_written = over.inline(&block.graph, block.root, &inputs);
        let continuity = continuity::add_check(&mut over, as_written);
        let (zero, mut slopes) = (over.integer(0), slopes.into_iter());
        let slope_of = |input: &Quantity| if input.varies { slopes.next() } else { Some(zero) };
        let outputs = Survey::outputs(value, continuity, block.inputs.iter().filter_map(slope_of));
        self.tables.searches.push(SearchPlan {
            at: Program { graph: block.graph.clone(), input_count, outputs: vec![block.root] }.folded(),
            over: Program { graph: over, input_count, outputs }.folded(),
            variables,
            extreme_at_ends: budget::with_reserve(50_000, || {
                ends::extreme_at_ends(&block.graph, block.root, variables)
            }),
        });
        let search = out.add(Node { kind: Kind::Search(self.tables.searches.len() - 1), args: block.input_ids() });
        self.note(block, NoteKind::Search, String::new(), search);
        out.op(Op::OrEntire, &[search])
    }
}
