//! Recursive descent, from the loosest binding to the tightest: [`statements`], [`conditions`], [`arithmetic`], and
//! [`atoms`] with [`calls`].
//!
//! Whatever can repeat without brackets, as a sum or an `else if` does, is a loop. All recursion goes through
//! [`Parser::nested`], which limits its depth.

mod arithmetic;
mod atoms;
mod calls;
mod conditions;
mod statements;

use super::builder::Builder;
use super::error::FormulaErrorKind::{Mismatch, Syntax};
use super::error::{FormulaError, Result, Span, quoted};
use super::limits::{MAX_NESTING, MAX_OPERANDS, MAX_OPERATIONS};
use super::names::Scope;
use super::token::{Bracket, Kind, Token};
use crate::formula::source::Source;
use interval_optimizer::Id;
use std::rc::Rc;

#[derive(Clone)]
enum Value {
    Real(Id),
    Condition(Id),
    Tuple(Rc<[Id]>),
}

/// A value, and the text that gave it.
struct Term {
    value: Value,
    span: Span,
}

impl Term {
    fn real(&self) -> Result<Id> {
        match self.value {
            Value::Real(real) => Ok(real),
            Value::Condition(_) => Err(Mismatch.at(
                self.span,
                "a condition in place of a number",
                "write `if(condition, a, b)`, or for an equation, the difference of its sides",
            )),
            Value::Tuple(_) => {
                Err(Mismatch.at(self.span, "a tuple in place of a number", "an interval constant is written `[a, b]`"))
            }
        }
    }

    fn condition(&self) -> Result<Id> {
        let Value::Condition(condition) = self.value else {
            return Err(Mismatch.at(self.span, "a number in place of a condition", "compare it, as in `x > 0`"));
        };
        Ok(condition)
    }
}

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    /// The index of the next token.
    position: usize,
    builder: Builder,
    scope: Scope<Value>,
    nesting: usize,
    /// Whether the innermost bracket is the bar of an absolute value, so that a bar after a number closes it.
    is_in_bars: bool,
    /// The position after the latest exponent that followed a `^`.
    end_of_exponent: Option<usize>,
}

/// `variables` has the name of each of the builder's inputs.
pub fn parse(text: &str, tokens: &[Token], builder: Builder, variables: Vec<String>) -> Result<Source> {
    let scope = Scope::new(variables);
    let mut parser =
        Parser { text, tokens, position: 0, builder, scope, nesting: 0, is_in_bars: false, end_of_exponent: None };
    let result = parser.block(&Kind::End)?;
    let results = match &result.value {
        Value::Tuple(parts) => parts.to_vec(),
        _ => vec![result.real()?],
    };
    Ok(parser.builder.finish(&results))
}

impl<'a> Parser<'a> {
    /// The token so many after the next. Past the end, that is the end.
    fn ahead(&self, offset: usize) -> &'a Token {
        &self.tokens[(self.position + offset).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> &'a Token {
        self.ahead(0)
    }

    fn previous(&self) -> &'a Token {
        &self.tokens[self.position.saturating_sub(1).min(self.tokens.len() - 1)]
    }

    fn is_at(&self, kind: &Kind) -> bool {
        self.peek().kind == *kind
    }

    fn advance(&mut self) -> &'a Token {
        self.position += 1;
        self.previous()
    }

    fn eat(&mut self, kind: &Kind) -> bool {
        let is_there = self.is_at(kind);
        self.position += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, kind: &Kind, expected: &str) -> Result<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected_after_value(expected)) }
    }

    fn quote(&self, span: Span) -> String {
        quoted(&self.text[span.range()])
    }

    fn check_size(&self) -> Result<()> {
        let last = self.previous().span;
        if self.builder.operation_count() > MAX_OPERATIONS {
            return Err(FormulaError::too_many(last, MAX_OPERATIONS, "operations"));
        }
        if self.builder.operand_count() > MAX_OPERANDS {
            return Err(FormulaError::too_many(last, MAX_OPERANDS, "variables and inexact constants"));
        }
        Ok(())
    }

    /// What has been read from `start` on. Every value passes here, so a limit stops the work soon after it is reached.
    fn term(&self, start: Span, value: Value) -> Result<Term> {
        self.check_size().map(|()| Term { value, span: start.to(self.previous().span) })
    }

    fn real_term(&self, start: Span, real: Id) -> Result<Term> {
        self.term(start, Value::Real(real))
    }

    /// Reads something one level deeper.
    fn nested(&mut self, read: fn(&mut Self) -> Result<Term>) -> Result<Term> {
        if self.nesting > MAX_NESTING {
            return Err(FormulaError::too_deep(self.previous().span));
        }
        self.nesting += 1;
        let term = read(self);
        self.nesting -= 1;
        term
    }

    /// Whether the token with this index is a comma that could be the one in `1,5` or `1,000`.
    fn is_comma_in_number(&self, index: usize) -> bool {
        let Some([before, comma, after]) = self.tokens.get(index.saturating_sub(1)..index + 2) else { return false };
        let is_whole = matches!(&before.kind, Kind::Numeral(digits) if !digits.contains(['.', 'e']));
        let is_digit = matches!(&after.kind, Kind::Numeral(digits) if !digits.starts_with('.'));
        comma.kind == Kind::Comma
            && is_whole
            && is_digit
            && before.span.touches(comma.span)
            && comma.span.touches(after.span)
    }

    fn unexpected(&self, remedy: &str) -> FormulaError {
        let Token { kind, span, .. } = self.peek();
        let what = if *kind == Kind::End { "end".to_owned() } else { self.quote(*span) };
        Syntax.at(*span, format!("unexpected {what}"), remedy)
    }

    /// The error for a token that can neither continue nor end the value before it.
    fn unexpected_after_value(&self, expected: &str) -> FormulaError {
        let is_after_numeral = matches!(self.previous().kind, Kind::Numeral(_));
        self.unexpected(&match self.peek().kind {
            Kind::Comma if self.is_comma_in_number(self.position) => {
                return FormulaError::decimal_comma(self.peek().span);
            }
            Kind::Not => "there is no factorial; write out the number or the product".to_owned(),
            Kind::If => "write `if condition then a else b`, with an operator before it".to_owned(),
            Kind::Numeral(_) if is_after_numeral && !self.peek().starts_line => {
                "put an operator before it, or write one number with one point and no spaces".to_owned()
            }
            Kind::Interval(_) | Kind::Open(Bracket::Square) => {
                "put an operator before an interval constant; there are no indices".to_owned()
            }
            _ => format!("expected an operator or {expected}"),
        })
    }
}
