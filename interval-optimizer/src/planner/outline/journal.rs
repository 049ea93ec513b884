//! One graph for the formula, its parts and their forms, all in terms of the formula's inputs.

use crate::planner::algebra::Curve;
use crate::{Graph, Id, Kind, Node, PerNode, Rational};
use interval_core::plan::{NoteKind, Op};
use std::collections::BTreeSet;

/// A note before it is text. Its ids are those of the journal.
pub struct Entry {
    pub kind: NoteKind,
    pub part: Id,
    pub form: Id,
}

/// The numerator and denominator of a curve, from the zeroth power up.
pub type Coefficients = [Vec<Rational>; 2];

/// It starts as the formula's graph, so the formula's ids hold in it.
pub struct Journal {
    pub graph: Graph,
    /// For each [`Kind::Curve`].
    pub curves: Vec<Coefficients>,
    source_size: usize,
    /// The nodes that first came with a form, and those built on them.
    rewritten: BTreeSet<Id>,
}

impl Journal {
    pub fn new(source: &Graph) -> Self {
        Self { graph: source.clone(), curves: Vec::new(), source_size: source.len(), rewritten: BTreeSet::new() }
    }

    /// Whether the user wrote just this.
    pub fn is_source(&self, id: Id) -> bool {
        usize::from(id) < self.source_size
    }

    /// Whether it differs from what the user wrote by more than simplifying and reordering.
    pub fn is_rewritten(&self, id: Id) -> bool {
        self.rewritten.contains(&id)
    }

    /// Copies an expression that was at most simplified and reordered, and gives each node's copy.
    pub fn add_parts(&mut self, graph: &Graph, root: Id, inputs: &[Id]) -> PerNode<Id> {
        let mut copies = PerNode::filled(root, graph.len());
        graph.rebuild(&[root], |id, node| {
            copies[id] = self.add(node, inputs, false);
            copies[id]
        });
        copies
    }

    pub fn add_form(&mut self, graph: &Graph, root: Id, inputs: &[Id], curves: &[Curve]) -> Id {
        graph.rebuild(&[root], |_, mut node| {
            if let Kind::Curve(index) = &mut node.kind {
                *index = self.add_curve(&curves[*index]);
            }
            self.add(node, inputs, true)
        })[0]
    }

    fn add_curve(&mut self, curve: &Curve) -> usize {
        let coefficients = [curve.numerator.clone(), curve.denominator.clone()];
        self.curves.iter().position(|known| *known == coefficients).unwrap_or_else(|| {
            self.curves.push(coefficients);
            self.curves.len() - 1
        })
    }

    fn add(&mut self, mut node: Node, inputs: &[Id], is_form: bool) -> Id {
        match &mut node.kind {
            Kind::Input(index) => return inputs[*index],
            // As in the formula, so that equal expressions are one node.
            Kind::Call(call) => call.site = None,
            Kind::Op(op @ Op::Quot) => *op = Op::Div,
            _ => {}
        }
        let is_rewritten = !node.args.is_empty() && (is_form || node.args.iter().any(|&arg| self.is_rewritten(arg)));
        let (next, id) = (Id::from(self.graph.len()), self.graph.add(node));
        if id == next && is_rewritten {
            self.rewritten.insert(id);
        }
        id
    }

    /// What must hold for an output to be defined, if its root says so.
    pub fn condition_of(&mut self, mut root: Id) -> Option<Id> {
        let mut all = None;
        while self.graph[root].is(Op::IfOrdered) {
            let [value, least, greatest] = [0, 1, 2].map(|index| self.graph[root].args[index]);
            let own = if self.as_truth(least) == Some(true) && self.is_condition(greatest) {
                greatest
            } else {
                self.graph.op(Op::LessOrEqual, &[least, greatest])
            };
            let no = self.graph.integer(0);
            (all, root) = (Some(all.map_or(own, |outer| self.graph.op(Op::Select, &[outer, own, no]))), value);
        }
        all
    }

    /// The truth value that a number spells, if any.
    pub fn as_truth(&self, id: Id) -> Option<bool> {
        self.graph.as_number(id)?.to_i32().filter(|value| matches!(value, 0 | 1)).map(|value| value == 1)
    }

    /// Whether its value is always a truth value.
    pub fn is_condition(&self, root: Id) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![root]);
        while let Some(id) = pending.pop() {
            match self.graph[id].kind {
                Kind::Op(Op::Select) => {
                    pending.extend(self.graph[id].args[1..].iter().filter(|&&arg| seen.insert(arg)))
                }
                Kind::Op(Op::Less | Op::LessOrEqual | Op::Equal) => {}
                _ if self.as_truth(id).is_some() => {}
                _ => return false,
            }
        }
        true
    }

    /// The arguments that show when a node is written out.
    pub fn shown_args(&self, id: Id) -> &[Id] {
        let node = &self.graph[id];
        if node.is(Op::IfOrdered) { &node.args[..1] } else { &node.args }
    }
}
