//! Makes a circuit from a transcript.

use super::{Circuit, Gate, GateId, Operation};
use crate::Interval;
use crate::transcript::{Transcript, is_parameter};
use interval_core::plan::{Builtin, Op, Regularity};
use interval_optimizer::{Kind, PerNode};
use std::collections::{BTreeMap, HashMap};

/// A product of constant factors stays within this and its reciprocal, lest it overflow where the formula does not.
const MODERATE: f64 = 1e60;
const LARGEST_COLLECTED_EXPONENT: i32 = 1 << 16;

/// A value that has no gate yet, so that a sum or a product that uses it can take it apart.
#[derive(Clone)]
enum Pending {
    Sum(Sum),
    Product(Product),
}

/// A term stays even if its weight cancels, since it may be undefined.
#[derive(Clone)]
struct Sum {
    constant: Interval,
    weights: BTreeMap<GateId, Interval>,
}

#[derive(Clone)]
struct Product {
    factor: Interval,
    /// All are positive.
    exponents: BTreeMap<GateId, i32>,
}

/// What makes two gates the same. A rounded constant may be any of several numbers, so a gate with one has no key.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Sum(Interval, Vec<(GateId, Interval)>),
    Other(Op, Vec<GateId>),
}

struct Builder {
    circuit: Circuit,
    /// Only ever looked up, so its order cannot reach a result.
    gate_with: HashMap<Key, GateId>,
}

impl Circuit {
    pub fn new(transcript: &Transcript) -> Self {
        let Transcript { graph, variable_count, outputs } = transcript;
        let mut builder = Builder::new(*variable_count);
        let mut uses_left = graph.use_counts(outputs);
        outputs.iter().for_each(|&output| uses_left[output] += 1);
        let mut pending = PerNode::filled(None, graph.len());
        for id in graph.reachable(outputs) {
            let mut argument = |&arg| {
                uses_left[arg] -= 1;
                let value = if uses_left[arg] == 0 { pending[arg].take() } else { pending[arg].clone() };
                value.expect("arguments come first")
            };
            let value = match graph[id].kind {
                Kind::Input(variable) => Pending::gate(variable),
                Kind::Op(op) => builder.apply(op, graph[id].args.iter().map(&mut argument).collect()),
                _ => builder.constant(transcript.constant(id).expect("the rest are constants")),
            };
            pending[id] = Some(if uses_left[id] > 1 { builder.shared(value) } else { value });
        }
        let output_gate = |&output| builder.gate_of(pending[output].clone().expect("an output has a use left"));
        builder.circuit.outputs = outputs.iter().map(output_gate).collect();
        builder.circuit.connected()
    }

    /// Fills in what follows from the operands and outputs.
    fn connected(mut self) -> Self {
        self.outputs.iter().for_each(|&output| self.gates[output].is_always_needed = true);
        for id in (0..self.gates.len()).rev() {
            let Gate { operation, ref wires, is_always_needed, .. } = self.gates[id];
            for (position, &operand) in self.operands[wires.clone()].iter().enumerate() {
                let is_branch = matches!(operation, Operation::Other(Op::Select)) && position > 0;
                self.gates[operand].is_always_needed |= is_always_needed && !is_branch;
                self.gates[operand].users.push(id);
            }
        }
        let mut last_seen_by = vec![usize::MAX; self.gates.len()];
        for (index, &output) in self.outputs.iter().enumerate() {
            let (mut cone, mut unvisited) = (Vec::new(), vec![output]);
            while let Some(id) = unvisited.pop() {
                if std::mem::replace(&mut last_seen_by[id], index) != index {
                    cone.push(id);
                    unvisited.extend(&self.operands[self.gates[id].wires.clone()]);
                }
            }
            cone.sort_unstable_by(|a, b| b.cmp(a));
            self.cones.push(cone);
        }
        self
    }
}

impl Pending {
    fn gate(id: GateId) -> Self {
        Self::Product(Product { factor: Interval::ONE, exponents: BTreeMap::from([(id, 1)]) })
    }

    fn number(value: Interval) -> Self {
        Self::Sum(Sum { constant: value, weights: BTreeMap::new() })
    }

    fn as_number(&self) -> Option<Interval> {
        match self {
            Self::Sum(sum) if sum.weights.is_empty() => Some(sum.constant),
            _ => None,
        }
    }

    fn as_integer(&self) -> Option<i32> {
        let number = self.as_number()?;
        Some(number.inf() as i32).filter(|&integer| number == integer.into())
    }
}

fn is_moderate(factor: Interval) -> bool {
    factor.mag() < MODERATE && factor.mig() > MODERATE.recip()
}

impl Builder {
    fn new(variable_count: usize) -> Self {
        let (gates, operands, weights, outputs, cones) = Default::default();
        let circuit = Circuit { variable_count, gates, operands, weights, outputs, cones };
        let mut builder = Self { circuit, gate_with: HashMap::new() };
        for _ in 0..variable_count {
            builder.add(Operation::Variable, Vec::new());
        }
        builder
    }

    /// A parameter is a gate, so that all its uses agree. An unbounded constant may stand for any value at each use.
    fn constant(&mut self, value: Interval) -> Pending {
        if is_parameter(value) {
            Pending::gate(self.add(Operation::Constant(value), Vec::new()))
        } else {
            Pending::number(value)
        }
    }

    /// The value in a form that its users can copy without repeating work.
    fn shared(&mut self, value: Pending) -> Pending {
        match value {
            _ if value.as_number().is_some() => value,
            Pending::Product(Product { factor, exponents }) if factor.is_singleton() => {
                let exponents = BTreeMap::from([(self.monomial(exponents), 1)]);
                Pending::Product(Product { factor, exponents })
            }
            _ => Pending::gate(self.gate_of(value)),
        }
    }

    fn apply(&mut self, op: Op, mut args: Vec<Pending>) -> Pending {
        if let Some(numbers) = args.iter().map(Pending::as_number).collect::<Option<Vec<_>>>()
            && op.regularity(&numbers) == Regularity::Continuous
        {
            return Pending::number(op.apply(&numbers));
        }
        let last = &args[args.len() - 1];
        let (exponent, divisor) = (last.as_integer(), last.as_number().filter(|&divisor| is_moderate(divisor)));
        let mut next = || args.remove(0);
        match (op, exponent, divisor) {
            (Op::Add, ..) => self.sum(next(), next()),
            (Op::Sub, ..) => {
                let (first, second) = (next(), self.scaled(next(), -Interval::ONE));
                self.sum(first, second)
            }
            (Op::Neg, ..) => self.scaled(next(), -Interval::ONE),
            (Op::Mul, ..) => self.product(next(), next()),
            (Op::Div, _, Some(divisor)) => self.product(next(), Pending::number(divisor.recip())),
            (Op::Apply(Builtin::MulAdd), ..) => {
                let product = self.product(next(), next());
                self.sum(product, next())
            }
            (Op::Powi(exponent), ..) | (Op::PowiBy | Op::Apply(Builtin::Powf), Some(exponent), _) => {
                self.power(next(), exponent)
            }
            _ => {
                let operands = args.into_iter().map(|arg| self.gate_of(arg)).collect();
                Pending::gate(self.operation(if op == Op::PowiBy { Op::Apply(Builtin::Powf) } else { op }, operands))
            }
        }
    }

    fn sum(&mut self, first: Pending, second: Pending) -> Pending {
        let (mut longer, mut shorter) = (self.as_sum(first), self.as_sum(second));
        if longer.weights.len() < shorter.weights.len() {
            std::mem::swap(&mut longer, &mut shorter);
        }
        longer.constant += shorter.constant;
        for (gate, weight) in shorter.weights {
            *longer.weights.entry(gate).or_insert(Interval::ZERO) += weight;
        }
        Pending::Sum(longer)
    }

    fn scaled(&mut self, value: Pending, by: Interval) -> Pending {
        let stays_moderate = |&weight: &Interval| by.abs() == Interval::ONE || is_moderate(weight * by);
        match value {
            Pending::Product(product) if stays_moderate(&product.factor) => {
                Pending::Product(Product { factor: product.factor * by, ..product })
            }
            Pending::Sum(mut sum) if sum.weights.values().all(stays_moderate) => {
                sum.weights.values_mut().for_each(|weight| *weight *= by);
                Pending::Sum(Sum { constant: sum.constant * by, ..sum })
            }
            _ => {
                let operands = vec![self.gate_of(value), self.gate_of(Pending::number(by))];
                Pending::gate(self.operation(Op::Mul, operands))
            }
        }
    }

    fn product(&mut self, first: Pending, second: Pending) -> Pending {
        match (first.as_number(), second.as_number()) {
            (Some(number), _) => return self.scaled(second, number),
            (_, Some(number)) => return self.scaled(first, number),
            _ => {}
        }
        let (mut product, other) = (self.as_product(first), self.as_product(second));
        for (gate, exponent) in other.exponents {
            *product.exponents.entry(gate).or_insert(0) += exponent;
        }
        if product.exponents.values().any(|&exponent| exponent > LARGEST_COLLECTED_EXPONENT) {
            product.exponents = BTreeMap::from([(self.monomial(product.exponents), 1)]);
        }
        self.scaled(Pending::Product(product), other.factor)
    }

    fn power(&mut self, base: Pending, exponent: i32) -> Pending {
        let base = self.gate_of(base);
        match exponent {
            1..=LARGEST_COLLECTED_EXPONENT => {
                Pending::Product(Product { factor: Interval::ONE, exponents: BTreeMap::from([(base, exponent)]) })
            }
            _ => Pending::gate(self.operation(Op::Powi(exponent), vec![base])),
        }
    }

    fn as_sum(&mut self, value: Pending) -> Sum {
        match value {
            Pending::Sum(sum) => sum,
            Pending::Product(Product { factor, exponents }) => {
                Sum { constant: Interval::ZERO, weights: BTreeMap::from([(self.monomial(exponents), factor)]) }
            }
        }
    }

    fn as_product(&mut self, value: Pending) -> Product {
        match value {
            Pending::Product(product) => product,
            Pending::Sum(_) => Product { factor: Interval::ONE, exponents: BTreeMap::from([(self.gate_of(value), 1)]) },
        }
    }

    fn monomial(&mut self, exponents: BTreeMap<GateId, i32>) -> GateId {
        let mut product = None;
        for (base, exponent) in exponents {
            let power = if exponent == 1 { base } else { self.operation(Op::Powi(exponent), vec![base]) };
            product = Some(product.map_or(power, |product| self.operation(Op::Mul, vec![product, power])));
        }
        product.expect("a product has a factor")
    }

    fn gate_of(&mut self, value: Pending) -> GateId {
        let Sum { constant, weights } = self.as_sum(value);
        let terms: Vec<_> = weights.into_iter().collect();
        match terms[..] {
            [] => self.add(Operation::Constant(constant), terms),
            [(gate, weight)] if weight == Interval::ONE && constant == Interval::ZERO => gate,
            _ if constant.is_singleton() && terms.iter().all(|term| term.1.is_singleton()) => {
                self.find_or_add(Key::Sum(constant, terms.clone()), Operation::Sum(constant), terms)
            }
            _ => self.add(Operation::Sum(constant), terms),
        }
    }

    fn operation(&mut self, op: Op, operands: Vec<GateId>) -> GateId {
        let wires = operands.iter().map(|&operand| (operand, Interval::ONE)).collect();
        self.find_or_add(Key::Other(op, operands), Operation::Other(op), wires)
    }

    fn find_or_add(&mut self, key: Key, operation: Operation, wires: Vec<(GateId, Interval)>) -> GateId {
        let new_id = self.circuit.gates.len();
        let id = *self.gate_with.entry(key).or_insert(new_id);
        if id == new_id { self.add(operation, wires) } else { id }
    }

    fn add(&mut self, operation: Operation, wires: Vec<(GateId, Interval)>) -> GateId {
        let Circuit { gates, operands, weights, .. } = &mut self.circuit;
        let start = operands.len();
        operands.extend(wires.iter().map(|wire| wire.0));
        weights.extend(wires.iter().map(|wire| wire.1));
        gates.push(Gate { operation, wires: start..operands.len(), users: Vec::new(), is_always_needed: false });
        gates.len() - 1
    }
}
