//! Taylor models as the coefficients of a series: polynomials in variables that range over [-1, 1], with an error.
//!
//! The search in `interval_core::plan` has models of its own. Those are arrays of a fixed size, for one box and up to
//! three variables. These have any number of variables and outlive the step that made them, so the two share no code.

mod basis;
mod domain;
mod functions;
mod product;

use super::Recording;
use super::arithmetic::{Arithmetic, Intervals, Product, first_middle_last};
use crate::Interval;
use basis::{Basis, MAX_DEGREE};
use interval_core::plan::{Builtin, Op};

/// Encloses a function of the variables: at each point, its value less the polynomial's lies in `constant`.
#[derive(Clone, Debug)]
pub struct Model {
    constant: Interval,
    /// The coefficients of the basis, up to `degree`. They are finite, and if there are any, `constant` is bounded.
    terms: Vec<f64>,
    degree: usize,
    /// For each degree from 1, the sum of the terms' magnitudes, rounded to nearest.
    norms: [f64; MAX_DEGREE],
    /// Holds every value of the function.
    range: Interval,
}

/// The arithmetic of models in some number of variables.
#[derive(Clone, Debug)]
pub struct Models {
    basis: Basis,
    /// Each named function that may be applied, recorded alone.
    functions: Vec<(Builtin, Recording)>,
}

impl From<Interval> for Model {
    fn from(constant: Interval) -> Self {
        Self { constant, terms: Vec::new(), degree: 0, norms: [0.0; MAX_DEGREE], range: constant }
    }
}

impl Model {
    pub fn range(&self) -> Interval {
        self.range
    }

    /// The width of what the polynomial leaves open.
    pub fn error(&self) -> f64 {
        self.constant.wid()
    }

    fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    /// Bounds the polynomial, up to rounding.
    fn norm(&self) -> f64 {
        self.norms.iter().sum()
    }
}

impl Models {
    /// For the expansions of this recording.
    pub fn new(variables: usize, recording: &Recording) -> Self {
        Self { basis: Basis::new(variables), functions: functions::each_alone(recording) }
    }

    pub fn variables(&self) -> usize {
        self.basis.variables
    }

    /// A multiple of one variable plus a number, which takes every value in a bounded interval.
    pub fn spanning(&self, variable: usize, side: Interval) -> Model {
        let mut terms = vec![0.0; self.basis.count(1)];
        terms[variable] = side.rad();
        self.model(side.mid().into(), terms)
    }

    /// A model without error, and an enclosure of the rest. The model has a range of its own.
    pub fn polynomial_and_rest(&self, model: &Model) -> (Model, Interval) {
        let middle = model.constant.mid();
        (self.model(middle.into(), model.terms.clone()), model.constant - middle)
    }

    /// The sum of a series at `x`.
    pub fn horner(&self, coefficients: &[Model], x: Interval) -> Model {
        let (x, one) = (Model::from(x), Model::from(Interval::ONE));
        let step = |sum: Model, next: &Model| self.sum_of_products([(1, &sum, &x), (1, next, &one)].into_iter());
        coefficients.iter().rev().fold(Interval::ZERO.into(), step)
    }

    /// `terms` ends with a whole degree. After an overflow or a NaN, the model is the entire line.
    fn model(&self, constant: Interval, mut terms: Vec<f64>) -> Model {
        let (mut norms, mut degree) = ([0.0; MAX_DEGREE], 0);
        // How far the polynomial can fall and rise. A monomial lies in [-1, 1], and a square in [0, 1].
        let (mut below, mut above) = (0.0, 0.0);
        for (monomial, &term) in self.basis.monomials.iter().zip(&terms) {
            norms[monomial.degree - 1] += term.abs();
            below += if monomial.is_square && term > 0.0 { 0.0 } else { term.abs() };
            above += if monomial.is_square && term < 0.0 { 0.0 } else { term.abs() };
            degree = if term == 0.0 { degree } else { monomial.degree };
        }
        let (below, above) = (rounded_up(below), rounded_up(above));
        if !(below + above).is_finite() || !constant.is_common() {
            return Interval::ENTIRE.into();
        }
        terms.truncate(self.basis.count(degree));
        Model { constant, terms, degree, norms, range: constant + Interval::new(-below, above) }
    }
}

/// An upper bound on a sum of products of numbers that are not negative, given its value in floating point. The factor
/// covers 2³² roundings in a row. Underflow is the caller's concern.
fn rounded_up(sum: f64) -> f64 {
    sum * (1.0 + 1e-6)
}

impl Arithmetic for &Models {
    type Number = Model;

    fn range(model: &Model) -> Interval {
        model.range
    }

    fn operation(self, op: Op, args: &[&Model]) -> Model {
        let ranges = first_middle_last(args).map(|arg| &arg.range);
        let range = Intervals.operation(op, &ranges[..args.len()]);
        if args.iter().all(|arg| arg.is_constant()) || !range.is_common() {
            return range.into();
        }
        let (a, b) = (args[0], args[args.len() - 1]);
        let (one, minus_one) = (Model::from(Interval::ONE), Model::from(-Interval::ONE));
        let model = match op {
            Op::Add => self.sum_of_products([(1, a, &one), (1, b, &one)].into_iter()),
            Op::Sub => self.sum_of_products([(1, a, &one), (1, b, &minus_one)].into_iter()),
            Op::Neg => self.product(a, &minus_one),
            Op::Mul | Op::Powi(2) => self.product(a, b),
            Op::Div if !b.range.contains(0.0) => self.product(a, &self.reciprocal(b)),
            Op::IfOrdered => a.clone(),
            Op::Select if a.range == Interval::ONE => args[1].clone(),
            Op::Select if a.range == Interval::ZERO => args[2].clone(),
            Op::Apply(function) => self.applied(function, args, range),
            _ => range.into(),
        };
        // Both enclose the same values. The second keeps a square positive, for one.
        let range = model.range.intersection(range);
        if model.is_constant() { range.into() } else { Model { range, ..model } }
    }

    fn sum_of_products<'n>(self, terms: impl Iterator<Item = Product<'n, Model>>) -> Model {
        let mut sum = product::Sum::new(self);
        terms.for_each(|(weight, a, b)| sum.add(weight, a, b));
        sum.total()
    }
}
