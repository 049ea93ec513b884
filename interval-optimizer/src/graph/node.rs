//! One step of an expression.

use crate::table::{Digest, mixed};
use crate::{Id, Rational};
use foldhash::fast::FixedState;
use interval_core::Interval;
use interval_core::plan::{Builtin, Op, Reversed};
use std::hash::BuildHasher;
use std::sync::Arc;

/// An interval as a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bounds {
    inf: u64,
    sup: u64,
    /// Tells apart constants that have only their bounds in common.
    pub(super) identity: usize,
}

impl From<Interval> for Bounds {
    fn from(interval: Interval) -> Self {
        Self { inf: interval.inf().to_bits(), sup: interval.sup().to_bits(), identity: 0 }
    }
}

#[doc(hidden)]
impl From<Bounds> for Interval {
    fn from(bounds: Bounds) -> Self {
        Self::try_new(f64::from_bits(bounds.inf), f64::from_bits(bounds.sup)).unwrap_or(Self::EMPTY)
    }
}

/// What a node computes. A front end needs only the first four.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// The input with this index.
    Input(usize),
    /// An exact number.
    Number(Rational),
    /// An operation on the arguments.
    Op(Op),
    /// One result of a call with the arguments.
    Call(Call),
    /// A rational function of the one argument, by its index among the e-graph's curves.
    Curve(usize),
    /// A folded constant. Two with equal bounds may be different numbers, so algebra never sees one.
    Bounds(Bounds),
    /// A range from these [marks](crate::Tables::marks), given a quantity and the values at its two ends.
    Turning(usize),
    /// The first argument, or if that is unknown, this [form](crate::Tables::projective_forms) of the others.
    Projective(usize),
    /// This [search](crate::Tables::searches) over the arguments.
    Search(usize),
}

impl Kind {
    /// See [`Node::cost`].
    pub(crate) fn cost(&self) -> f64 {
        use Builtin::*;
        match self {
            Self::Op(Op::Neg) => 0.5,
            Self::Op(Op::Add | Op::Sub | Op::LowerEnd | Op::UpperEnd | Op::OrEntire) => 1.0,
            Self::Op(Op::Mul | Op::Powi(2) | Op::Meet | Op::Within | Op::Guard | Op::Apply(Abs | Min | Max)) => 3.0,
            Self::Op(Op::Div | Op::Powi(3..=4)) => 5.0,
            Self::Op(Op::Quot | Op::Powi(-3..=6) | Op::Apply(Sqrt) | Op::Heaviside) | Self::Turning(_) => 8.0,
            Self::Op(Op::Hull | Op::Intersection | Op::IfAny | Op::Where(_) | Op::Continuous(Sqrt | Ln)) => 2.0,
            Self::Op(Op::Less | Op::LessOrEqual | Op::Equal | Op::Select) => 3.0,
            Self::Op(Op::Narrow(Reversed::Mul | Reversed::Div, _)) => 8.0,
            Self::Op(_) => 60.0,
            Self::Search(_) | Self::Call(_) => 2000.0,
            _ => 0.0,
        }
    }
}

impl Digest for Kind {
    fn digest(&self) -> u64 {
        let (family, member) = match self {
            Self::Op(Op::Add) => (0, 0),
            Self::Op(Op::Sub) => (0, 1),
            Self::Op(Op::Mul) => (0, 2),
            Self::Op(Op::Div) => (0, 3),
            Self::Op(Op::Neg) => (0, 4),
            Self::Op(Op::Quot) => (0, 5),
            Self::Op(Op::Powi(exponent)) => (1, *exponent as u64),
            Self::Op(Op::Apply(function)) => (2, *function as u64),
            Self::Input(index) => (3, *index as u64),
            Self::Number(number) => (4, number.digest()),
            other => (5, FixedState::default().hash_one(other)),
        };
        mixed(family << 56, member)
    }
}

/// One result of a call of another annotated function.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Call {
    /// The front end's number for the function.
    pub callee: usize,
    /// How the user spelled it.
    pub name: Arc<str>,
    /// Which of its results this is.
    pub output: usize,
    /// What is asked of it.
    pub mode: CallMode,
    /// `None` in a formula. The planner numbers the calls, to know each again in any form of its arguments.
    pub site: Option<usize>,
}

/// What a call asks of its callee.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum CallMode {
    /// The result, by the callee's formula as written. A formula has only this mode.
    AsWritten,
    /// The result, by the callee's plan.
    Tight,
    /// Zero if the result is defined and continuous on the arguments, otherwise unknown.
    Continuity,
    /// The partial derivative in this argument.
    Slope(usize),
}

/// A step with its arguments: nodes of a graph, or values that stand for them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node<A = Id> {
    /// What it computes.
    pub kind: Kind,
    /// What it computes that from.
    pub args: Vec<A>,
}

impl Digest for Node {
    fn digest(&self) -> u64 {
        let mut digest = self.kind.digest();
        for &arg in self.args.as_slice() {
            digest = mixed(digest, usize::from(arg) as u64);
        }
        digest
    }
}

impl<A: Copy> Node<A> {
    /// A node without arguments.
    pub fn leaf(kind: Kind) -> Self {
        Self { kind, args: Vec::new() }
    }

    /// An operation.
    pub fn op(op: Op, args: &[A]) -> Self {
        Self { kind: Kind::Op(op), args: args.to_vec() }
    }

    /// The same step, with each argument replaced.
    pub fn with_args<B>(&self, mut new_arg: impl FnMut(A) -> B) -> Node<B> {
        let mut args = Vec::with_capacity(self.args.len());
        for &arg in self.args.as_slice() {
            args.push(new_arg(arg));
        }
        Node { kind: self.kind.clone(), args }
    }

    /// The same call in another mode.
    pub fn in_mode(&self, mode: CallMode) -> Option<Self> {
        let Kind::Call(call) = &self.kind else { return None };
        Some(Self { kind: Kind::Call(Call { mode, ..call.clone() }), args: self.args.clone() })
    }

    /// Whether it is this operation.
    pub fn is(&self, op: Op) -> bool {
        matches!(self.kind, Kind::Op(own) if own == op)
    }

    /// The named function that it applies, if any.
    pub fn function(&self) -> Option<Builtin> {
        if let Kind::Op(Op::Apply(function)) = self.kind { Some(function) } else { None }
    }

    /// The rough run time, in additions.
    pub fn cost(&self) -> f64 {
        self.kind.cost()
    }

    /// Whether it is an operation of a field, or a fixed power.
    pub fn is_rational_op(&self) -> bool {
        matches!(self.kind, Kind::Op(Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Quot | Op::Neg | Op::Powi(_)))
    }
}
