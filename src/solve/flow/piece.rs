//! A part of the initial box on its way, and where to cut it.

use super::set::Set;
use super::step::Stepper;
use crate::Interval;
use crate::series::{Model, Models};

/// The most cuts across one variable.
const MAX_HALVINGS: u32 = 12;
/// A variable that enters only linearly is cut last: the error comes from curvature.
const WEIGHT_OF_LINEAR: f64 = 1.0 / 16.0;

#[derive(Clone)]
pub struct Piece {
    pub set: Set,
    pub time: f64,
    /// Of the step to try next, with its sign.
    pub length: f64,
    /// Of the step to try next.
    pub order: usize,
    /// The count of steps from the start.
    pub age: usize,
    /// The sum of those steps' errors, as far as they count against the tolerance.
    pub error: Interval,
    /// For each variable, how often its range was halved.
    pub halvings: Vec<u32>,
}

impl Piece {
    /// How wide the set from the whole initial box would be without errors, if the flow stretched all of it as it did
    /// this piece.
    pub fn width_of_whole(&self, models: &Models) -> f64 {
        let width = |polynomial: &Model| {
            let extent = |(variable, &halvings): (usize, &u32)| {
                2.0 * models.linear_slope(polynomial, variable).abs() * f64::from(1 << halvings)
            };
            self.halvings.iter().enumerate().map(extent).sum()
        };
        self.set.unknowns().iter().map(width).fold(0.0, f64::max)
    }

    /// The variable to halve, judged by models of the unknowns now or after the next step. A cut leaves the errors as
    /// they are, so it is of no use across a variable that spans less than they do.
    pub fn best_cut(&self, models: &Models, unknowns: &[Model]) -> Option<usize> {
        let errors = self.set.error_box.iter().map(|offset| offset.rad()).fold(0.0, f64::max);
        let worth = |variable: usize| {
            let linear: f64 = unknowns.iter().map(|model| models.linear_slope(model, variable).abs()).sum();
            let nonlinear: f64 = unknowns.iter().map(|model| models.nonlinear_slope(model, variable)).sum();
            let is_of_use = self.halvings[variable] < MAX_HALVINGS && linear + nonlinear > errors;
            is_of_use.then_some((variable, nonlinear + WEIGHT_OF_LINEAR * linear))
        };
        (0..models.variables()).filter_map(worth).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(variable, _)| variable)
    }

    /// The variable to halve if no step can start. The singularity may be one of the box around the set, or of
    /// evaluating the field on a wide box.
    pub fn cut_to_start(&self, stepper: &Stepper) -> Option<usize> {
        match self.parameter_in_the_way(stepper) {
            Some(variable) => (self.halvings[variable] < MAX_HALVINGS).then_some(variable),
            None => self.best_cut(&stepper.models, self.set.unknowns()),
        }
    }

    /// The variable of a parameter that is too wide for a start even from the set's centre. The unknowns' models cannot
    /// tell, since they need not depend on it yet. So the parameters are fixed in turn, until a step could start.
    fn parameter_in_the_way(&self, stepper: &Stepper) -> Option<usize> {
        let (mut sides, unknowns) = (self.set.sides(), self.set.unknowns().len());
        sides[..unknowns].iter_mut().for_each(|side| *side = side.mid().into());
        if stepper.can_start(&sides, self.time) {
            return None;
        }
        let parameter = (unknowns..sides.len()).position(|index| {
            sides[index] = sides[index].mid().into();
            stepper.can_start(&sides, self.time)
        })?;
        // The parameters are the last variables.
        Some(self.halvings.len() - self.set.parameters().len() + parameter)
    }

    pub fn halves(mut self, models: &Models, variable: usize) -> [Self; 2] {
        self.halvings[variable] += 1;
        self.set.halves(models, variable).map(|set| Self { set, ..self.clone() })
    }
}
