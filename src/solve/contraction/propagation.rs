//! Forward-backward propagation: narrows each gate by its operands, and its operands by it.
//!
//! The values always hold what the gates are at each point that meets all the restrictions so far, where defined.

use super::{Infeasible, Outcome};
use crate::Interval;
use crate::solve::circuit::{Circuit, Gate, GateId, Operation, Values, chosen_branch, times};
use interval_core::plan::{Builtin, Op, Regularity, Relation, Reversed};

/// Bounds may creep towards a limit for ever.
const MOST_SWEEPS: usize = 40;
/// The conditions for which a `Select` takes its first branch, and its second.
const TRUE: Interval = Interval::new(0.5, f64::INFINITY);
const FALSE: Interval = Interval::new(f64::NEG_INFINITY, 0.5f64.next_down());

pub struct Propagation<'a> {
    pub circuit: &'a Circuit,
    pub values: Values,
    /// The gates of which an operand has narrowed.
    stale: GateSet,
    /// The gates that are narrower than their operands make them. Each is defined at every point that matters.
    restricted: GateSet,
    /// Room for the terms of a sum, each with the sum of those before it.
    terms: Vec<[Interval; 2]>,
}

impl<'a> Propagation<'a> {
    /// Starts from an [evaluation](Circuit::evaluate), restricted to where all results are defined.
    pub fn new(circuit: &'a Circuit, values: Values) -> Self {
        let (stale, mut restricted) = (GateSet::new(values.len()), GateSet::new(values.len()));
        for (id, gate) in circuit.gates.iter().enumerate().filter(|(_, gate)| gate.is_always_needed) {
            match gate.operation {
                Operation::Other(Op::Mul | Op::Powi(_)) => {}
                Operation::Other(op) if !is_defined(op, &circuit.arguments(gate, &values)) => restricted.insert(id),
                _ => {}
            }
        }
        Self { circuit, values, stale, restricted, terms: Vec::new() }
    }

    pub fn sides(&self) -> &[Interval] {
        &self.values[..self.circuit.variable_count]
    }

    /// Goes back to values that it had when it was settled.
    pub fn reset(&mut self, values: &[Interval]) {
        self.values.copy_from_slice(values);
        self.stale.clear();
        self.restricted.clear();
    }

    /// Keeps only the points at which a variable or an output lies in `to`.
    pub fn restrict(&mut self, id: GateId, to: Interval) -> Outcome {
        self.narrow(id, to, None)
    }

    /// Spreads the restrictions, until they narrow nothing by much.
    pub fn settle(&mut self) -> Outcome {
        for _ in 0..MOST_SWEEPS {
            let mut next = self.stale.take_first_from(0);
            while let Some(id) = next {
                self.forward(id)?;
                next = self.stale.take_first_from(id);
            }
            let mut next = self.restricted.take_last_up_to(self.values.len() - 1);
            if next.is_none() {
                break;
            }
            while let Some(id) = next {
                self.backward(id)?;
                next = self.restricted.take_last_up_to(id);
            }
        }
        Ok(())
    }

    fn forward(&mut self, id: GateId) -> Outcome {
        let gate = &self.circuit.gates[id];
        let (old, from_operands) = (self.values[id], self.circuit.value_of(gate, &self.values));
        let new = old.intersection(from_operands);
        // A gate in a branch may be empty at points that take the other.
        if gate.is_always_needed {
            if new.is_empty() {
                return Err(Infeasible);
            }
            if new != from_operands {
                self.restricted.insert(id);
            }
        }
        if new != old {
            self.values[id] = new;
            gate.users.iter().for_each(|&user| self.stale.insert(user));
        }
        Ok(())
    }

    /// `by` is the user that asks for it, which has no use for the news. That user needs this gate, so a point at which
    /// it is undefined or outside `to` does not matter. A restriction from outside reaches all users, however small.
    #[inline]
    fn narrow(&mut self, id: GateId, to: Interval, by: Option<GateId>) -> Outcome {
        let (old, gate) = (self.values[id], &self.circuit.gates[id]);
        let new = old.intersection(to);
        if new.is_empty() {
            return Err(Infeasible);
        }
        if new != old {
            self.values[id] = new;
            if !gate.wires.is_empty() {
                self.restricted.insert(id);
            }
            if by.is_none() || is_much_narrower(new, old) {
                gate.users.iter().filter(|&&user| Some(user) != by).for_each(|&user| self.stale.insert(user));
            }
        }
        Ok(())
    }

    fn backward(&mut self, id: GateId) -> Outcome {
        let (circuit, value) = (self.circuit, self.values[id]);
        let gate = &circuit.gates[id];
        match gate.operation {
            Operation::Variable | Operation::Constant(_) => Ok(()),
            Operation::Sum(constant) => self.backward_through_sum(id, gate, constant),
            Operation::Other(op) => {
                for (position, &operand) in circuit.operands[gate.wires.clone()].iter().enumerate() {
                    if let Some(preimage) = preimage(op, position, value, &circuit.arguments(gate, &self.values)) {
                        self.narrow(operand, preimage, Some(id))?;
                    }
                }
                Ok(())
            }
        }
    }

    /// Each term is the sum less the others.
    fn backward_through_sum(&mut self, id: GateId, gate: &Gate, constant: Interval) -> Outcome {
        let (circuit, mut before) = (self.circuit, constant);
        self.terms.clear();
        for wire in gate.wires.clone() {
            let term = circuit.term(wire, &self.values);
            self.terms.push([term, before]);
            before += term;
        }
        let mut remaining = self.values[id];
        // A term that is narrower than this has room to take any of its values.
        let slack = (remaining.sup() - before.inf()).min(before.sup() - remaining.inf());
        for (position, wire) in gate.wires.clone().enumerate().rev() {
            let ([term, before], weight) = (self.terms[position], circuit.weights[wire]);
            if term.sup() - term.inf() >= slack && !weight.contains(0.0) {
                let allowed = remaining - before;
                if !term.is_subset(allowed) {
                    let is_unit = weight.abs() == Interval::ONE;
                    let operand = if is_unit { times(weight, allowed) } else { allowed / weight };
                    self.narrow(circuit.operands[wire], operand, Some(id))?;
                }
            }
            remaining -= term;
        }
        Ok(())
    }
}

fn is_defined(op: Op, args: &[Interval]) -> bool {
    op.regularity(args) != Regularity::Partial
}

/// Holds the members of an argument that can give `result`. `None` if the result may not need that argument at all.
#[inline]
fn preimage(op: Op, position: usize, result: Interval, args: &[Interval]) -> Option<Interval> {
    let compared = |relation: Relation| {
        let relation = if chosen_branch(result)? == 1 { relation } else { relation.opposite() };
        Some(if position == 0 { relation } else { relation.mirrored() }.part_of(args[position], args[1 - position]))
    };
    match (op, position) {
        (Op::Mul, _) => Some(result.mul_rev(args[1 - position], args[position])),
        (Op::Div, _) => Some(Reversed::Div.narrow(position, result, args)),
        (Op::Powi(exponent), _) => Some(result.powi_rev(exponent, args[0])),
        // Their reverses take long, and seldom tell more than cutting does.
        (Op::Apply(Builtin::Erf | Builtin::Erfc), _) => None,
        (Op::Apply(function), _) => Some(Reversed::Apply(function).narrow(position, result, args)),
        (Op::Less, _) => compared(Relation::Below),
        (Op::LessOrEqual, _) => compared(Relation::AtMost),
        (Op::Equal, _) => compared(Relation::Equal),
        (Op::Select, 0) if args[1].is_disjoint(result) => Some(FALSE),
        (Op::Select, 0) if args[2].is_disjoint(result) => Some(TRUE),
        (Op::Select, _) => (chosen_branch(args[0]) == Some(position)).then_some(result),
        (Op::IfOrdered, 0) => Some(result),
        (Op::IfOrdered, 1) => Some(Relation::AtMost.part_of(args[1], args[2])),
        (Op::IfOrdered, _) => Some(Relation::AtLeast.part_of(args[2], args[1])),
        _ => None,
    }
}

/// Whether it is worth telling the gates that use the value.
#[inline]
fn is_much_narrower(new: Interval, old: Interval) -> bool {
    let old_width = old.sup() - old.inf();
    if old_width.is_finite() {
        return new.sup() - new.inf() < 0.9 * old_width;
    }
    let has_moved = |new: f64, old: f64| (new - old).abs() > 0.1 * new.abs();
    has_moved(new.inf(), old.inf()) || has_moved(new.sup(), old.sup())
}

/// One bit for each gate.
struct GateSet(Vec<u64>);

impl GateSet {
    fn new(gate_count: usize) -> Self {
        Self(vec![0; gate_count.div_ceil(64)])
    }

    fn clear(&mut self) {
        self.0.fill(0);
    }

    #[inline]
    fn insert(&mut self, id: GateId) {
        self.0[id / 64] |= 1 << (id % 64);
    }

    /// No member may be below `start`.
    #[inline]
    fn take_first_from(&mut self, start: GateId) -> Option<GateId> {
        let word = (start / 64..self.0.len()).find(|&word| self.0[word] != 0)?;
        Some(self.take(word, self.0[word].trailing_zeros()))
    }

    /// No member may be above `end`.
    #[inline]
    fn take_last_up_to(&mut self, end: GateId) -> Option<GateId> {
        let word = (0..=end / 64).rev().find(|&word| self.0[word] != 0)?;
        Some(self.take(word, self.0[word].ilog2()))
    }

    fn take(&mut self, word: usize, bit: u32) -> GateId {
        self.0[word] ^= 1 << bit;
        64 * word + bit as usize
    }
}
