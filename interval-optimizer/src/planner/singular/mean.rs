//! Bounds a weighted mean by the values that it is a mean of, whatever the weights.

use super::{Factors, Rewriter};
use crate::Id;
use crate::planner::regroup::Chain;
use crate::planner::samples;
use interval_core::Interval;
use interval_core::plan::{Builtin, Op};

impl Rewriter<'_> {
    /// The same value, in which a factor `Σ wᵢ·vᵢ / Σ wᵢ` is bounded by the hull of the `vᵢ`.
    pub(super) fn with_mean_bounded(&mut self, id: Id) -> Option<Id> {
        let once_and_rest = |(base, exponent): (Id, i32)| {
            let is_sum = Chain::of(&self.graph, base) == Some(Chain::SUM);
            if is_sum && exponent > 1 { vec![(base, 1), (base, exponent - 1)] } else { vec![(base, exponent)] }
        };
        let factors: Factors = self.factors(id).into_iter().flat_map(once_and_rest).collect();
        let sums = |exponent: i32| -> Vec<usize> {
            let is_sum = |&index: &usize| {
                factors[index].1 == exponent && Chain::of(&self.graph, factors[index].0) == Some(Chain::SUM)
            };
            (0..factors.len()).filter(is_sum).collect()
        };
        let all_above: Vec<_> = (0..factors.len()).filter(|&index| factors[index].1 > 0).collect();
        let numerators: Vec<_> = sums(1).into_iter().map(|index| vec![index]).chain([all_above]).collect();
        let mut pairs = sums(-1).into_iter().flat_map(|below| numerators.iter().map(move |above| (above, below)));
        pairs.find_map(|(above, below)| {
            let numerator = self.product(above.iter().map(|&index| factors[index]));
            let hull = self.hull_of_values(numerator, factors[below].0)?;
            let others = (0..factors.len()).filter(|index| *index != below && !above.contains(index));
            let others = self.product(others.map(|index| factors[index]));
            let bound = self.graph.op(Op::Mul, &[hull, others]);
            // Two means may have one hull, so the node must name this one.
            Some(self.graph.op(Op::Within, &[bound, id]))
        })
    }

    /// It is unknown where the weights may differ in sign.
    fn hull_of_values(&mut self, numerator: Id, denominator: Id) -> Option<Id> {
        let uses = self.graph.use_counts(&[numerator, denominator]);
        let [terms, weights] = [numerator, denominator].map(|sum| Chain::SUM.links(&self.graph, sum, &uses));
        let is_weight = |&(_, weight): &(bool, Id)| self.varies(weight);
        if weights.len() < 2 || !weights.iter().all(is_weight) {
            return None;
        }
        let zero = self.graph.integer(0);
        let mut values = vec![zero; weights.len()];
        for (is_subtracted, term) in terms {
            let over = |(index, &(_, weight)): (usize, &(bool, Id))| Some((index, self.without(term, weight)?));
            let (index, value) = weights.iter().enumerate().find_map(over)?;
            let value = self.product(value);
            values[index] =
                self.op(if is_subtracted == weights[index].0 { Op::Add } else { Op::Sub }, &[values[index], value]);
        }
        let hull = values.into_iter().reduce(|a, b| if a == b { a } else { self.graph.op(Op::Hull, &[a, b]) })?;
        let check = self.check_of_one_sign(&weights)?;
        Some(self.graph.simplified(Op::Add, &[hull, check]))
    }

    /// Zero where the weights are proved to have one sign, and otherwise unknown. `None` if it never holds.
    fn check_of_one_sign(&mut self, weights: &[(bool, Id)]) -> Option<Id> {
        let sign = |&(is_subtracted, weight): &(bool, Id)| {
            // This has the weight's sign wherever that is not zero.
            let mut factors = Self::merged(self.factors(weight));
            factors.retain(|&(base, power)| {
                power % 2 != 0 && self.as_power(base).is_none() && self.graph[base].function() != Some(Builtin::Exp)
            });
            factors.push((self.minus_one, i32::from(is_subtracted)));
            self.product(factors.into_iter().map(|(base, power)| (base, power.abs().min(1))))
        };
        let signs: Vec<_> = weights.iter().map(sign).collect();
        // Only one orientation is worth its run time: the negative, if no sample has use for the other.
        let samples = samples::of_graph(&self.graph, &signs, &self.samples, self.budget);
        let occurs = |holds: fn(Interval) -> bool| {
            (0..samples::COUNT).any(|index| signs.iter().all(|&sign| holds(samples[sign][index])))
        };
        let is_negated = !occurs(|sign| sign.sup() > 0.0) && occurs(|sign| sign.inf() < 0.0);
        let zero = self.graph.integer(0);
        signs.into_iter().try_fold(zero, |all, sign| {
            let sign = if is_negated { self.op(Op::Neg, &[sign]) } else { sign };
            if let Some(number) = self.graph.as_number(sign) {
                return (!number.is_negative()).then_some(all);
            }
            let is_not_negative = self.graph.op(Op::Continuous(Builtin::Sqrt), &[sign]);
            Some(self.op(Op::Add, &[all, is_not_negative]))
        })
    }

    /// The factors of `term / weight`, if the term has all of the weight's but its numbers.
    fn without(&self, term: Id, weight: Id) -> Option<Factors> {
        let mut rest = Self::merged(self.factors(term));
        for (base, exponent) in Self::merged(self.factors(weight)) {
            if self.graph.as_number(base).is_some_and(|number| !number.is_zero()) {
                rest.push((base, -exponent));
            } else {
                let holds_it = |own: &&mut (Id, i32)| {
                    own.0 == base && own.1.signum() == exponent.signum() && own.1.abs() >= exponent.abs()
                };
                rest.iter_mut().find(holds_it)?.1 -= exponent;
            }
        }
        Some(rest)
    }
}
