//! The nodes of the e-graph, as egg's language. egg copies and hashes each many times, so they need no allocation.

use super::ClassId;
use crate::table::{Digest, mixed};
use crate::{Kind, Node, PerNode, Rational};
use egg::{FromOp, Language};
use interval_core::plan::{Builtin, Op};
use std::hash::{Hash, Hasher};

/// A step whose arguments are classes.
#[derive(Clone, Debug, Eq, PartialOrd, Ord)]
pub struct ENode {
    pub kind: Kind,
    args: Args,
}

/// Only calls, searches and projective forms can have more, and the algebra sees none of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Args {
    None,
    One([ClassId; 1]),
    Two([ClassId; 2]),
    Three([ClassId; 3]),
}

impl ENode {
    pub fn new(kind: Kind, args: &[ClassId]) -> Self {
        let args = match *args {
            [] => Args::None,
            [a] => Args::One([a]),
            [a, b] => Args::Two([a, b]),
            [a, b, c] => Args::Three([a, b, c]),
            _ => unreachable!("an operation has at most three arguments"),
        };
        Self { kind, args }
    }

    /// A graph's node, given the classes of its arguments.
    pub fn of(node: &Node, classes: &PerNode<ClassId>) -> Self {
        Self::new(node.kind.clone(), &node.with_args(|arg| classes[arg]).args)
    }

    #[inline(always)]
    pub fn args(&self) -> &[ClassId] {
        match &self.args {
            Args::None => &[],
            Args::One(args) => args,
            Args::Two(args) => args,
            Args::Three(args) => args,
        }
    }

    #[inline(always)]
    pub fn args_mut(&mut self) -> &mut [ClassId] {
        match &mut self.args {
            Args::None => &mut [],
            Args::One(args) => args,
            Args::Two(args) => args,
            Args::Three(args) => args,
        }
    }

    /// The named function that it applies, if any.
    pub fn function(&self) -> Option<Builtin> {
        if let Kind::Op(Op::Apply(function)) = self.kind { Some(function) } else { None }
    }

    pub fn is_sum_or_product(&self) -> bool {
        matches!(self.kind, Kind::Op(Op::Add | Op::Mul))
    }
}

impl PartialEq for ENode {
    fn eq(&self, other: &Self) -> bool {
        let same_args = match (self.args, other.args) {
            (Args::Two([a, b]), Args::Two([c, d])) => a == c && b == d,
            (own, others) => own == others,
        };
        same_args && self.kind == other.kind
    }
}

impl Digest for ENode {
    fn digest(&self) -> u64 {
        let word = |arg: ClassId| usize::from(arg) as u64;
        let args = match self.args {
            Args::None => 0,
            Args::One([a]) => word(a),
            Args::Two([a, b]) => word(a) << 32 | word(b),
            Args::Three([a, b, c]) => mixed(word(a) << 32 | word(b), word(c) << 16),
        };
        mixed(self.kind.digest(), args)
    }
}

impl Hash for ENode {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.digest());
    }
}

impl Language for ENode {
    type Discriminant = Kind;

    fn discriminant(&self) -> Kind {
        self.kind.clone()
    }

    fn matches(&self, other: &Self) -> bool {
        self.kind == other.kind
    }

    fn children(&self) -> &[ClassId] {
        self.args()
    }

    fn children_mut(&mut self) -> &mut [ClassId] {
        self.args_mut()
    }

    fn for_each<F: FnMut(ClassId)>(&self, mut visit: F) {
        let mut args = self.args();
        while let [arg, rest @ ..] = args {
            visit(*arg);
            args = rest;
        }
    }

    fn for_each_mut<F: FnMut(&mut ClassId)>(&mut self, mut visit: F) {
        let mut args = self.args_mut();
        while let [arg, rest @ ..] = args {
            visit(arg);
            args = rest;
        }
    }
}

/// The notation of the rule table.
impl FromOp for ENode {
    type Error = std::num::ParseIntError;

    fn from_op(name: &str, args: Vec<ClassId>) -> Result<Self, Self::Error> {
        let op = match name {
            "+" => Op::Add,
            "-" => Op::Sub,
            "*" => Op::Mul,
            "/" => Op::Div,
            "quot" => Op::Quot,
            "neg" => Op::Neg,
            "sqr" => Op::Powi(2),
            "cube" => Op::Powi(3),
            _ => match Builtin::named(name) {
                Some(function) => Op::Apply(function),
                None => return Ok(Self::new(Kind::Number(Rational::integer(name.parse()?)), &[])),
            },
        };
        Ok(Self::new(Kind::Op(op), &args))
    }
}
