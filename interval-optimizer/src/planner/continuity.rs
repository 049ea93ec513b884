//! Writes the code that proves an expression defined and continuous on a box.

use crate::{CallMode, Graph, Id, Kind, PerNode, Rational};
use interval_core::plan::{Aspect, Auxiliary, Builtin, Op, Series};

/// Adds the [continuity check](interval_core::plan::continuity_check) of an expression as written.
pub fn add_check(graph: &mut Graph, root: Id) -> Id {
    let (zero, half) = (graph.integer(0), graph.number(Rational::Small(1, 2)));
    let mut checks = PerNode::filled(zero, graph.len());
    for id in graph.reachable(&[root]) {
        let node = graph[id].clone();
        let both = |graph: &mut Graph, a: Id, b: Id| if a == b { a } else { graph.simplified(Op::Add, &[a, b]) };
        let args: Vec<_> = node.args.iter().map(|&arg| checks[arg]).collect();
        let below = if node.is(Op::Select) {
            let taken = graph.simplified(Op::Select, &[node.args[0], args[1], args[2]]);
            both(graph, args[0], taken)
        } else {
            args.iter().fold(zero, |all, &next| both(graph, all, next))
        };
        if let Some(own) = node.in_mode(CallMode::Continuity) {
            let own = graph.add(own);
            checks[id] = both(graph, below, own);
        }
        let Kind::Op(op) = node.kind else { continue };
        let mut unless_zero = |divisor: Id| match graph.as_number(divisor) {
            Some(number) if !number.is_zero() => below,
            _ => graph.op(Op::Guard, &[below, divisor]),
        };
        checks[id] = match op {
            Op::Div => unless_zero(node.args[1]),
            Op::Powi(..0) => unless_zero(node.args[0]),
            Op::Select | Op::Less | Op::LessOrEqual | Op::Equal => {
                let zero_if_undecided = graph.op(Op::Sub, &[if op == Op::Select { node.args[0] } else { id }, half]);
                graph.op(Op::Guard, &[below, zero_if_undecided])
            }
            Op::IfOrdered => {
                // It has a value just where the root of this has one.
                let gap = graph.op(Op::Sub, &[node.args[2], node.args[1]]);
                let own = graph.op(Op::Continuous(Builtin::Sqrt), &[gap]);
                both(graph, below, own)
            }
            Op::PowiBy | Op::Apply(_) if !node.function().is_some_and(Builtin::is_continuous_everywhere) => {
                let own = graph.op(Op::Continuous(node.function().unwrap_or(Builtin::Powf)), &node.args);
                both(graph, below, own)
            }
            Op::Auxiliary(Auxiliary::Tail(Series::Exp | Series::Sin | Series::Cos, _) | Auxiliary::TimesLnAbs, _) => {
                below
            }
            Op::Auxiliary(function, _) => {
                let own = graph.op(Op::Auxiliary(function, Aspect::Continuity), &node.args);
                both(graph, below, own)
            }
            // The rest of a formula as written is continuous. The steps of a plan also end here, since they enclose
            // the expression's inputs. So the check says nothing of a jump in one of those, such as `Heaviside`.
            _ => below,
        };
    }
    checks[root]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Program, Tables};
    use interval_core::Interval;
    use interval_core::plan::{Plain, is_unknown};

    #[test]
    fn a_value_that_needs_ordered_limits_is_continuous_only_where_they_always_are() {
        let mut graph = Graph::default();
        let (x, one) = (graph.input(0), graph.integer(1));
        let root = graph.op(Op::IfOrdered, &[x, x, one]);
        let program = Program { outputs: vec![add_check(&mut graph, root)], graph, input_count: 1 };
        let is_proved = |sup| !is_unknown(program.run(Plain, &Tables::default(), &[Interval::new(0.0, sup)])[0]);
        assert_eq!([1.0, 1.5].map(is_proved), [true, false]);
    }
}
