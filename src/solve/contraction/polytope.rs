//! Contracts a box to the hull of a polytope that holds every point at which the results meet their targets.
//!
//! Each result is linear in the variables and in the offsets of the gates' [relaxations](Relaxation). An offset that
//! several results share is one column, so that it can cancel between them.

use super::propagation::Propagation;
use super::simplex::{Entries, LinearProgram};
use super::{Infeasible, Outcome};
use crate::Interval;
use crate::solve::circuit::{Circuit, GateId, Operation, Relaxation};

/// The most entries of a tableau. Beyond it one step of a solver would take too long to cancel.
const LARGEST_TABLEAU: usize = 400_000;
/// A linear program is not worth solving if a point of the polytope is known this close to a face of the box.
const NEAR_FACE: f64 = 0.95;
const UNIT: Interval = Interval::new(-1.0, 1.0);

pub struct Polytope {
    program: LinearProgram,
    columns: Vec<Column>,
    /// The first row, if it is the first result's.
    first_result: Option<RowScale>,
}

/// A gate's offset is `centre + radius·t` for some `t` in [-1, 1].
struct Column {
    gate: GateId,
    centre: f64,
    radius: f64,
}

/// A result is its row times `size`, plus some member of `rest`.
#[derive(Clone, Copy)]
struct RowScale {
    size: f64,
    rest: Interval,
}

impl Polytope {
    /// Has a row for each of these results. `None` if there is nothing to gain.
    pub fn new(circuit: &Circuit, values: &[Interval], results: &[usize]) -> Result<Option<Self>, Infeasible> {
        let Relaxation { slopes, offsets } = Relaxation::new(circuit, values);
        let columns = columns(circuit, &offsets, results);
        if columns.is_empty() || columns.len() * results.len() > LARGEST_TABLEAU {
            return Ok(None);
        }
        let mut column_of = vec![None; offsets.len()];
        columns.iter().enumerate().for_each(|(index, column)| column_of[column.gate] = Some(index));

        let (mut rows, mut first_result) = (Vec::new(), None);
        let mut adjoints = vec![Interval::ZERO; offsets.len()];
        for &result in results {
            circuit.chain_rule(result, &slopes, &mut adjoints);
            let (mut entries, mut rest) = (Entries::new(), Interval::ZERO);
            for &gate in circuit.cones[result].iter().filter(|&&gate| offsets[gate] != Interval::ZERO) {
                let adjoint = adjoints[gate];
                match column_of[gate] {
                    // An offset is empty only in a branch that is not taken.
                    _ if adjoint == Interval::ZERO => {}
                    Some(index) => {
                        entries.push((index, adjoint.mid() * columns[index].radius));
                        rest += adjoint * columns[index].centre + UNIT * entry_error(adjoint, columns[index].radius);
                    }
                    None => rest += adjoint * offsets[gate],
                }
            }
            let Some(size) = normalize(&mut entries).filter(|_| rest.is_common()) else { continue };
            // Scaling by a power of two is exact but for underflow.
            rest += UNIT * (size * f64::MIN_POSITIVE);
            // A row's entries add up to less than 1, so it cannot leave [-1, 1].
            let bounds = ((values[circuit.outputs[result]] - rest) / size).intersection(UNIT);
            if bounds.is_empty() {
                return Err(Infeasible);
            }
            if result == 0 {
                first_result = Some(RowScale { size, rest });
            }
            rows.push((entries, bounds));
        }
        Ok((!rows.is_empty()).then(|| Self { program: LinearProgram::new(columns.len(), rows), columns, first_result }))
    }

    /// A lower bound of the first result.
    pub fn least_first_result(&mut self) -> Result<f64, Infeasible> {
        let Some(RowScale { size, rest }) = self.first_result else { return Ok(f64::NEG_INFINITY) };
        // The rows' variables follow the columns, and lie in [-1, 1] too.
        let first_row = self.columns.len();
        let least = self.program.minimize(first_row, 1.0, f64::NEG_INFINITY).ok_or(Infeasible)?.clamp(-1.0, 1.0);
        Ok((Interval::from(least) * size + rest).inf())
    }

    /// Moves `point` to the last solution.
    pub fn move_to_solution(&self, point: &mut [f64]) {
        for (index, value) in self.program.solution() {
            if let Some(column) = self.columns.get(index).filter(|column| column.gate < point.len() && !value.is_nan())
            {
                point[column.gate] = column.centre + column.radius * value.clamp(-1.0, 1.0);
            }
        }
    }

    /// Restricts each variable to its least and greatest value on the polytope.
    pub fn contract(&mut self, propagation: &mut Propagation<'_>) -> Outcome {
        let count = self.columns.partition_point(|column| column.gate < propagation.circuit.variable_count);
        let mut reached = vec![Interval::EMPTY; count];
        for sign in [1.0, -1.0] {
            for (index, &Column { gate, centre, radius }) in self.columns[..count].iter().enumerate() {
                if (reached[index] * sign).inf() < -NEAR_FACE {
                    continue;
                }
                let least = self.program.minimize(index, sign, -NEAR_FACE).ok_or(Infeasible)?;
                let allowed = Interval::try_new(least, 1.0).unwrap_or(Interval::EMPTY) * sign;
                propagation.restrict(gate, allowed * radius + centre)?;
                // Without a feasible point to start from, each further bound would cost as much as this one.
                if !self.program.is_feasible() {
                    return Ok(());
                }
                for (variable, value) in self.program.solution().filter(|&(variable, _)| variable < count) {
                    reached[variable] = reached[variable].hull(value.into());
                }
            }
        }
        Ok(())
    }
}

/// The variables, and the gates whose offsets several results share.
fn columns(circuit: &Circuit, offsets: &[Interval], results: &[usize]) -> Vec<Column> {
    let mut uses = vec![0; offsets.len()];
    results.iter().flat_map(|&result| &circuit.cones[result]).for_each(|&gate| uses[gate] += 1);
    let is_wanted = |gate: GateId| match circuit.gates[gate].operation {
        Operation::Variable => uses[gate] > 0,
        Operation::Sum(_) => false,
        Operation::Constant(_) | Operation::Other(_) => uses[gate] > 1,
    };
    let varies = |gate: GateId| offsets[gate].is_common() && !offsets[gate].is_singleton();
    let column = |gate: GateId| Column { gate, centre: offsets[gate].mid(), radius: offsets[gate].rad() };
    (0..offsets.len()).filter(|&gate| is_wanted(gate) && varies(gate)).map(column).collect()
}

/// Bounds how far `adjoint·radius` lies from the rounded product of its midpoint. It is more than is needed, so that
/// its own rounding does not matter.
fn entry_error(adjoint: Interval, radius: f64) -> f64 {
    let error = 2.0 * (adjoint.sup() - adjoint.inf() + f64::EPSILON * adjoint.mag()) * radius + f64::MIN_POSITIVE;
    if error.is_nan() { f64::INFINITY } else { error }
}

/// Divides by a power of two, so that the absolute entries add up to less than 1, and gives that power.
fn normalize(entries: &mut Entries) -> Option<f64> {
    let sum: f64 = entries.iter().map(|entry| entry.1.abs()).sum();
    if !(1e-280..1e280).contains(&sum) {
        return None;
    }
    // The factor makes up for the sum's rounding.
    let size = 2.0 * crate::series::Expansion::unit_for(1.001 * sum);
    entries.iter_mut().for_each(|entry| entry.1 /= size);
    Some(size)
}
