//! Joins a pole with an exponential that vanishes faster, as in `exp(-1/x)/x²`.

use super::powers::{Powers, multiply};
use super::{Factors, Rewriter};
use crate::planner::egraph::normal_form;
use crate::planner::spelling;
use crate::{Id, Kind, Rational};
use interval_core::plan::{Auxiliary, Builtin::*, Op};

/// A product as `rest·|target|^exponent`, where the rest lacks one of the product's poles.
struct Traded {
    rest: Id,
    exponent: Rational,
}

impl Rewriter<'_> {
    /// The same value, which stays bounded towards the pole.
    pub(super) fn with_decay_joined(&mut self, id: Id) -> Option<Id> {
        let written = Self::merged(self.factors(id));
        let expanded = Self::merged(written.iter().flat_map(|&factor| self.with_growth_taken_out(factor)).collect());
        [expanded, written].iter().find_map(|factors| self.with_exponential_joined(factors))
    }

    fn with_exponential_joined(&mut self, factors: &Factors) -> Option<Id> {
        factors.iter().find_map(|&(exp, power)| {
            (self.graph[exp].function() == Some(Exp)).then_some(())?;
            let others: Factors = factors.iter().copied().filter(|other| other.0 != exp).collect();
            let power = self.graph.integer(power.into());
            let exponent = self.op(Op::Mul, &[power, self.graph[exp].args[0]]);
            self.with_logarithm_in_exponent(exponent, &others).or_else(|| self.with_pole_in_exponent(exponent, &others))
        })
    }

    /// A factor `eᵘ ± k`, `cosh u` or `sinh u` as `eᵘ` times what stays bounded as `u` grows.
    fn with_growth_taken_out(&mut self, (factor, power): (Id, i32)) -> Factors {
        let (node, one) = (self.graph[factor].clone(), self.graph.integer(1));
        let is_exp = |id: &Id| self.graph[*id].function() == Some(Exp);
        let (u, join, constant, rate) = match (&node.kind, &node.args[..]) {
            (Kind::Op(join @ (Op::Add | Op::Sub)), &[exp, other]) | (Kind::Op(join @ Op::Add), &[other, exp])
                if is_exp(&exp) && !self.varies(other) =>
            {
                (self.graph[exp].args[0], *join, other, 1)
            }
            (Kind::Op(Op::Apply(ExpM1)), &[u]) => (u, Op::Sub, one, 1),
            (Kind::Op(Op::Apply(Cosh)), &[u]) => (u, Op::Add, one, 2),
            (Kind::Op(Op::Apply(Sinh)), &[u]) => (u, Op::Sub, one, 2),
            _ => return vec![(factor, power)],
        };
        // `cosh u = eᵘ·(1 + e⁻²ᵘ)/2`, so the rate is also the scale.
        let rate = self.graph.integer(rate);
        let falling = self.product([(self.minus_one, 1), (rate, 1), (u, 1)]);
        let small = self.of(Exp, falling);
        let small = self.op(Op::Mul, &[constant, small]);
        vec![(self.of(Exp, u), power), (self.op(join, &[one, small]), power), (rate, -power)]
    }

    /// `|u|^q·eᵘ` is `|q·w·ln w|^q` for `w = exp(u/q)`, which names `u` once.
    fn with_pole_in_exponent(&mut self, u: Id, others: &Factors) -> Option<Id> {
        let Traded { rest, exponent } = self.traded(others, u, Rational::is_negative)?;
        let q = self.graph.number(exponent);
        let share = self.op(Op::Div, &[u, q]);
        let w = self.of(Exp, share);
        let times_ln = self.auxiliary(Auxiliary::TimesLn, &[w]);
        let scaled = self.op(Op::Mul, &[q, times_ln]);
        let size = self.of(Abs, scaled);
        let power = self.op(Op::Apply(Powf), &[size, q]);
        Some(self.op(Op::Mul, &[rest, power]))
    }

    /// For an exponent `a·l² + b·l + c` in `l = ln v`: `v^q` adds `q` to `b`, and then the square is completed.
    fn with_logarithm_in_exponent(&mut self, exponent: Id, others: &Factors) -> Option<Id> {
        let (fraction, atoms) = normal_form(&self.graph, exponent, self.budget)?;
        (0..atoms.len()).find_map(|slot| {
            let ln = atoms[slot];
            (self.graph[ln].function() == Some(Ln) && fraction.denominator.degree(slot) == 0).then_some(())?;
            let [c, b, a] = &fraction.numerator.coefficients(slot, self.budget)[..] else { return None };
            let Traded { rest, exponent: q } = self.traded(others, self.graph[ln].args[0], |own| !own.is_negative())?;
            let divisor = spelling::polynomial(&mut self.graph, &fraction.denominator, &atoms);
            let [a, b, c] = [a, b, c].map(|part| {
                let part = spelling::polynomial(&mut self.graph, part, &atoms);
                self.op(Op::Div, &[part, divisor])
            });
            let (q, two) = (self.graph.number(q), self.graph.integer(2));
            let b = self.op(Op::Add, &[b, q]);
            let offset = self.product([(b, 1), (a, -1), (two, -1)]);
            let excess = self.product([(a, 1), (offset, 2)]);
            let peak = self.op(Op::Sub, &[c, excess]);
            self.premises.push(offset);
            let [a, offset, peak] =
                [a, offset, peak].map(|part| spelling::normalized(&mut self.graph, part, self.budget));
            let shifted = self.op(Op::Add, &[ln, offset]);
            let square = self.product([(a, 1), (shifted, 2)]);
            let exponent = self.op(Op::Add, &[square, peak]);
            let exp = self.of(Exp, exponent);
            Some(self.op(Op::Mul, &[rest, exp]))
        })
    }

    /// Trades a base of the factors for a power of the target, in which it has an exponent that `fits`.
    fn traded(&mut self, factors: &Factors, target: Id, fits: fn(&Rational) -> bool) -> Option<Traded> {
        let of_target = self.powers(target);
        // Otherwise the rest has poles that the product lacks, and the form seldom earns its run time.
        let is_plain = |base: Id| self.graph[base].args.is_empty() || !self.varies(base);
        of_target.iter().all(|(&base, power)| power.is_negative() || is_plain(base)).then_some(())?;
        of_target.iter().find_map(|(&pole, in_target)| {
            (fits(in_target) && self.varies(pole)).then_some(())?;
            let (with_pole, mut rest): (Factors, Factors) =
                factors.iter().partition(|factor| self.powers(factor.0).contains_key(&pole));
            let mut sizes = Powers::new();
            for &(factor, power) in &with_pole {
                multiply(&mut sizes, &self.powers(factor), &Rational::integer(power.into()));
                if power % 2 != 0 && self.as_power(factor).is_none() {
                    // The reciprocal has one sign on a side that ends at the pole.
                    let reciprocal = self.op(Op::Powi(-1), &[factor]);
                    rest.push((self.of(Signum, reciprocal), 1));
                }
            }
            let exponent = sizes.get(&pole)? / in_target;
            multiply(&mut sizes, &of_target, &-&exponent);
            // The target is divided out again, so none of its other bases may be zero.
            for (&base, _) in of_target.iter().filter(|(base, power)| **base != pole && !power.is_negative()) {
                let is_not_zero = self.op(Op::Powi(-1), &[base]);
                self.premises.push(is_not_zero);
            }
            rest.push((self.product_of_sizes(&sizes), 1));
            Some(Traded { rest: self.product(rest), exponent })
        })
    }
}
