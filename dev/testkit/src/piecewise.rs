//! Expressions with branches that agree on their border, nearly agree, or jump.
//!
//! The tables are [templates](crate::template).

use crate::Expr;
use crate::trees::Trees;
use interval_core::plan::Op;

/// Piecewise functions as people write them.
const IDIOMS: &[&str] = &[
    "if a < b { a~ } else { b }",
    "if a <= b~ { b } else { a }",
    "if a < 0~ { -a } else { a~ }",
    "if a < T { T~ } else { if a > T + K { T + K } else { a~ } }",
    "if a > K { 1 / a } else { 1 / K~ }",
    "if a.abs() <= K { a * a / 2~ } else { K * (a.abs() - K / 2) }",
    "if a > 0 { a~ } else { K * (a.exp() - 1) }",
    "if a < T { a.F() } else { T.F()~ }",
    "if a < b { a.F()~ } else { b.F() + c * (a - b) }",
    "if a > K { a.ln() - K.ln()~ } else { a / K - 1 }",
    "if a >= 0 { a.sqrt()~ } else { -(-a).sqrt() }",
    "if a * a + b * b < K { (K - a * a - b * b).sqrt()~ } else { 0 }",
    "if a.abs() < 1 { (-1 / (1 - a * a)).exp() } else { 0~ }",
    "if a == b { c } else { (a - b).abs() / (a - b~) }",
    "if a == T { a + K } else { a }",
    "if a != T~ { b } else { a * c }",
    "if a <= T && a >= T { K } else { b }",
    "if a < T { b } else { if a <= T~ { K } else { c } }",
    "if a < T { b } else { c } - if a <= T { b } else { c }",
    "if a > 0 { if a.ln() < b { a } else { b.exp()~ } } else { c }",
    "if a < 0 { b } else { if a.sqrt() > K { K * K~ } else { a } }",
    "if a != 0 && 1 / a < K { 1 / a } else { K~ }",
    "if a <= 0 || a.ln() < T { b } else { a * a.ln() }",
    "if a.abs() <= 1 && a.asin() > b { a.acos() } else { c }",
    "if a.floor() == T { a - T } else { b }",
    "if a.sin() > 0 { a.sin() } else { a.sin() * b~ }",
    "if (if a < T { b } else { c }) < a { a } else { b }",
    "a.clamp(-K, K) / (a~)",
    "a - a.clamp(T, T + K~)",
    "{ let t = a.clamp(0, 1); t * t * (3 - 2 * t) - b }",
    "a.clamp(b, c) - a",
    "a.max(0) - (a~).min(0) - a.abs()",
    "a.max(b) - a.min(b~)",
    "a.min(b) / a.max(b)",
    "a.max(b).max(c) - (a + b + c) / 3",
    "a.max(T) * (b - a).min(K)",
    "a.min(a.F())",
    "a.sqrt().max(b) - a",
    "(a - T).abs() + (a - K).abs() - b",
    "((a.abs() - K).abs() - a~).abs()",
    "(a + b).abs() - a.abs() - b.abs()",
    "a * a.abs() - b * a",
    "a.signum() * (a.abs() - K).max(0)",
    "(a - T).abs().copysign(b) - a",
    "if a * b > 0~ { a * b / (a + b) } else { c }",
    "if (a - T) * b <= 0 { c } else { a - b }",
    "if a * b == 0 { c } else { a + b }",
    "if a < b { c } else { if b < c~ { a } else { if c <= a { b } else { K } } }",
    "if a.max(b).max(c) == a~ { b - c } else { if a.max(b) == b { c - a } else { K } }",
    "if 2 * a < -b { a } else { if 2 * a.abs() <= b~ { a * b } else { c } }",
    "a / (a * a + b * b).sqrt().max(K)",
    "a.max(0).hypot(b.max(0)) + a.max(b).min(0)",
    "(a - (a~).R()).abs()",
    "(a - K * (a / K).R() - T).powi(2) + b",
    "(a - b * (a / b).R()).F()",
    "a.fract() * (1 - a.fract()~)",
    "{ let t = a - a.floor(); if t < b { t } else { 1 - t~ } }",
];

/// The left sides of comparisons.
const MEASURES: &[&str] = &[
    "a",
    "a",
    "a",
    "a",
    "a.abs()",
    "a * a",
    "K * a + T",
    "a + b",
    "a * b",
    "a / b",
    "a * a + b * b",
    "a.F()",
    "a.powi(N)",
];

impl Trees<'_> {
    /// Branches nested up to `depth` times.
    pub fn piecewise(&mut self, depth: usize) -> Expr {
        match self.random.below(8) {
            0..4 => {
                let template = self.random.pick(IDIOMS);
                let parts = [(); 3].map(|()| if self.random.one_in(4) { self.piece(depth) } else { self.variable() });
                self.fill(template, &parts)
            }
            4 | 5 => self.agreeing_branches(depth),
            _ => Expr::apply(Op::Select, [self.condition(2), self.piece(depth), self.piece(depth)]),
        }
    }

    fn piece(&mut self, depth: usize) -> Expr {
        match self.random.below(12) {
            0..3 if depth > 0 => self.piecewise(depth - 1),
            3 if depth > 0 => self.singular(0),
            _ => self.small(3),
        }
    }

    /// The branches differ by a multiple of something that vanishes on the border.
    fn agreeing_branches(&mut self, depth: usize) -> Expr {
        let [left, right] = self.sides_of_comparison();
        let mut condition = self.comparison(&[left.clone(), right.clone()]);
        if self.random.one_in(5) {
            // They need not agree on the other border.
            condition = self.joined(condition, 0);
        }
        let (shared, factor) = (self.piece(depth), self.small(1));
        let other = self.random.pick(&["c + d * (a - b)~", "c + (a - b).powi(2)~", "c * (a - b~).exp()", "c + a - b~"]);
        let mut branches = [self.fill(other, &[left, right, shared.clone(), factor]), shared];
        branches.rotate_left(self.random.below(2));
        let [then, otherwise] = branches;
        Expr::apply(Op::Select, [condition, then, otherwise])
    }

    fn condition(&mut self, depth: usize) -> Expr {
        let sides = self.sides_of_comparison();
        let comparison = self.comparison(&sides);
        if depth > 0 && self.random.one_in(2) { self.joined(comparison, depth - 1) } else { comparison }
    }

    fn joined(&mut self, first: Expr, depth: usize) -> Expr {
        let (connective, second) =
            (self.random.pick(&["a && b", "a || b", "!(a && b)", "!a || b"]), self.condition(depth));
        self.fill(connective, &[first, second])
    }

    fn comparison(&mut self, sides: &[Expr; 2]) -> Expr {
        let relation = self.random.pick(&["<", "<", "<=", "<=", ">", ">", ">=", ">=", "==", "!="]);
        self.fill(&format!("a {relation} b"), sides)
    }

    fn sides_of_comparison(&mut self) -> [Expr; 2] {
        let (measure, variables) = (self.random.pick(MEASURES), [self.variable(), self.variable()]);
        let left = if self.random.one_in(8) { self.small(3) } else { self.fill(measure, &variables) };
        [left, if self.random.one_in(4) { self.variable() } else { self.fill("T", &[]) }]
    }
}
