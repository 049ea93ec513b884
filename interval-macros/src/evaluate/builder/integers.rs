//! Rust's integer arithmetic: folded where the operands are known, else in the prelude or the formula.

use super::Builder;
use super::overflow::fits;
use crate::evaluate::value::{Exact, Integer};
use crate::prelude::{Atom, Computation, IntegerType, Place, Source, Temporary};
use crate::site::Site;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Id, Kind};
use std::collections::BTreeSet;
use syn::{BinOp, Result, UnOp};

pub const DEPENDS_ON_BOX: &str = "this depends on a condition of the formula, so plain Rust cannot use it";

/// `None` where the result depends on the type, or Rust would panic.
pub fn fold(op: &BinOp, a: i128, b: i128) -> Option<i128> {
    match op {
        BinOp::Add(_) => a.checked_add(b),
        BinOp::Sub(_) => a.checked_sub(b),
        BinOp::Mul(_) => a.checked_mul(b),
        BinOp::Div(_) => a.checked_div(b),
        BinOp::Rem(_) => a.checked_rem(b),
        BinOp::BitXor(_) => Some(a ^ b),
        BinOp::BitAnd(_) => Some(a & b),
        BinOp::BitOr(_) => Some(a | b),
        BinOp::Shr(_) => a.checked_shr(b.try_into().ok()?),
        BinOp::Lt(_) => Some((a < b).into()),
        BinOp::Le(_) => Some((a <= b).into()),
        BinOp::Gt(_) => Some((a > b).into()),
        BinOp::Ge(_) => Some((a >= b).into()),
        BinOp::Eq(_) => Some((a == b).into()),
        BinOp::Ne(_) => Some((a != b).into()),
        _ => None,
    }
}

pub fn not_for_reals(op: &BinOp) -> syn::Error {
    Site::of(op).error(match op {
        BinOp::BitXor(_) => "`^` is not a power in Rust; write `x.powi(2)` or `x.powf(y)`",
        BinOp::Rem(_) => "this `%` may be on integers or on reals; cast its result with `as f64`, or bind a side with `let x: Interval`",
        _ => "this operator is for integers; cast its result with `as f64`",
    })
}

impl Integer {
    /// `None` if it depends on the box.
    pub fn atom(&self) -> Option<Atom> {
        match &self.value {
            Exact::Known(value) => Some(Atom::Integer(*value, self.ty)),
            Exact::Rust(place) => Some(Atom::Place((**place).clone())),
            Exact::Node(_) => None,
        }
    }

    /// For a place where something else settles its type.
    pub fn atom_of_any_type(&self) -> Option<Atom> {
        Self { ty: IntegerType::Unstated, ..self.clone() }.atom()
    }
}

impl Builder {
    /// An operator or a comparison. `None` if it is one on bits, and an operand depends on the box.
    pub fn on_integers(&mut self, op: &BinOp, left: &Integer, right: &Integer, site: Site) -> Option<Integer> {
        let is_shift = matches!(op, BinOp::Shl(_) | BinOp::Shr(_));
        let ty = if is_shift { left.ty } else { left.ty.or(right.ty) };
        let known = left.value.known().zip(right.value.known());
        let can_overflow = matches!(op, BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_));
        let folded = known.and_then(|(a, b)| {
            fold(op, a, b).filter(|&value| match ty {
                IntegerType::Primitive(primitive) if is_shift => b < primitive.bits.unwrap_or(32).into(),
                _ => !can_overflow || fits(value, &[a, b], ty),
            })
        });
        if let Some(value) = folded {
            return Some(Integer::known(value, ty));
        }
        self.settle(left, ty);
        if !is_shift {
            self.settle(right, ty);
        }
        let left_atom =
            if is_shift || known.is_some() { Integer { ty, ..left.clone() }.atom() } else { left.atom_of_any_type() };
        let Some((left_atom, right_atom)) = left_atom.zip(right.atom_of_any_type()) else {
            let operands = [left, right].map(|operand| self.integer_node(operand, site));
            let exact = self.on_integer_nodes(op, operands)?;
            return Some(Integer {
                value: Exact::Node(if can_overflow { self.wrapped(exact, ty) } else { exact }),
                ty,
            });
        };
        let left_atom = if known.is_some() { self.hidden_from_lints(left_atom, site) } else { left_atom };
        let result = self.prelude.define(Computation::Binary(*op, left_atom, right_atom), Site::of(op).span());
        if self.unrounded(left).or(self.unrounded(right)).is_some() {
            let operands = [left, right]
                .map(|operand| self.unrounded(operand).unwrap_or_else(|| self.integer_node(operand, site)));
            self.prelude.definition_mut(result).unrounded = self.on_integer_nodes(op, operands);
        }
        Some(Integer { value: result.into(), ty })
    }

    /// rustc refuses an overflow that it can see, even in a round that never runs.
    fn hidden_from_lints(&mut self, atom: Atom, site: Site) -> Atom {
        let Atom::Integer(_, ty @ IntegerType::Primitive(_)) = atom else { return atom };
        Atom::Place(self.prelude.define(Computation::Typed(atom, ty), site.span()).into())
    }

    /// Gives a type to the parts of an integer that have none of their own, such as `1 << n`.
    pub fn settle(&mut self, integer: &Integer, ty: IntegerType) {
        if matches!(ty, IntegerType::Unstated | IntegerType::OfLiteral(_)) || !self.prelude.has_open_types() {
            return;
        }
        let temporaries = match &integer.value {
            Exact::Known(_) => Vec::new(),
            Exact::Rust(place) => Vec::from_iter(place.as_temporary()),
            Exact::Node(id) => self.places_in(*id).iter().filter_map(Place::as_temporary).collect(),
        };
        for temporary in temporaries {
            let definition = self.prelude.definition_mut(temporary);
            if definition.has_open_type {
                definition.settled_type = definition.settled_type.or(ty);
            }
        }
    }

    /// The Rust values that an integer of the formula is made of, leaving out its conditions.
    pub(super) fn places_in(&self, root: Id) -> Vec<Place> {
        let (mut pending, mut seen, mut terms) = (vec![root], BTreeSet::new(), Vec::new());
        while let Some(id) = pending.pop() {
            let node = &self.graph[id];
            match node.kind {
                _ if !seen.insert(id) => {}
                Kind::Input(input) => {
                    if let Source::Rust { place, .. } = &self.prelude.inputs[input].source {
                        terms.push(place.clone());
                    }
                }
                Kind::Op(Op::Select) => pending.extend(&node.args[1..]),
                Kind::Op(Op::Less | Op::LessOrEqual | Op::Equal) => {}
                _ => pending.extend(&node.args),
            }
        }
        terms
    }

    pub(super) fn unrounded(&self, integer: &Integer) -> Option<Id> {
        let Exact::Rust(place) = &integer.value else { return None };
        self.prelude[place.as_temporary()?].unrounded
    }

    /// Defines a temporary that has the value of `source`.
    pub fn define_equal(&mut self, computation: Computation, source: &Integer, site: Site) -> Temporary {
        let equal = self.prelude.define(computation, site.span());
        self.prelude.definition_mut(equal).unrounded = self.unrounded(source);
        equal
    }

    fn on_integer_nodes(&mut self, op: &BinOp, [a, b]: [Id; 2]) -> Option<Id> {
        match op {
            BinOp::Div(_) => Some(self.whole_quotient(a, b)),
            _ => self.on_nodes(op, a, b),
        }
    }

    pub fn whole_quotient(&mut self, a: Id, b: Id) -> Id {
        let ratio = self.graph.op(Op::Div, &[a, b]);
        self.graph.op(Op::Apply(Builtin::Trunc), &[ratio])
    }

    /// An operator or a comparison over the reals. `None` for one on bits.
    pub fn on_nodes(&mut self, op: &BinOp, a: Id, b: Id) -> Option<Id> {
        let (op, args) = match op {
            BinOp::Add(_) => (Op::Add, [a, b]),
            BinOp::Sub(_) => (Op::Sub, [a, b]),
            BinOp::Mul(_) => (Op::Mul, [a, b]),
            BinOp::Div(_) => (Op::Div, [a, b]),
            BinOp::Rem(_) => {
                let quotient = self.whole_quotient(a, b);
                (Op::Sub, [a, self.graph.op(Op::Mul, &[quotient, b])])
            }
            BinOp::Lt(_) => (Op::Less, [a, b]),
            BinOp::Gt(_) => (Op::Less, [b, a]),
            BinOp::Le(_) => (Op::LessOrEqual, [a, b]),
            BinOp::Ge(_) => (Op::LessOrEqual, [b, a]),
            BinOp::Eq(_) => (Op::Equal, [a, b]),
            BinOp::Ne(_) => {
                let equal = self.graph.op(Op::Equal, &[a, b]);
                return Some(self.not(equal));
            }
            _ => return None,
        };
        Some(self.graph.op(op, &args))
    }

    /// `-` or `!`.
    pub fn on_integer(&mut self, op: UnOp, operand: &Integer, site: Site) -> Result<Integer> {
        let is_negation = matches!(op, UnOp::Neg(_));
        let value = match (&operand.value, operand.atom()) {
            (&Exact::Known(value), _) if is_negation && value != i128::MIN => {
                self.known_in_type(-value, operand.ty, site)
            }
            (Exact::Node(id), _) if is_negation => {
                let exact = self.graph.op(Op::Neg, &[*id]);
                Exact::Node(self.wrapped(exact, operand.ty))
            }
            (_, Some(atom)) => {
                let result = self.prelude.define(Computation::Unary(op, atom), Site::of(&op).span());
                let unrounded = self.unrounded(operand).filter(|_| is_negation);
                self.prelude.definition_mut(result).unrounded = unrounded.map(|id| self.graph.op(Op::Neg, &[id]));
                result.into()
            }
            (_, None) => return Err(site.error(DEPENDS_ON_BOX)),
        };
        Ok(Integer { value, ty: operand.ty })
    }
}
