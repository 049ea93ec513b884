//! Functions: as calls, as methods, and in the spellings of textbooks.

use super::atoms::List;
use super::{Parser, Term, Value};
use crate::formula::text::error::FormulaErrorKind::{Ambiguous, Arguments, Syntax};
use crate::formula::text::error::{FormulaError, Result, Span};
use crate::formula::text::functions::Function;
use crate::formula::text::names::ambiguous_logarithm;
use crate::formula::text::token::Kind;
use interval_core::plan::{Builtin, Op};

impl Parser<'_> {
    /// What follows the name of a function.
    pub(super) fn call(&mut self, function: Function, name: Span) -> Result<Term> {
        let exponent = self.exponent_of_function(name)?;
        let args = if self.is_at(&Kind::OPEN) { self.list()? } else { self.bare_argument(name)? };
        let term = self.apply(function, name, args)?;
        let Some(exponent) = exponent else { return Ok(term) };
        let power = self.builder.op(Op::Powi(exponent), &[term.real()?]);
        self.real_term(name, power)
    }

    /// The 2 of `sin^2(x)` or `sin²(x)`.
    fn exponent_of_function(&mut self, name: Span) -> Result<Option<i32>> {
        let exponent = match (&self.peek().kind, &self.ahead(1).kind) {
            (Kind::Superscript(digits), _) | (Kind::Caret, Kind::Numeral(digits)) => digits.parse().ok(),
            (Kind::Caret, _) => None,
            _ => return Ok(None),
        };
        self.eat(&Kind::Caret);
        let span = name.to(self.advance().span);
        let remedy = "name an inverse, as in `asin(x)`, or put the exponent last, as in `sin(x)^-1`";
        let error = || Ambiguous.at(span, "ambiguous power of a function", remedy);
        exponent.filter(|&exponent| exponent > 0).ok_or_else(error).map(Some)
    }

    /// The `x` of `sin x`, where nothing that follows could belong to it.
    fn bare_argument(&mut self, name: Span) -> Result<List> {
        let remedy = "put the argument in parentheses, as in `sin(2x)` or `sin(x)^2`";
        if !matches!(self.peek().kind, Kind::Numeral(_) | Kind::Name(_) | Kind::Bar) || self.peek().starts_line {
            return Err(Syntax.at(name, format!("the function {} without an argument", self.quote(name)), remedy));
        }
        let argument = self.nested(Self::atom)?;
        if self.may_continue_argument() || matches!(self.peek().kind, Kind::Times | Kind::Slash | Kind::Percent) {
            return Err(Ambiguous.at(name.to(self.peek().span), "ambiguous end of an argument", remedy));
        }
        Ok(List { terms: vec![argument], decimal_comma: None })
    }

    fn may_continue_argument(&self) -> bool {
        self.is_at_bare_factor() || self.is_at_suffix()
    }

    /// Whether something follows that binds more tightly than a product.
    fn is_at_suffix(&self) -> bool {
        matches!(self.peek().kind, Kind::Caret | Kind::Superscript(_) | Kind::Degree | Kind::Dot)
    }

    /// `√x` and `√(x + 1)`. As in print, `√3/2` is half of the root.
    pub(super) fn root(&mut self) -> Result<Term> {
        let sign = self.advance().span;
        let is_bracketed = self.is_at(&Kind::OPEN);
        let radicand = self.nested(Self::atom)?.real()?;
        // `√(x - 1)²` may be the root of a square, which has values where the square of the root has none.
        if self.is_at_suffix() || (!is_bracketed && self.is_at_bare_factor()) {
            let remedy = "use parentheses, as in `√(2x)`, `√(2)x`, `√(x²)` or `(√x)²`";
            return Err(Ambiguous.at(sign.to(self.peek().span), "ambiguous end of a root", remedy));
        }
        let root = self.builder.function(Builtin::Sqrt, &[radicand]);
        self.real_term(sign, root)
    }

    /// `receiver.name(arguments)`, from the dot on.
    pub(super) fn method(&mut self, receiver: Term) -> Result<Term> {
        let dot = self.advance().span;
        let (Kind::Name(name), &Kind::OPEN) = (&self.peek().kind, &self.ahead(1).kind) else {
            let remedy = "write a method as `x.sin()`, a product as `a*b`, and an interval as `[a, b]`";
            return Err(Syntax.at(dot, "unexpected `.`", remedy));
        };
        let (start, span) = (receiver.span, self.advance().span);
        let function = Function::named(name).ok_or_else(|| self.scope.unknown(name, span, true))?;
        let mut args = self.list()?;
        args.terms.insert(0, receiver);
        let result = self.apply(function, span, args)?;
        self.term(start, result.value)
    }

    fn apply(&mut self, function: Function, name: Span, List { terms, decimal_comma }: List) -> Result<Term> {
        // With the usual number of arguments, each comma must separate two, as in `clamp(x,0,1)`.
        match decimal_comma {
            _ if terms.len() == function.arity() => {}
            Some(error) if terms.len() > function.arity() => return Err(error),
            _ if terms.len() > function.arity() && function.is_variadic() => {}
            _ => return Err(self.wrong_arity(function, name, terms.len())),
        }
        let args: Vec<_> = terms.iter().map(Term::real).collect::<Result<_>>()?;
        let value = match function.apply(&mut self.builder, &args).as_deref() {
            Some(&[only]) => Value::Real(only),
            Some(parts) => Value::Tuple(parts.into()),
            None => {
                let cause = "an exponent of `powi` that is no whole constant of 32 bits";
                return Err(Arguments.at(terms[1].span, cause, "write `x^y`"));
            }
        };
        self.term(name, value)
    }

    fn wrong_arity(&self, function: Function, name: Span, given: usize) -> FormulaError {
        let span = name.to(self.previous().span);
        if function == Function::Builtin(Builtin::Log) && given == 1 {
            return ambiguous_logarithm(span);
        }
        let cause =
            format!("too {} arguments for {}", if given < function.arity() { "few" } else { "many" }, self.quote(name));
        let at_least = if function.is_variadic() { "at least " } else { "" };
        Arguments.at(span, cause, format!("give it {at_least}{}", function.arity()))
    }
}
