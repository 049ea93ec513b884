//! The plan behind an annotated function's `gradient`.

use super::calculus::Gradient;
use super::structure::Dependence;
use crate::{Effort, Formula, Graph, Id, Kind, Plan, Program, Rational};
use interval_core::plan::{Builtin, Op};

/// Tight forms of the derivative of each output in each of the first `count` inputs. They hold
/// where the function is continuous, and are unknown near singularities and at ties. `None` if too large.
pub fn plan_gradient(formula: &Formula, count: usize) -> Option<Plan> {
    let Program { graph, input_count, outputs } = &formula.program;
    if count == 0 || *input_count > 64 || count * outputs.len() > 64 {
        return None;
    }
    let (mut graph, mut slopes, mut singular) = (graph.clone(), Vec::new(), Vec::new());
    let variables = u64::MAX >> (64 - count);
    for &output in outputs {
        let gradient = Gradient::of(&graph, output, variables)?;
        graph = gradient.graph;
        slopes.extend(gradient.smooth);
        singular.push([gradient.singular, tie_breakers(&mut graph, output, variables)].concat());
    }
    let guard = |divisors: Vec<_>| {
        let zero = graph.number(Rational::ZERO);
        divisors.into_iter().fold(zero, |guard, divisor| graph.op(Op::Guard, &[guard, divisor]))
    };
    let guards: Vec<_> = singular.into_iter().map(guard).collect();

    let program = Program { graph: graph.clone(), input_count: *input_count, outputs: slopes };
    let mut plan =
        super::optimize_within(super::BUDGET / 4, &Formula { program, effort: Effort::Fast, ..formula.clone() });
    let (out, slopes) = (&mut plan.program.graph, &mut plan.program.outputs);
    let inputs: Vec<_> = (0..*input_count).map(|index| out.input(index)).collect();
    for (slopes, guard) in slopes.chunks_mut(count).zip(guards) {
        let zero_or_unknown = out.inline(&graph, guard, &inputs);
        slopes.iter_mut().for_each(|slope| *slope = out.simplified(Op::Add, &[*slope, zero_or_unknown]));
    }
    plan.program = plan.program.folded();
    Some(plan)
}

/// For each comparison or kink, a value that is zero if the whole box lies where its branches meet.
fn tie_breakers(graph: &mut Graph, root: Id, variables: u64) -> Vec<Id> {
    use Builtin::{Abs, Max, Min};
    let on = Dependence::of(graph, variables).on;
    let varying: Vec<_> = graph.reachable(&[root]).into_iter().filter(|&id| on[id] != 0).collect();
    let breaker = |id: Id| {
        let node = graph[id].clone();
        let difference = match node.kind {
            Kind::Op(Op::Apply(Abs)) => node.args[0],
            Kind::Op(Op::Less | Op::LessOrEqual | Op::Equal | Op::Apply(Min | Max)) => graph.op(Op::Sub, &node.args),
            _ => return None,
        };
        let distance = graph.op(Op::Apply(Abs), &[difference]);
        Some(graph.op(Op::UpperEnd, &[distance]))
    };
    varying.into_iter().filter_map(breaker).collect()
}
