//! The e-graph, and the facts kept for each class.

pub use super::node::ENode;
use crate::planner::Budget;
use crate::planner::algebra::residue::{self, Residue};
use crate::{IdMap, Kind};
use egg::{Analysis, DidMerge};
use interval_core::plan::{Builtin, Op};

/// A class of forms that are equal wherever the source is defined.
pub type ClassId = egg::Id;
pub type PerClass<T> = IdMap<ClassId, T>;
pub type EGraph = egg::EGraph<ENode, Facts>;

/// Adds a node, with commuting arguments in a fixed order so that both spellings meet.
pub fn add(egraph: &mut EGraph, mut node: ENode, budget: &Budget) -> ClassId {
    budget.spend(12);
    if node.is_sum_or_product()
        && let [a, b] = node.args_mut()
        && usize::from(egraph.find(*a)) > usize::from(egraph.find(*b))
    {
        (*a, *b) = (*b, *a);
    }
    egraph.add(node)
}

/// Joins two classes, and tells whether they were two. If not, the e-graph stays clean.
pub fn union(egraph: &mut EGraph, a: ClassId, b: ClassId) -> bool {
    egraph.find(a) != egraph.find(b) && egraph.union(a, b)
}

/// The nodes of each class, for loops in which egg's own look-up is too slow.
pub fn nodes_by_class(egraph: &EGraph) -> PerClass<&[ENode]> {
    let mut nodes = PerClass::<&[ENode]>::filled(&[], egraph.nodes().len());
    for class in egraph.classes() {
        nodes[class.id] = &class.nodes;
    }
    nodes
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
fn fingerprint(kind: &Kind, first: &Facts, second: &Facts) -> Option<[Residue; 2]> {
    use residue::{add, mul, pow, sub};
    let ([a, b], [c, d]) = match kind {
        Kind::Number(number) => return Some([residue::of(number).unwrap_or(1), 1]),
        Kind::Input(index) => return Some([residue::arbitrary(*index as u64), 1]),
        _ => (first.fingerprint?, second.fingerprint?),
    };
    let arbitrary = |name: usize| {
        let mix = |hash: Residue, next: Residue| residue::arbitrary(add(hash, next));
        Some([[residue::div(a, b)?, residue::div(c, d)?].into_iter().fold(residue::arbitrary(name as u64), mix), 1])
    };
    let value = match *kind {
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
    if value[1] == 0 { None } else { Some(value) }
}

impl Analysis<ENode> for Facts {
    type Data = Self;

    fn make(egraph: &mut EGraph, node: &ENode, _: ClassId) -> Self {
        use Builtin::*;
        // An argument that is not there changes nothing.
        const ABSENT: Facts = Facts { total: true, nonnegative: true, fingerprint: None };
        let (a, b, c) = match *node.args() {
            [] => (&ABSENT, &ABSENT, &ABSENT),
            [a] => {
                let only = &egraph[a].data;
                (only, only, &ABSENT)
            }
            [a, b] => (&egraph[a].data, &egraph[b].data, &ABSENT),
            [a, b, .., c] => (&egraph[a].data, &egraph[b].data, &egraph[c].data),
        };
        let nonnegative = match &node.kind {
            Kind::Number(number) => !number.is_negative(),
            Kind::Op(Op::Apply(Abs | Sqrt | Hypot | Exp | Exp2 | Exp10 | Cosh | Acosh | Acos | Erfc)) => true,
            Kind::Op(Op::Powi(exponent)) if exponent % 2 == 0 => true,
            Kind::Op(Op::Add | Op::Mul | Op::Div | Op::Powi(_)) => a.nonnegative && b.nonnegative,
            _ => false,
        };
        let total = !matches!(node.kind, Kind::Op(Op::Quot) | Kind::Curve(_)) && a.total && b.total && c.total;
        // A form that is not total says nothing of the points where it is undefined.
        Self { total, nonnegative: nonnegative && total, fingerprint: fingerprint(&node.kind, a, b) }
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
