//! The operations of all runs, with equal ones shared.
//!
//! Unlike the optimizer's graph it keeps `a + b` in the order written, by which paths are matched with each other.

use crate::Interval;
use crate::formula::source::Source;
use interval_core::plan::Op;
use interval_optimizer::{Effort, Formula, Graph, Id, Kind, Node, Operand, PerNode, Program, Rational};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Index;

/// An input after the variables: one real number, of which only bounds are known.
struct Parameter {
    name: String,
    bounds: Interval,
}

/// A node's arguments have smaller ids than the node, so no walk needs recursion.
pub struct Tape {
    nodes: Vec<Node>,
    /// For each node, whether it is or depends on a `Select`.
    has_choice: Vec<bool>,
    /// Only ever looked up, so its order cannot reach the output.
    ids: HashMap<Node, Id>,
    variable_count: usize,
    parameters: Vec<Parameter>,
}

impl Index<Id> for Tape {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[usize::from(id)]
    }
}

impl Tape {
    pub fn new(variable_count: usize) -> Self {
        let mut tape = Self {
            nodes: Vec::new(),
            has_choice: Vec::new(),
            ids: HashMap::new(),
            variable_count,
            parameters: Vec::new(),
        };
        for index in 0..variable_count {
            tape.add(Node::leaf(Kind::Input(index)));
        }
        tape
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn variables(&self) -> impl Iterator<Item = Id> + use<> {
        (0..self.variable_count).map(Id::from)
    }

    pub fn is_variable(&self, id: Id) -> bool {
        usize::from(id) < self.variable_count
    }

    pub fn has_choice(&self, id: Id) -> bool {
        self.has_choice[usize::from(id)]
    }

    pub fn add(&mut self, node: Node) -> Id {
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let id = Id::from(self.len());
        self.has_choice.push(node.is(Op::Select) || node.args.iter().any(|&arg| self.has_choice(arg)));
        self.nodes.push(node.clone());
        self.ids.insert(node, id);
        id
    }

    pub fn op(&mut self, op: Op, args: &[Id]) -> Id {
        self.add(Node::op(op, args))
    }

    pub fn number(&mut self, value: Rational) -> Id {
        self.add(Node::leaf(Kind::Number(value)))
    }

    /// As a condition, 1 is true and 0 is false.
    pub fn integer(&mut self, value: i128) -> Id {
        self.number(Rational::integer(value))
    }

    /// A number that is no other's equal.
    pub fn parameter(&mut self, name: String, bounds: Interval) -> Id {
        self.parameters.push(Parameter { name, bounds });
        self.add(Node::leaf(Kind::Input(self.variable_count + self.parameters.len() - 1)))
    }

    /// Forgets the nodes after the first `len`.
    pub fn truncate(&mut self, len: usize) {
        for node in self.nodes.drain(len..) {
            self.ids.remove(&node);
        }
        self.has_choice.truncate(len);
    }

    /// The roots and what they depend on, arguments first. Nodes where `skip` holds are neither given nor entered.
    pub fn reachable(&self, roots: &[Id], skip: impl Fn(Id) -> bool) -> Vec<Id> {
        let mut seen = PerNode::filled(false, self.len());
        let (mut found, mut pending) = (Vec::new(), roots.to_vec());
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut seen[id], true) && !skip(id) {
                found.push(id);
                pending.extend(&self[id].args);
            }
        }
        found.sort_unstable();
        found
    }

    /// Whether the root is sure to be undefined wherever `part` is: it depends on that outside any branch.
    pub fn needs(&self, root: Id, part: Id) -> bool {
        let (mut seen, mut pending) = (HashSet::new(), vec![root]);
        while let Some(id) = pending.pop() {
            if id == part {
                return true;
            }
            if id > part && seen.insert(id) {
                let node = &self[id];
                pending.extend(if node.is(Op::Select) { &node.args[..1] } else { &node.args[..] });
            }
        }
        false
    }

    /// The formula with these results, and only the parameters that it uses.
    pub fn source(&self, outputs: &[Id]) -> Source {
        let mut graph = Graph::default();
        let mut names: Vec<_> = (0..self.variable_count).map(|index| format!("x{index}")).collect();
        let mut operands = vec![Operand::default(); self.variable_count];
        let mut constants = Vec::new();
        let mut copies = PerNode::filled(Id::from(0), self.len());
        for id in self.reachable(outputs, |_| false) {
            copies[id] = match self[id].kind {
                Kind::Input(index) if index >= self.variable_count => {
                    let Parameter { name, bounds } = &self.parameters[index - self.variable_count];
                    names.push(name.clone());
                    operands.push(Operand { is_point: true, hint: Some(*bounds) });
                    constants.push(*bounds);
                    graph.input(operands.len() - 1)
                }
                _ => graph.add(self[id].with_args(|arg| copies[arg])),
            };
        }
        let outputs = outputs.iter().map(|&output| copies[output]).collect();
        let program = Program { graph, input_count: operands.len(), outputs };
        let formula = Formula { program, operands, names, labels: BTreeMap::new(), effort: Effort::default() };
        Source { formula, constants }
    }
}
