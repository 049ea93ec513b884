//! The form that uses the variables least often.

use super::language::{ClassId, PerClass};
use super::{Equivalents, Form};
use crate::planner::algebra::Curve;
use crate::planner::structure::Dependence;
use crate::{Graph, Id, Kind, Node};
use interval_core::plan::Op;
use std::ops::Range;

/// Which of the nodes that can be unknown a form may have.
#[derive(Clone, Copy)]
pub struct Allowed {
    pub new_divisors: bool,
    pub curves: bool,
}

impl Allowed {
    pub const TOTAL: Self = Self { new_divisors: false, curves: false };
    pub const ALL: Self = Self { new_divisors: true, curves: true };
}

/// [`Node::cost`], with the curves in view.
pub fn cost<A: Copy>(node: &Node<A>, curves: &[Curve]) -> f64 {
    if let Kind::Curve(index) = node.kind { 12.0 + 10.0 * curves[index].term_count() as f64 } else { node.cost() }
}

/// Uses of variables, then run time, then depth, which keeps a choice from including itself even
/// when the other two overflow.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Price(f64, pub f64, u32);

/// A node that may be the best of its class.
struct Candidate {
    class: ClassId,
    position: usize,
    /// Without its arguments.
    own_price: Price,
    /// Where they are among those of all candidates.
    args: Range<usize>,
}

impl Equivalents<'_> {
    /// The best node of each class, by its position, if the class has a form that is allowed.
    pub(super) fn best_nodes(&self, allowed: Allowed) -> PerClass<Option<(Price, usize)>> {
        let mut best: PerClass<Option<(Price, usize)>> = PerClass::filled(None, self.egraph.nodes().len());
        let (candidates, args) = self.candidates(allowed);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            self.budget.spend(self.egraph.total_size() / 2);
            'nodes: for candidate in &candidates {
                let mut price = candidate.own_price;
                for &arg in &args[candidate.args.clone()] {
                    let Some((own, _)) = best[arg] else { continue 'nodes };
                    price = Price(price.0 + own.0, price.1 + own.1, price.2.max(own.2 + 1));
                }
                if best[candidate.class].is_none_or(|(known, _)| price < known) {
                    best[candidate.class] = Some((price, candidate.position));
                    changed = true;
                }
            }
        }
        best
    }

    /// The allowed nodes by class, and their arguments. Each pass reads them all, so they lie side by side.
    fn candidates(&self, allowed: Allowed) -> (Vec<Candidate>, Vec<ClassId>) {
        let mut classes: Vec<_> = self.egraph.classes().map(|class| (class.id, &class.nodes)).collect();
        classes.sort_unstable_by_key(|class| class.0);
        let (mut candidates, mut args) = (Vec::with_capacity(self.egraph.total_size()), Vec::new());
        for (class, nodes) in classes {
            for (position, node) in nodes.iter().enumerate() {
                let uses = match node.kind {
                    Kind::Op(Op::Quot) if !allowed.new_divisors => continue,
                    Kind::Curve(_) if !allowed.curves => continue,
                    Kind::Input(index @ ..64) => (self.variables >> index & 1) as f64,
                    _ => 0.0,
                };
                let (own_price, start) = (Price(uses, cost(node, &self.curves), 0), args.len());
                args.extend_from_slice(&node.args);
                candidates.push(Candidate { class, position, own_price, args: start..args.len() });
            }
        }
        (candidates, args)
    }

    pub fn fewest_uses(&self, roots: &[ClassId], allowed: Allowed) -> Option<Form> {
        self.form_of_best(roots, &self.best_nodes(allowed))
    }

    /// A form in which no variable occurs twice. Its enclosure is the range.
    pub fn single_use(&self, root: ClassId, allowed: Allowed) -> Option<Form> {
        self.fewest_uses(&[root], allowed).filter(|form| self.is_single_use(form))
    }

    /// Whether each root has such a form.
    pub(super) fn all_have_single_use(&self, roots: &[ClassId], allowed: Allowed) -> bool {
        let best = self.best_nodes(allowed);
        roots.iter().all(|&root| self.form_of_best(&[root], &best).is_some_and(|form| self.is_single_use(&form)))
    }

    fn is_single_use(&self, form: &Form) -> bool {
        !Dependence::of(&form.graph, self.variables).repeats[form.roots[0]]
    }

    fn form_of_best(&self, roots: &[ClassId], best: &PerClass<Option<(Price, usize)>>) -> Option<Form> {
        self.form(roots, &|class| best[class].as_ref().map_or(&[], |best| std::slice::from_ref(&best.1)))
    }

    /// The classes that the chosen nodes need, arguments first. `None` if one of them has no
    /// choice or needs itself.
    pub(super) fn order(
        &self,
        roots: &[ClassId],
        args_of: &dyn Fn(ClassId) -> Option<Vec<ClassId>>,
    ) -> Option<Vec<ClassId>> {
        let (mut entered, mut finished) = (PerClass::filled(false, self.egraph.nodes().len()), Vec::new());
        let mut done = entered.clone();
        let mut pending: Vec<_> = roots.iter().map(|&root| (self.egraph.find(root), false)).collect();
        while let Some((class, args_done)) = pending.pop() {
            if args_done {
                done[class] = true;
                finished.push(class);
            } else if !done[class] {
                if std::mem::replace(&mut entered[class], true) {
                    return None;
                }
                pending.push((class, true));
                pending.extend(args_of(class)?.into_iter().map(|arg| (arg, false)));
            }
        }
        self.budget.spend(2 * finished.len());
        Some(finished)
    }

    /// The graph that intersects the chosen nodes of each class.
    pub(super) fn form<'c>(&self, roots: &[ClassId], chosen: &dyn Fn(ClassId) -> &'c [usize]) -> Option<Form> {
        let nodes = |class: ClassId| chosen(class).iter().map(move |&position| &self.egraph[class].nodes[position]);
        let args_of = |class: ClassId| {
            (!chosen(class).is_empty()).then(|| nodes(class).flat_map(|node| node.args.clone()).collect())
        };
        let (mut graph, mut built) = (Graph::default(), PerClass::filled(Id::from(0), self.egraph.nodes().len()));
        for class in self.order(roots, &args_of)? {
            let alternatives: Vec<_> = nodes(class).map(|node| graph.add(node.with_args(|arg| built[arg]))).collect();
            built[class] =
                alternatives.into_iter().reduce(|a, b| if a == b { a } else { graph.op(Op::Meet, &[a, b]) })?;
        }
        Some(Form { roots: roots.iter().map(|&root| built[self.egraph.find(root)]).collect(), graph })
    }
}
