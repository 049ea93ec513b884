//! Expressions shaped so that the algebra has something to find, or to get wrong.

use crate::trees::Trees;
use crate::{Expr, Polynomial, Random};
use interval_core::plan::{Builtin, Op};

/// Related atoms, singular derivatives, poles and jumps, in the notation of the rewrite rules.
pub const SHAPES: &[&str] = &[
    "(/ (- (exp (* 2 ?a)) 1) (+ (exp ?a) ?b))",
    "(- (* ?b (exp (neg ?a))) (exp (* -3 ?a)))",
    "(+ (cos (* 2 ?a)) (* ?b (sin ?a)))",
    "(- (sin (* -3 ?a)) (* (cos ?a) (sin (* 2 ?a))))",
    "(- (* 3 (sin ?a)) (* 2 (cos ?a)))",
    "(/ (- 1 (sqr (cos ?a))) (+ (sin ?a) ?b))",
    "(- (sqr (cosh ?a)) (* ?b (sqr (sinh ?a))))",
    "(/ (- ?a ?b) (+ (sqrt ?a) (sqrt ?b)))",
    "(* (- ?a (sqrt ?a)) (+ ?b (sqrt ?a)))",
    "(- (sqrt (* ?a ?b)) (* ?a ?c))",
    "(/ (sqr ?a) (abs ?a))",
    "(/ ?a (hypot ?a ?b))",
    "(- (hypot ?a ?b) ?a)",
    "(- (cbrt (sqr ?a)) ?a)",
    "(- (powf ?a ?b) (* ?a ?b))",
    "(+ (asin ?a) (* ?a (acos ?a)))",
    "(* ?a (ln ?a))",
    "(+ ?a (tan ?a))",
    "(- (atan (/ ?b ?a)) ?a)",
    "(+ (atan2 ?a ?b) (* ?a ?b))",
    "(- ?a (floor ?a))",
    "(- (* 2 (round ?a)) (* ?a ?b))",
    "(- (* ?b (fract ?a)) ?a)",
    "(- (signum ?a) ?a)",
    "(- (copysign ?b ?a) (* ?a ?c))",
    "(/ (* ?a ?b) (+ ?a ?b))",
    "(/ (* ?a ?b) (+ (sqr ?a) (sqr ?b)))",
    "(/ (- ?a ?b) (+ ?a ?b))",
];

/// A formula that uses each of `variables` once, and the same as a numerator and a denominator.
/// That denominator is not zero wherever the formula is defined.
pub fn single_use(random: &mut Random, variables: &[usize]) -> (Expr, [Polynomial; 2]) {
    let (expr, [above, below]) = if let [variable] = *variables {
        (Expr::variable(variable), [Polynomial::linear(1, variable, 0), Polynomial::constant(1)])
    } else {
        let (first, second) = variables.split_at(1 + random.below(variables.len() - 1));
        let ((left, [a, b]), (right, [c, d])) = (single_use(random, first), single_use(random, second));
        match random.below(3) {
            0 => (left + right, [&(&a * &d) + &(&c * &b), &b * &d]),
            1 => (left * right, [&a * &c, &b * &d]),
            _ => (left / right, [&a * &d, &b * &c]),
        }
    };
    let (scale, shift) = (random.nonzero(3), random.between(-3, 3));
    let shifted = &above + &(&below * &Polynomial::constant(shift));
    match random.below(6) {
        0 | 1 => ((expr + shift) * scale, [&shifted * &Polynomial::constant(scale), below]),
        2 => (Expr::from(scale) / (expr + shift), [&below * &Polynomial::constant(scale), shifted]),
        3 if variables.len() <= 2 && shifted.term_count() <= 4 => {
            ((expr + shift).powi(2), [&shifted * &shifted, &below * &below])
        }
        _ => (expr, [above, below]),
    }
}

/// A sum of products of distinct variables.
pub fn multilinear(random: &mut Random, variables: usize) -> Polynomial {
    (0..2 + random.below(3 * variables)).fold(Polynomial::constant(0), |sum, _| {
        let coefficient = Polynomial::constant(random.nonzero(9));
        let factors = (0..variables).filter(|_| random.one_in(2));
        &sum + &factors.fold(coefficient, |product, variable| &product * &Polynomial::linear(1, variable, 0))
    })
}

impl Trees<'_> {
    /// What stands for the unknowns of a polynomial: mostly the variables themselves.
    fn atoms(&mut self) -> Vec<Expr> {
        let indices = 0..self.variables;
        let atom = |index| if self.random.one_in(6) { self.small(2) } else { Expr::variable(index) };
        indices.map(atom).collect()
    }

    fn product_of_lines(&mut self, count: usize) -> Polynomial {
        (0..count).fold(Polynomial::constant(1), |product, _| {
            let mut line = |offset| {
                Polynomial::linear(self.random.pick(&[1, 1, -1, 2, 3]), self.random.below(self.variables), offset)
            };
            let (first, second) = (line(0), line(0));
            let sum = if self.random.one_in(3) { &first + &second } else { first };
            &product * &(&sum + &Polynomial::constant(self.random.between(-2, 2)))
        })
    }

    pub fn expanded_product(&mut self) -> Expr {
        let count = 2 + self.random.below(3);
        self.product_of_lines(count).expanded_in(&self.atoms())
    }

    /// Its holes are at small integers. A scale of one tenth keeps rounded arithmetic from seeing them.
    pub fn cancelling_fraction(&mut self) -> Expr {
        let (common, atoms) = (self.product_of_lines(1), self.atoms());
        let [above, below] = [5, 3].map(|limit| {
            let count = self.random.below(limit);
            let part = &common * &self.product_of_lines(count);
            let (part, tenth) = (part.expanded_in(&atoms), Expr::decimal(1, -1));
            if self.random.one_in(2) { (part + 1) * tenth.clone() - tenth } else { part }
        });
        if self.random.one_in(2) { above / below } else { self.branch(above / below, 0.into()) }
    }

    pub fn moebius_composition(&mut self) -> Expr {
        (0..=self.random.below(3)).fold(self.small(2), |inner, _| {
            let [above, below] = [(); 2].map(|()| inner.clone() * self.small(0) + self.small(0));
            above / below
        })
    }

    pub fn one_variable_fraction(&mut self) -> Expr {
        let atoms = self.atoms();
        let [above, below] = [8, 5].map(|limit| {
            let degree = self.random.below(limit);
            Polynomial::random(self.random, 0, degree).expanded_in(&atoms)
        });
        above / below
    }

    pub fn multilinear(&mut self) -> Expr {
        let atoms = self.atoms();
        let above = multilinear(self.random, self.variables).expanded_in(&atoms);
        if self.random.one_in(2) { above } else { above / multilinear(self.random, self.variables).expanded_in(&atoms) }
    }

    pub fn hidden_single_use(&mut self) -> Expr {
        let (_, [above, below]) = single_use(self.random, &Vec::from_iter(0..self.variables.min(3)));
        let atoms = self.atoms();
        above.expanded_in(&atoms) / below.expanded_in(&atoms)
    }

    /// A pattern such as `(- (ln ?a) 1)` with small expressions for its variables. That for
    /// `nonnegative` cannot be negative half of the time.
    pub fn instance(&mut self, pattern: &str, nonnegative: Option<&str>) -> Expr {
        let mut values = [(); 3].map(|()| if self.random.one_in(2) { self.variable() } else { self.small(2) });
        if let Some(index) = ["?a", "?b", "?c"].into_iter().position(|name| Some(name) == nonnegative)
            && self.random.one_in(2)
        {
            values[index] = values[index].clone().powi(2);
        }
        parse(&mut pattern.replace('(', " ( ").replace(')', " ) ").split_whitespace(), &values).expect("a pattern")
    }
}

/// `None` at a closing parenthesis.
fn parse<'a>(words: &mut impl Iterator<Item = &'a str>, values: &[Expr; 3]) -> Option<Expr> {
    Some(match words.next()? {
        ")" => return None,
        "?a" => values[0].clone(),
        "?b" => values[1].clone(),
        "?c" => values[2].clone(),
        "(" => {
            let op = match words.next()? {
                "+" => Op::Add,
                "-" => Op::Sub,
                "*" => Op::Mul,
                "/" => Op::Div,
                "neg" => Op::Neg,
                "sqr" => Op::Powi(2),
                "cube" => Op::Powi(3),
                name => Op::Apply(Builtin::named(name).expect("a function's name")),
            };
            Expr::apply(op, Vec::from_iter(std::iter::from_fn(|| parse(words, values))))
        }
        number => number.parse::<i32>().expect("an integer").into(),
    })
}
