//! Expressions of no particular shape, which reuse their own parts.

use crate::{Expr, Random};
use interval_core::plan::{Builtin, Builtin::*, Op};

const COMMON_FUNCTIONS: &[Builtin] = &[Sqrt, Sqrt, Ln, Exp, Sin, Cos, Tan, Atan, Abs, Abs, Min, Max, Powf];

pub struct Trees<'a> {
    pub random: &'a mut Random,
    pub variables: usize,
    made: Vec<Expr>,
}

impl<'a> Trees<'a> {
    pub fn new(random: &'a mut Random, variables: usize) -> Self {
        Self { random, variables, made: Vec::new() }
    }

    pub fn variable(&mut self) -> Expr {
        Expr::variable(self.random.below(self.variables))
    }

    /// Mostly small integers, which put zeros and edges of domains where the boxes end.
    pub fn number(&mut self) -> Expr {
        match self.random.below(40) {
            0 => Expr::decimal(self.random.nonzero(9), self.random.pick(&[-320, -160, -20, 17, 160, 308])),
            1 => 0.into(),
            2 => Expr::from(self.random.between(2, 3)).through(self.random.pick(&[Sqrt, Ln, Sin])),
            3..10 => Expr::decimal(self.random.pick(&[1, -1, 3, 5, -5, 15, 25]), -1),
            10..20 => 1.into(),
            _ => self.random.nonzero(3).into(),
        }
    }

    /// An expression of about `size` operations.
    pub fn tree(&mut self, size: usize) -> Expr {
        if size == 0 {
            return match self.random.below(8) {
                0 | 1 => self.number(),
                2 | 3 if !self.made.is_empty() => self.random.pick(&self.made),
                _ => self.variable(),
            };
        }
        let tree = match self.random.below(40) {
            0..24 => {
                let op = self.random.pick(&[Op::Add, Op::Sub, Op::Mul, Op::Div]);
                Expr::apply(op, self.trees(2, size - 1))
            }
            24 => -self.tree(size - 1),
            25..28 => self.tree(size - 1).powi(self.random.pick(&[2, 2, 2, 2, 3, 3, 4, 5, -1, -2, -3, 0, 1, 13])),
            28..35 => self.call(COMMON_FUNCTIONS, size),
            35..38 => self.call(Builtin::ALL, size),
            _ => {
                let branches = self.trees(2, size - 1);
                self.branch(branches[0].clone(), branches[1].clone())
            }
        };
        if size <= 4 {
            self.made.push(tree.clone());
        }
        tree
    }

    /// An expression of at most `size` operations.
    pub fn small(&mut self, size: usize) -> Expr {
        let size = self.random.below(size + 1);
        self.tree(size)
    }

    /// An `if` on a comparison.
    pub fn branch(&mut self, then: Expr, otherwise: Expr) -> Expr {
        let comparison = self.random.pick(&[Op::Less, Op::Less, Op::LessOrEqual, Op::LessOrEqual, Op::Equal]);
        let mut sides = [if self.random.one_in(2) { self.variable() } else { self.small(2) }, self.small(0)];
        sides.rotate_left(self.random.below(2));
        Expr::apply(Op::Select, [Expr::apply(comparison, sides), then, otherwise])
    }

    /// `inner` as a part of something larger.
    pub fn around(&mut self, inner: Expr) -> Expr {
        let other = self.small(2);
        match self.random.below(8) {
            0 => inner.through(self.random.pick(&[Sqrt, Ln, Exp, Atan, Abs, Sin, Floor])),
            // A branch that comes out empty by mistake vanishes from the hull.
            1 | 2 => self.branch(inner, other),
            3 => other / inner,
            _ => {
                let op = self.random.pick(&[Op::Add, Op::Sub, Op::Mul, Op::Div, Op::Apply(Min), Op::Apply(Max)]);
                Expr::apply(op, [inner, other])
            }
        }
    }

    /// What `draw` gives, or at times two of those in one operation.
    pub fn one_or_two(&mut self, draw: impl Fn(&mut Self) -> Expr) -> Expr {
        let first = draw(self);
        if !self.random.one_in(5) {
            return first;
        }
        Expr::apply(self.random.pick(&[Op::Add, Op::Sub, Op::Mul, Op::Div]), [first, draw(self)])
    }

    fn call(&mut self, choices: &[Builtin], size: usize) -> Expr {
        let function = self.random.pick(choices);
        let mut args = self.trees(function.arity(), size - 1);
        if function == Powf && self.random.one_in(2) {
            args[1] = Expr::decimal(self.random.pick(&[5, -5, 15, 25, 3, 20, -10]), -1);
        }
        Expr::apply(Op::Apply(function), args)
    }

    fn trees(&mut self, count: usize, mut total_size: usize) -> Vec<Expr> {
        let next = |later: usize| {
            let size = if later == 0 { total_size } else { self.random.below(total_size + 1) };
            total_size -= size;
            self.tree(size)
        };
        (0..count).rev().map(next).collect()
    }
}
