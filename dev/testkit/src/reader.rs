//! Reads the little of Rust that a [`Formula`](crate::Formula) displays as, for tests that spell a formula out.

use crate::{Expr, NAMES};
use interval_core::plan::{Builtin, Op};

type Operator = (&'static str, fn(Expr, Expr) -> Expr);

/// Operators that group to the left, the loosest first.
const LEVELS: [&[Operator]; 5] = [
    &[("||", |a, b| Expr::apply(Op::Select, [a, 1.into(), b]))],
    &[("&&", |a, b| Expr::apply(Op::Select, [a, b, 0.into()]))],
    &[
        ("<=", |a, b| Expr::apply(Op::LessOrEqual, [a, b])),
        ("<", |a, b| Expr::apply(Op::Less, [a, b])),
        (">=", |a, b| Expr::apply(Op::LessOrEqual, [b, a])),
        (">", |a, b| Expr::apply(Op::Less, [b, a])),
        ("==", |a, b| Expr::apply(Op::Equal, [a, b])),
        ("!=", |a, b| not(Expr::apply(Op::Equal, [a, b]))),
    ],
    &[("+", |a, b| a + b), ("-", |a, b| a - b)],
    &[("*", |a, b| a * b), ("/", |a, b| a / b)],
];

fn not(condition: Expr) -> Expr {
    Expr::apply(Op::Select, [condition, 0.into(), 1.into()])
}

impl Expr {
    /// Reads arithmetic, methods, conditions, `if` and blocks with `let`, over the variables in [`NAMES`].
    ///
    /// # Panics
    /// On any other text.
    pub fn read(text: &str) -> Self {
        let variables = NAMES.into_iter().enumerate().map(|(index, name)| (name, Self::variable(index)));
        Self::read_with(text, variables)
    }

    /// Reads a text in which these names stand for these expressions.
    pub(crate) fn read_with<'a>(text: &'a str, bindings: impl Iterator<Item = (&'a str, Self)>) -> Self {
        let mut reader = Reader { rest: text, bindings: bindings.collect() };
        let expr = reader.expression();
        assert_eq!(reader.rest.trim(), "", "the formula should end here");
        expr
    }
}

struct Reader<'a> {
    rest: &'a str,
    /// The names in scope, the innermost last.
    bindings: Vec<(&'a str, Expr)>,
}

impl<'a> Reader<'a> {
    fn accept(&mut self, symbol: &str) -> bool {
        let after = self.rest.trim_start().strip_prefix(symbol);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn expect(&mut self, symbol: &str) {
        assert!(self.accept(symbol), "expected `{symbol}` before `{}`", self.rest);
    }

    fn take_while(&mut self, belongs: fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        let (taken, rest) = text.split_at(text.find(|next| !belongs(next)).unwrap_or(text.len()));
        self.rest = rest;
        taken
    }

    fn name(&mut self) -> &'a str {
        self.take_while(|next| next.is_ascii_alphanumeric() || next == '_')
    }

    fn integer(&mut self) -> i32 {
        let sign = if self.accept("-") { -1 } else { 1 };
        sign * self.take_while(|next| next.is_ascii_digit()).parse::<i32>().expect("an integer")
    }

    fn expression(&mut self) -> Expr {
        self.operations(&LEVELS)
    }

    fn operations(&mut self, levels: &[&[Operator]]) -> Expr {
        let [operators, tighter @ ..] = levels else { return self.factor() };
        let mut left = self.operations(tighter);
        while let Some(&(_, combine)) = operators.iter().find(|(symbol, _)| self.accept(symbol)) {
            left = combine(left, self.operations(tighter));
        }
        left
    }

    fn factor(&mut self) -> Expr {
        if self.accept("-") {
            return -self.factor();
        }
        if self.accept("!") {
            return not(self.factor());
        }
        let mut value = self.operand();
        while self.accept(".") {
            value = self.method(value);
        }
        value
    }

    fn method(&mut self, receiver: Expr) -> Expr {
        let name = self.name();
        self.expect("(");
        let value = if name == "powi" {
            receiver.powi(self.integer())
        } else if name == "clamp" {
            let raised = Expr::apply(Op::Apply(Builtin::Max), [receiver, self.expression()]);
            self.expect(",");
            Expr::apply(Op::Apply(Builtin::Min), [raised, self.expression()])
        } else {
            let function = Builtin::named(name).unwrap_or_else(|| panic!("no method `{name}`"));
            let mut args = vec![receiver];
            while args.len() < function.arity() {
                args.push(self.expression());
                self.accept(",");
            }
            Expr::apply(Op::Apply(function), args)
        };
        self.expect(")");
        value
    }

    fn operand(&mut self) -> Expr {
        if self.accept("(") {
            let inner = self.expression();
            self.expect(")");
            inner
        } else if self.accept("if ") {
            let (condition, then) = (self.expression(), self.block());
            self.expect("else");
            Expr::apply(Op::Select, [condition, then, self.block()])
        } else if self.rest.trim_start().starts_with('{') {
            self.block()
        } else if self.rest.trim_start().starts_with(|next: char| next.is_ascii_digit()) {
            self.decimal()
        } else {
            let name = self.name();
            let binding = self.bindings.iter().rfind(|binding| binding.0 == name);
            binding.unwrap_or_else(|| panic!("no variable `{name}`")).1.clone()
        }
    }

    fn decimal(&mut self) -> Expr {
        let number = self.take_while(|next| next.is_ascii_digit() || next == '.');
        let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
        let exponent = if self.rest.starts_with('e') && self.accept("e") { self.integer() } else { 0 };
        Expr::decimal(format!("{whole}{fraction}").parse::<i128>().expect("digits"), exponent - fraction.len() as i32)
    }

    fn block(&mut self) -> Expr {
        self.expect("{");
        let outer = self.bindings.len();
        while self.accept("let ") {
            let name = self.name();
            self.expect("=");
            let value = self.expression();
            self.expect(";");
            self.bindings.push((name, value));
        }
        let value = self.expression();
        self.expect("}");
        self.bindings.truncate(outer);
        value
    }
}
