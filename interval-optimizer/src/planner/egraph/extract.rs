//! The form that uses the variables least often.

use super::language::{ClassId, ENode, PerClass, nodes_by_class};
use super::{Equivalents, Form};
use crate::planner::algebra::Curve;
use crate::planner::structure::Dependence;
use crate::{Graph, Id, Kind, Node};
use egg::Language;
use interval_core::plan::Op;
use std::cell::OnceCell;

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
pub fn cost(kind: &Kind, curves: &[Curve]) -> f64 {
    if let Kind::Curve(index) = kind { 12.0 + 10.0 * curves[*index].term_count() as f64 } else { kind.cost() }
}

/// Compared in this order. The depth keeps a choice from including itself even when the other two overflow.
#[derive(Clone, Copy)]
struct Price {
    uses: f64,
    time: f64,
    depth: u32,
}

impl Price {
    #[inline(always)]
    fn is_below(&self, other: &Self) -> bool {
        if self.uses != other.uses {
            self.uses < other.uses
        } else if self.time != other.time {
            self.time < other.time
        } else {
            self.depth < other.depth
        }
    }
}

/// A node that may be the best of its class. Classes are indices here, since each pass reads them all.
struct Candidate {
    class: usize,
    position: usize,
    needs: Allowed,
    /// Without its arguments.
    own_price: Price,
    args: [Option<usize>; 3],
}

/// The best node of each class, by its position, if the class has a form that is allowed.
pub(super) type BestNodes = PerClass<Option<usize>>;

/// What has been found out about one state of the e-graph.
pub(super) struct Extraction {
    /// By class.
    candidates: Vec<Candidate>,
    /// What any of them needs. To allow more changes nothing.
    needs: Allowed,
    /// By whether new divisors are allowed, and then whether curves are.
    best: [[OnceCell<Best>; 2]; 2],
}

struct Best {
    nodes: BestNodes,
    /// How many passes it took to find them.
    passes: usize,
}

impl Extraction {
    fn of(Equivalents { egraph, curves, variables, .. }: &Equivalents<'_>) -> Self {
        let nodes_of = nodes_by_class(egraph);
        let (mut candidates, mut any_needs) = (Vec::with_capacity(egraph.total_size()), Allowed::TOTAL);
        for (class, nodes) in nodes_of.values().iter().enumerate() {
            for (position, node) in nodes.iter().enumerate() {
                let (mut needs, mut uses) = (Allowed::TOTAL, 0.0);
                match node.kind {
                    Kind::Op(Op::Quot) => (needs.new_divisors, any_needs.new_divisors) = (true, true),
                    Kind::Curve(_) => (needs.curves, any_needs.curves) = (true, true),
                    Kind::Input(index @ ..64) => uses = (variables >> index & 1) as f64,
                    _ => {}
                }
                let arg = |at: usize| if at < node.args().len() { Some(usize::from(node.args()[at])) } else { None };
                let own_price = Price { uses, time: cost(&node.kind, curves), depth: 0 };
                candidates.push(Candidate { class, position, needs, own_price, args: [arg(0), arg(1), arg(2)] });
            }
        }
        Self { candidates, needs: any_needs, best: Default::default() }
    }

    fn find_best(&self, allowed: Allowed, class_count: usize) -> Best {
        let (mut prices, mut best) = (vec![None::<Price>; class_count], PerClass::filled(None, class_count));
        let (prices, mut passes, mut changed) = (prices.as_mut_slice(), 0, true);
        while changed {
            (passes, changed) = (passes + 1, false);
            'nodes: for Candidate { class, position, needs, own_price, args } in &self.candidates {
                if (needs.new_divisors && !allowed.new_divisors) || (needs.curves && !allowed.curves) {
                    continue;
                }
                let (mut price, mut args): (_, &[_]) = (*own_price, args);
                while let [Some(arg), rest @ ..] = args {
                    let Some(Price { uses, time, depth }) = prices[*arg] else { continue 'nodes };
                    // The greater of `price.depth` and `depth + 1`, without a call.
                    let depth = if depth < price.depth { price.depth } else { depth + 1 };
                    (price, args) = (Price { uses: price.uses + uses, time: price.time + time, depth }, rest);
                }
                let is_better = match &prices[*class] {
                    Some(known) => price.is_below(known),
                    None => true,
                };
                if is_better {
                    (prices[*class], best[ClassId::from(*class)], changed) = (Some(price), Some(*position), true);
                }
            }
        }
        Best { nodes: best, passes }
    }
}

impl Equivalents<'_> {
    /// The price is the same whether or not the answer was known.
    pub(super) fn best_nodes(&self, allowed: Allowed) -> &BestNodes {
        debug_assert!(self.egraph.clean, "the e-graph is rebuilt before it is read");
        let extraction = self.extraction.get_or_init(|| Extraction::of(self));
        let Allowed { new_divisors, curves } = extraction.needs;
        let known =
            &extraction.best[usize::from(allowed.new_divisors && new_divisors)][usize::from(allowed.curves && curves)];
        let Best { nodes, passes } = known.get_or_init(|| extraction.find_best(allowed, self.egraph.nodes().len()));
        self.budget.spend(passes * (self.egraph.total_size() / 2));
        nodes
    }

    pub fn fewest_uses(&self, roots: &[ClassId], allowed: Allowed) -> Option<Form> {
        self.form_of_best(roots, self.best_nodes(allowed))
    }

    /// A form in which no variable occurs twice. Its enclosure is the range.
    pub fn single_use(&self, root: ClassId, allowed: Allowed) -> Option<Form> {
        self.fewest_uses(&[root], allowed).filter(|form| self.is_single_use(form))
    }

    /// Whether each root has such a form.
    pub(super) fn all_have_single_use(&self, roots: &[ClassId], allowed: Allowed) -> bool {
        let best = self.best_nodes(allowed);
        roots.iter().all(|&root| self.form_of_best(&[root], best).is_some_and(|form| self.is_single_use(&form)))
    }

    fn is_single_use(&self, form: &Form) -> bool {
        !Dependence::of(&form.graph, self.variables).repeats[form.roots[0]]
    }

    fn form_of_best(&self, roots: &[ClassId], best: &BestNodes) -> Option<Form> {
        self.form(roots, &|class| best[class].as_slice())
    }

    /// The classes that the chosen nodes need, arguments first. `None` if one of them has no
    /// choice or needs itself. A choice is the nodes of a class, and the positions of some.
    pub(super) fn order<'c>(
        &self,
        roots: &[ClassId],
        choice_of: &dyn Fn(ClassId) -> (&'c [ENode], &'c [usize]),
    ) -> Option<Vec<ClassId>> {
        let (mut entered, mut finished) = (PerClass::filled(false, self.egraph.nodes().len()), Vec::new());
        let mut done = entered.clone();
        let mut pending: Vec<_> = roots.iter().map(|&root| (self.egraph.find(root), false)).collect();
        while let Some((class, args_done)) = pending.pop() {
            if args_done {
                done[class] = true;
                finished.push(class);
            } else if !done[class] {
                let (nodes, chosen) = choice_of(class);
                if std::mem::replace(&mut entered[class], true) || chosen.is_empty() {
                    return None;
                }
                pending.push((class, true));
                for &position in chosen {
                    nodes[position].for_each(|arg| pending.push((arg, false)));
                }
            }
        }
        self.budget.spend(2 * finished.len());
        Some(finished)
    }

    /// The graph that intersects the chosen nodes of each class.
    pub(super) fn form<'c>(&self, roots: &[ClassId], chosen: &dyn Fn(ClassId) -> &'c [usize]) -> Option<Form> {
        let (mut graph, mut built) = (Graph::default(), PerClass::filled(Id::from(0), self.egraph.nodes().len()));
        for class in self.order(roots, &|class| (&self.egraph[class].nodes, chosen(class)))? {
            let (nodes, mut alternatives) = (&self.egraph[class].nodes, Vec::new());
            for &position in chosen(class) {
                let (node, mut args) = (&nodes[position], Vec::new());
                node.for_each(|arg| args.push(built[arg]));
                alternatives.push(graph.add(Node { kind: node.kind.clone(), args }));
            }
            built[class] =
                alternatives.into_iter().reduce(|a, b| if a == b { a } else { graph.op(Op::Meet, &[a, b]) })?;
        }
        Some(Form { roots: roots.iter().map(|&root| built[self.egraph.find(root)]).collect(), graph })
    }
}
