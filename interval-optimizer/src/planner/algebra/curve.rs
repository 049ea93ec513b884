//! A rational function of one quantity, with the places where it turns.

use super::real_roots::Univariate;
use super::{Fraction, Monomial, Slot};
use crate::Rational;
use crate::planner::Budget;
use interval_core::Interval;
use interval_core::plan::{Mark, Op, UNKNOWN, is_unknown, range_from_marks};
use std::cell::OnceCell;

pub struct Curve {
    /// Coefficients from the zeroth power up.
    pub numerator: Vec<Rational>,
    pub denominator: Vec<Rational>,
    /// Root isolation is slow, and most curves in an e-graph are never used.
    analysis: OnceCell<Option<Analysis>>,
}

struct Analysis {
    parts: [Univariate; 2],
    marks: Vec<Mark>,
}

impl PartialEq for Curve {
    fn eq(&self, other: &Self) -> bool {
        self.numerator == other.numerator && self.denominator == other.denominator
    }
}

impl Curve {
    pub const MAX_DEGREE: u32 = 24;

    /// From a fraction, not zero, in which only `slot` occurs.
    pub fn new(fraction: &Fraction, slot: Slot) -> Self {
        let [numerator, denominator] = [&fraction.numerator, &fraction.denominator]
            .map(|part| (0..=part.degree(slot)).map(|power| part.coefficient(Monomial::power(slot, power))).collect());
        Self { numerator, denominator, analysis: OnceCell::new() }
    }

    pub fn term_count(&self) -> usize {
        self.numerator.iter().chain(&self.denominator).filter(|coefficient| !coefficient.is_zero()).count()
    }

    /// `None` if they could not be found within the budget.
    pub fn marks(&self, budget: &Budget) -> Option<&[Mark]> {
        self.analysis(budget).map(|analysis| analysis.marks.as_slice())
    }

    pub fn may_have_pole(&self, budget: &Budget) -> bool {
        self.marks(budget).is_none_or(|marks| marks.iter().any(|mark| is_unknown(mark.value)))
    }

    /// The range, or unknown.
    pub fn range(&self, x: Interval, budget: &Budget) -> Interval {
        let Some(Analysis { parts: [numerator, denominator], marks }) = self.analysis(budget) else { return UNKNOWN };
        let [lower, upper] = [Op::LowerEnd, Op::UpperEnd].map(|end| {
            let end = end.apply(&[x]);
            numerator.horner(end) / denominator.horner(end)
        });
        range_from_marks(marks, x, lower, upper)
    }

    fn analysis(&self, budget: &Budget) -> Option<&Analysis> {
        self.analysis.get_or_init(|| self.analyse(budget)).as_ref()
    }

    fn analyse(&self, budget: &Budget) -> Option<Analysis> {
        let (numerator, denominator) =
            (Univariate::new(&self.numerator, budget), Univariate::new(&self.denominator, budget));
        let slopes = (numerator.derivative(budget), denominator.derivative(budget));
        let poles = denominator.root_cells(budget)?.into_iter().map(|place| Mark { place, value: UNKNOWN });
        let turns = numerator.wronskian(&denominator, budget).root_cells(budget)?.into_iter().map(|place| Mark {
            place,
            value: Op::Quot.apply(&[numerator.on(place, &slopes.0, budget), denominator.on(place, &slopes.1, budget)]),
        });
        let limits =
            [-1.0, 1.0].map(|side: f64| Mark { place: (side * f64::INFINITY).into(), value: self.limit(side) });
        Some(Analysis { marks: poles.chain(turns).chain(limits).collect(), parts: [numerator, denominator] })
    }

    fn limit(&self, side: f64) -> Interval {
        let (above, below) = (self.numerator.len(), self.denominator.len());
        let ratio = &self.numerator[above - 1] / &self.denominator[below - 1];
        match above.checked_sub(below) {
            None => Interval::ZERO,
            Some(0) => ratio.enclosure(),
            Some(excess) => {
                let negative = ratio.is_negative() != (side < 0.0 && excess % 2 == 1);
                Interval::from(if negative { f64::NEG_INFINITY } else { f64::INFINITY })
            }
        }
    }
}
