//! Taylor models: a function of a few variables as a polynomial and an error.
//!
//! Terms that cancel in the function cancel in the polynomial, so the error falls with a high power of the box's
//! width, where that of the mean-value form falls with the square.

mod basis;
mod bernstein;
mod machine;
mod polynomial;
mod series;

pub use basis::MAX_VARIABLES;
pub use machine::{Modelled, Modelling, has_model};

use super::{Kernel, Machine};
use crate::Interval;
use basis::Basis;
use machine::Store;
use polynomial::Model;

/// A program with one output, run on models.
pub type Modeller<'a> = &'a dyn Fn(Modelling<'_>, &[Modelled]) -> Modelled;

/// A kernel as a [`Modeller`].
pub fn run_on_models<K: Kernel<N, 1>, const N: usize>(machine: Modelling<'_>, inputs: &[Modelled]) -> Modelled {
    K::run(machine, *inputs.first_chunk().expect("the caller passes every input"))[0]
}

/// Sums of values up to this size cannot overflow.
const MAX_SIZE: f64 = f64::MAX / 1024.0;

/// What a model tells of a function on a box.
pub struct Estimate {
    /// Encloses the values.
    pub range: Interval,
    /// How far the model may be from the function.
    pub error: f64,
    /// Places near the least and the greatest value, by the share of each variable's side that lies below.
    pub extremes: [bernstein::Place; 2],
}

/// Models a function in these inputs, and bounds the model within `tolerance` of its width. `None` if there are too
/// many variables, or the model is unbounded.
pub fn estimate(function: Modeller<'_>, sides: &[Interval], variables: &[usize], tolerance: f64) -> Option<Estimate> {
    let store = Store {
        basis: Basis::in_variables(variables.len())?,
        models: Vec::with_capacity(32).into(),
        has_failed: false.into(),
    };
    let machine = Modelling(&store);
    let mut inputs: Vec<_> = sides.iter().map(|&side| machine.lift(side)).collect();
    for (index, &input) in variables.iter().enumerate() {
        let side = Some(sides[input]).filter(|side| side.is_common())?;
        inputs[input].model = machine.stored(Model::variable(index, side))?.model;
    }
    let result = function(machine, &inputs);
    let model = Some(store.models.borrow()[result.model?]).filter(|model| model.size <= MAX_SIZE)?;
    let (range, extremes) = bernstein::range(&model, store.basis, tolerance);
    Some(Estimate { range: range.intersection(result.range), error: model.error, extremes })
}
