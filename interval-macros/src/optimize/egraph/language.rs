//! Graph nodes as egg's language, and the facts kept for each class.

use crate::formula::{Id, Kind, Node, Rational, budget};
use egg::{Analysis, DidMerge, FromOp, Language};
use interval_core::plan::{Function, Op};

pub type EGraph = egg::EGraph<Node, Facts>;

impl Language for Node {
    type Discriminant = Kind;

    fn discriminant(&self) -> Kind {
        self.kind.clone()
    }

    fn matches(&self, other: &Self) -> bool {
        self.kind == other.kind
    }

    fn children(&self) -> &[Id] {
        &self.args
    }

    fn children_mut(&mut self) -> &mut [Id] {
        &mut self.args
    }
}

/// The notation of the rule table.
impl FromOp for Node {
    type Error = std::num::ParseIntError;

    fn from_op(name: &str, args: Vec<Id>) -> Result<Self, Self::Error> {
        let op = match name {
            "+" => Op::Add,
            "-" => Op::Sub,
            "*" => Op::Mul,
            "/" => Op::Div,
            "quot" => Op::Quot,
            "neg" => Op::Neg,
            "sqr" => Op::Powi(2),
            "cube" => Op::Powi(3),
            _ => match Function::named(name) {
                Some(function) => Op::Apply(function),
                None => return Ok(Self::leaf(Kind::Number(Rational::integer(name.parse()?)))),
            },
        };
        Ok(Self { kind: Kind::Op(op), args })
    }
}

/// Adds a node, with commuting arguments in a fixed order so that both spellings meet.
pub fn add(egraph: &mut EGraph, mut node: Node) -> Id {
    budget::spend(12);
    if (node.is(Op::Add) || node.is(Op::Mul)) && egraph.find(node.args[0]) > egraph.find(node.args[1]) {
        node.args.swap(0, 1);
    }
    egraph.add(node)
}

/// Both the analysis and its result for one class.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Facts {
    /// Some form is defined wherever the source is.
    pub total: bool,
    /// Its shape shows that it is never negative.
    pub nonnegative: bool,
}

impl Analysis<Node> for Facts {
    type Data = Self;

    fn make(egraph: &mut EGraph, node: &Node, _: Id) -> Self {
        use Function::*;
        let all = |holds: fn(&Self) -> bool| node.args.iter().all(|&arg| holds(&egraph[arg].data));
        let nonnegative = match &node.kind {
            Kind::Number(number) => !number.is_negative(),
            Kind::Op(Op::Apply(Abs | Sqrt | Hypot | Exp | Exp2 | Exp10 | Cosh | Acosh | Acos)) => true,
            Kind::Op(Op::Powi(exponent)) if exponent % 2 == 0 => true,
            Kind::Op(Op::Add | Op::Mul | Op::Div | Op::Powi(_)) => all(|facts| facts.nonnegative),
            _ => false,
        };
        let total = !matches!(node.kind, Kind::Op(Op::Quot) | Kind::Curve(_)) && all(|facts| facts.total);
        // A form that is not total says nothing of the points where it is undefined.
        Self { total, nonnegative: nonnegative && total }
    }

    fn merge(&mut self, a: &mut Self, b: Self) -> DidMerge {
        let merged = Self { total: a.total || b.total, nonnegative: a.nonnegative || b.nonnegative };
        DidMerge(std::mem::replace(a, merged) != merged, b != merged)
    }
}
