//! Blocks: definitions, and then a result.

use super::{Parser, Term, Value};
use crate::formula::text::error::FormulaErrorKind::{Ambiguous, Mismatch, Syntax};
use crate::formula::text::error::{Result, Span};
use crate::formula::text::functions::Function;
use crate::formula::text::names::Binding;
use crate::formula::text::token::{Kind, Token};

impl<'a> Parser<'a> {
    /// Reads up to and including `end`.
    pub(super) fn block(&mut self, end: &Kind) -> Result<Term> {
        self.scope.open();
        let result = self.statements(end)?;
        self.skip_semicolons();
        if self.is_at(&Kind::Comma) && !self.is_comma_in_number(self.position) {
            return Err(self.unexpected("put several results in parentheses, as in `(a, b)`"));
        }
        if !self.is_at(end) && (self.previous().kind == Kind::Semicolon || self.peek().starts_line) {
            let remedy = "only the last statement is a result; name this one with `name = value`, or join the two";
            return Err(Syntax.at(result.span, "unused value", remedy));
        }
        self.expect(end, "the end of the formula")?;
        self.scope.close();
        Ok(result)
    }

    fn skip_semicolons(&mut self) {
        while self.eat(&Kind::Semicolon) {}
    }

    fn statements(&mut self, end: &Kind) -> Result<Term> {
        loop {
            self.skip_semicolons();
            let first = self.position;
            let (is_new_name, value) = match (&self.peek().kind, &self.ahead(1).kind) {
                (Kind::Let, _) => (false, self.declaration()?),
                (Kind::Name(name), Kind::Equals) => (self.scope.get(name).is_none(), self.definition(name)?),
                _ => return self.refuse_function_definition().and_then(|()| self.expression()),
            };
            if !self.is_at(end) && !self.peek().starts_line {
                self.expect(&Kind::Semicolon, "`;`")?;
            }
            self.skip_semicolons();
            if self.is_at(end) {
                return self.check_last_definition(first, is_new_name).map(|()| value);
            }
        }
    }

    /// `y = x^2` is a formula, so a last definition is the result unless it may have been meant otherwise.
    fn check_last_definition(&self, first: usize, is_new_name: bool) -> Result<()> {
        let is_sign_on_new_line = |token: &&Token| token.starts_line && matches!(token.kind, Kind::Plus | Kind::Minus);
        if let Some(sign) = self.tokens[first..self.position].iter().rfind(is_sign_on_new_line) {
            let remedy = "end the line before with `;` if this is the result, or move the sign there if it continues";
            return Err(Ambiguous.at(sign.span, "ambiguous sign at the start of a line", remedy));
        }
        if is_new_name { Ok(()) } else { Err(self.unexpected("write the result after the last definition")) }
    }

    fn refuse_function_definition(&self) -> Result<()> {
        let Kind::Name(name) = &self.peek().kind else { return Ok(()) };
        if self.ahead(1).kind != Kind::OPEN || Function::named(name).is_some() || self.scope.get(name).is_some() {
            return Ok(());
        }
        let is_parameter = |offset: &usize| matches!(self.ahead(*offset).kind, Kind::Name(_) | Kind::Comma);
        let close = 2 + (2..).take_while(is_parameter).count();
        if self.ahead(close).kind == Kind::CLOSE && self.ahead(close + 1).kind == Kind::Equals {
            let span = self.peek().span.to(self.ahead(close + 1).span);
            return Err(Syntax.at(span, "definition of a function", format!("leave out {}", self.quote(span))));
        }
        Ok(())
    }

    /// `name = value`.
    fn definition(&mut self, name: &str) -> Result<Term> {
        let span = self.peek().span;
        match self.scope.get(name) {
            Some(Binding::Variable(_)) => {
                let remedy = "write `==` to compare, `let` to hide it, or for an equation, the difference of its sides";
                return Err(Ambiguous.at(span, format!("`=` after the variable {}", self.quote(span)), remedy));
            }
            // In Rust this would change the outer value, and here it would end with the block.
            Some(&Binding::Definition { depth, .. }) if depth < self.scope.depth() => {
                let remedy = "write `name = if …` outside the block, or `let` for a new name inside it";
                return Err(Ambiguous.at(span, format!("assignment to the outer {}", self.quote(span)), remedy));
            }
            _ => self.position += 2,
        }
        let term = self.expression()?;
        self.bind(name, &term.value);
        Ok(term)
    }

    /// `let name = value`, or `let (first, second) = tuple`.
    fn declaration(&mut self) -> Result<Term> {
        let start = self.advance().span;
        let is_tuple = self.eat(&Kind::OPEN);
        let mut names = vec![self.new_name()?];
        while is_tuple && self.eat(&Kind::Comma) {
            names.push(self.new_name()?);
        }
        if is_tuple && !self.eat(&Kind::CLOSE) {
            return Err(self.unexpected("expected `,` or `)`"));
        }
        if self.eat(&Kind::Colon) && !["f64", "f32", "Interval"].iter().any(|ty| self.eat(&Kind::Name((*ty).into()))) {
            return Err(self.unexpected("leave out the type, since every number is a real"));
        }
        if !self.eat(&Kind::Equals) {
            return Err(self.unexpected("expected `=`"));
        }
        let term = self.expression()?;
        self.bind_each(&names, &term.value, start.to(term.span))?;
        Ok(term)
    }

    fn new_name(&mut self) -> Result<&'a str> {
        if matches!(self.ahead(1).kind, Kind::Name(_)) {
            self.eat(&Kind::Name("mut".into()));
        }
        let Kind::Name(name) = &self.peek().kind else { return Err(self.unexpected("expected a name")) };
        self.advance();
        Ok(name)
    }

    fn bind_each(&mut self, names: &[&str], value: &Value, span: Span) -> Result<()> {
        match (names, value) {
            ([name], _) => self.bind(name, value),
            (_, Value::Tuple(parts)) if parts.len() == names.len() => {
                names.iter().zip(&**parts).for_each(|(name, &part)| self.bind(name, &Value::Real(part)));
            }
            _ => return Err(Mismatch.at(span, "unequal numbers of names and values", "give each value one name")),
        }
        Ok(())
    }

    fn bind(&mut self, name: &str, value: &Value) {
        if let Value::Real(real) = *value {
            self.builder.label(real, name);
        }
        self.scope.define(name, value.clone());
    }
}
