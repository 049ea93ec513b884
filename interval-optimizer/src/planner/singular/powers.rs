//! Reads the size of a product as powers of the sizes of its bases, through roots and fixed exponents.

use super::{Factors, Rewriter};
use crate::{Id, Rational};
use interval_core::plan::{Builtin, Op};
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

    pub(super) fn powers(&self, product: Id) -> Powers {
        let mut powers = Powers::new();
        for (factor, exponent) in self.factors(product).into_iter().filter(|(factor, _)| *factor != self.minus_one) {
            let exponent = Rational::integer(exponent.into());
            match self.as_power(factor) {
                Some((base, inner)) => multiply(&mut powers, &self.powers(base), &(&exponent * &inner)),
                None => multiply(&mut powers, &Powers::from([(factor, Rational::ONE)]), &exponent),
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
}
