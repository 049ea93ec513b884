//! The plan behind an annotated function's `gradient`.

use super::calculus::Gradient;
use crate::formula::{Effort, Formula, Kernel, Plan, Rational};
use interval_core::plan::Op;

/// Tight forms of the derivative of each output in each of the first `count` inputs. They hold
/// where the function is continuous, and are unknown near singularities. `None` if too large.
pub fn plan_gradient(formula: &Formula, count: usize) -> Option<Plan> {
    let Kernel { graph, input_count, outputs } = &formula.kernel;
    if count == 0 || *input_count > 64 || count * outputs.len() > 64 {
        return None;
    }
    let (mut graph, mut slopes, mut singular) = (graph.clone(), Vec::new(), Vec::new());
    for &output in outputs {
        let gradient = Gradient::of(&graph, output, u64::MAX >> (64 - count))?;
        graph = gradient.graph;
        slopes.extend(gradient.smooth);
        singular.push(gradient.singular);
    }
    let guard = |divisors: Vec<_>| {
        let zero = graph.number(Rational::ZERO);
        divisors.into_iter().fold(zero, |guard, divisor| graph.op(Op::Guard, &[guard, divisor]))
    };
    let guards: Vec<_> = singular.into_iter().map(guard).collect();

    let kernel = Kernel { graph: graph.clone(), input_count: *input_count, outputs: slopes };
    let mut plan =
        super::optimize_within(super::BUDGET / 4, &Formula { kernel, effort: Effort::Fast, ..formula.clone() });
    let (out, slopes) = (&mut plan.kernel.graph, &mut plan.kernel.outputs);
    let inputs: Vec<_> = (0..*input_count).map(|index| out.input(index)).collect();
    for (slopes, guard) in slopes.chunks_mut(count).zip(guards) {
        let zero_or_unknown = out.inline(&graph, guard, &inputs);
        slopes.iter_mut().for_each(|slope| *slope = out.simplified(Op::Add, &[*slope, zero_or_unknown]));
    }
    plan.kernel = plan.kernel.folded();
    Some(plan)
}
