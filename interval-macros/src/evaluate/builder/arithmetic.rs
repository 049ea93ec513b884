//! Operators, over the reals or, where the types say so, over the integers.

use super::Builder;
use super::integers::not_for_reals;
use crate::evaluate::value::{Exact, Integer, MadeOf, Untyped, Value};
use crate::prelude::{Atom, Computation, Premise};
use crate::site::Site;
use interval_core::plan::Op;
use interval_optimizer::Id;
use std::collections::BTreeSet;
use std::rc::Rc;
use syn::{BinOp, Result, UnOp};

/// A value, and where an error about it points.
#[derive(Clone)]
pub struct Sited {
    pub value: Value,
    pub site: Site,
}

impl Sited {
    /// Another value at the same site.
    pub fn with(&self, value: &Value) -> Self {
        Self { value: value.clone(), site: self.site }
    }
}

/// How two numbers meet.
pub enum Pair {
    Integers(Integer, Integer),
    Untyped(Rc<Untyped>, Rc<Untyped>),
    Reals,
}

impl Builder {
    pub fn pair(&mut self, left: &Sited, right: &Sited) -> Pair {
        match (&left.value, self.untyped(&left.value), &right.value, self.untyped(&right.value)) {
            (Value::Integer(a), _, Value::Integer(b), _) => Pair::Integers(a.clone(), b.clone()),
            (Value::Integer(a), _, _, Some(b)) if b.joins_integers() => Pair::Integers(a.clone(), b.integer.clone()),
            (_, Some(a), Value::Integer(b), _) if a.joins_integers() => Pair::Integers(a.integer.clone(), b.clone()),
            (Value::Integer(a), _, _, Some(b)) => Pair::Untyped(self.beside_operands(a, left.site), b),
            (_, Some(a), Value::Integer(b), _) => Pair::Untyped(a, self.beside_operands(b, right.site)),
            (_, Some(a), _, Some(b)) => Pair::Untyped(a, b),
            _ => Pair::Reals,
        }
    }

    /// A typed integer that meets operands, which may be integers or reals.
    pub fn beside_operands(&mut self, integer: &Integer, site: Site) -> Rc<Untyped> {
        Rc::new(Untyped {
            real: Some(self.integer_node(integer, site)),
            refusal: None,
            integer: integer.clone(),
            readings_differ: false,
            is_likely_real: false,
            made_of: MadeOf::Operands { premises: BTreeSet::new(), has_typed_integer: true },
        })
    }

    /// Any binary operator but a comparison, `&&` and `||`.
    pub fn arithmetic(&mut self, op: &BinOp, left: &Sited, right: &Sited) -> Result<Value> {
        if matches!(left.value, Value::Truth(_)) && matches!(op, BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_))
        {
            return self.on_truths(op, left, right);
        }
        match self.pair(left, right) {
            Pair::Integers(_, b) if matches!(op, BinOp::Div(_) | BinOp::Rem(_)) && b.value.known() == Some(0) => {
                Err(Site::of(op).error("this divides an integer by zero"))
            }
            Pair::Integers(a, b) => {
                self.on_integers(op, &a, &b, left.site).map(Value::Integer).ok_or_else(|| not_for_reals(op))
            }
            Pair::Untyped(a, b) => self.on_untyped(op, &a, &b, left.site),
            Pair::Reals => {
                let (a, b) = (self.real(&left.value, left.site)?, self.real(&right.value, right.site)?);
                self.on_reals(op, a, b).map(Value::Real).ok_or_else(|| not_for_reals(op))
            }
        }
    }

    fn on_untyped(&mut self, op: &BinOp, a: &Untyped, b: &Untyped, site: Site) -> Result<Value> {
        let integer = self.on_integers(op, &a.integer, &b.integer, site).ok_or_else(|| not_for_reals(op))?;
        let mut real = a.real.zip(b.real).and_then(|(a, b)| self.on_nodes(op, a, b));
        let mut made_of = a.made_of_with(b);
        if let (BinOp::Div(_), MadeOf::Operands { premises, has_typed_integer }) = (op, &made_of) {
            match (real, a.real.zip(b.real)) {
                (Some(ratio), Some((a, b))) if *has_typed_integer => {
                    let quotient = self.whole_quotient(a, b);
                    real = Some(self.if_integers(premises.clone(), quotient, ratio));
                }
                _ => made_of = MadeOf::Fraction,
            }
        }
        // A function has one type for both readings. Elsewhere a remainder tells that its operands are integers.
        let is_of_one_type = matches!((op, &made_of), (BinOp::Rem(_), MadeOf::Constants));
        let is_for_reals =
            is_of_one_type || matches!(op, BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Div(_));
        let refusal = a.refusal.clone().or_else(|| b.refusal.clone());
        Ok(Value::from(Untyped {
            real,
            refusal: refusal.or_else(|| (!is_for_reals).then(|| not_for_reals(op))),
            integer,
            readings_differ: a.readings_differ
                || b.readings_differ
                || !is_for_reals
                || matches!(op, BinOp::Div(_) | BinOp::Rem(_)),
            is_likely_real: a.is_likely_real || b.is_likely_real,
            made_of,
        }))
    }

    /// One of two nodes, by types that only the compiler knows. The plan is made for the second.
    pub fn if_integers(&mut self, premises: BTreeSet<Premise>, then: Id, otherwise: Id) -> Id {
        let are_integers = self.graph.input(self.prelude.are_integers(premises));
        self.select(are_integers, then, otherwise)
    }

    pub fn negated(&mut self, op: UnOp, operand: &Sited) -> Result<Value> {
        if let Value::Integer(integer) = &operand.value {
            return self.on_integer(op, integer, operand.site).map(Value::Integer);
        }
        let Some(untyped) = self.untyped(&operand.value) else {
            let real = self.real(&operand.value, operand.site)?;
            return Ok(Value::Real(self.graph.op(Op::Neg, &[real])));
        };
        let real = untyped.real.map(|real| self.graph.op(Op::Neg, &[real]));
        let integer = self.on_integer(op, &untyped.integer, operand.site)?;
        Ok(Untyped { real, integer, ..(*untyped).clone() }.into())
    }

    /// `!`.
    pub fn inverted(&mut self, op: UnOp, operand: &Sited) -> Result<Value> {
        let mut in_rust = |place| self.prelude.define(Computation::Unary(op, Atom::Place(place)), Site::of(&op).span());
        match &operand.value {
            Value::Truth(Exact::Known(truth)) => Ok(Value::Truth(Exact::Known(1 - truth))),
            Value::Truth(Exact::Rust(place)) => Ok(Value::Truth(in_rust((**place).clone()).into())),
            Value::Opaque(opaque) => Ok(opaque.with_place(in_rust(opaque.place.clone()).into())),
            Value::Integer(integer) => self.on_integer(op, integer, operand.site).map(Value::Integer),
            Value::Untyped(untyped) => {
                let integer = self.on_integer(op, &untyped.integer, operand.site)?;
                let is_integer = untyped.real.is_some() || matches!(untyped.made_of, MadeOf::Numerals);
                Ok(if is_integer { Value::Integer(integer) } else { Untyped { integer, ..(**untyped).clone() }.into() })
            }
            other => {
                let condition = self.condition(other, operand.site)?;
                Ok(Value::Truth(Exact::Node(self.not(condition))))
            }
        }
    }
}
