//! Comparisons, and the operators on their results.

use super::Builder;
use super::arithmetic::{Pair, Sited};
use super::integers::not_for_reals;
use crate::evaluate::value::{Exact, Integer, MadeOf, Untyped, Value};
use crate::parse::{OuterKind, is_comparison};
use crate::prelude::{Atom, Computation, Conversion, IntegerType, Premise, Source};
use crate::site::Site;
use interval_core::plan::Op;
use interval_optimizer::{Id, Kind, PerNode};
use std::collections::BTreeSet;
use syn::{BinOp, Result};

impl Builder {
    /// Any binary operator but `&&` and `||`.
    pub fn operate(&mut self, op: &BinOp, left: &Sited, right: &Sited, is_in_integer: bool) -> Result<Value> {
        if !is_comparison(op) {
            return self.arithmetic(op, left, right);
        }
        if [left, right].iter().any(|side| matches!(side.value, Value::Truth(_))) {
            return self.on_truths(op, left, right);
        }
        if let Some([a, b]) = self.compared_as_they_are(left, right) {
            return Ok(Value::Truth(self.prelude.define(Computation::Binary(*op, a, b), Site::of(op).span()).into()));
        }
        let (a, b) = match self.pair(left, right) {
            Pair::Integers(a, b) => (a, b),
            Pair::Untyped(a, b) if compares_integers(&a, &b, is_in_integer) => {
                match self.by_type(op, &a, &b, left.site) {
                    Some(truth) => return Ok(Value::Truth(truth)),
                    None => (a.integer.clone(), b.integer.clone()),
                }
            }
            _ => {
                let (a, b) = (self.real(&left.value, left.site)?, self.real(&right.value, right.site)?);
                let a = self.beside_integer(a, &left.value, &right.value);
                let b = self.beside_integer(b, &right.value, &left.value);
                let mut truth = self.on_nodes(op, a, b).expect("this is a comparison");
                if self.is_in_function() {
                    let is_unknown =
                        |side: &Sited| matches!(side.value, Value::Untyped(_) | Value::Opaque(_) | Value::Either(_));
                    self.guesses_of_reals += usize::from(is_unknown(left) && is_unknown(right));
                    // A loop that counts in floats then ends by itself.
                    truth = self.exact_value(truth).map_or(truth, |known| self.graph.number(known));
                    truth = self.unknown_beside_nan(truth, [a, b]);
                }
                return Ok(Value::Truth(Exact::Node(truth)));
            }
        };
        Ok(Value::Truth(self.on_integers(op, &a, &b, left.site).expect("this is a comparison").value))
    }

    /// In `i < n / 2` with an integer `i`, the quotient is one of integers if its operands are.
    fn beside_integer(&mut self, real: Id, own: &Value, other: &Value) -> Id {
        let is_fraction = matches!(own, Value::Untyped(own) if matches!(own.made_of, MadeOf::Fraction));
        let is_integer = match other {
            Value::Untyped(other) => matches!(other.made_of, MadeOf::Operands { has_typed_integer: true, .. }),
            _ => matches!(other, Value::Integer(_)),
        };
        match (is_fraction && is_integer).then(|| self.over_integers(real)).flatten() {
            Some((premises, whole)) => self.if_integers(premises, whole, real),
            None => real,
        }
    }

    /// Arithmetic with its quotients truncated, and the premises on which Rust would do so.
    fn over_integers(&mut self, root: Id) -> Option<(BTreeSet<Premise>, Id)> {
        let (mut premises, mut whole) = (BTreeSet::new(), PerNode::filled(root, self.graph.len()));
        for id in self.graph.reachable(&[root]) {
            let node = self.graph[id].with_args(|arg| whole[arg]);
            whole[id] = match node.kind {
                Kind::Input(input) => {
                    let Source::Rust { reading, .. } = &self.prelude.inputs[input].source else { return None };
                    premises.extend((reading.conversion == Conversion::Operand).then_some(Premise::Operand(input)));
                    id
                }
                Kind::Op(Op::Div) => self.whole_quotient(node.args[0], node.args[1]),
                Kind::Op(Op::Select) => return None,
                _ => self.graph.add(node),
            };
        }
        Some((premises, whole[root]))
    }

    /// Texts and constants compare exactly in Rust, whatever their type. `PI` is more than its double.
    fn compared_as_they_are(&self, left: &Sited, right: &Sited) -> Option<[Atom; 2]> {
        let has_text = [left, right].iter().any(|side| matches!(side.value, Value::Text(_)));
        let atom = |value: &Value| match value {
            Value::Text(text) => Some(Atom::Literal((**text).clone())),
            Value::Opaque(opaque) if has_text || opaque.kind == OuterKind::Constant => {
                let is_mathematical = opaque.place.as_outer().is_some_and(|outer| outer.mathematical.is_some());
                (!is_mathematical).then(|| {
                    Atom::Place(if has_text { opaque.place.clone() } else { opaque.place.without_final_borrows() })
                })
            }
            _ => None,
        };
        Some([atom(&left.value)?, atom(&right.value)?])
    }

    /// In a cast, `y > 1 / 2` compares with a half if `y` is a real, and with 0 if it is an integer.
    fn by_type(&mut self, op: &BinOp, a: &Untyped, b: &Untyped, site: Site) -> Option<Exact> {
        let premises = match (&a.made_of, &b.made_of) {
            (MadeOf::Operands { premises, .. }, _) if b.is_literal_fraction() && !a.readings_differ => premises,
            (_, MadeOf::Operands { premises, .. }) if a.is_literal_fraction() && !b.readings_differ => premises,
            _ => return None,
        };
        let mut as_integer = |side: &Untyped| {
            if side.readings_differ { Some(self.integer_node(&side.integer, site)) } else { side.real }
        };
        let (whole_a, whole_b) = (as_integer(a)?, as_integer(b)?);
        let (of_integers, of_reals) = (self.on_nodes(op, whole_a, whole_b)?, self.on_nodes(op, a.real?, b.real?)?);
        Some(Exact::Node(if premises.is_empty() {
            of_integers
        } else {
            self.if_integers(premises.clone(), of_integers, of_reals)
        }))
    }

    pub fn on_truths(&mut self, op: &BinOp, left: &Sited, right: &Sited) -> Result<Value> {
        let (a, b) = (self.truth(&left.value, left.site)?, self.truth(&right.value, right.site)?);
        let atom = |truth: &Exact| match truth {
            Exact::Known(truth) => Some(Atom::Bool(*truth == 1)),
            Exact::Rust(place) => Some(Atom::Place((**place).clone())),
            Exact::Node(_) => None,
        };
        if let Some((a, b)) = a.known().zip(b.known()) {
            let [a, b] = [a, b].map(|truth| Integer::known(truth, IntegerType::Unstated));
            return Ok(Value::Truth(self.on_integers(op, &a, &b, left.site).expect("both are known").value));
        }
        if let Some((a, b)) = atom(&a).zip(atom(&b)) {
            return Ok(Value::Truth(self.prelude.define(Computation::Binary(*op, a, b), Site::of(op).span()).into()));
        }
        let (a, b) = (self.condition(&left.value, left.site)?, self.condition(&right.value, right.site)?);
        let not_b = self.not(b);
        // Both operands count in each branch, since these operators evaluate both.
        let (then, otherwise) = match op {
            BinOp::Eq(_) => (b, not_b),
            BinOp::Ne(_) | BinOp::BitXor(_) => (not_b, b),
            BinOp::BitAnd(_) => (b, self.select(b, self.no, self.no)),
            BinOp::BitOr(_) => (self.select(b, self.yes, self.yes), b),
            _ => return Err(not_for_reals(op)),
        };
        Ok(Value::Truth(Exact::Node(self.select(a, then, otherwise))))
    }
}

/// Whether two untyped values are compared by their integer readings. `is_in_integer` says that the
/// comparison stands inside a cast, an index or an exponent, where arithmetic is Rust's.
fn compares_integers(a: &Untyped, b: &Untyped, is_in_integer: bool) -> bool {
    let are_numerals = [a, b].iter().all(|side| matches!(side.made_of, MadeOf::Numerals));
    if are_numerals && !is_in_integer {
        // Without a fraction the readings agree, and that of the integers may be known.
        return a.refusal.is_some() || b.refusal.is_some() || !(a.is_literal_fraction() || b.is_literal_fraction());
    }
    let goes_with = |integral: &Untyped, other: &Untyped| {
        let is_integer = other.prefers_integer() || integral.is_literal_fraction();
        integral.refusal.is_some() || integral.is_integral() && (other.is_integral() || (is_in_integer && is_integer))
    };
    goes_with(a, b) || goes_with(b, a)
}
