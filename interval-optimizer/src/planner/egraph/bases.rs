//! Rewrites related atoms as polynomials in one, so that the algebra can see their relation:
//! `exp(2u)` and `exp(-u)`, `cos(2u)` and `sin(u)`, `erf(-u)` and `erfc(u)`, `x` and `sqrt(x)`.

use super::Form;
use super::normalize::Normalizer;
use crate::planner::Budget;
use crate::planner::algebra::Fraction;
use crate::{Graph, Id, Kind, Rational};
use interval_core::plan::{Builtin, Op};
use std::collections::BTreeMap;

/// An argument as `count` times a base angle or exponent, which is `scale` times `reference`.
struct Multiple {
    reference: Id,
    scale: Rational,
    count: i32,
}

/// `None` if no atoms are related.
pub fn with_common_bases(graph: &Graph, roots: &[Id], budget: &Budget) -> Option<Form> {
    let (ids, uses) = (graph.reachable(roots), graph.use_counts(roots));
    let mut multiples = find_multiples(graph, &ids, &[Builtin::Exp], 12, budget);
    multiples.extend(find_multiples(graph, &ids, &[Builtin::Sin, Builtin::Cos], 4, budget));
    multiples.extend(find_multiples(graph, &ids, &[Builtin::Erf, Builtin::Erfc], 1, budget));
    // The source takes this root, so the input is not negative at any point that matters.
    let is_root_of_input = |id: &&Id| graph[**id].function() == Some(Builtin::Sqrt);
    let squares: BTreeMap<_, _> = ids.iter().filter(is_root_of_input).map(|&id| (graph[id].args[0], id)).collect();
    let is_square = |id: Id| matches!(graph[id].kind, Kind::Input(_)) && uses[id] > 1 && squares.contains_key(&id);
    if multiples.is_empty() && !squares.keys().any(|&id| is_square(id)) {
        return None;
    }

    let mut variant = graph.clone();
    let mut rebuilt = BTreeMap::new();
    let roots = graph.rebuild(roots, |id, node| {
        let new = if let Some(Multiple { reference, scale, count }) = multiples.get(&id) {
            let scale = variant.number(scale.clone());
            let base = variant.simplified(Op::Mul, &[rebuilt[reference], scale]);
            of_multiple(&mut variant, node.function().expect("only functions have multiples"), base, *count)
        } else if is_square(id) {
            variant.op(Op::Powi(2), &[squares[&id]])
        } else if node.function() == Some(Builtin::Sqrt) && is_square(graph[id].args[0]) {
            id
        } else {
            variant.add(node)
        };
        rebuilt.insert(id, new);
        new
    });
    Some(Form { graph: variant, roots })
}

fn find_multiples(
    graph: &Graph,
    ids: &[Id],
    family: &[Builtin],
    max_count: u32,
    budget: &Budget,
) -> BTreeMap<Id, Multiple> {
    let mut normalizer = Normalizer::without_classes(graph, budget);
    let mut proportional: BTreeMap<Fraction, Vec<(Id, Rational)>> = BTreeMap::new();
    for &id in ids.iter().filter(|&&id| graph[id].function().is_some_and(|function| family.contains(&function))) {
        if let Some(argument) = normalizer.region(graph[id].args[0]).filter(|argument| !argument.numerator.is_zero()) {
            let scale = argument.numerator.leading_coefficient();
            proportional.entry(argument.scaled(&scale.recip(), budget)).or_default().push((id, scale));
        }
    }
    let mut multiples = BTreeMap::new();
    // A sine and a cosine of one angle both stay atoms, but `erfc` does not stay beside `erf`.
    let is_complement = |id: Id| graph[id].function() == Some(Builtin::Erfc);
    let differ = |a: &(Id, Rational), b: &(Id, Rational)| a.1 != b.1 || is_complement(a.0) != is_complement(b.0);
    for members in proportional.values().filter(|members| members.iter().any(|member| differ(member, &members[0]))) {
        let (first, first_scale) = &members[0];
        let measure = members.iter().fold(first_scale.clone(), |measure, member| measure.common_measure(&member.1));
        let measure = if first_scale.is_negative() { -&measure } else { measure };
        let multiple = |(id, scale): &(Id, Rational)| {
            let count = (scale / &measure).to_i32().filter(|count| count.unsigned_abs() <= max_count)?;
            Some((*id, Multiple { reference: graph[*first].args[0], scale: &measure / first_scale, count }))
        };
        multiples.extend(members.iter().map(multiple).collect::<Option<Vec<_>>>().unwrap_or_default());
    }
    multiples
}

/// `function(count · base)` from the functions of `base`.
fn of_multiple(graph: &mut Graph, function: Builtin, base: Id, count: i32) -> Id {
    if matches!(function, Builtin::Erf | Builtin::Erfc) {
        // The count is 1 or -1, and `erf` is odd.
        let (erf, one) = (graph.op(Op::Apply(Builtin::Erf), &[base]), graph.integer(1));
        let erf = if count < 0 { graph.op(Op::Neg, &[erf]) } else { erf };
        return if function == Builtin::Erf { erf } else { graph.op(Op::Sub, &[one, erf]) };
    }
    let once = graph.op(Op::Apply(function), &[base]);
    if function == Builtin::Exp {
        return graph.simplified(Op::Powi(count), &[once]);
    }
    // Sines and cosines both follow Chebyshev's recurrence.
    let (cosine, two) = (graph.op(Op::Apply(Builtin::Cos), &[base]), graph.integer(2));
    let twice_cosine = graph.op(Op::Mul, &[two, cosine]);
    let (mut before, mut value) = (graph.integer((function == Builtin::Cos).into()), once);
    for _ in 1..count.abs() {
        let product = graph.op(Op::Mul, &[twice_cosine, value]);
        (before, value) = (value, graph.simplified(Op::Sub, &[product, before]));
    }
    if count < 0 && function == Builtin::Sin { graph.op(Op::Neg, &[value]) } else { value }
}
