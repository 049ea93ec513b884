//! Encloses the real roots of a polynomial in one unknown between neighbouring doubles.

use crate::Rational;
use crate::planner::Budget;
use interval_core::{Interval, exact};
use num_bigint::BigInt;
use num_traits::Zero;

/// Coefficients from the zeroth power up, exactly and as intervals.
pub struct Univariate {
    integers: Vec<BigInt>,
    denominator: BigInt,
    enclosures: Vec<Interval>,
}

impl Univariate {
    pub fn new(coefficients: &[Rational], budget: &Budget) -> Self {
        let measure = coefficients.iter().fold(Rational::ONE, |measure, next| measure.common_measure(next));
        let denominator = measure.parts().1;
        let scaled = |(numerator, own_denominator): (BigInt, BigInt)| numerator * (&denominator / own_denominator);
        Self::from_integers(
            coefficients.iter().map(|coefficient| scaled(coefficient.parts())).collect(),
            denominator,
            budget,
        )
    }

    fn from_integers(mut integers: Vec<BigInt>, denominator: BigInt, budget: &Budget) -> Self {
        while integers.last().is_some_and(Zero::is_zero) {
            integers.pop();
        }
        budget.spend(10 * integers.len());
        let enclosures = integers.iter().map(|integer| exact::enclose_ratio(integer, &denominator)).collect();
        Self { integers, denominator, enclosures }
    }

    pub fn derivative(&self, budget: &Budget) -> Self {
        let integers = self.integers.iter().enumerate().skip(1).map(|(power, integer)| integer * power).collect();
        Self::from_integers(integers, self.denominator.clone(), budget)
    }

    /// `self' · other - self · other'`, up to a positive scale.
    pub fn wronskian(&self, other: &Self, budget: &Budget) -> Self {
        let mut integers = vec![BigInt::zero(); self.integers.len() + other.integers.len()];
        for (i, a) in self.integers.iter().enumerate() {
            for (j, b) in other.integers.iter().enumerate().filter(|&(j, _)| j != i) {
                integers[i + j - 1] += a * b * (i as i64 - j as i64);
            }
        }
        Self::from_integers(integers, &self.denominator * &other.denominator, budget)
    }

    pub fn horner(&self, x: Interval) -> Interval {
        let (mut sum, mut rest) = (Interval::ZERO, self.enclosures.as_slice());
        while let [lower @ .., coefficient] = rest {
            (sum, rest) = (sum * x + *coefficient, lower);
        }
        sum
    }

    /// The tightest enclosure of the value at a double.
    fn at(&self, x: f64, budget: &Budget) -> Interval {
        budget.spend(10 + 4 * self.integers.len());
        let (mantissa, exponent) = if x == 0.0 { (0, 0) } else { exact::decompose(x) };
        let (mantissa, places) = (BigInt::from(mantissa) << exponent.max(0), (-exponent).max(0) as usize);
        let terms = self.integers.iter().rev().enumerate();
        let scaled =
            terms.fold(BigInt::zero(), |sum, (index, integer)| sum * &mantissa + (integer << (index * places)));
        let scale = (self.integers.len().saturating_sub(1) * places) as i64;
        exact::enclose_scaled_ratio(&scaled, &self.denominator, -scale)
    }

    /// Encloses the values on a narrow cell by the mean-value form, free of cancellation.
    pub fn on(&self, cell: Interval, derivative: &Self, budget: &Budget) -> Interval {
        self.at(cell.inf(), budget) + derivative.horner(cell) * (cell - cell.inf())
    }

    fn sign(&self, x: f64, budget: &Budget) -> i8 {
        budget.spend(1 + self.integers.len() / 3);
        let rough = self.horner(x.into());
        let value = if rough.contains(0.0) { self.at(x, budget) } else { rough };
        i8::from(value.sup() > 0.0) - i8::from(value.inf() < 0.0)
    }

    /// Narrow cells, in order, that together hold every real root; a few may hold none. `None` if
    /// a root may be beyond the doubles, or the budget runs out.
    pub fn root_cells(&self, budget: &Budget) -> Option<Vec<Interval>> {
        let Some((leading, rest)) = self.integers.split_last() else { return Some(Vec::new()) };
        // Cauchy's bound. It holds the roots of every derivative too.
        let largest = rest.iter().map(|integer| exact::enclose_ratio(integer, leading).mag()).fold(1.0, f64::max);
        let bound = 4.0 * largest;
        if bound.is_finite() { self.root_cells_within(bound, budget) } else { None }
    }

    /// Between the derivative's cells the polynomial is monotonic, so it has a root there only if
    /// it changes sign.
    fn root_cells_within(&self, bound: f64, budget: &Budget) -> Option<Vec<Interval>> {
        if self.integers.len() <= 1 {
            return Some(Vec::new());
        }
        let derivative = self.derivative(budget);
        let (mut cells, mut start) = (Vec::new(), -bound);
        for critical in derivative.root_cells_within(bound, budget)?.into_iter().chain([bound.into()]) {
            if budget.is_spent() {
                return None;
            }
            cells.extend(self.bisect(start, critical.inf(), budget));
            if self.on(critical, &derivative, budget).contains(0.0) {
                cells.push(critical);
            }
            start = critical.sup();
        }
        Some(cells)
    }

    fn bisect(&self, mut low: f64, mut high: f64, budget: &Budget) -> Option<Interval> {
        let low_sign = self.sign(low, budget);
        if low_sign * self.sign(high, budget) >= 0 {
            return None;
        }
        while low.next_up() < high {
            // Halving the count of doubles, not the distance, takes at most 64 steps.
            let between = || f64::from_bits(low.abs().to_bits().midpoint(high.abs().to_bits())).copysign(low + high);
            let middle = if low < 0.0 && high > 0.0 { 0.0 } else { between() };
            match self.sign(middle, budget) {
                0 => return Some(middle.into()),
                sign if sign == low_sign => low = middle,
                _ => high = middle,
            }
        }
        Some(Interval::new(low, high))
    }
}
