//! Questions to which the reals have one answer, and floats sometimes another.
//!
//! A real number is never NaN or infinite. But where it is undefined or overflows, a float may be either, or even a
//! number. So there `is_nan` and its kin may go either way, and both branches count.

use super::constant::{Constant, Identity};
use super::facts::Facts;
use super::tape::Tape;
use crate::Interval;
use interval_core::plan::{Builtin, Op};
use interval_optimizer::{Id, Kind, Rational};
use std::collections::HashMap;

/// Generic code may be run on `f32`, which overflows first.
const GREATEST_FLOAT: f64 = f32::MAX as f64;

/// A way in which a float may depart from its real number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Doubt {
    Nan,
    Infinite,
    NotFinite,
    /// A comparison with itself or an infinity fails. The sides are the bits of doubles, with zero for the number.
    Comparison(Op, [u64; 2]),
    /// A difference is within this many units in the last place, which depends on the float's bits.
    WithinUlps(u32),
}

impl Doubt {
    /// `x != x`.
    pub const UNEQUAL_TO_ITSELF: Self = Self::Comparison(Op::Equal, [0; 2]);

    fn arises_by_overflow(self) -> bool {
        matches!(self, Self::Nan | Self::Infinite | Self::NotFinite)
    }

    /// Whether a constant is surely no exception.
    pub fn spares(self, constant: &Constant) -> bool {
        let is_computed = matches!(constant.identity, Identity::Computed(_));
        let may_overflow = is_computed && !constant.bounds.is_common();
        constant.is_defined && !may_overflow && !matches!(self, Self::WithinUlps(_))
    }
}

/// The conditions that no box decides, one for each doubt about each node.
#[derive(Default)]
pub struct Unknowns(HashMap<(Id, Doubt), Id>);

impl Unknowns {
    /// A condition that is defined everywhere, and may hold wherever the node may be an exception. `None` if that is
    /// nowhere on this path.
    pub fn exception(&mut self, tape: &mut Tape, facts: &Facts, node: Id, doubt: Doubt) -> Option<Id> {
        if matches!(doubt, Doubt::WithinUlps(_)) {
            return Some(self.unknown(tape, node, doubt));
        }
        let known = facts.of(node);
        let is_small = tape.is_variable(node) || known.range.mag() < GREATEST_FLOAT;
        let may_overflow = doubt.arises_by_overflow() && !is_small;
        if known.is_defined && !may_overflow {
            return None;
        }
        let (unknown, mut condition) = (self.unknown(tape, node, doubt), tape.integer(0));
        if may_overflow {
            let size = tape.op(Op::Apply(Builtin::Abs), &[node]);
            let greatest = tape.number(Rational::from_double(GREATEST_FLOAT));
            let fits = tape.op(Op::Less, &[size, greatest]);
            condition = tape.op(Op::Select, &[fits, condition, unknown]);
        }
        if let Some(is_defined) = where_defined(tape, facts, node) {
            condition = tape.op(Op::Select, &[is_defined, condition, unknown]);
        }
        Some(condition)
    }

    /// It depends on every variable, so that the planner cannot take it to be the same all over a box.
    fn unknown(&mut self, tape: &mut Tape, node: Id, doubt: Doubt) -> Id {
        *self.0.entry((node, doubt)).or_insert_with(|| {
            let [offset, slope] = [(); 2].map(|()| tape.parameter("unknown".to_owned(), Interval::ENTIRE));
            let anything = tape.variables().fold(offset, |sum, variable| {
                let term = tape.op(Op::Mul, &[slope, variable]);
                tape.op(Op::Add, &[sum, term])
            });
            let zero = tape.integer(0);
            tape.op(Op::Less, &[anything, zero])
        })
    }
}

/// A condition that is itself defined, and holds only where the root is. `None` if that is all of this path.
fn where_defined(tape: &mut Tape, facts: &Facts, root: Id) -> Option<Id> {
    let mut requirements = Vec::new();
    for id in tape.reachable(&[root], |id| facts.of(id).is_defined) {
        let node = tape[id].clone();
        if let Kind::Op(op) = node.kind
            && !facts.is_in_domain(op, &node.args)
        {
            requirements.extend(domain(tape, op, &node.args));
        }
    }
    // Arguments come first, so each requirement is evaluated only where what it mentions is defined.
    let no = tape.integer(0);
    requirements.into_iter().reduce(|earlier, next| tape.op(Op::Select, &[earlier, next, no]))
}

/// Comparisons that together put the arguments in the operation's domain.
fn domain(tape: &mut Tape, op: Op, args: &[Id]) -> Vec<Id> {
    use Builtin::*;
    let (x, y) = (args[0], args[args.len() - 1]);
    let [minus_one, zero, one] = [-1, 0, 1].map(|value| tape.integer(value));
    let mut apply = |function, args: &[Id]| tape.op(Op::Apply(function), args);
    let comparisons = match op {
        Op::Div => vec![(Op::Less, zero, apply(Abs, &[y]))],
        Op::Powi(..0) => vec![(Op::Less, zero, apply(Abs, &[x]))],
        Op::IfOrdered => vec![(Op::LessOrEqual, args[1], y)],
        Op::Apply(Sqrt) => vec![(Op::LessOrEqual, zero, x)],
        Op::Apply(Ln | Log2 | Log10 | Powf) => vec![(Op::Less, zero, x)],
        Op::Apply(Log) => {
            let logarithm = apply(Ln, &[y]);
            vec![(Op::Less, zero, x), (Op::Less, zero, y), (Op::Less, zero, apply(Abs, &[logarithm]))]
        }
        Op::Apply(Ln1p) => vec![(Op::Less, minus_one, x)],
        Op::Apply(Asin | Acos) => vec![(Op::LessOrEqual, apply(Abs, &[x]), one)],
        Op::Apply(Acosh) => vec![(Op::LessOrEqual, one, x)],
        Op::Apply(Atanh) => vec![(Op::Less, apply(Abs, &[x]), one)],
        Op::Apply(Atan2) => vec![(Op::Less, zero, apply(Hypot, args))],
        Op::Apply(Tan) => {
            let cosine = apply(Cos, args);
            vec![(Op::Less, zero, apply(Abs, &[cosine]))]
        }
        // Any other is in doubt only if an argument has no value at all.
        _ => vec![(Op::Less, zero, zero)],
    };
    comparisons.into_iter().map(|(op, a, b)| tape.op(op, &[a, b])).collect()
}
