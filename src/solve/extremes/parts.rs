//! Splits a sum whose terms share no variable. Its minimum is the sum of theirs, and a search of each takes far less
//! than a search of all their combinations.

use super::problem::Problem;
use crate::Interval;
use crate::solve::boxes::Sides;
use crate::transcript::Transcript;
use interval_core::plan::{Machine, Op, Regularity};
use interval_optimizer::{Id, Kind, PerNode};

/// The terms that depend on some of the variables, as a function of only those.
pub struct Part {
    pub variables: Vec<usize>,
    pub domain: Sides,
    pub transcript: Transcript,
}

impl Part {
    /// Replaces the entries for its variables.
    pub fn put_into<T: Copy>(&self, mut whole: Vec<T>, own: &[T]) -> Vec<T> {
        self.variables.iter().zip(own).for_each(|(&variable, &entry)| whole[variable] = entry);
        whole
    }
}

/// The objective with the other parts' variables fixed. It differs from one part by a constant, and has rewritten forms.
pub struct Whole<'a> {
    problem: &'a Problem<'a>,
    part: &'a Part,
    point: &'a [Interval],
    other_parts: Interval,
}

impl<'a> Whole<'a> {
    /// `own` is the part as a problem, and `point` is any point of the whole domain.
    pub fn new(problem: &'a Problem<'a>, part: &'a Part, own: &Problem<'_>, point: &'a [Interval]) -> Self {
        let own_point: Sides = part.variables.iter().map(|&variable| point[variable]).collect();
        Self { problem, part, point, other_parts: problem.range_as_written(point) - own.range_as_written(&own_point) }
    }

    pub fn value_of_part(&self, sides: &[Interval]) -> Interval {
        self.problem.tight_value(&self.part.put_into(self.point.to_vec(), sides)) - self.other_parts
    }
}

/// At least two parts that add up to the objective, or none. A variable in no part does not matter.
pub fn parts(problem: &Problem<'_>) -> Vec<Part> {
    let values = problem.circuit.evaluate(problem.domain);
    // A part starts without rewritten forms, which a hole or a branch needs.
    let is_plain = problem.circuit.regularity(&values) == Regularity::Continuous;
    if !is_plain || !problem.targets.is_empty() || problem.has_parameters {
        return Vec::new();
    }
    let (function, count) = (&problem.transcript, problem.domain.len());
    let (terms, graph) = (terms(function), &function.graph);

    // Each node below a term points to one of its variables, and the groups of all of them are joined.
    let mut groups = Groups((0..count).collect());
    let mut variable_of = PerNode::filled(None, graph.len());
    for id in graph.reachable(&Vec::from_iter(terms.iter().map(|term| term.0))) {
        let of_arguments = graph[id].args.iter().filter_map(|&arg| variable_of[arg]).reduce(|a, b| groups.join(a, b));
        variable_of[id] = if let Kind::Input(variable) = graph[id].kind { Some(variable) } else { of_arguments };
    }
    let (mut terms_of_group, mut constants) = (vec![Vec::new(); count], Vec::new());
    for term in terms {
        variable_of[term.0].map_or(&mut constants, |variable| &mut terms_of_group[groups.leader(variable)]).push(term);
    }
    let leaders: Vec<_> = (0..count).map(|variable| groups.leader(variable)).collect();
    let in_use: Vec<_> = (0..count).filter(|&leader| !terms_of_group[leader].is_empty()).collect();
    if in_use.len() < 2 {
        return Vec::new();
    }
    terms_of_group[in_use[0]].extend(constants);
    let part = |leader: usize| {
        let variables: Vec<_> = (0..count).filter(|&variable| leaders[variable] == leader).collect();
        let domain = variables.iter().map(|&variable| problem.domain[variable]).collect();
        Part { transcript: sum_of(function, &terms_of_group[leader], &variables), variables, domain }
    };
    in_use.into_iter().map(part).collect()
}

/// The first result as a sum of nodes with their weights.
fn terms(function: &Transcript) -> Vec<(Id, Interval)> {
    let (graph, mut terms) = (&function.graph, Vec::new());
    let mut weights = PerNode::filled(None, graph.len());
    weights[function.outputs[0]] = Some(Interval::ONE);
    for id in graph.ids().rev() {
        let (Some(weight), args) = (weights[id], &graph[id].args) else { continue };
        let constant = |position: usize| args.get(position).and_then(|&arg| function.constant(arg));
        let shares = match (&graph[id].kind, constant(0), constant(1)) {
            (Kind::Op(Op::Add), ..) => vec![(args[0], weight), (args[1], weight)],
            (Kind::Op(Op::Sub), ..) => vec![(args[0], weight), (args[1], -weight)],
            (Kind::Op(Op::Neg), ..) => vec![(args[0], -weight)],
            (Kind::Op(Op::Mul), Some(factor), _) => vec![(args[1], weight * factor)],
            (Kind::Op(Op::Mul), _, Some(factor)) => vec![(args[0], weight * factor)],
            (Kind::Op(Op::Div), _, Some(divisor)) => vec![(args[0], weight / divisor)],
            _ => {
                terms.push((id, weight));
                continue;
            }
        };
        for (arg, share) in shares {
            weights[arg] = Some(weights[arg].unwrap_or(Interval::ZERO) + share);
        }
    }
    terms
}

fn sum_of(function: &Transcript, terms: &[(Id, Interval)], variables: &[usize]) -> Transcript {
    Transcript::written(variables.len(), |scribe, own| {
        let zero = scribe.lift(Interval::ZERO);
        let mut inputs = vec![zero; function.variable_count];
        variables.iter().zip(own).for_each(|(&variable, &id)| inputs[variable] = id);
        let values = function.replay_nodes(&Vec::from_iter(terms.iter().map(|term| term.0)), scribe, &inputs);
        let weighted = values.into_iter().zip(terms).map(|(value, term)| scribe.mul(scribe.lift(term.1), value));
        vec![weighted.fold(zero, |sum, term| scribe.add(sum, term))]
    })
}

/// Disjoint sets of variables. Each points towards its set's leader.
struct Groups(Vec<usize>);

impl Groups {
    fn leader(&mut self, mut variable: usize) -> usize {
        while self.0[variable] != variable {
            self.0[variable] = self.0[self.0[variable]];
            variable = self.0[variable];
        }
        variable
    }

    fn join(&mut self, a: usize, b: usize) -> usize {
        let (a, b) = (self.leader(a), self.leader(b));
        self.0[b] = a;
        a
    }
}
