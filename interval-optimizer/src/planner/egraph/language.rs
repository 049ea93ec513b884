//! Graph nodes as egg's language, and the facts kept for each class.

use crate::planner::Budget;
use crate::planner::algebra::residue::{self, Residue};
use crate::{IdMap, Kind, Node, Rational};
use egg::{Analysis, DidMerge, FromOp, Language};
use interval_core::plan::{Builtin, Op};

/// A class of forms that are equal wherever the source is defined.
pub type ClassId = egg::Id;
pub type PerClass<T> = IdMap<ClassId, T>;
/// A step whose arguments are classes.
pub type ENode = Node<ClassId>;
pub type EGraph = egg::EGraph<ENode, Facts>;

impl Language for ENode {
    type Discriminant = Kind;

    fn discriminant(&self) -> Kind {
        self.kind.clone()
    }

    fn matches(&self, other: &Self) -> bool {
        self.kind == other.kind
    }

    fn children(&self) -> &[ClassId] {
        &self.args
    }

    fn children_mut(&mut self) -> &mut [ClassId] {
        &mut self.args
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
                None => return Ok(Self::leaf(Kind::Number(Rational::integer(name.parse()?)))),
            },
        };
        Ok(Self { kind: Kind::Op(op), args })
    }
}

/// Adds a node, with commuting arguments in a fixed order so that both spellings meet.
pub fn add(egraph: &mut EGraph, mut node: ENode, budget: &Budget) -> ClassId {
    budget.spend(12);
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
    /// Its value at one arbitrary point, as a numerator and a denominator. `None` if it divides by
    /// zero there, and so almost surely everywhere.
    pub fingerprint: Option<[Residue; 2]>,
}

/// A function counts as an arbitrary one, so only rational identities show.
fn fingerprint(egraph: &EGraph, node: &ENode) -> Option<[Residue; 2]> {
    use residue::{add, mul, pow, sub};
    let arg = |index: usize| egraph[node.args[index.min(node.args.len() - 1)]].data.fingerprint;
    let ([a, b], [c, d]) = match &node.kind {
        Kind::Number(number) => return Some([residue::of(number).unwrap_or(1), 1]),
        Kind::Input(index) => return Some([residue::arbitrary(*index), 1]),
        _ => (arg(0)?, arg(1)?),
    };
    let arbitrary = |name: usize| {
        let mix = |hash: Residue, next: Residue| residue::arbitrary(add(hash, next) as usize);
        Some([[residue::div(a, b)?, residue::div(c, d)?].into_iter().fold(residue::arbitrary(name), mix), 1])
    };
    let value = match node.kind {
        Kind::Op(Op::Add) => [add(mul(a, d), mul(c, b)), mul(b, d)],
        Kind::Op(Op::Sub) => [sub(mul(a, d), mul(c, b)), mul(b, d)],
        Kind::Op(Op::Mul) => [mul(a, c), mul(b, d)],
        Kind::Op(Op::Div | Op::Quot) => [mul(a, d), mul(b, c)],
        Kind::Op(Op::Neg) => [sub(0, a), b],
        Kind::Op(Op::Powi(exponent)) => {
            if exponent < 0 { [b, a] } else { [a, b] }.map(|part| pow(part, exponent.unsigned_abs().into()))
        }
        Kind::Op(Op::Apply(function)) => arbitrary(function as usize)?,
        Kind::Op(Op::Auxiliary(function, aspect)) => arbitrary(
            format!("{function:?}{aspect:?}").bytes().fold(0, |name, byte| (31 * name + usize::from(byte)) % 1_000_003),
        )?,
        _ => arbitrary(Builtin::ALL.len())?,
    };
    (value[1] != 0).then_some(value)
}

impl Analysis<ENode> for Facts {
    type Data = Self;

    fn make(egraph: &mut EGraph, node: &ENode, _: ClassId) -> Self {
        use Builtin::*;
        let all = |holds: fn(&Self) -> bool| node.args.iter().all(|&arg| holds(&egraph[arg].data));
        let nonnegative = match &node.kind {
            Kind::Number(number) => !number.is_negative(),
            Kind::Op(Op::Apply(Abs | Sqrt | Hypot | Exp | Exp2 | Exp10 | Cosh | Acosh | Acos | Erfc)) => true,
            Kind::Op(Op::Powi(exponent)) if exponent % 2 == 0 => true,
            Kind::Op(Op::Add | Op::Mul | Op::Div | Op::Powi(_)) => all(|facts| facts.nonnegative),
            _ => false,
        };
        let total = !matches!(node.kind, Kind::Op(Op::Quot) | Kind::Curve(_)) && all(|facts| facts.total);
        // A form that is not total says nothing of the points where it is undefined.
        Self { total, nonnegative: nonnegative && total, fingerprint: fingerprint(egraph, node) }
    }

    fn merge(&mut self, a: &mut Self, b: Self) -> DidMerge {
        let (total, nonnegative) = (a.total || b.total, a.nonnegative || b.nonnegative);
        // Equal functions may have different fingerprints, which would never settle if passed on.
        let changed = |facts: &Self| (facts.total, facts.nonnegative) != (total, nonnegative);
        let did_merge = DidMerge(changed(a), changed(&b));
        let (first, second) = if a.total || !b.total { (*a, b) } else { (b, *a) };
        *a = Self { total, nonnegative, fingerprint: first.fingerprint.or(second.fingerprint) };
        did_merge
    }
}
