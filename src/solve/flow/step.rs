//! One proved step in time.
//!
//! Each solution is the Taylor polynomial `T` of its starting point, plus Lagrange's remainder at some point of its
//! path. That holds for every solution, even where there are several from one point.

use super::set::{Image, Set};
use crate::Interval;
use crate::series::{Arithmetic, Expansion, Field, Model, Models, horner, solution_series};
use crate::solve::boxes::Sides;
use crate::solve::interval_matrix::Matrix;
use crate::solve::stepping::inflated;
use interval_core::plan::Op;

/// The most boxes to try as an enclosure of one step.
const INFLATIONS: usize = 4;

/// For each unknown, its coefficients.
type Series<Number> = Vec<Vec<Number>>;

/// Takes steps along one system of equations. The models are those of its sets.
#[derive(Clone, Debug)]
pub struct Stepper {
    pub field: Field,
    pub models: Models,
}

/// The time of one step, which may run backward.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub from: f64,
    pub to: f64,
}

/// What is proved of all solutions from a set during one step.
#[derive(Clone, Debug)]
pub struct Step {
    pub span: Span,
    /// Holds them throughout.
    pub tube: Sides,
    /// The order of the remainder, at least 1.
    pub order: usize,
    /// The remainder's coefficient for each unknown.
    remainder: Sides,
}

/// The Taylor polynomial `T` on a set. It is large, so it is made anew for each question.
pub struct Polynomial {
    /// Of `T(P(r))`.
    models: Series<Model>,
    /// Of the Jacobian's entries over the set, by columns.
    jacobian: Series<Interval>,
}

impl Span {
    /// Negative if it runs backward.
    pub fn length(self) -> f64 {
        self.to - self.from
    }

    pub fn times(self) -> Interval {
        Interval::from(self.from).hull(self.to.into())
    }

    /// The unit of time in the step's series.
    fn unit(self) -> f64 {
        Expansion::unit_for(self.length())
    }

    /// The variable of the step's series.
    fn elapsed(self, time: Interval) -> Interval {
        (time - self.from) / self.unit()
    }

    /// The order up to `highest` with the narrowest remainder at the step's end, and that width.
    fn best_order(self, over_tube: &Series<Interval>, highest: usize) -> Option<(usize, f64)> {
        let error = |order: usize| {
            let power = self.elapsed(self.to.into()).powi(order as i32);
            over_tube.iter().map(|series| (series[order] * power).wid()).fold(0.0, f64::max)
        };
        let orders = (1..=highest.min(over_tube[0].len() - 1)).rev();
        orders.map(|order| (order, error(order))).min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// A step that is proved possible, before the costly models are made.
pub struct Outline {
    pub span: Span,
    /// Holds all solutions throughout.
    tube: Sides,
    /// The series through each point of the tube, which holds the remainder of each order.
    over_tube: Series<Interval>,
    /// As in [`Polynomial`].
    jacobian: Series<Interval>,
    /// The best order for the remainder.
    pub order: usize,
    /// The remainder's width at that order.
    pub truncation: f64,
    /// Whether the field may lack some derivative that was asked for.
    pub is_rough: bool,
}

impl Stepper {
    /// `None` if the step is too long for a proof that the solutions exist.
    ///
    /// While a solution is in `around`, Taylor's theorem puts it in `tube`. That lies strictly inside, so the solution
    /// can never leave, and by Peano's theorem it goes on.
    pub fn outline(&self, set: &Set, span: Span, highest_order: usize) -> Option<Outline> {
        let (sides, elapsed) = (set.sides(), span.elapsed(span.times()));
        let (at_start, jacobian) = self.variational_series(&sides, span, highest_order - 1);
        // How far each unknown goes. The first is a guess, which only shapes `around`. All hold zero, as `elapsed` does.
        let mut moves: Sides = at_start.iter().map(|series| horner(&series[1..], elapsed) * elapsed).collect();
        for _ in 0..INFLATIONS {
            let mut around = sides.clone();
            around
                .iter_mut()
                .zip(&moves)
                .for_each(|(side, &moved)| *side = widened_by_a_double(*side + inflated(moved)));
            let over_tube = self.series_over(&around, span, highest_order)?;
            // A series ends where a derivative may be lacking, so every order within both is valid.
            let (order, truncation) = span.best_order(&over_tube, at_start[0].len())?;
            for ((moved, at_start), over_tube) in moves.iter_mut().zip(&at_start).zip(&over_tube) {
                *moved = horner(&[&at_start[1..order], &[over_tube[order]]].concat(), elapsed) * elapsed;
            }
            let tube: Sides = sides.iter().zip(&moves).map(|(&side, &moved)| side + moved).collect();
            if tube.iter().zip(&around).all(|(tube, around)| around.inf() < tube.inf() && tube.sup() < around.sup()) {
                let is_rough = over_tube[0].len() <= highest_order || at_start[0].len() < highest_order;
                return Some(Outline { span, tube, over_tube, jacobian, order, truncation, is_rough });
            }
        }
        None
    }

    /// Whether a short enough step from this box around a set may have an outline.
    pub fn can_start(&self, sides: &[Interval], time: f64) -> bool {
        let mut around = sides.to_vec();
        around[..self.field.unknowns()].iter_mut().for_each(|side| *side = widened_by_a_double(*side));
        self.series_over(&around, Span { from: time, to: time }, 1).is_some_and(|series| series[0].len() > 1)
    }

    /// Makes the models for an outline of this set.
    pub fn completed(&self, set: &Set, outline: Outline) -> (Step, Polynomial) {
        let Outline { span, tube, over_tube, jacobian, order, .. } = outline;
        let models = self.model_series(set, span, order - 1);
        // The models may overflow where the intervals did not.
        let order = order.min(models[0].len());
        let remainder = over_tube.iter().map(|series| series[order]).collect();
        (Step { span, tube, order, remainder }, Polynomial { models, jacobian })
    }

    /// What [`completed`](Self::completed) gave with this step.
    pub fn polynomial(&self, set: &Set, step: &Step) -> Polynomial {
        let (_, jacobian) = self.variational_series(&set.sides(), step.span, step.order - 1);
        Polynomial { models: self.model_series(set, step.span, step.order - 1), jacobian }
    }

    /// The solutions at some times of a step.
    pub fn image(&self, set: &Set, step: &Step, polynomial: &Polynomial, time: Interval) -> Image {
        let (elapsed, size) = (step.span.elapsed(time), self.field.unknowns());
        let value = |(series, remainder): (&Vec<Model>, Interval)| {
            let sum = self.models.horner(&series[..step.order], elapsed);
            (&self.models).operation(Op::Add, &[&sum, &remainder.into()])
        };
        // The remainder holds for every point of the set, so only the polynomial needs a Jacobian.
        let slope =
            |row: usize, column: usize| horner(&polynomial.jacobian[column * size + row][..step.order], elapsed);
        let values = polynomial.models.iter().zip(step.remainders(time)).map(value).collect();
        set.mapped(values, &Matrix::from_fn(size, slope))
    }

    /// The series of the solutions through a box at all times of a step; `None` unless the field is continuous there.
    fn series_over(&self, sides: &[Interval], span: Span, order: usize) -> Option<Series<Interval>> {
        let mut expansion = Expansion::new(&self.field.slopes);
        let series = solution_series(&mut expansion, span.times(), sides, span.unit(), order);
        expansion.is_continuous().then_some(series)
    }

    /// The series of the solutions from a box, and of their derivatives in the starting point.
    fn variational_series(&self, sides: &[Interval], span: Span, order: usize) -> (Series<Interval>, Series<Interval>) {
        let (unknowns, parameters) = sides.split_at(self.field.unknowns());
        let values = [unknowns, Matrix::identity(unknowns.len()).entries(), parameters].concat();
        let mut expansion = Expansion::new(&self.field.variational);
        let mut series = solution_series(&mut expansion, span.from.into(), &values, span.unit(), order);
        let jacobian = series.split_off(unknowns.len());
        (series, jacobian)
    }

    /// The series of the solutions from the points `P(r)`.
    fn model_series(&self, set: &Set, span: Span, order: usize) -> Series<Model> {
        let mut expansion = Expansion::in_arithmetic(&self.models, &self.field.slopes);
        solution_series(&mut expansion, span.from.into(), &set.polynomials, span.unit(), order)
    }
}

impl Outline {
    /// Of the largest unknown during the step.
    pub fn magnitude(&self) -> f64 {
        self.tube.iter().map(|side| side.mag()).fold(0.0, f64::max)
    }
}

impl Step {
    /// The width of the remainder at the end.
    pub fn truncation(&self) -> f64 {
        self.remainders(self.span.to.into()).map(Interval::wid).fold(0.0, f64::max)
    }

    fn remainders(&self, time: Interval) -> impl Iterator<Item = Interval> {
        let power = self.span.elapsed(time).powi(self.order as i32);
        self.remainder.iter().map(move |&coefficient| coefficient * power)
    }
}

/// With at least one more double on each side, since the sum is rounded outward.
fn widened_by_a_double(side: Interval) -> Interval {
    side + Interval::new(-f64::MIN_POSITIVE, f64::MIN_POSITIVE)
}
