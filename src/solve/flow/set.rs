//! A set of states, in a form that a step in time does not wrap in a box.

use super::zonotope::Zonotope;
use crate::Interval;
use crate::series::{Model, Models};
use crate::solve::boxes::Sides;
use crate::solve::interval_matrix::Matrix;
use crate::transcript::is_parameter;

/// The points `P(r) + e`, with `r` in the unit cube and `e` among the errors. Each `r` stands for one choice of the
/// initial value and the parameters. The errors are symmetric and convex, so the way from `P(r)` to such a point stays in
/// the set.
#[derive(Clone, Debug)]
pub struct Set {
    /// One for each unknown, and then for each parameter.
    pub polynomials: Vec<Model>,
    errors: Zonotope,
    /// A box around the errors.
    pub error_box: Sides,
}

/// A set after a step, before its new errors join the old.
pub struct Image {
    /// They hold the errors of the step itself.
    pub models: Vec<Model>,
    errors: Zonotope,
    /// What the old errors gain because the Jacobian varies over the set.
    pub spread: Sides,
    /// The share of their size that errors would gain in that way, if they were equal in all unknowns.
    pub variation: f64,
}

impl Set {
    /// The count of variables that a set made from these sides has. A side that is only a rounded number is an error.
    pub fn variables_for(sides: &[Interval]) -> usize {
        sides.iter().filter(|&&side| is_parameter(side)).count()
    }

    /// For bounded sides: the unknowns' and then the parameters', which are all wide.
    pub fn of_box(models: &Models, sides: &[Interval], unknowns: usize) -> Self {
        let (mut polynomials, mut offsets, mut variable) = (Vec::new(), vec![Interval::ZERO; unknowns], 0);
        for (index, &side) in sides.iter().enumerate() {
            if is_parameter(side) {
                polynomials.push(models.spanning(variable, side));
                variable += 1;
            } else {
                polynomials.push(Interval::from(side.mid()).into());
                offsets[index] = side - side.mid();
            }
        }
        Self::new(polynomials, Zonotope::around(&offsets))
    }

    fn new(polynomials: Vec<Model>, errors: Zonotope) -> Self {
        Self { polynomials, error_box: errors.sides(), errors }
    }

    /// A larger set that takes less memory, with the same [`sides`](Self::sides).
    pub fn with_errors_boxed(&self) -> Self {
        Self::new(self.polynomials.clone(), Zonotope::around(&self.error_box))
    }

    /// The polynomials of the unknowns.
    pub fn unknowns(&self) -> &[Model] {
        &self.polynomials[..self.error_box.len()]
    }

    /// The polynomials of the parameters, which no step changes.
    pub fn parameters(&self) -> &[Model] {
        &self.polynomials[self.error_box.len()..]
    }

    /// A box around the unknowns and the parameters.
    pub fn sides(&self) -> Sides {
        let offsets = self.error_box.iter().chain(std::iter::repeat(&Interval::ZERO));
        self.polynomials.iter().zip(offsets).map(|(polynomial, offset)| polynomial.range() + offset).collect()
    }

    /// The parts that come from the two halves of a variable's range. Each has all the errors.
    pub fn halves(&self, models: &Models, variable: usize) -> [Self; 2] {
        let (lower, upper) =
            self.polynomials.iter().map(|model| <(_, _)>::from(models.halves(model, variable))).unzip();
        [lower, upper].map(|polynomials| Self::new(polynomials, self.errors.clone()))
    }

    /// The image under a map `T`, given models of `T(P(r))` and `T`'s Jacobian over [`sides`](Self::sides). By the
    /// mean-value theorem, `T(P(r) + e)` lies in `T(P(r)) + J·e`.
    pub fn mapped(&self, models: Vec<Model>, jacobian: &Matrix) -> Image {
        let (errors, spread) = self.errors.mapped(jacobian);
        let of_row = |row: usize| jacobian.row(row).iter().map(|entry| entry.wid() / 2.0).sum();
        Image { models, errors, spread, variation: (0..jacobian.size()).map(of_row).fold(0.0, f64::max) }
    }
}

impl Image {
    /// A tight box around the unknowns.
    pub fn enclosure(&self, models: &Models) -> Sides {
        let offsets = self.errors.sides().into_iter().zip(&self.spread).map(|(old, new)| old + new);
        self.models.iter().zip(offsets).map(|(model, offset)| models.tight_range(model) + offset).collect()
    }

    /// Moves what the polynomials leave open, and the spread, into the errors. `None` if those are unbounded.
    pub fn into_set(mut self, models: &Models, parameters: &[Model]) -> Option<Set> {
        let (mut polynomials, mut fresh): (Vec<_>, Vec<_>) =
            self.models.iter().map(|model| models.polynomial_and_rest(model)).unzip();
        polynomials.extend_from_slice(parameters);
        fresh.iter_mut().zip(self.spread).for_each(|(fresh, spread)| *fresh += spread);
        self.errors.add(&fresh);
        Some(Set::new(polynomials, self.errors)).filter(|set| set.error_box.iter().all(|offset| offset.is_common()))
    }
}
