//! Equivalent forms of an expression, by equality saturation.
//!
//! Every node other than `Quot` and `Curve` is defined wherever the source is, if its arguments
//! are. Those two evaluate to unknown where they may not be, and no rule looks inside them. So any
//! form that gives an enclosure at all gives a true one.

mod bases;
mod conjugate;
mod extract;
mod forms;
mod language;
mod node;
mod normalize;
mod rewrite;
mod rules;
mod select;
mod sieve;
#[cfg(test)]
mod tests;

pub use extract::Allowed;
pub use language::ClassId;
pub use select::Goal;

use super::algebra::{Curve, Fraction, Memo};
use super::structure::Dependence;
use crate::planner::Budget;
use crate::{Graph, Id, Kind, Node, PerNode};
use extract::Extraction;
use forms::Forms;
use interval_core::plan::Op;
use language::{EGraph, ENode};
use normalize::Normalizer;
use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

/// An expression with several roots, in which `Meet` joins alternatives.
pub struct Form {
    pub graph: Graph,
    pub roots: Vec<Id>,
}

impl Form {
    pub fn has(&self, wanted: impl Fn(&Node) -> bool) -> bool {
        self.graph.reachable(&self.roots).into_iter().any(|id| wanted(&self.graph[id]))
    }
}

pub struct Equivalents<'a> {
    budget: &'a Budget,
    memo: &'a Memo,
    egraph: EGraph,
    pub curves: Vec<Curve>,
    /// The inputs that vary, one bit each.
    variables: u64,
    /// The class of each normal form, with its atoms, whose forms are already in the e-graph.
    expanded: BTreeMap<(Vec<ClassId>, Fraction), ClassId>,
    /// Emptied by each rebuild, so it holds only while the e-graph is clean.
    extraction: OnceCell<Extraction>,
}

impl<'a> Equivalents<'a> {
    pub fn new(variables: u64, memo: &'a Memo, budget: &'a Budget) -> Self {
        let (egraph, curves, expanded, extraction) = Default::default();
        Self { budget, memo, egraph, curves, variables, expanded, extraction }
    }

    /// Adds expressions with the forms that the rules and the algebra find, and gives their classes.
    pub fn saturate(&mut self, graph: &Graph, roots: &[Id]) -> Vec<ClassId> {
        let classes = self.add(graph, roots);
        let classes: Vec<_> = roots.iter().map(|&root| classes[root]).collect();
        self.apply_algebra(graph, roots);
        if self.all_have_single_use(&classes, Allowed::TOTAL) {
            return classes;
        }
        if let Some(variant) = bases::with_common_bases(graph, roots, self.budget) {
            let variant_classes = self.add(&variant.graph, &variant.roots);
            for (&class, &root) in classes.iter().zip(&variant.roots) {
                language::union(&mut self.egraph, class, variant_classes[root]);
            }
            self.rebuild();
            self.apply_algebra(&variant.graph, &variant.roots);
        }
        let functions_before = self.function_arguments().len();
        if rewrite::apply_rules(&mut self.egraph, self.budget) {
            self.extraction.take();
        }
        let arguments = self.function_arguments();
        if !arguments.is_empty() && !self.budget.is_spent() {
            // Rules make new arguments, such as `(x + h) - x`, and forms over new atoms.
            let targets = if arguments.len() > functions_before {
                [arguments, classes.clone()].concat()
            } else {
                classes.clone()
            };
            if let Some(simplest) = self.fewest_uses(&targets, Allowed::TOTAL) {
                self.apply_algebra(&simplest.graph, &simplest.roots);
            }
        }
        classes
    }

    /// egg visits every node to restore its invariants, even if nothing has changed.
    fn rebuild(&mut self) {
        if !self.egraph.clean {
            self.egraph.rebuild();
            self.extraction.take();
        }
    }

    fn function_arguments(&self) -> Vec<ClassId> {
        let nodes = self.egraph.classes().flat_map(|class| &class.nodes).filter(|node| node.function().is_some());
        let total = |class: &ClassId| self.egraph[*class].data.total;
        nodes.flat_map(|node| node.args().iter().copied()).filter(total).collect()
    }

    /// New nodes break no congruence, so the next rebuild can wait.
    fn add(&mut self, graph: &Graph, roots: &[Id]) -> PerNode<ClassId> {
        let mut classes = PerNode::filled(ClassId::from(0), graph.len());
        for id in graph.reachable(roots) {
            classes[id] = language::add(&mut self.egraph, ENode::of(&graph[id], &classes), self.budget);
        }
        classes
    }

    /// Adds the forms of the normal form of each rational region: first the arguments of functions,
    /// so that equal ones become one atom, then the roots, then the parts that repeat a variable.
    fn apply_algebra(&mut self, graph: &Graph, roots: &[Id]) {
        let classes = self.add(graph, roots);
        let (ids, uses) = (graph.reachable(roots), graph.use_counts(roots));
        let dependence = Dependence::of(graph, self.variables);
        let (mut arguments, mut parts) = (Vec::new(), Vec::new());
        let is_sum = |id: Id| graph[id].is(Op::Add) || graph[id].is(Op::Sub);
        for &id in &ids {
            for &arg in graph[id].args.iter().filter(|&&arg| graph[arg].is_rational_op()) {
                let continues_chain = uses[arg] == 1 && is_sum(id) == is_sum(arg) && !graph[arg].is(Op::Div);
                if !graph[id].is_rational_op() {
                    arguments.push(arg);
                } else if dependence.repeats[arg] && !continues_chain {
                    parts.push(arg);
                }
            }
        }
        // The source's shared sums and squared sums are often better atoms than their variables.
        let is_power = |id: Id| matches!(graph[id].kind, Kind::Op(Op::Powi(_)));
        let bases: BTreeSet<_> = ids.iter().filter(|&&id| is_power(id)).map(|&id| graph[id].args[0]).collect();
        let is_kept_whole = |id: Id| (is_sum(id) || graph[id].is(Op::Div)) && (uses[id] > 1 || bases.contains(&id));

        let mut seen = BTreeSet::new();
        for (stage, regions) in [&arguments, roots, &parts].into_iter().enumerate() {
            let share = if stage == 1 { self.budget.remaining() / (regions.len() as i64 + 1) } else { 15_000 };
            for &region in regions.iter().filter(|&&region| seen.insert(region)) {
                self.budget.at_most(share, || {
                    self.expand(graph, &classes, region, &|_| false);
                    self.expand(graph, &classes, region, &|id| id != region && is_kept_whole(id));
                });
                if stage == 0 && !self.budget.is_spent() {
                    self.budget.spend(self.egraph.number_of_classes());
                    self.rebuild();
                }
            }
        }
        self.rebuild();
    }

    fn expand(&mut self, graph: &Graph, classes: &PerNode<ClassId>, region: Id, keep_whole: &dyn Fn(Id) -> bool) {
        if self.budget.is_spent() {
            return;
        }
        let class_of = |id: Id| self.egraph.find(classes[id]);
        let mut normalizer = Normalizer::new(graph, &class_of, keep_whole, self.budget);
        let Some(fraction) = normalizer.region(region) else { return };
        let variants = normalizer.with_relations(fraction);
        let rationalized = conjugate::rationalized(&variants[0], &mut normalizer);
        let atoms: Vec<_> = normalizer.atoms().iter().map(|&atom| class_of(atom)).collect();
        let pairs = normalizer.sine_cosine_pairs();
        // Each comes with the fraction whose denominator is known not to be zero.
        for (fraction, source) in variants.iter().zip(&variants).chain(rationalized.iter().zip(&variants)) {
            let class = *self.expanded.entry((atoms.clone(), fraction.clone())).or_insert_with(|| {
                Forms::new(&mut self.egraph, &mut self.curves, &atoms, &pairs, source, self.memo, self.budget)
                    .of(fraction)
            });
            language::union(&mut self.egraph, class, classes[region]);
        }
    }
}

/// The normal form of an expression, and the node in each slot.
pub fn normal_form(graph: &Graph, root: Id, budget: &Budget) -> Option<(Fraction, Vec<Id>)> {
    let mut normalizer = Normalizer::without_classes(graph, budget);
    Some((normalizer.region(root)?, normalizer.atoms().to_vec()))
}

/// The same, with these nodes as atoms too.
pub fn normal_form_over(
    graph: &Graph,
    root: Id,
    is_atom: &dyn Fn(Id) -> bool,
    budget: &Budget,
) -> Option<(Fraction, Vec<Id>)> {
    let mut normalizer = Normalizer::new(graph, &|id| usize::from(id).into(), is_atom, budget);
    Some((normalizer.region(root)?, normalizer.atoms().to_vec()))
}

/// The normal forms of several expressions, over the same atoms.
pub fn normal_forms(graph: &Graph, roots: &[Id], budget: &Budget) -> Option<(Vec<Fraction>, Vec<Id>)> {
    let mut normalizer = Normalizer::without_classes(graph, budget);
    let fractions = roots.iter().map(|&root| normalizer.region(root)).collect::<Option<_>>()?;
    Some((fractions, normalizer.atoms().to_vec()))
}
