//! Brings an expression to two polynomials in its functions, ready for their series.

use super::Rewriter;
use crate::planner::algebra::{Polynomial, cancel, factor};
use crate::planner::egraph::normal_forms;
use crate::planner::spelling;
use crate::{Id, Rational};
use interval_core::plan::{Builtin, Op};

/// A quotient of polynomials in functions, in which nothing has been cancelled.
pub struct Quotient {
    pub sides: [Id; 2],
    /// Each with the side that it is on. A divisor with fewer terms taken out is easier to keep from zero.
    pub functions: Vec<(usize, Id)>,
    /// Each input whose root is in the divisor, as the square of that, so that the two can cancel.
    pub squares: Vec<(Id, Id)>,
    pub is_sum: bool,
}

impl Rewriter<'_> {
    /// Also gives the factors of both sides. `None` if there is nothing to cancel.
    pub(super) fn quotient(&mut self, id: Id) -> Option<(Quotient, Vec<Id>)> {
        let budget = self.budget;
        self.graph[id].is_rational_op().then_some(())?;
        let factors = self.factors(id);
        let factors: Vec<_> = factors.into_iter().flat_map(|factor| self.with_whole_power_apart(factor)).collect();
        let sides = [1, -1]
            .map(|sign| self.product(factors.iter().map(|&(id, power)| (id, sign * power)).filter(|own| own.1 > 0)));
        let sides = sides.map(|side| self.with_normal_arguments(side));
        let (fractions, atoms) = normal_forms(&self.graph, &sides, budget)?;
        let [above, below] = &fractions[..] else { return None };
        let (_, divisor_above, divisor_below) = cancel(&above.denominator, &below.denominator, budget);
        let polynomials = [above.numerator.mul(&divisor_below, budget), divisor_above.mul(&below.numerator, budget)];
        let is_sum = polynomials[1].slots().into_iter().all(|slot| !self.varies(atoms[slot]));
        if polynomials.iter().any(Polynomial::is_zero)
            || (is_sum && !(self.graph[id].is(Op::Add) || self.graph[id].is(Op::Sub)))
        {
            return None;
        }
        let of_side = |side: usize| polynomials[side].slots().into_iter().map(move |slot| (side, slot));
        let functions = [1, 0].into_iter().flat_map(of_side).map(|(side, slot)| (side, atoms[slot]));
        let mut functions: Vec<_> =
            functions.filter(|&(_, atom)| !self.graph[atom].args.is_empty() && self.varies(atom)).collect();
        if functions.is_empty() {
            return None;
        }
        let mut factors = Vec::new();
        for (factor, _) in polynomials.iter().rev().filter(|_| !is_sum).flat_map(|side| factor(side, budget).1) {
            factors.push(spelling::polynomial(&mut self.graph, &factor, &atoms));
        }
        let mut squares = Vec::new();
        for &(_, root) in functions.iter().filter(|(side, _)| *side == 1) {
            let radicand = self.graph[root].args[0];
            if self.graph[root].function() == Some(Builtin::Sqrt) && self.graph[radicand].args.is_empty() {
                squares.push((radicand, self.graph.op(Op::Powi(2), &[root])));
            }
        }
        // A root that other functions take, as in `(√z - sin √z)/√z³`, is the true variable.
        let arguments: Vec<_> = functions.iter().map(|&(_, function)| self.graph[function].args[0]).collect();
        let inside = self.graph.reachable(&arguments);
        let divisors = polynomials[1].common_monomial().powers().map(|power| atoms[power.0]);
        self.kept_roots = divisors
            .filter(|&root| self.graph[root].function() == Some(Builtin::Sqrt) && inside.contains(&root))
            .collect();
        // These have no zero that a series would show, so as mere factors they can stay.
        functions.retain(|&(side, function)| {
            let is_factor = polynomials[side].common_monomial().powers().any(|power| atoms[power.0] == function);
            !(is_factor
                && matches!(
                    self.graph[function].function(),
                    Some(Builtin::Sqrt | Builtin::Exp | Builtin::Cosh | Builtin::Powf)
                ))
        });
        // The common monomial stays apart, since multiplying it in could make a power too high to expand again.
        let sides = polynomials.map(|side| {
            let common = Polynomial::term(side.common_monomial(), Rational::ONE);
            let parts = [side.exact_quotient(&common, budget), Some(common)];
            let [rest, common] = parts.map(|part| Some(spelling::polynomial(&mut self.graph, &part?, &atoms)));
            Some(self.op(Op::Mul, &[common?, rest?]))
        });
        let sides = [sides[0]?, sides[1]?];
        Some((Quotient { sides, functions, squares, is_sum }, factors))
    }

    /// So that `exp(-k·a)` at `a = b` is the node `exp(-k·b)`.
    fn with_normal_arguments(&mut self, id: Id) -> Id {
        let functions = self.functions_in(id);
        let renamed = |function: Id| {
            if let Some(respelled) = self.in_terms_of_root(function).or_else(|| self.as_sine_over_cosine(function)) {
                return (function, respelled);
            }
            let node = self.graph[function].clone();
            let shorter = node.with_args(|arg| spelling::normalized_if_polynomial(&mut self.graph, arg, self.budget));
            (function, self.graph.add(shorter))
        };
        let renamed: Vec<_> = functions.into_iter().map(renamed).collect();
        self.graph.substitute(id, &renamed)
    }

    /// So that the cosine cancels before any terms are taken out of it.
    fn as_sine_over_cosine(&mut self, tangent: Id) -> Option<Id> {
        let sides = match self.graph[tangent].function()? {
            Builtin::Tan => [Builtin::Sin, Builtin::Cos],
            Builtin::Tanh => [Builtin::Sinh, Builtin::Cosh],
            _ => return None,
        };
        let sides = sides.map(|side| self.of(side, self.graph[tangent].args[0]));
        Some(self.op(Op::Div, &sides))
    }
}
