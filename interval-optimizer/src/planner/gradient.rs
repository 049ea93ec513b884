//! The plan behind an annotated function's `gradient`.

use super::calculus::Gradient;
use crate::{Effort, Formula, Plan, Program, Rational};
use interval_core::plan::Op;

/// Tight forms of the derivative of each output in each of the first `count` inputs. They bound the
/// difference quotients in a box on which the function is continuous, and are unknown near singularities.
/// `None` if too large.
pub fn plan_gradient(formula: &Formula, count: usize) -> Option<Plan> {
    let Program { graph, input_count, outputs } = &formula.program;
    if count == 0 || *input_count > 64 || count * outputs.len() > 64 {
        return None;
    }
    let (mut graph, mut slopes, mut singular) = (graph.clone(), Vec::new(), Vec::new());
    let variables = u64::MAX >> (64 - count);
    for &output in outputs {
        let gradient = Gradient::forward(&graph, output, variables)?;
        graph = gradient.graph;
        slopes.extend(gradient.smooth);
        singular.push(gradient.singular);
    }
    let guard = |divisors: Vec<_>| {
        let zero = graph.number(Rational::ZERO);
        divisors.into_iter().fold(zero, |guard, divisor| graph.op(Op::Guard, &[guard, divisor]))
    };
    let guards: Vec<_> = singular.into_iter().map(guard).collect();

    let program = Program { graph: graph.clone(), input_count: *input_count, outputs: slopes };
    let mut plan = super::optimize_within(
        super::BUDGET / 4,
        &Formula { program, labels: Default::default(), effort: Effort::Fast, ..formula.clone() },
    );
    let (out, slopes) = (&mut plan.program.graph, &mut plan.program.outputs);
    let inputs: Vec<_> = (0..*input_count).map(|index| out.input(index)).collect();
    for (slopes, guard) in slopes.chunks_mut(count).zip(guards) {
        let zero_or_unknown = out.inline(&graph, guard, &inputs);
        slopes.iter_mut().for_each(|slope| *slope = out.simplified(Op::Add, &[*slope, zero_or_unknown]));
    }
    plan.program = plan.program.folded();
    Some(plan)
}
