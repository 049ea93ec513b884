//! Choices, logic and comparisons.

use super::{Parser, Term, Value};
use crate::formula::text::error::FormulaErrorKind::{Ambiguous, Arguments, Mismatch};
use crate::formula::text::error::{Result, Span};
use crate::formula::text::token::{Bracket, Comparison, Kind};
use interval_core::plan::Op;
use interval_optimizer::Id;
use std::cmp::Ordering;

/// A condition, and the value where it is the first to hold.
type Case = (Id, Term);

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Result<Term> {
        self.nested(Self::question)
    }

    /// `c ? a : d ? b : e`.
    fn question(&mut self) -> Result<Term> {
        let (start, mut cases) = (self.peek().span, Vec::new());
        loop {
            let term = self.disjunction()?;
            if !self.eat(&Kind::Question) {
                return self.first_case(start, cases, term);
            }
            cases.push((term.condition()?, self.expression()?));
            self.expect(&Kind::Colon, "`:`")?;
        }
    }

    /// Any of the three forms that begin with `if`.
    pub(super) fn conditional(&mut self) -> Result<Term> {
        if self.is_at_if_with_commas() {
            return self.if_with_commas();
        }
        let (start, mut cases, mut has_braces) = (self.advance().span, Vec::new(), None);
        loop {
            let condition = self.expression()?.condition()?;
            // One chain has one form. In a mixed one it would be unclear where the last `else` ends.
            let has_braces = *has_braces.get_or_insert(self.is_at(&Kind::Open(Bracket::Curly)));
            if !has_braces {
                self.expect(&Kind::Then, "`then`")?;
            }
            let read = if has_braces { Self::braces } else { Self::expression };
            cases.push((condition, read(self)?));
            self.expect(&Kind::Else, "`else` with a value")?;
            if self.is_at_if_with_commas() || !self.eat(&Kind::If) {
                let otherwise = read(self)?;
                return self.first_case(start, cases, otherwise);
            }
        }
    }

    /// Tells `if(c, a, b)` from `if (c) …`. The nesting limit bounds how often a token is passed over.
    fn is_at_if_with_commas(&self) -> bool {
        if !self.is_at(&Kind::If) || self.ahead(1).kind != Kind::OPEN {
            return false;
        }
        let mut depth = 0;
        for token in &self.tokens[self.position + 2..] {
            match token.kind {
                Kind::Comma | Kind::Close(_) if depth == 0 => return token.kind == Kind::Comma,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
        }
        false
    }

    fn if_with_commas(&mut self) -> Result<Term> {
        let start = self.advance().span;
        let list = self.list()?;
        let Ok([condition, then, otherwise]) = <[Term; 3]>::try_from(list.terms) else {
            let span = start.to(self.previous().span);
            let error = || Arguments.at(span, "`if` without three arguments", "write `if(condition, a, b)`");
            return Err(list.decimal_comma.unwrap_or_else(error));
        };
        self.first_case(start, vec![(condition.condition()?, then)], otherwise)
    }

    fn first_case(&mut self, start: Span, cases: Vec<Case>, otherwise: Term) -> Result<Term> {
        let mut value = otherwise.value;
        for (condition, then) in cases.into_iter().rev() {
            value = match (then.value, value) {
                (Value::Real(a), Value::Real(b)) => Value::Real(self.builder.select(condition, a, b)),
                (Value::Condition(a), Value::Condition(b)) => Value::Condition(self.builder.select(condition, a, b)),
                (Value::Tuple(a), Value::Tuple(b)) if a.len() == b.len() => {
                    Value::Tuple(a.iter().zip(&*b).map(|(&a, &b)| self.builder.select(condition, a, b)).collect())
                }
                _ => {
                    let remedy = "give each a number, or each a tuple of one length";
                    return Err(Mismatch.at(then.span.to(otherwise.span), "branches of different kinds", remedy));
                }
            };
            self.check_size()?;
        }
        self.term(start, value)
    }

    /// Whether `||` comes next, and does not close two absolute values.
    pub(super) fn is_at_double_bar(&self) -> bool {
        let (first, second) = (self.peek(), self.ahead(1));
        !self.is_in_bars && first.kind == Kind::Bar && second.kind == Kind::Bar && first.span.touches(second.span)
    }

    fn disjunction(&mut self) -> Result<Term> {
        let mut left = self.conjunction()?;
        loop {
            // After a number, a line that begins with `||` is the next statement.
            if self.is_at_double_bar() && (!self.peek().starts_line || matches!(left.value, Value::Condition(_))) {
                self.position += 2;
            } else if !self.eat(&Kind::Or) {
                return Ok(left);
            }
            let (a, b) = (left.condition()?, self.conjunction()?.condition()?);
            let either = self.builder.or(a, b);
            left = self.term(left.span, Value::Condition(either))?;
        }
    }

    fn conjunction(&mut self) -> Result<Term> {
        let mut left = self.negation()?;
        while self.eat(&Kind::And) {
            let (a, b) = (left.condition()?, self.negation()?.condition()?);
            let both = self.builder.and(a, b);
            left = self.term(left.span, Value::Condition(both))?;
        }
        Ok(left)
    }

    fn negation(&mut self) -> Result<Term> {
        if !self.eat(&Kind::Not) {
            let left = self.sum()?;
            return if self.next_comparison().is_some() { self.comparisons(left) } else { Ok(left) };
        }
        let start = self.previous().span;
        let condition = self.nested(Self::negation)?.condition()?;
        let opposite = self.builder.not(condition);
        self.term(start, Value::Condition(opposite))
    }

    fn next_comparison(&self) -> Option<Comparison> {
        match self.peek().kind {
            Kind::Compare(comparison) => Some(comparison),
            Kind::Equals => Some(Comparison::Equal),
            _ => None,
        }
    }

    /// `a < b <= c` means `a < b and b <= c`.
    fn comparisons(&mut self, first: Term) -> Result<Term> {
        let (mut left, mut so_far) = (first.real()?, None::<(Comparison, Id)>);
        while let Some(comparison) = self.next_comparison() {
            let sign = self.advance().span;
            if so_far
                .is_some_and(|(before, _)| direction(before).is_none() || direction(before) != direction(comparison))
            {
                return Err(Ambiguous.at(sign, "ambiguous chain of comparisons", "join them with `and`"));
            }
            let right = self.sum()?.real()?;
            let holds = self.compare(comparison, left, right);
            so_far = Some((comparison, so_far.map_or(holds, |(_, before)| self.builder.and(before, holds))));
            left = right;
        }
        self.term(first.span, so_far.map_or(first.value, |(_, all)| Value::Condition(all)))
    }

    fn compare(&mut self, comparison: Comparison, a: Id, b: Id) -> Id {
        match comparison {
            Comparison::Less => self.builder.op(Op::Less, &[a, b]),
            Comparison::Greater => self.builder.op(Op::Less, &[b, a]),
            Comparison::LessOrEqual => self.builder.op(Op::LessOrEqual, &[a, b]),
            Comparison::GreaterOrEqual => self.builder.op(Op::LessOrEqual, &[b, a]),
            Comparison::Equal => self.builder.op(Op::Equal, &[a, b]),
            Comparison::NotEqual => {
                let equal = self.builder.op(Op::Equal, &[a, b]);
                self.builder.not(equal)
            }
        }
    }
}

/// Comparisons form a chain only if they have the same direction.
fn direction(comparison: Comparison) -> Option<Ordering> {
    match comparison {
        Comparison::Less | Comparison::LessOrEqual => Some(Ordering::Less),
        Comparison::Greater | Comparison::GreaterOrEqual => Some(Ordering::Greater),
        Comparison::Equal => Some(Ordering::Equal),
        Comparison::NotEqual => None,
    }
}
