//! Expressions with a removable singularity or a bounded quotient, and near misses of them.
//!
//! The tables are [templates](crate::template).

use crate::Expr;
use crate::trees::Trees;

/// Functions that vanish with `a`, each with the order of that zero.
const ZEROS: &[(&str, i32)] = &[
    ("a~", 1),
    ("a.sin()~", 1),
    ("a.tan()~", 1),
    ("a.sinh()~", 1),
    ("a.tanh()~", 1),
    ("a.asin()~", 1),
    ("a.atan()~", 1),
    ("a.asinh()~", 1),
    ("a.atanh()~", 1),
    ("a.erf()~", 1),
    ("1 - a.erfc()~", 1),
    ("a.exp() - 1~", 1),
    ("1 - (-a~).exp()", 1),
    ("a.exp_m1()~", 1),
    ("a.exp2() - 1~", 1),
    ("K.powf(a) - 1~", 1),
    ("a.exp() - (-a).exp()~", 1),
    ("a.ln_1p()~", 1),
    ("(1 + a~).ln()", 1),
    ("(1 + a).log2()~", 1),
    ("((1 + a) / (1 - a~)).ln()", 1),
    ("(1 + a~).sqrt() - 1", 1),
    ("(1 + a).cbrt() - 1~", 1),
    ("(1 + a).powf(P) - 1~", 1),
    ("1 - (1 + a~).powi(N)", 1),
    ("1 - a.cos()~", 2),
    ("a.cosh() - 1~", 2),
    ("a.cos().ln()~", 2),
    ("a.exp() - 1 - a~", 2),
    ("a - a.ln_1p()~", 2),
    ("a.hypot(1) - 1~", 2),
    ("(1 + a).powf(P) - 1 - P * a~", 2),
    ("a.cos() - (K * a).cos()~", 2),
    ("a - a.sin()~", 3),
    ("a.sinh() - a~", 3),
    ("a.tan() - a.sin()~", 3),
    ("a.sin() - a * a.cos()~", 3),
    ("a.asin() - a.atan()~", 3),
    ("a.exp() - 1 - a - a * a / 2~", 3),
    ("a.cos() - 1 + a * a / 2~", 4),
];

/// Singular where `a` is zero or a constant, or equals `b`.
const LIMITS: &[&str] = &[
    "(a.exp() - b.exp()~) / (a - b)",
    "(a.F() - b.F()~) / (a - b~)",
    "(a.F() - K.F()~) / (a - K~)",
    "((a + b).F() - b.F()~) / a",
    "(a - b~) / (a / b).ln()",
    "(a - b) / (a.ln() - b.ln()~)",
    "(a.sqrt() - 2~) / (a - 4~)",
    "(a - K * K) / (a.sqrt() - K~)",
    "(a.powf(P) - 1~) / (a - 1)",
    "(a.powi(N) - b.powi(N)~) / (a - b)",
    "a.ln() / (a - 1~)",
    "(b.powf(a) - 1~) / a",
    "(1 + a~).powf(1 / a)",
    "(1 + b / a).powf(a~)",
    "a.cos().powf(1 / (a * a~))",
    "a.powf(a~)",
    "a.abs().powf(K * a~)",
    "(a~) * a.ln()",
    "a * (a~).abs().ln()",
    "a * (a / b).ln()~",
    "(a.sqrt()~) * a.ln()",
    "a.powf(P) * a.ln()",
    "a * a.ln().powi(2)",
    "a.sin() * a.ln()",
    "-a * a.log2() - (1 - a~) * (1 - a).log2()",
    "1 / a - 1 / (a.sin()~)",
    "1 / (a.tanh()~) - 1 / a",
    "1 / a - 1 / (a.exp() - 1~)",
    "1 / a.ln() - 1 / (a - 1~)",
    "a.powi(3) / (a.exp() - 1~)",
    "a * (1 / a).sin()",
    "a * ((1 / a).exp() - 1~)",
    "(a.sin()~) / a.abs()",
    "a.sqrt().sin() / (a~).sqrt()",
    "(1 - a.cos()~).sqrt() / a",
    "(a.hypot(b).sin()~) / a.hypot(b)",
    "(a.exp2() - b.exp2()~) / (a - b)",
    "(a.exp_m1() - b.exp_m1()~) / (a - b)",
    "(a.log10() - b.log10()~) / (a - b)",
    "(a.log2() - 1~) / (a - 2)",
    "(a.atanh() - b.atanh()~) / (a - b)",
    "(a - b~) / (a.F() - b.F())",
    "((a * a + b).F() - (b + 1).F()~) / (K * a - K)",
    "(a.powf(c) - b.powf(c)~) / (a - b)",
    "(b.powf(a) - b~) / (a - 1)",
    "(a * a.ln() - b * b.ln()~) / (a - b)",
    "(a.cbrt() - 2~) / (a - 8)",
    "((1 + a) / (1 - a~)).abs().ln() * (1 - a * a) / a",
    "a.ln() * (1 - a~).ln()",
    "a * a.ln() / (a - 1~)",
    "((a * b).cos() - b.cos()~) / (1 - a * a)",
    "(a.cos() - b.cos()~) / (a * a - b * b)",
    "(a.sqrt() - a.sqrt().sin()~) / a.powf(P)",
    "(b / a).sqrt() * (a.sqrt().erf()~)",
    "a.powf(P) / (a.exp() - 1~)",
    "(a.sin()~) / a.powf(P)",
    "a.acos().powi(2) / (1 - a~)",
    "a.acosh() / (a * a - 1~).sqrt()",
    "a.acosh() / (a - 1~).sqrt()",
    "(b * (1 - a * a).sqrt()).sin() / (1 - a * a~).sqrt()",
    "a.powf(b) * (a~).ln()",
    "a * (a.sin()~).ln()",
    "a * (a~).sqrt().ln()",
    "a * (1 + b / a~).ln()",
    "(1 - (-a / b).exp()~) * b / a - (-a / b).exp()",
    "(K * a * b).F() / (b * a~)",
    "(T / a).exp() * (a~).powi(N)",
    "(-b / (a * a)).exp() / (a~)",
    "(-b * b / a).exp() * (c * a).powf(P)",
    "a.powi(N) / ((b / a).exp() - 1~)",
    "a.powi(N) / (K / a).F()",
    "(-(a.ln() - T).powi(2) / b).exp() * a.powi(N)",
];

/// Bounded, or slow to grow, though their parts are not.
const BOUNDED: &[&str] = &[
    "(a~) / a.hypot(b)",
    "a / (a * a + b * b~).sqrt()",
    "a / (a * a + b).sqrt()",
    "a / (K + a * a).sqrt()",
    "a / (a * a - K).sqrt()",
    "(a + b~) / a.hypot(b)",
    "a * b / (a * a + b * b + c * c~).sqrt()",
    "a * a * b / (a * a + b * b~)",
    "(a * a * b~) / (a.powi(4) + b * b)",
    "(a * a - b * b~) / (a * a + K * b * b)",
    "a * a * b / (a * a - b * b)",
    "(a~) / (a.abs() + b.abs())",
    "a * a * b / (K * a * a + b.abs()~)",
    "(a * b~).F() / (K * a * a + b * b).sqrt()",
    "a * (a * a + b * b~).ln()",
    "a * (a * a + b).ln()",
    "a * (K * a / (a + b~)).ln()",
    "b * (a - b).abs().log2()",
    "a / (K + a.abs())",
    "a - (a~).floor()",
    "a - (a~).R()",
    "a - K * (a / K~).R()",
    "a - (K~) * (a / K).R()",
    "a - b * (a / b).R()",
    "a / K - (a / K + 0.5).R()",
    "(a - K * (a / K).R()) * a",
    "a.R() - a + (b * a).R()",
    "(1 + a.exp()~).ln()",
    "(1 + (K * a).exp()).ln() / K - a",
    "(a.exp() + b.exp()~).ln()",
    "(a.exp() - b.exp()).ln()",
    "(b + c * a.exp()).ln()",
    "(a.exp() + b.exp() + c.exp()).ln() - a",
    "(-a).exp().ln_1p() + a",
];

impl Trees<'_> {
    /// An expression from one of the tables, with others nested in it up to `depth` times.
    pub fn singular(&mut self, depth: usize) -> Expr {
        let argument = self.argument(depth);
        let singular = match self.random.below(10) {
            0..4 => self.quotient_of_zeros(&argument),
            4 => self.zero(&argument).0,
            kind => {
                let template = self.random.pick(if kind < 8 { LIMITS } else { BOUNDED });
                let (second, third) = (self.argument(0), self.variable());
                self.fill(template, &[argument.clone(), second, third])
            }
        };
        if !self.random.one_in(5) {
            return singular;
        }
        // The patch is seldom the limit, so that losing it shows.
        let guard = self.random.pick(&["if a == 0 { c } else { b }", "if a.abs() < 1e-8 { c } else { b }"]);
        let patch = self.number();
        self.fill(guard, &[argument, singular, patch])
    }

    /// Mostly something that vanishes at a simple point.
    fn argument(&mut self, depth: usize) -> Expr {
        let variables = [self.variable(), self.variable()];
        match self.random.below(12) {
            0..6 => variables[0].clone(),
            6..9 => {
                let shapes = ["K * a", "-a", "a - T", "a - b", "a * b", "a * a", "a / b - 1", "b * a.ln()", "a.abs()"];
                let shape = self.random.pick(&shapes);
                self.fill(shape, &variables)
            }
            9 if depth > 0 => self.singular(depth - 1),
            10 => self.zero(&variables[0]).0,
            _ => self.small(2),
        }
    }

    fn zero(&mut self, argument: &Expr) -> (Expr, i32) {
        let (template, order) = self.random.pick(ZEROS);
        (self.fill(template, std::slice::from_ref(argument)), order)
    }

    /// The orders mostly match. Otherwise there is a zero or a pole.
    fn quotient_of_zeros(&mut self, argument: &Expr) -> Expr {
        let (mut above, mut order) = self.zero(argument);
        if self.random.one_in(4) {
            let (factor, more) = self.zero(argument);
            (above, order) = (above * factor, order + more);
        }
        if self.random.one_in(3) {
            let (below, less) = self.zero(argument);
            (above, order) = (above / below, order - less);
        }
        match order + self.random.pick(&[0, 0, 0, 0, 0, 0, -1, 1]) {
            0 => above,
            1 => above / argument.clone(),
            excess => above / argument.clone().powi(excess),
        }
    }
}
