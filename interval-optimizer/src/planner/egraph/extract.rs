//! The form that uses the variables least often.

use super::language::{ClassId, PerClass};
use super::{Equivalents, Form};
use crate::planner::algebra::Curve;
use crate::planner::structure::Dependence;
use crate::{Graph, Id, Kind, Node};
use interval_core::plan::Op;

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

impl Equivalents<'_> {
    /// The best node of each class, by its position, if the class has a form that is allowed.
    pub(super) fn best_nodes(&self, allowed: Allowed) -> PerClass<Option<(Price, usize)>> {
        let mut best: PerClass<Option<(Price, usize)>> = PerClass::filled(None, self.egraph.nodes().len());
        let mut classes: Vec<_> = self.egraph.classes().collect();
        classes.sort_by_key(|class| class.id);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            self.budget.spend(self.egraph.total_size() / 2);
            for class in &classes {
                'nodes: for (position, node) in class.nodes.iter().enumerate() {
                    let uses = match node.kind {
                        Kind::Op(Op::Quot) if !allowed.new_divisors => continue,
                        Kind::Curve(_) if !allowed.curves => continue,
                        Kind::Input(index @ ..64) => (self.variables >> index & 1) as f64,
                        _ => 0.0,
                    };
                    let mut price = Price(uses, cost(node, &self.curves), 0);
                    for &arg in &node.args {
                        let Some((own, _)) = best[arg] else { continue 'nodes };
                        price = Price(price.0 + own.0, price.1 + own.1, price.2.max(own.2 + 1));
                    }
                    if best[class.id].is_none_or(|(known, _)| price < known) {
                        best[class.id] = Some((price, position));
                        changed = true;
                    }
                }
            }
        }
        best
    }

    pub fn fewest_uses(&self, roots: &[ClassId], allowed: Allowed) -> Option<Form> {
        let best = self.best_nodes(allowed);
        let chosen = best.values().iter().map(|best| Vec::from_iter(best.map(|best| best.1))).collect();
        self.form(roots, &chosen)
    }

    /// A form in which no variable occurs twice. Its enclosure is the range.
    pub fn single_use(&self, root: ClassId, allowed: Allowed) -> Option<Form> {
        self.fewest_uses(&[root], allowed)
            .filter(|form| !Dependence::of(&form.graph, self.variables).repeats[form.roots[0]])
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
    pub(super) fn form(&self, roots: &[ClassId], chosen: &PerClass<Vec<usize>>) -> Option<Form> {
        let nodes = |class: ClassId| chosen[class].iter().map(move |&position| &self.egraph[class].nodes[position]);
        let args_of = |class: ClassId| {
            (!chosen[class].is_empty()).then(|| nodes(class).flat_map(|node| node.args.clone()).collect())
        };
        let (mut graph, mut built) = (Graph::default(), PerClass::filled(Id::from(0), chosen.values().len()));
        for class in self.order(roots, &args_of)? {
            let alternatives: Vec<_> = nodes(class).map(|node| graph.add(node.with_args(|arg| built[arg]))).collect();
            built[class] =
                alternatives.into_iter().reduce(|a, b| if a == b { a } else { graph.op(Op::Meet, &[a, b]) })?;
        }
        Some(Form { roots: roots.iter().map(|&root| built[self.egraph.find(root)]).collect(), graph })
    }
}
