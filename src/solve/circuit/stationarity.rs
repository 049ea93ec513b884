//! Writes out a function's gradient, so that "it is zero at a minimum" can contract a box like any other equation.

use crate::Interval;
use crate::transcript::{Transcript, partial};
use interval_core::plan::Machine;
use interval_optimizer::{Id, Kind, PerNode};

/// The first result, followed by its derivative in each variable. Those are right where all the steps are smooth.
pub fn with_gradient(function: &Transcript) -> Transcript {
    Transcript::written(function.variable_count, |scribe, variables| {
        let (graph, output, varies) = (&function.graph, function.outputs[0], function.varying_nodes());
        let nodes = graph.reachable(&[output]);
        let mut copy = PerNode::filled(output, graph.len());
        nodes.iter().zip(function.replay_nodes(&nodes, scribe, variables)).for_each(|(&id, new)| copy[id] = new);

        let one = scribe.lift(Interval::ONE);
        let times = |a: Id, b: Id| {
            if a == one {
                b
            } else if b == one {
                a
            } else {
                scribe.mul(a, b)
            }
        };
        let mut gradient = vec![scribe.lift(Interval::ZERO); variables.len()];
        let mut adjoints = PerNode::filled(None, graph.len());
        adjoints[output] = Some(one);
        for &id in nodes.iter().rev() {
            match (&graph[id].kind, adjoints[id]) {
                (&Kind::Input(variable), Some(adjoint)) => gradient[variable] = adjoint,
                (&Kind::Op(op), Some(adjoint)) => {
                    let args: Vec<_> = graph[id].args.iter().map(|&arg| copy[arg]).collect();
                    for (position, &arg) in graph[id].args.iter().enumerate().filter(|&(_, &arg)| varies[arg]) {
                        let share = times(adjoint, partial(scribe, op, position, &args, copy[id]));
                        adjoints[arg] = Some(adjoints[arg].map_or(share, |sum| scribe.add(sum, share)));
                    }
                }
                _ => {}
            }
        }
        [vec![copy[output]], gradient].concat()
    })
}
