//! The derivatives of a circuit's results, by the chain rule from the outputs down.

use super::{Circuit, GateId, Operation, chosen_branch, times};
use crate::Interval;
use crate::transcript::partial;
use interval_core::plan::{Builtin, Machine, Op, Plain, Regularity};

/// The derivatives of one result, in the variables that it depends on.
pub type SparseRow = Vec<(GateId, Interval)>;

impl Circuit {
    /// One row for each result. They hold every difference quotient on the box that was evaluated, if the circuit is
    /// continuous there. Across a jump they are unbounded.
    pub fn jacobian(&self, values: &[Interval]) -> Vec<SparseRow> {
        let mut partials = self.weights.clone();
        for (gate, &value) in self.gates.iter().zip(values) {
            let Operation::Other(op) = gate.operation else { continue };
            let args = self.arguments(gate, values);
            for (position, slope) in partials[gate.wires.clone()].iter_mut().enumerate() {
                *slope = Plain.or_entire(slope_in(op, position, &args, value));
            }
        }
        let mut adjoints = vec![Interval::ZERO; self.gates.len()];
        let row = |output: usize| {
            self.chain_rule(output, &partials, &mut adjoints);
            self.variables_of(output).iter().map(|&variable| (variable, adjoints[variable])).collect()
        };
        (0..self.outputs.len()).map(row).collect()
    }

    /// Sets the adjoint of each gate in an output's cone: the sum, over the paths between the two, of the product of
    /// their wires' `slopes`.
    pub fn chain_rule(&self, output: usize, slopes: &[Interval], adjoints: &mut [Interval]) {
        let cone = &self.cones[output];
        cone.iter().for_each(|&id| adjoints[id] = Interval::ZERO);
        adjoints[cone[0]] = Interval::ONE;
        for &id in cone {
            let adjoint = adjoints[id];
            for wire in self.gates[id].wires.clone() {
                let (share, sum) = (times(adjoint, slopes[wire]), &mut adjoints[self.operands[wire]]);
                *sum = if *sum == Interval::ZERO { share } else { *sum + share };
            }
        }
    }
}

fn slope_in(op: Op, position: usize, args: &[Interval], value: Interval) -> Interval {
    match op {
        Op::Select => match chosen_branch(args[0]) {
            Some(chosen) => u8::from(position == chosen).into(),
            None if position == 0 => Interval::ONE,
            None => Interval::new(0.0, 1.0),
        },
        Op::Less | Op::LessOrEqual | Op::Equal if !value.is_singleton() => Interval::ENTIRE,
        Op::Apply(function) if may_jump(function, args) => Interval::ENTIRE,
        _ => partial(Plain, op, position, args, value),
    }
}

fn may_jump(function: Builtin, args: &[Interval]) -> bool {
    function.regularity(args) == Regularity::Defined
}
