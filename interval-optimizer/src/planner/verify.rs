//! Checks a form against its source, since the e-graph is not trusted.
//!
//! Rational parts are compared exactly, modulo a prime. Everything is compared by enclosures at
//! seeded points, zeros and negative numbers among them.

use super::algebra::Curve;
use super::algebra::residue::{self, Residue};
use super::egraph::Form;
use super::samples::Samples;
use super::{Budget, Random};
use crate::{Graph, Id, Kind, Node, PerNode, Rational};
use interval_core::Interval;
use interval_core::plan::{Op, Regularity, is_unknown};

const POINTS: usize = 12;

/// Whether each root of `form`, and each alternative within it, equals its counterpart in `source`
/// at the test points where all of `source`'s roots and `domain` are defined. Each bound within it must hold there too.
pub fn agrees(
    form: &Form,
    curves: &[Curve],
    source: &Graph,
    roots: &[Id],
    domain: Id,
    inputs: &[Samples],
    budget: &Budget,
) -> bool {
    let pairs = || form.roots.iter().zip(roots);
    let arguments_of = |op: Op| {
        let nodes = form.graph.reachable(&form.roots).into_iter().map(|id| &form.graph[id]);
        nodes.filter(|node| node.is(op)).map(|node| (node.args[0], node.args[1])).collect::<Vec<_>>()
    };
    let (meets, bounds) = (arguments_of(Op::Meet), arguments_of(Op::Within));
    let alternatives = || meets.iter().copied();

    let (own, expected) = (residues(&form.graph, curves), residues(source, curves));
    let differ = |a: Option<Residue>, b: Option<Residue>| a.is_some() && b.is_some() && a != b;
    if pairs().any(|(&a, &b)| differ(own[a], expected[b])) || alternatives().any(|(a, b)| differ(own[a], own[b])) {
        return false;
    }

    let mut random = Random::new(2);
    (0..POINTS).all(|index| {
        let coordinate = |samples: &Samples| match samples[index].mid() {
            mid if index % 2 == 0 && mid.is_finite() => Interval::from(mid),
            _ => Interval::from([0.0, 1.0, -1.0, 0.5, -2.0, 3.0][random.next() as usize % 6]),
        };
        let point: Vec<_> = inputs.iter().map(coordinate).collect();
        let (expected, defined) = enclosures(source, curves, &point, budget);
        let (own, own_defined) = enclosures(&form.graph, curves, &point, budget);
        let apart = |a: Interval, b: Interval| !is_unknown(a) && !is_unknown(b) && a.intersection(b).is_empty();
        !(defined[domain] && roots.iter().all(|&root| defined[root]))
            || !(pairs().any(|(&a, &b)| apart(own[a], expected[b]))
                || alternatives().any(|(a, b)| apart(own[a], own[b]))
                // A bound that misses its value leaves the empty set, which the root would pass off as unknown.
                || bounds.iter().any(|&(bound, value)| own_defined[value] && apart(own[bound], own[value])))
    })
}

/// Each node at a point, and whether it is certainly defined and free of kinks there.
fn enclosures(
    graph: &Graph,
    curves: &[Curve],
    point: &[Interval],
    budget: &Budget,
) -> (PerNode<Interval>, PerNode<bool>) {
    let (mut values, mut defined) = (PerNode::filled(Interval::EMPTY, graph.len()), PerNode::filled(true, graph.len()));
    let mut args = Vec::new();
    for id in graph.ids() {
        let (node, mut has_defined_args) = (&graph[id], true);
        args.clear();
        for &arg in &node.args {
            args.push(values[arg]);
            has_defined_args &= defined[arg];
        }
        values[id] = match &node.kind {
            Kind::Input(index) => point[*index],
            Kind::Number(number) => number.enclosure(),
            Kind::Curve(index) => curves[*index].range(args[0], budget),
            Kind::Op(op) => {
                let at_kink = *op == Op::Heaviside && args[0].contains(0.0);
                let regular = op.regularity(&args) > Regularity::Partial;
                defined[id] = regular && !at_kink && has_defined_args;
                op.apply(&args)
            }
            _ => Interval::ENTIRE,
        };
    }
    (values, defined)
}

/// Each rational node at one arbitrary point.
fn residues(graph: &Graph, curves: &[Curve]) -> PerNode<Option<Residue>> {
    let mut values = PerNode::filled(None, graph.len());
    for id in graph.ids() {
        values[id] = residue_of(&graph[id], &values, curves);
    }
    values
}

fn residue_of(node: &Node, values: &PerNode<Option<Residue>>, curves: &[Curve]) -> Option<Residue> {
    let arg = |index: usize| values[node.args[index]];
    match &node.kind {
        Kind::Input(index) => Some(residue::arbitrary(1000 + *index as u64)),
        Kind::Number(number) => residue::of(number),
        Kind::Op(Op::Add) => Some(residue::add(arg(0)?, arg(1)?)),
        Kind::Op(Op::Sub) => Some(residue::sub(arg(0)?, arg(1)?)),
        Kind::Op(Op::Mul) => Some(residue::mul(arg(0)?, arg(1)?)),
        Kind::Op(Op::Div | Op::Quot) => residue::div(arg(0)?, arg(1)?),
        Kind::Op(Op::Neg) => Some(residue::sub(0, arg(0)?)),
        Kind::Op(Op::Meet) => arg(0).or(arg(1)),
        Kind::Op(Op::Powi(exponent)) => {
            let power = residue::pow(arg(0)?, exponent.unsigned_abs().into());
            if *exponent < 0 { residue::div(1, power) } else { Some(power) }
        }
        Kind::Curve(index) => {
            let x = arg(0)?;
            let horner = |coefficients: &[Rational]| {
                coefficients
                    .iter()
                    .rev()
                    .try_fold(0, |sum, next| Some(residue::add(residue::mul(sum, x), residue::of(next)?)))
            };
            residue::div(horner(&curves[*index].numerator)?, horner(&curves[*index].denominator)?)
        }
        _ => None,
    }
}
