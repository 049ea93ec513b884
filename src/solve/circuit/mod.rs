//! A function in the form that contraction works on: one list of gates for all its results.
//!
//! It differs from the formula as written in that a whole sum is one gate, like terms and factors are collected, and
//! constant factors stand in the sums. It has the same value and the same domain.
//!
//! A *gate* is one operation. A *wire* leads one operand into one gate. The *cone* of a result is the gates that it
//! depends on.

mod build;
mod derivatives;
mod relaxation;
mod stationarity;

#[cfg(feature = "systems")]
pub use derivatives::SparseRow;
pub use relaxation::Relaxation;
pub use stationarity::with_gradient;

use crate::Interval;
use interval_core::plan::{Op, Regularity};
use std::ops::Range;

/// A gate's position. The variables come first, and operands come before their users.
pub type GateId = usize;

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Variable,
    /// A parameter, or a constant that is no part of a sum.
    Constant(Interval),
    /// This constant plus each operand times its weight.
    Sum(Interval),
    Other(Op),
}

#[derive(Clone, Debug)]
pub struct Gate {
    pub operation: Operation,
    /// Its places among the circuit's operands and weights.
    pub wires: Range<usize>,
    pub users: Vec<GateId>,
    /// Whether some result is undefined wherever this gate is. In a branch that need not be so.
    pub is_always_needed: bool,
}

#[derive(Clone, Debug)]
pub struct Circuit {
    pub variable_count: usize,
    pub gates: Vec<Gate>,
    /// For each wire, the gate that it comes from, and its weight in a sum.
    pub operands: Vec<GateId>,
    pub weights: Vec<Interval>,
    pub outputs: Vec<GateId>,
    /// For each output, the gates that it depends on, itself first and in falling order.
    pub cones: Vec<Vec<GateId>>,
}

/// An enclosure for each gate.
pub type Values = Vec<Interval>;

impl Circuit {
    pub fn evaluate(&self, sides: &[Interval]) -> Values {
        let mut values = Vec::with_capacity(self.gates.len());
        values.extend_from_slice(sides);
        for gate in &self.gates[self.variable_count..] {
            values.push(self.value_of(gate, &values));
        }
        values
    }

    pub fn results(&self, values: &[Interval]) -> Vec<Interval> {
        self.outputs.iter().map(|&output| values[output]).collect()
    }

    #[inline]
    pub fn value_of(&self, gate: &Gate, values: &[Interval]) -> Interval {
        let operand = |position: usize| values[self.operands[gate.wires.start + position]];
        match gate.operation {
            Operation::Variable => Interval::ENTIRE,
            Operation::Constant(value) => value,
            Operation::Sum(constant) => gate.wires.clone().fold(constant, |sum, wire| sum + self.term(wire, values)),
            Operation::Other(Op::Mul) => operand(0) * operand(1),
            Operation::Other(Op::Powi(2)) => operand(0).sqr(),
            Operation::Other(op) => op.apply(&self.arguments(gate, values)),
        }
    }

    /// What a wire adds to its sum.
    #[inline]
    pub fn term(&self, wire: usize, values: &[Interval]) -> Interval {
        times(self.weights[wire], values[self.operands[wire]])
    }

    /// The values of the operands of a gate that is no sum.
    #[inline]
    pub fn arguments(&self, gate: &Gate, values: &[Interval]) -> Arguments {
        let mut arguments = Arguments { values: [Interval::ZERO; 3], count: gate.wires.len() };
        for (argument, &operand) in arguments.values.iter_mut().zip(&self.operands[gate.wires.clone()]) {
            *argument = values[operand];
        }
        arguments
    }

    /// What holds of all results on the box that was [evaluated](Self::evaluate). A branch that is not taken counts too.
    pub fn regularity(&self, values: &[Interval]) -> Regularity {
        let of_gate = |(gate, value): (&Gate, &Interval)| match gate.operation {
            _ if value.is_empty() => Regularity::Partial,
            Operation::Other(op) => op.regularity(&self.arguments(gate, values)),
            _ => Regularity::Continuous,
        };
        self.gates.iter().zip(values).map(of_gate).min().unwrap_or(Regularity::Continuous)
    }

    /// Whether every gate is differentiable around each point of the box that was evaluated.
    pub fn is_smooth(&self, values: &[Interval]) -> bool {
        self.gates.iter().zip(values).all(|(gate, value)| match gate.operation {
            Operation::Other(op) => op.is_smooth(&self.arguments(gate, values)),
            _ => !value.is_empty(),
        })
    }

    /// The variables that an output depends on.
    pub fn variables_of(&self, output: usize) -> &[GateId] {
        let cone = &self.cones[output];
        &cone[cone.partition_point(|&gate| gate >= self.variable_count)..]
    }
}

/// Most weights are 1 or -1, and a comparison takes less time than a product.
#[inline]
pub fn times(weight: Interval, value: Interval) -> Interval {
    if weight == Interval::ONE {
        value
    } else if -weight == Interval::ONE {
        -value
    } else {
        weight * value
    }
}

/// Up to three intervals, without an allocation.
#[derive(Clone, Copy)]
pub struct Arguments {
    values: [Interval; 3],
    count: usize,
}

impl std::ops::Deref for Arguments {
    type Target = [Interval];

    fn deref(&self) -> &[Interval] {
        &self.values[..self.count]
    }
}

/// The position of the operand that a `Select` passes on, if its condition is decided.
pub fn chosen_branch(condition: Interval) -> Option<usize> {
    match (condition.sup() >= 0.5, condition.inf() < 0.5) {
        (true, false) => Some(1),
        (false, true) => Some(2),
        _ => None,
    }
}
