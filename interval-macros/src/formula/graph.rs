//! Expressions as a graph in which equal subexpressions are one node.

use super::{Id, Rational};
use interval_core::Interval;
use interval_core::plan::{Function, Op};
use std::collections::HashMap;
use std::ops::{Index, IndexMut};
use std::sync::Arc;

/// An interval as a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bounds(u64, u64);

impl From<Interval> for Bounds {
    fn from(interval: Interval) -> Self {
        Self(interval.inf().to_bits(), interval.sup().to_bits())
    }
}

impl From<Bounds> for Interval {
    fn from(bounds: Bounds) -> Self {
        Self::try_new(f64::from_bits(bounds.0), f64::from_bits(bounds.1)).unwrap_or(Self::EMPTY)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Input(usize),
    Number(Rational),
    Op(Op),
    Call(Call),
    /// A rational function of the one argument, by its index among the e-graph's curves.
    Curve(usize),
    /// A folded constant. Two with equal bounds may be different numbers, so algebra never sees one.
    Bounds(Bounds),
    /// These three index the plan's [`Tables`](super::Tables).
    Turning(usize),
    Projective(usize),
    Search(usize),
}

/// One result of a call of another annotated function.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Call {
    pub callee: usize,
    pub name: Arc<str>,
    pub output: usize,
    pub mode: CallMode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum CallMode {
    AsWritten,
    Tight,
    /// Zero if the result is defined and continuous on the arguments, otherwise unknown.
    Continuity,
    /// The partial derivative in this argument.
    Slope(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node {
    pub kind: Kind,
    pub args: Vec<Id>,
}

impl Node {
    pub fn leaf(kind: Kind) -> Self {
        Self { kind, args: Vec::new() }
    }

    pub fn op(op: Op, args: &[Id]) -> Self {
        Self { kind: Kind::Op(op), args: args.to_vec() }
    }

    pub fn with_args(&self, new_arg: impl FnMut(Id) -> Id) -> Self {
        Self { kind: self.kind.clone(), args: self.args.iter().copied().map(new_arg).collect() }
    }

    /// The same call in another mode.
    pub fn in_mode(&self, mode: CallMode) -> Option<Self> {
        let Kind::Call(call) = &self.kind else { return None };
        Some(Self { kind: Kind::Call(Call { mode, ..call.clone() }), args: self.args.clone() })
    }

    pub fn is(&self, op: Op) -> bool {
        matches!(self.kind, Kind::Op(own) if own == op)
    }

    pub fn function(&self) -> Option<Function> {
        if let Kind::Op(Op::Apply(function)) = self.kind { Some(function) } else { None }
    }

    /// The rough run time, in additions.
    pub fn cost(&self) -> f64 {
        use Function::*;
        match self.kind {
            Kind::Op(Op::Neg) => 0.5,
            Kind::Op(Op::Add | Op::Sub | Op::LowerEnd | Op::UpperEnd | Op::OrEntire) => 1.0,
            Kind::Op(Op::Mul | Op::Powi(2) | Op::Meet | Op::Within | Op::Guard | Op::Apply(Abs | Min | Max)) => 3.0,
            Kind::Op(Op::Div | Op::Powi(3..=4)) => 5.0,
            Kind::Op(Op::Quot | Op::Powi(-3..=6) | Op::Apply(Sqrt) | Op::Step) | Kind::Turning(_) => 8.0,
            Kind::Op(_) => 60.0,
            Kind::Search(_) | Kind::Call(_) => 2000.0,
            _ => 0.0,
        }
    }

    pub fn is_rational_op(&self) -> bool {
        matches!(self.kind, Kind::Op(Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Quot | Op::Neg | Op::Powi(_)))
    }
}

/// A value for each node of a graph, or each class of an e-graph.
#[derive(Clone, Debug)]
pub struct PerNode<T>(pub Vec<T>);

impl<T: Clone> PerNode<T> {
    pub fn filled(value: T, count: usize) -> Self {
        Self(vec![value; count])
    }
}

impl<T> Index<Id> for PerNode<T> {
    type Output = T;

    fn index(&self, id: Id) -> &T {
        &self.0[usize::from(id)]
    }
}

impl<T> IndexMut<Id> for PerNode<T> {
    fn index_mut(&mut self, id: Id) -> &mut T {
        &mut self.0[usize::from(id)]
    }
}

/// A node's arguments have smaller ids than the node, so no walk needs recursion.
#[derive(Clone, Default)]
pub struct Graph {
    nodes: Vec<Node>,
    /// Only ever looked up, so its order cannot reach the output.
    ids: HashMap<Node, Id>,
}

impl Index<Id> for Graph {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[usize::from(id)]
    }
}

impl Graph {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Id> + use<> {
        (0..self.len()).map(Id::from)
    }

    pub fn add(&mut self, mut node: Node) -> Id {
        if matches!(node.kind, Kind::Op(Op::Add | Op::Mul | Op::Meet)) && node.args[0] > node.args[1] {
            node.args.swap(0, 1);
        }
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let id = Id::from(self.len());
        self.nodes.push(node.clone());
        self.ids.insert(node, id);
        id
    }

    pub fn find(&self, node: &Node) -> Option<Id> {
        self.ids.get(node).copied()
    }

    pub fn op(&mut self, op: Op, args: &[Id]) -> Id {
        self.add(Node::op(op, args))
    }

    pub fn input(&mut self, index: usize) -> Id {
        self.add(Node::leaf(Kind::Input(index)))
    }

    pub fn number(&mut self, value: Rational) -> Id {
        self.add(Node::leaf(Kind::Number(value)))
    }

    pub fn integer(&mut self, value: i128) -> Id {
        self.number(Rational::integer(value))
    }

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
            if !std::mem::replace(&mut seen[id], true) {
                found.push(id);
                if !stop(id) {
                    pending.extend(&self[id].args);
                }
            }
        }
        found.sort_unstable();
        found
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

    /// Copies an expression from `source`, with `inputs` in place of its inputs.
    pub fn inline(&mut self, source: &Self, root: Id, inputs: &[Id]) -> Id {
        source.rebuild(&[root], |_, node| match node.kind {
            Kind::Input(index) => inputs[index],
            _ => self.add(node),
        })[0]
    }

    /// The expression at `root` as a graph of its own, in which the nodes where `is_input` holds
    /// are inputs. Also gives its root and those nodes.
    pub fn cut_out(&self, root: Id, is_input: impl Fn(Id) -> bool) -> (Self, Id, Vec<Id>) {
        let (mut part, mut inputs) = (Self::default(), Vec::new());
        let mut copies = PerNode::filled(root, self.len());
        for id in self.reachable_until(&[root], &is_input) {
            copies[id] = if is_input(id) {
                inputs.push(id);
                part.input(inputs.len() - 1)
            } else {
                part.add(self[id].with_args(|arg| copies[arg]))
            };
        }
        (part, copies[root], inputs)
    }
}
