//! A model on parts of its domain, and the tight range that those give.

use super::{Model, Models, rounded_up};
use crate::Interval;

/// How often the search for a bound may halve the domain, along one path.
const HALVINGS: usize = 6;

impl Models {
    /// The model on each half of a variable's range, stretched to [-1, 1] again.
    pub fn halves(&self, model: &Model, variable: usize) -> [Model; 2] {
        [-0.5, 0.5].map(|centre| self.substituted(model, variable, centre, 0.5))
    }

    /// The derivative in a variable at the centre.
    pub fn linear_slope(&self, model: &Model, variable: usize) -> f64 {
        model.terms.get(variable).copied().unwrap_or(0.0)
    }

    /// A bound on how far that derivative changes.
    pub fn nonlinear_slope(&self, model: &Model, variable: usize) -> f64 {
        let terms = self.basis.monomials.iter().zip(&model.terms).skip(self.basis.variables);
        rounded_up(terms.map(|(monomial, term)| monomial.exponents[variable] as f64 * term.abs()).sum())
    }

    /// Slower than [`Model::range`], and close to the polynomial's true range.
    pub fn tight_range(&self, model: &Model) -> Interval {
        let [negated_least, greatest] = [-1.0, 1.0].map(|direction| self.bound(model, direction, HALVINGS));
        Interval::new(-negated_least, greatest).intersection(model.range)
    }

    /// An upper bound on the model times `direction`.
    fn bound(&self, model: &Model, direction: f64, halvings: usize) -> f64 {
        let mut model = model.clone();
        // Where the polynomial is monotonic in a variable, its extreme lies on that variable's face.
        while model.degree > 1
            && let Some(variable) =
                (0..self.variables()).find(|&i| model.terms[i].abs() > self.nonlinear_slope(&model, i))
        {
            model = self.substituted(&model, variable, (model.terms[variable] * direction).signum(), 0.0);
        }
        if model.degree <= 1 {
            let terms: Interval = model.terms.iter().map(|term| term.abs()).sum();
            return (model.constant * direction + terms).sup();
        }
        let own = (model.range * direction).sup();
        let bend = |variable: &usize| self.nonlinear_slope(&model, *variable);
        match (0..self.variables()).max_by(|a, b| bend(a).total_cmp(&bend(b))) {
            Some(variable) if halvings > 0 => {
                let [lower, upper] =
                    self.halves(&model, variable).map(|half| self.bound(&half, direction, halvings - 1));
                lower.max(upper).min(own)
            }
            _ => own,
        }
    }

    /// With `centre + radius · x` in place of the variable `x`. That must lie in [-1, 1].
    fn substituted(&self, model: &Model, variable: usize, centre: f64, radius: f64) -> Model {
        let (mut constant, mut terms) = (model.constant, vec![Interval::ZERO; model.terms.len()]);
        // Each power of the variable is expanded by the binomial theorem.
        for (monomial, &term) in self.basis.monomials.iter().zip(&model.terms).filter(|(_, term)| **term != 0.0) {
            let (mut exponents, power) = (monomial.exponents.clone(), monomial.exponents[variable]);
            let mut binomial = 1;
            for k in 0..=power {
                let scale = Interval::from(centre).powi((power - k) as i32) * Interval::from(radius).powi(k as i32);
                exponents[variable] = k;
                *self.basis.position(&exponents).map_or(&mut constant, |position| &mut terms[position]) +=
                    binomial * scale * term;
                binomial = binomial * (power - k) / (k + 1);
            }
        }
        // No monomial exceeds 1 in magnitude, so each term's radius can move to the constant.
        let rounding: Interval = terms.iter().map(|&term| Interval::new(-1.0, 1.0) * term.rad()).sum();
        self.model(constant + rounding, terms.iter().map(|term| term.mid()).collect())
    }
}
