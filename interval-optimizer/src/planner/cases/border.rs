//! Proves that two pieces agree on the border between them.

use super::condition::Condition;
use crate::planner::egraph::normal_forms;
use crate::planner::structure::{bits, variables_of};
use crate::planner::{Budget, spelling};
use crate::{Graph, Id};
use interval_core::plan::Op;

/// Whether they are equal wherever both are defined and the subject is at its threshold.
pub fn agree(graph: &mut Graph, [a, b]: [Id; 2], border: &Condition, variables: u64, budget: &Budget) -> bool {
    let threshold = graph.number(border.threshold.clone());
    let (gap, offset) = (graph.simplified(Op::Sub, &[a, b]), graph.simplified(Op::Sub, &[border.subject, threshold]));
    if let Some((fractions, _)) = normal_forms(graph, &[gap, offset], budget)
        && let [gap, offset] = &fractions[..]
        && !offset.numerator.is_zero()
        && gap.numerator.exact_quotient(&offset.numerator, budget).is_some()
    {
        return true;
    }
    // That does not see into functions, as in `ln x` and `x - 1` at 1.
    let solution = bits(variables_of(graph, offset, variables)).find_map(|variable| {
        Some((variable, spelling::solved_for(graph, border.subject, threshold, variable, budget)?))
    });
    solution.is_some_and(|(variable, value)| {
        let variable = graph.input(variable);
        let on_border = graph.substitute(gap, &[(variable, value)]);
        let on_border = spelling::normalized_throughout(graph, on_border, budget);
        graph.as_number(on_border).is_some_and(|gap| gap.is_zero())
    })
}
