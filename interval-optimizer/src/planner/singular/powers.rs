//! Reads the size of a product as powers of the sizes of its bases, through roots and fixed exponents.

use super::{Factors, Rewriter};
use crate::{Id, Kind, Rational};
use interval_core::plan::{Auxiliary, Builtin, Op};
use std::collections::BTreeMap;

/// `Π |base|^exponent`. A base with a negative exponent is not zero where the product is defined.
pub type Powers = BTreeMap<Id, Rational>;

/// Multiplies `powers` by `others` to this exponent.
pub fn multiply(powers: &mut Powers, others: &Powers, exponent: &Rational) {
    for (&base, own) in others {
        let total = powers.entry(base).or_insert(Rational::ZERO);
        *total = &*total + &(own * exponent);
    }
    powers.retain(|_, total| !total.is_zero());
}

impl Rewriter<'_> {
    /// The factors with each base once.
    pub(super) fn merged(factors: Factors) -> Factors {
        let mut exponents = BTreeMap::new();
        factors.into_iter().for_each(|(base, exponent)| *exponents.entry(base).or_insert(0) += exponent);
        exponents.into_iter().filter(|(_, exponent)| *exponent != 0).collect()
    }

    /// The base and the fixed exponent of a node that is never negative: a square root, a fractional power or a size.
    pub(super) fn as_power(&self, id: Id) -> Option<(Id, Rational)> {
        let node = &self.graph[id];
        let exponent = match node.function()? {
            Builtin::Abs => Rational::ONE,
            Builtin::Sqrt => Rational::Small(1, 2),
            Builtin::Powf => self.graph.as_number(node.args[1]).filter(|number| number.parts().1 != 1.into())?.clone(),
            _ => return None,
        };
        Some((node.args[0], exponent))
    }

    /// The size of a product, in bases that are no [powers](Self::as_power) themselves.
    pub(super) fn powers(&self, product: Id) -> Powers {
        let (mut powers, mut pending) = (Powers::new(), Powers::from([(product, Rational::ONE)]));
        // Users come before their arguments in this order, so a base that many roots share is opened once.
        while let Some((id, outer)) = pending.pop_last() {
            for (factor, exponent) in self.factors(id).into_iter().filter(|(factor, _)| *factor != self.minus_one) {
                let exponent = &outer * &Rational::integer(exponent.into());
                match self.as_power(factor) {
                    Some(power) => multiply(&mut pending, &Powers::from([power]), &exponent),
                    None => multiply(&mut powers, &Powers::from([(factor, Rational::ONE)]), &exponent),
                }
            }
        }
        powers
    }

    pub(super) fn product_of_sizes(&mut self, powers: &Powers) -> Id {
        let one = self.graph.integer(1);
        powers.iter().fold(one, |product, (&base, exponent)| {
            let (size, exponent) = (self.of(Builtin::Abs, base), self.graph.number(exponent.clone()));
            let power = self.op(Op::Apply(Builtin::Powf), &[size, exponent]);
            self.op(Op::Mul, &[product, power])
        })
    }

    /// The same value with `u^(k/2)` and `√(a/u)` in terms of `√u`, if the block has that root, so that they can cancel.
    pub(super) fn in_terms_of_root(&mut self, function: Id) -> Option<Id> {
        let (base, exponent) =
            self.as_power(function).filter(|_| self.graph[function].function() != Some(Builtin::Abs))?;
        let halves = (&exponent * &Rational::integer(2)).to_i32().filter(|halves| halves.abs() <= 8)?;
        let (varying, fixed): (Factors, Factors) =
            Self::merged(self.factors(base)).into_iter().partition(|&(factor, _)| self.varies(factor));
        let [(u, power @ (1 | -1))] = varying[..] else { return None };
        let is_root = |id: Id| self.graph[id].function() == Some(Builtin::Sqrt) && self.graph[id].args[0] == u;
        let root = self.graph.ids().find(|&id| is_root(id) && id != function)?;
        let scale = self.product(fixed);
        let (is_positive, scale) = (self.of(Builtin::Ln, scale), self.of(Builtin::Sqrt, scale));
        // With a positive scale, `u` has the sign of the base.
        self.premises.push(is_positive);
        Some(self.product([(scale, halves), (root, power * halves)]))
    }

    /// A factor `uᵖ` as a whole power of `u`, which can cancel, times a power that is bounded at zero.
    pub(super) fn with_whole_power_apart(&mut self, (factor, power): (Id, i32)) -> Factors {
        let is_fractional = self.graph[factor].function() == Some(Builtin::Powf) && self.varies(factor);
        let Some((base, exponent)) = self.as_power(factor).filter(|_| is_fractional) else {
            return vec![(factor, power)];
        };
        let has_root = |id: Id| self.graph[id].function() == Some(Builtin::Sqrt) && self.graph[id].args[0] == base;
        if self.graph.ids().any(has_root) && exponent.parts().1 == 2.into() {
            // It will be a power of that root.
            return vec![(factor, power)];
        }
        let total = &exponent * &Rational::integer(power.into());
        let whole = total.enclosure().inf().floor().clamp(-16.0, 16.0) as i32;
        let rest = &total - &Rational::integer(whole.into());
        let rest = if rest == Rational::Small(1, 2) {
            self.of(Builtin::Sqrt, base)
        } else {
            let rest = self.graph.number(rest);
            self.op(Op::Apply(Builtin::Powf), &[base, rest])
        };
        // If the whole power is negative, so is the total, and the base is not zero.
        vec![(base, whole), (rest, 1)]
    }

    /// The same product with `v` for `(√v)²`, except for some roots.
    pub(super) fn without_squared_roots(&mut self, product: Id, except: &[Id]) -> Id {
        let factors = Self::merged(self.factors(product));
        let is_squared = |&(root, power): &(Id, i32)| {
            power.abs() > 1 && self.graph[root].function() == Some(Builtin::Sqrt) && !except.contains(&root)
        };
        let (roots, mut others): (Factors, Factors) = factors.into_iter().partition(is_squared);
        others
            .extend(roots.iter().flat_map(|&(root, power)| [(self.graph[root].args[0], power / 2), (root, power % 2)]));
        if roots.is_empty() { product } else { self.product(others) }
    }

    /// The same value with no squared root in the argument of a tail, where its slope would be unbounded at zero.
    pub(super) fn with_smooth_tails(&mut self, id: Id) -> Id {
        let mut tails = self.functions_in(id);
        tails.retain(|&tail| matches!(self.graph[tail].kind, Kind::Op(Op::Auxiliary(Auxiliary::Tail(..), _))));
        let smooth = |tail: Id| {
            let mut z = self.without_squared_roots(self.graph[tail].args[0], &[]);
            // Across zero, `1/x²` is far narrower than `(1/x)²`.
            let factors = Self::merged(self.factors(z));
            if factors.iter().any(|&(base, power)| power < -1 && self.varies(base)) {
                z = self.product(factors);
            }
            let node = self.graph[tail].with_args(|_| z);
            (tail, self.graph.add(node))
        };
        let smooth: Vec<_> = tails.into_iter().map(smooth).collect();
        self.graph.substitute(id, &smooth)
    }
}
