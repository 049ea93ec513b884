//! Literals and interval constants.

use super::Builder;
use crate::evaluate::value::{Exact, Integer, MadeOf, Untyped, Value};
use crate::known::Decimal;
use crate::prelude::{Argument, Atom, Computation, Input, IntegerType, Source};
use crate::site::Site;
use interval_core::Interval;
use interval_optimizer::{Graph, Id, Kind, Operand, Rational};
use std::collections::BTreeMap;
use syn::{Lit, Result};

/// A number made of literals.
struct Folded {
    enclosure: Interval,
    /// The number itself, if it is rational.
    exact: Option<Rational>,
}

fn numeral(real: Id, integer: Integer) -> Value {
    let (readings_differ, is_likely_real) = (false, false);
    Untyped { real: Some(real), refusal: None, integer, readings_differ, is_likely_real, made_of: MadeOf::Numerals }
        .into()
}

impl Builder {
    /// An input that is no other's equal.
    pub fn constant(&mut self, value: Interval, is_point: bool) -> Id {
        self.graph.input(self.prelude.new_input(Operand { is_point, hint: Some(value) }, Source::Constant(value)))
    }

    pub fn decimal(&mut self, decimal: &Decimal) -> Id {
        match decimal {
            Decimal::Exact(number) => self.graph.number(number.clone()),
            Decimal::Enclosed(interval) => self.constant(*interval, true),
        }
    }

    /// `value` is `None` if it does not fit an `i128`.
    pub fn integer_literal(&mut self, value: Option<i128>, ty: IntegerType, token: &Lit) -> Integer {
        let in_rust = || Computation::Frozen(Argument::Atom(Atom::Literal(token.clone())));
        Integer { value: value.map_or_else(|| self.prelude.define(in_rust(), token.span()).into(), Exact::Known), ty }
    }

    pub fn numeral(&mut self, decimal: &Decimal, value: Option<i128>, token: &Lit) -> Value {
        numeral(self.decimal(decimal), self.integer_literal(value, IntegerType::Unstated, token))
    }

    /// A number that is a real among reals and an integer among integers.
    pub fn whole_number(&mut self, value: i128) -> Value {
        numeral(self.graph.integer(value), Integer::known(value, IntegerType::Unstated))
    }

    /// The reading of an array as `[inf, sup]`, if it is two numbers made of literals.
    pub fn interval_constant(&mut self, elements: &[Value], site: Site) -> Option<Result<Id>> {
        let [inf, sup] = elements else { return None };
        let (inf, sup) = (self.folded(inf)?, self.folded(sup)?);
        let is_reversed = inf.exact.zip(sup.exact).is_some_and(|(inf, sup)| (&sup - &inf).is_negative());
        Some(match Interval::try_new(inf.enclosure.inf(), sup.enclosure.sup()) {
            Ok(bounds) if !is_reversed => Ok(self.constant(bounds, false)),
            _ => Err(site.error("the bounds of this interval are reversed; put the lower one first")),
        })
    }

    fn folded(&mut self, value: &Value) -> Option<Folded> {
        let root = match value {
            Value::Real(id) => *id,
            Value::Integer(integer) => self.graph.integer(integer.value.known()?),
            Value::Untyped(untyped) if untyped.refusal.is_none() => untyped.real?,
            _ => return None,
        };
        let (mut values, mut exact) = (BTreeMap::<Id, Folded>::new(), Graph::default());
        for id in self.graph.reachable(&[root]) {
            let args = || self.graph[id].args.iter().map(|arg| &values[arg]);
            let value = match &self.graph[id].kind {
                Kind::Number(number) => Folded { enclosure: number.enclosure(), exact: Some(number.clone()) },
                Kind::Input(input) => match &self.prelude.inputs[*input] {
                    Input { source: Source::Constant(value), operand } if operand.is_point => {
                        Folded { enclosure: *value, exact: None }
                    }
                    _ => return None,
                },
                Kind::Op(op) => {
                    let numbers: Option<Vec<_>> = args().map(|arg| Some(exact.number(arg.exact.clone()?))).collect();
                    let folded = numbers.map(|numbers| exact.simplified(*op, &numbers));
                    let number = folded.and_then(|folded| exact.as_number(folded)).cloned();
                    let rough = || op.apply(&args().map(|arg| arg.enclosure).collect::<Vec<_>>());
                    Folded { enclosure: number.as_ref().map_or_else(rough, Rational::enclosure), exact: number }
                }
                _ => return None,
            };
            values.insert(id, value);
        }
        values.remove(&root).filter(|value| !value.enclosure.is_empty())
    }
}
