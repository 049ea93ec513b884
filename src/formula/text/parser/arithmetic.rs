//! Sums, products with and without a sign, and powers.

use super::{Parser, Term};
use crate::formula::text::error::FormulaErrorKind::Ambiguous;
use crate::formula::text::error::Result;
use crate::formula::text::token::{Bracket, Kind};
use interval_core::plan::{Builtin, Op};

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Result<Term> {
        let mut left = self.product()?;
        while matches!(self.peek().kind, Kind::Plus | Kind::Minus) {
            let op = if self.advance().kind == Kind::Plus { Op::Add } else { Op::Sub };
            let right = self.product()?;
            left = self.binary(op, &left, &right)?;
        }
        Ok(left)
    }

    fn binary(&mut self, op: Op, left: &Term, right: &Term) -> Result<Term> {
        let result = self.builder.op(op, &[left.real()?, right.real()?]);
        self.real_term(left.span, result)
    }

    fn product(&mut self) -> Result<Term> {
        let (mut left, mut is_after_divisor) = (self.signed()?, false);
        loop {
            let sign = match &self.peek().kind {
                Kind::Times | Kind::Slash | Kind::Percent => &self.advance().kind,
                _ if self.is_at_bare_factor() => self.check_bare_factor(is_after_divisor).map(|()| &Kind::Times)?,
                _ => return Ok(left),
            };
            is_after_divisor = *sign != Kind::Times;
            left = if *sign == Kind::Percent {
                self.remainder(&left)?
            } else {
                let right = self.signed()?;
                self.binary(if is_after_divisor { Op::Div } else { Op::Mul }, &left, &right)?
            };
        }
    }

    fn remainder(&mut self, left: &Term) -> Result<Term> {
        // `5% + x` is no remainder by `+x`, and `5% x` may be a twentieth of `x`.
        let (sign, next) = (self.previous().span, self.peek());
        let is_divisor =
            matches!(next.kind, Kind::Numeral(_) | Kind::Name(_) | Kind::Interval(_) | Kind::Open(_) | Kind::Bar);
        if !is_divisor || (left.span.touches(sign) && !sign.touches(next.span)) {
            let remedy = "write `/100` for a percentage, or `a % (b)` for a remainder";
            return Err(Ambiguous.at(sign, "ambiguous `%`", remedy));
        }
        let (dividend, divisor) = (left.real()?, self.signed()?.real()?);
        let remainder = self.builder.remainder(dividend, divisor);
        self.real_term(left.span, remainder)
    }

    /// Whether a factor follows without a `*`, as in `2x`.
    pub(super) fn is_at_bare_factor(&self) -> bool {
        let is_factor = match self.peek().kind {
            Kind::Name(_) | Kind::Open(Bracket::Round) | Kind::Root => true,
            Kind::Bar => !self.is_in_bars && !self.is_at_double_bar(),
            _ => false,
        };
        is_factor && !self.peek().starts_line && self.previous().kind != Kind::Close(Bracket::Curly)
    }

    fn check_bare_factor(&self, is_after_divisor: bool) -> Result<()> {
        let (before, factor) = (self.previous(), self.peek());
        // The space in `x^2 y` ends the exponent for every reader.
        let is_set_apart = matches!(before.kind, Kind::Numeral(_)) && !before.span.touches(factor.span);
        let (cause, remedy) = match &factor.kind {
            Kind::Name(name) if !self.is_known(name) => return Err(self.scope.unknown(name, factor.span, false)),
            _ if self.end_of_exponent == Some(self.position) && !is_set_apart => {
                ("ambiguous product after an exponent", "write `a^(b*c)` or `a^b * c`")
            }
            _ if is_after_divisor => ("ambiguous product after a divisor", "write `a/(b*c)` or `a/b * c`"),
            _ if before.kind == Kind::Bar && factor.kind != Kind::Bar => {
                ("ambiguous product after a bar", "write `*` after the bar, or `abs(x)`")
            }
            _ => return Ok(()),
        };
        Err(Ambiguous.at(before.span.to(factor.span), cause, remedy))
    }

    /// A sign binds less tightly than a power, so `-x^2` is `-(x^2)`.
    fn signed(&mut self) -> Result<Term> {
        if !matches!(self.peek().kind, Kind::Plus | Kind::Minus) {
            let atom = self.atom()?;
            return self.power(atom);
        }
        let sign = self.advance();
        let operand = self.nested(Self::signed)?.real()?;
        let result = if sign.kind == Kind::Minus { self.builder.op(Op::Neg, &[operand]) } else { operand };
        self.real_term(sign.span, result)
    }

    /// The atom with all that follows it more tightly than a product: methods, superscripts and an exponent.
    fn power(&mut self, mut base: Term) -> Result<Term> {
        loop {
            base = match &self.peek().kind {
                Kind::Dot => self.method(base)?,
                Kind::Degree | Kind::Superscript(_) => self.raised(&base)?,
                Kind::Caret => {
                    self.advance();
                    let (real, exponent) = (base.real()?, self.nested(Self::signed)?.real()?);
                    self.end_of_exponent = Some(self.position);
                    let power = self.builder.power(real, exponent);
                    return self.real_term(base.span, power);
                }
                _ => return Ok(base),
            };
        }
    }

    fn raised(&mut self, base: &Term) -> Result<Term> {
        let (real, mark) = (base.real()?, self.advance());
        let result = if let Kind::Superscript(digits) = &mark.kind {
            if matches!(self.peek().kind, Kind::Caret | Kind::Superscript(_)) {
                let remedy = "write `(a^b)^c` or `a^(b^c)`";
                return Err(Ambiguous.at(mark.span.to(self.peek().span), "ambiguous power of a power", remedy));
            }
            // Nobody writes the index of a square root, so `x²√y` is a product.
            if self.is_at(&Kind::Root) && mark.span.touches(self.peek().span) && digits != "2" {
                let remedy = "write `cbrt(x)` or `x^(1/n)` for a root, or `*` before the `√`";
                return Err(Ambiguous.at(mark.span.to(self.peek().span), "ambiguous index of a root", remedy));
            }
            let exponent = self.builder.numeral(digits);
            self.builder.power(real, exponent)
        } else {
            self.builder.function(Builtin::ToRadians, &[real])
        };
        self.real_term(base.span, result)
    }
}
