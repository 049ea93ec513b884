//! Numerals, names, and whatever stands in brackets.

use super::{Parser, Term, Value};
use crate::Interval;
use crate::formula::text::error::FormulaErrorKind::{Ambiguous, InvalidInterval};
use crate::formula::text::error::{FormulaError, Result, Span};
use crate::formula::text::functions::Function;
use crate::formula::text::limits::MAX_RESULTS;
use crate::formula::text::names::{Binding, in_std, without_prefix};
use crate::formula::text::token::{Bracket, Kind};
use interval_core::plan::Builtin;
use interval_optimizer::digits_of_constant;

/// What stands between two brackets, separated by commas.
pub struct List {
    pub terms: Vec<Term>,
    /// The error to give if the number of terms does not show that each comma separates two.
    pub decimal_comma: Option<FormulaError>,
}

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Result<Term> {
        let real = match &self.peek().kind {
            Kind::Numeral(digits) => self.builder.numeral(digits),
            Kind::Interval(interval) => self.builder.interval(*interval),
            Kind::Name(name) => return self.name(name),
            Kind::Open(Bracket::Round) => return self.parentheses(),
            Kind::Open(Bracket::Square) => return self.interval_constant(),
            Kind::Open(Bracket::Curly) => return self.braces(),
            Kind::Bar => return self.absolute_value(),
            Kind::Root => return self.root(),
            Kind::If => return self.conditional(),
            _ => return Err(self.unexpected("expected a number, a name or `(`")),
        };
        let span = self.advance().span;
        self.real_term(span, real)
    }

    pub(super) fn is_known(&self, name: &str) -> bool {
        self.scope.get(name).is_some() || Function::named(name).is_some() || digits_of_constant(in_std(name)).is_some()
    }

    fn name(&mut self, name: &str) -> Result<Term> {
        let span = self.advance().span;
        if let Some((prefix, _)) = name.split_once('.').filter(|(prefix, _)| self.scope.get(prefix).is_some()) {
            let remedy = format!("put `{prefix}` in parentheses to call a method on it, or leave the prefix out");
            return Err(Ambiguous.at(span, "ambiguous prefix", remedy));
        }
        let is_called = self.is_at(&Kind::OPEN) && !self.peek().starts_line;
        let value = match (self.scope.get(name), Function::named(name)) {
            (binding, Some(function)) if is_called || binding.is_none() => return self.call(function, span),
            // After `f = x^2`, many would take `f(3)` for 9.
            (Some(Binding::Definition { .. }), _) if is_called => {
                let remedy = "write `*` for a product; a definition is a value and not a function";
                return Err(Ambiguous.at(span, format!("ambiguous call of {}", self.quote(span)), remedy));
            }
            (Some(Binding::Definition { value, .. }), _) => value.clone(),
            (Some(&Binding::Variable(index)), _) => Value::Real(self.builder.variable(index)),
            (None, _) => match self.builder.named_constant(in_std(name), without_prefix(name)) {
                Some(constant) => Value::Real(constant),
                None => return Err(self.scope.unknown(name, span, is_called)),
            },
        };
        self.term(span, value)
    }

    /// Reads from an opening bracket, which is next, to its closing one.
    pub(super) fn list(&mut self) -> Result<List> {
        let Kind::Open(bracket) = self.advance().kind else { unreachable!("the caller has seen the bracket") };
        let was_in_bars = std::mem::replace(&mut self.is_in_bars, false);
        let mut list = List { terms: Vec::new(), decimal_comma: None };
        while !self.eat(&Kind::Close(bracket)) {
            list.terms.push(self.expression()?);
            if list.decimal_comma.is_none() && self.is_comma_in_number(self.position) {
                list.decimal_comma = Some(FormulaError::decimal_comma(self.peek().span));
            }
            if !self.is_at(&Kind::Close(bracket)) && !self.eat(&Kind::Comma) {
                let error = || self.unexpected_after_value(&format!("`,` or `{}`", bracket.closer()));
                return Err(list.decimal_comma.filter(|_| self.is_at(&Kind::Semicolon)).unwrap_or_else(error));
            }
        }
        self.is_in_bars = was_in_bars;
        Ok(list)
    }

    fn parentheses(&mut self) -> Result<Term> {
        let start = self.peek().span;
        let list = self.list()?;
        let value = match (&list.terms[..], list.decimal_comma) {
            (_, Some(error)) => return Err(error),
            ([], _) => {
                self.position -= 1;
                return Err(self.unexpected("expected a number, a name or `(`"));
            }
            ([only], _) => only.value.clone(),
            (terms, _) => Self::tuple(terms)?,
        };
        self.term(start, value)
    }

    fn tuple(terms: &[Term]) -> Result<Value> {
        if let Some(extra) = terms.get(MAX_RESULTS) {
            return Err(FormulaError::too_many(extra.span, MAX_RESULTS, "results"));
        }
        terms.iter().map(Term::real).collect::<Result<_>>().map(Value::Tuple)
    }

    pub(super) fn braces(&mut self) -> Result<Term> {
        let start = self.peek().span;
        self.expect(&Kind::Open(Bracket::Curly), "`{`")?;
        let was_in_bars = std::mem::replace(&mut self.is_in_bars, false);
        let result = self.block(&Kind::Close(Bracket::Curly))?;
        self.is_in_bars = was_in_bars;
        self.term(start, result.value)
    }

    fn absolute_value(&mut self) -> Result<Term> {
        let start = self.advance().span;
        let was_in_bars = std::mem::replace(&mut self.is_in_bars, true);
        let operand = self.expression()?.real()?;
        self.expect(&Kind::Bar, "the closing `|`")?;
        self.is_in_bars = was_in_bars;
        let size = self.builder.function(Builtin::Abs, &[operand]);
        self.real_term(start, size)
    }

    /// Bounds that are not mere numerals, as in `[0, 2pi]`.
    fn interval_constant(&mut self) -> Result<Term> {
        let start = self.peek().span;
        let list = self.list()?;
        let interval = self.between(list, start.to(self.previous().span))?;
        let real = self.builder.interval(interval);
        self.real_term(start, real)
    }

    fn between(&mut self, list: List, span: Span) -> Result<Interval> {
        let [lower, upper] = &list.terms[..] else {
            let remedy = "write `[a, b]` for an interval, and parentheses for a group or for several results";
            return Err(list.decimal_comma.unwrap_or_else(|| InvalidInterval.at(span, "not two bounds", remedy)));
        };
        let [lower, upper] = [lower, upper].map(|bound| {
            let constant = self.builder.constant(bound.real()?).filter(|constant| !constant.enclosure.is_empty());
            let remedy = "make bounds of numerals and constants; several results go in parentheses";
            constant.ok_or_else(|| InvalidInterval.at(bound.span, "a bound that is no single number", remedy))
        });
        let (lower, upper) = (lower?, upper?);
        let is_reversed = lower.exact.zip(upper.exact).is_some_and(|(lower, upper)| (&upper - &lower).is_negative());
        // Each true bound lies in its enclosure, so the outer ends lose no point.
        let interval = Interval::try_new(lower.enclosure.inf(), upper.enclosure.sup()).ok().filter(|_| !is_reversed);
        interval.ok_or_else(|| InvalidInterval.at(span, "reversed bounds", "put the lower one first"))
    }
}
