//! Whole formulas, drawn from every family.

use crate::families::SHAPES;
use crate::trees::Trees;
use crate::{Expr, Random};
use std::fmt;

/// An expression in the first few variables. It displays as the argument of `interval!`.
pub struct Formula {
    /// What it computes.
    pub expr: Expr,
    /// How many variables it may use.
    pub variables: usize,
    /// Whether repeated parts are named by `let`, or spelled out each time.
    pub uses_let: bool,
}

impl Formula {
    /// The formula of this seed.
    pub fn random(seed: u64) -> Self {
        Self::draw(seed, |trees| match trees.random.below(16) {
            0 => trees.expanded_product(),
            1 | 2 => trees.cancelling_fraction(),
            3 => trees.moebius_composition(),
            4 => trees.one_variable_fraction(),
            5 => trees.multilinear(),
            6 => trees.hidden_single_use(),
            7..10 => {
                let shape = trees.random.pick(SHAPES);
                trees.instance(shape, None)
            }
            _ => {
                let size = 3 + trees.random.below(12);
                trees.tree(size)
            }
        })
    }

    /// A formula with a removable singularity, a bounded quotient or a remainder, or a near miss of one.
    pub fn singular(seed: u64) -> Self {
        Self::draw(seed, |trees| trees.one_or_two(|trees| trees.singular(1)))
    }

    /// A formula with branches or kinks.
    pub fn piecewise(seed: u64) -> Self {
        Self::draw(seed, |trees| trees.one_or_two(|trees| trees.piecewise(2)))
    }

    /// A formula around an instance of the left side of a rewrite rule, such as `(ln (exp ?a))`.
    /// Half of the time it meets the condition that the variable `nonnegative` is not negative.
    pub fn matching(pattern: &str, nonnegative: Option<&str>, seed: u64) -> Self {
        Self::draw(seed, |trees| {
            let instance = trees.instance(pattern, nonnegative);
            // The optimizer leaves a formula alone unless it repeats a variable.
            if trees.random.one_in(2) { instance } else { instance - trees.variable() }
        })
    }

    fn draw(seed: u64, core: impl FnOnce(&mut Trees<'_>) -> Expr) -> Self {
        let mut random = Random::new(seed);
        let (variables, uses_let) = (random.pick(&[1, 1, 1, 2, 2, 2, 2, 3, 3, 4]), random.one_in(2));
        let mut trees = Trees::new(&mut random, variables);
        let mut expr = core(&mut trees);
        while trees.random.one_in(3) {
            expr = trees.around(expr);
        }
        Self { expr, variables, uses_let }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_shared = |(part, uses): &(Expr, usize)| self.uses_let && *uses > 1 && !part.args().is_empty();
        let named: Vec<_> = self.expr.parts().into_iter().filter(is_shared).map(|part| part.0).collect();
        write!(formatter, "{{ ")?;
        for (index, part) in named.iter().enumerate() {
            write!(formatter, "let t{index} = {}; ", part.text(&named[..index]))?;
        }
        write!(formatter, "{} }}", self.expr.text(&named))
    }
}
