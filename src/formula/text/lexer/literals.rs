//! Numerals, superscripts and interval constants.

use super::Lexer;
use super::characters::{lowered, starts_name};
use crate::formula::text::error::FormulaErrorKind::{Ambiguous, InvalidInterval, Syntax};
use crate::formula::text::error::{FormulaError, Result, Span};
use crate::formula::text::token::Kind;
use crate::{Interval, ParseErrorKind};

impl Lexer<'_> {
    fn has_digit_at(&self, offset: usize) -> bool {
        self.rest().nth(offset).is_some_and(|character| character.is_ascii_digit())
    }

    pub(super) fn is_at_numeral(&self) -> bool {
        self.has_digit_at(usize::from(self.is_at(".")))
    }

    /// Without a digit after it, an `e` is a name, as in `2e^x`.
    fn has_exponent_at(&self, offset: usize) -> bool {
        let mut rest = self.rest().skip(offset);
        matches!(rest.next(), Some('e' | 'E'))
            && self.has_digit_at(offset + 1 + usize::from(matches!(rest.next(), Some('+' | '-'))))
    }

    fn digits(&mut self) -> String {
        let mut digits = String::new();
        loop {
            digits += &self.take_while(|character| character.is_ascii_digit());
            if !(self.has_digit_at(1) && self.eat("_")) {
                return digits;
            }
        }
    }

    pub(super) fn numeral(&mut self) -> Result<Kind> {
        let start = self.position;
        let mut numeral = self.digits();
        let is_before_method = self.rest().nth(1).is_some_and(starts_name) && !self.has_exponent_at(1);
        if !is_before_method && !self.is_at("..") && self.eat(".") {
            numeral = format!("{numeral}.{}", self.digits());
            self.refuse_standard_deviation(start)?;
        }
        if self.has_exponent_at(0) {
            self.advance();
            let sign = self.take_while(|character| matches!(character, '+' | '-'));
            numeral = format!("{numeral}e{sign}{}", self.digits());
        }
        for suffix in ["f64", "_f64", "f32", "_f32"] {
            self.eat(suffix);
        }
        if numeral == "0" && self.is_at("x") && self.has_digit_at(1) {
            return Err(Syntax.at(self.span_from(start), "hexadecimal number", "write it in decimal"));
        }
        Ok(Kind::Numeral(numeral))
    }

    /// Physicists write `1.234(5)`, and do not mean a product.
    fn refuse_standard_deviation(&mut self, start: usize) -> Result<()> {
        let digits = self.rest().skip(1).take_while(char::is_ascii_digit).count();
        if self.is_at("(") && digits > 0 && self.rest().nth(1 + digits) == Some(')') {
            self.take_while(|character| character != ')');
            self.advance();
            let remedy = "write `*` for a product; a standard deviation is no bound, but `[1.234 ± 0.005]` is";
            return Err(Ambiguous.at(self.span_from(start), "ambiguous digits in parentheses", remedy));
        }
        Ok(())
    }

    pub(super) fn superscript(&mut self) -> Result<Kind> {
        let start = self.position;
        let raised = self.take_while(|character| lowered(character).is_some());
        let numeral: String = raised.chars().filter_map(lowered).collect();
        let digits = numeral.strip_prefix(['+', '-']).unwrap_or(&numeral);
        if digits.is_empty() || digits.contains(['+', '-']) {
            return Err(Syntax.at(self.span_from(start), "superscript that is no whole number", "write it with `^`"));
        }
        Ok(Kind::Superscript(numeral.trim_start_matches('+').to_owned()))
    }

    /// Reads brackets that hold only numerals. Any others are left to the parser, which knows `[0, 2pi]`.
    pub(super) fn interval(&mut self) -> Result<Option<Interval>> {
        let rest = &self.text[self.position..];
        let Some((opener, closer)) = [("[", "]"), ("(<", ">)")].into_iter().find(|pair| rest.starts_with(pair.0))
        else {
            return Ok(None);
        };
        // Stopping at the next opener keeps the time linear in the length of the text.
        let inside = rest[opener.len()..].split(opener).next().unwrap_or_default();
        let Some(length) = inside.find(closer) else { return Ok(None) };
        let span = Span { start: self.position, end: self.position + opener.len() + length + closer.len() };
        match self.text[span.range()].parse::<Interval>() {
            Ok(interval) if interval.is_empty() => Err(InvalidInterval.at(span, "empty interval", "write two bounds")),
            Ok(interval) => {
                self.position = span.end;
                Ok(Some(interval))
            }
            Err(error) if error.kind() == ParseErrorKind::DecimalComma => {
                let start = span.start + error.position();
                let end = start + self.text[start..].chars().next().map_or(0, char::len_utf8);
                Err(FormulaError::decimal_comma(Span { start, end }))
            }
            Err(_) => Ok(None),
        }
    }
}
