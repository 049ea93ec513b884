//! Makes a plan independent of how a front end numbers its inputs.
//!
//! Samples are drawn, and ties between forms broken, in the order of the inputs. `interval!` numbers its operands as
//! it meets them, while a formula from text has its variables in the caller's order and its constants last. The
//! planner goes by the order of their nodes, which is the same in both.

use crate::{Formula, Graph, Kind, Program};

/// The formula with its inputs renumbered in the order of their nodes, and the old number of each. An input without
/// a node keeps its number.
pub fn by_first_use(formula: &Formula) -> (Formula, Vec<usize>) {
    let Program { graph: source, input_count, outputs } = &formula.program;
    let input_at = |id| if let Kind::Input(index) = source[id].kind { Some(index) } else { None };
    let used: Vec<_> = source.reachable(outputs).into_iter().filter_map(input_at).collect();
    let mut ascending = used.clone();
    ascending.sort_unstable();
    let (mut old_numbers, mut new_numbers) = (Vec::from_iter(0..*input_count), Vec::from_iter(0..*input_count));
    for (old, new) in used.into_iter().zip(ascending) {
        (old_numbers[new], new_numbers[old]) = (old, new);
    }

    let mut graph = Graph::default();
    let outputs = source.rebuild(outputs, |_, node| match node.kind {
        Kind::Input(old) => graph.input(new_numbers[old]),
        _ => graph.add(node),
    });
    let renumbered = Formula {
        program: Program { graph, input_count: *input_count, outputs },
        operands: old_numbers.iter().map(|&old| formula.operands[old]).collect(),
        names: old_numbers.iter().map(|&old| formula.names[old].clone()).collect(),
        labels: Default::default(),
        effort: formula.effort,
    };
    (renumbered, old_numbers)
}
