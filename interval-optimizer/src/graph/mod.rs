//! Expressions as a graph in which equal subexpressions are one node.

mod id;
mod node;
mod simplify;

pub use id::{Id, IdMap, PerNode};
pub use node::{Bounds, Call, CallMode, Kind, Node};

use crate::Rational;
use crate::table::Table;
use interval_core::Interval;
use interval_core::plan::{Builtin, Op};
use std::collections::BTreeMap;
use std::ops::Index;

/// Expressions that share their equal parts.
///
/// A node's arguments have smaller ids than the node, so no walk needs recursion.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    nodes: Table<Node, ()>,
}

impl Index<Id> for Graph {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        self.nodes.key(usize::from(id))
    }
}

impl Graph {
    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether it has no nodes.
    pub fn is_empty(&self) -> bool {
        self.nodes.len() == 0
    }

    /// Every node, arguments first.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Id> + use<> {
        (0..self.len()).map(Id::from)
    }

    /// The id of this node, which is added unless it is there. Commuting arguments are sorted.
    pub fn add(&mut self, mut node: Node) -> Id {
        if matches!(node.kind, Kind::Op(Op::Add | Op::Mul | Op::Meet)) && node.args[0] > node.args[1] {
            node.args.swap(0, 1);
        }
        if let Some(id) = self.find(&node) {
            return id;
        }
        let id = Id::from(self.len());
        self.nodes.push(node, ());
        id
    }

    /// The id of this node, if it is there.
    pub fn find(&self, node: &Node) -> Option<Id> {
        self.nodes.position(node).map(Id::from)
    }

    /// Adds an operation as it stands.
    pub fn op(&mut self, op: Op, args: &[Id]) -> Id {
        self.add(Node::op(op, args))
    }

    /// Adds the input with this index.
    pub fn input(&mut self, index: usize) -> Id {
        self.add(Node::leaf(Kind::Input(index)))
    }

    /// Adds an exact number.
    pub fn number(&mut self, value: Rational) -> Id {
        self.add(Node::leaf(Kind::Number(value)))
    }

    /// Adds some number within `value`. Another with the same bounds may differ from it, and so is another node.
    pub fn constant(&mut self, value: Interval) -> Id {
        let mut bounds = Bounds::from(value);
        if !value.is_singleton() {
            bounds.identity = self.len();
        }
        self.add(Node::leaf(Kind::Bounds(bounds)))
    }

    /// Adds an exact integer.
    pub fn integer(&mut self, value: i128) -> Id {
        self.number(Rational::integer(value))
    }

    /// Adds `f64::clamp`. It is not defined where `least > greatest`, since that panics.
    pub fn clamp(&mut self, value: Id, least: Id, greatest: Id) -> Id {
        let raised = self.op(Op::Apply(Builtin::Max), &[value, least]);
        let clamped = self.op(Op::Apply(Builtin::Min), &[raised, greatest]);
        match (self.as_signed_number(least), self.as_signed_number(greatest)) {
            (Some(least), Some(greatest)) if !(&greatest - &least).is_negative() => clamped,
            _ => self.op(Op::IfOrdered, &[clamped, least, greatest]),
        }
    }

    /// The value of a number or of its negation, which is how source spells a negative one.
    fn as_signed_number(&self, id: Id) -> Option<Rational> {
        if self[id].is(Op::Neg) {
            self.as_number(self[id].args[0]).map(|number| -number)
        } else {
            self.as_number(id).cloned()
        }
    }

    /// The node's value, if it is an exact number.
    pub fn as_number(&self, id: Id) -> Option<&Rational> {
        if let Kind::Number(value) = &self[id].kind { Some(value) } else { None }
    }

    /// The nodes that the roots depend on, arguments first.
    pub fn reachable(&self, roots: &[Id]) -> Vec<Id> {
        self.reachable_until(roots, |_| false)
    }

    /// Like [`reachable`](Self::reachable), without looking below the nodes where `stop` holds.
    pub fn reachable_until(&self, roots: &[Id], stop: impl Fn(Id) -> bool) -> Vec<Id> {
        let mut seen = PerNode::filled(false, self.len());
        let (mut found, mut pending) = (Vec::new(), roots.to_vec());
        while let Some(id) = pending.pop() {
            if !seen[id] {
                seen[id] = true;
                found.push(id);
                if !stop(id) {
                    for &arg in self[id].args.as_slice() {
                        pending.push(arg);
                    }
                }
            }
        }
        // Unless they are few, it is faster to pick them out in order.
        if found.len() < self.len() / 16 {
            found.sort_unstable();
            return found;
        }
        seen.marked()
    }

    /// How many arguments of reachable nodes name each node.
    pub fn use_counts(&self, roots: &[Id]) -> PerNode<usize> {
        let mut uses = PerNode::filled(0, self.len());
        for id in self.reachable(roots) {
            self[id].args.iter().for_each(|&arg| uses[arg] += 1);
        }
        uses
    }

    /// Rebuilds what the roots depend on, arguments first. `build` gets each id and its node with
    /// the arguments already rebuilt, and returns its replacement.
    pub fn rebuild(&self, roots: &[Id], mut build: impl FnMut(Id, Node) -> Id) -> Vec<Id> {
        let mut rebuilt = PerNode::filled(Id::from(0), self.len());
        for id in self.reachable(roots) {
            rebuilt[id] = build(id, self[id].with_args(|arg| rebuilt[arg]));
        }
        roots.iter().map(|&root| rebuilt[root]).collect()
    }

    /// Adds an expression with the second node of each pair in place of the first, all at once, and simplifies it.
    pub fn substitute(&mut self, root: Id, replacements: &[(Id, Id)]) -> Id {
        self.substitute_until(root, replacements, |_| false)
    }

    /// Like [`substitute`](Self::substitute), without looking below the nodes where `stop` holds.
    pub fn substitute_until(&mut self, root: Id, replacements: &[(Id, Id)], stop: fn(&Node) -> bool) -> Id {
        let mut rebuilt: BTreeMap<_, _> = replacements.iter().copied().filter(|(old, new)| old != new).collect();
        for id in self.reachable_until(&[root], |id| stop(&self[id]) || rebuilt.contains_key(&id)) {
            let node = self[id].with_args(|arg| *rebuilt.get(&arg).unwrap_or(&arg));
            if !rebuilt.contains_key(&id) && !stop(&node) && node != self[id] {
                rebuilt.insert(id, self.add_simplified(node));
            }
        }
        *rebuilt.get(&root).unwrap_or(&root)
    }

    /// Copies an expression from `source`, with `inputs` in place of its inputs.
    pub fn inline(&mut self, source: &Self, root: Id, inputs: &[Id]) -> Id {
        self.inline_all(source, &[root], inputs)[0]
    }

    /// The same for several expressions, in one pass.
    pub(crate) fn inline_all(&mut self, source: &Self, roots: &[Id], inputs: &[Id]) -> Vec<Id> {
        source.rebuild(roots, |_, node| match node.kind {
            Kind::Input(index) => inputs[index],
            _ => self.add(node),
        })
    }

    /// The expression at `root` without any other nodes, and its root there.
    #[cfg(feature = "planner")]
    pub(crate) fn extract(&self, root: Id) -> (Self, Id) {
        let mut graph = Self::default();
        let root = self.rebuild(&[root], |_, node| graph.add(node))[0];
        (graph, root)
    }

    /// The expression at `root` as a graph of its own, in which the nodes where `is_input` holds
    /// are inputs. Also gives its root and those nodes.
    pub fn cut_out(&self, root: Id, is_input: impl Fn(Id) -> bool) -> (Self, Id, Vec<Id>) {
        self.cut_out_in_order(root, is_input, |_| false)
    }

    /// The same, with the inputs for which `is_late` holds after the others.
    pub fn cut_out_in_order(
        &self,
        root: Id,
        is_input: impl Fn(Id) -> bool,
        is_late: impl Fn(Id) -> bool,
    ) -> (Self, Id, Vec<Id>) {
        let (mut part, ids) = (Self::default(), self.reachable_until(&[root], &is_input));
        let mut inputs: Vec<_> = ids.iter().copied().filter(|&id| is_input(id)).collect();
        inputs.sort_by_key(|&id| is_late(id));
        let positions: BTreeMap<_, _> = inputs.iter().copied().zip(0..).collect();
        let mut copies = PerNode::filled(root, self.len());
        for id in ids {
            copies[id] = match positions.get(&id) {
                Some(&position) => part.input(position),
                None => part.add(self[id].with_args(|arg| copies[arg])),
            };
        }
        (part, copies[root], inputs)
    }
}
