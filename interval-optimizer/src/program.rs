//! A graph with inputs and outputs.

use crate::{Graph, Id, Kind};
use interval_core::plan::Regularity;

/// Straight-line code: a formula as written, or a part of a plan.
#[derive(Clone, Debug)]
pub struct Program {
    /// Its steps.
    pub graph: Graph,
    /// How many inputs it is given, used or not.
    pub input_count: usize,
    /// The nodes that it gives back.
    pub outputs: Vec<Id>,
}

impl Program {
    /// The rough time of one run, in additions.
    pub fn cost(&self) -> f64 {
        self.graph.ids().map(|id| self.graph[id].cost()).sum()
    }

    /// Whether it calls another function.
    pub fn has_calls(&self) -> bool {
        self.graph.ids().any(|id| matches!(self.graph[id].kind, Kind::Call(_)))
    }

    /// Without dead nodes, and with constants computed by the arithmetic that run time would use.
    /// Each node still stands for one number at each point, which the solvers rely on.
    pub fn folded(&self) -> Self {
        let mut graph = Graph::default();
        let outputs = self.graph.rebuild(&self.outputs, |_, node| {
            let constant =
                |arg: &Id| if let Kind::Bounds(bounds) = graph[*arg].kind { Some(bounds.into()) } else { None };
            let value = match (&node.kind, node.args.iter().map(constant).collect::<Option<Vec<_>>>()) {
                (Kind::Number(number), _) => number.enclosure(),
                (&Kind::Bounds(bounds), _) => bounds.into(),
                // An operation that may be undefined stays, so that a decoration can tell.
                (Kind::Op(op), Some(args)) if op.regularity(&args) != Regularity::Partial => op.apply(&args),
                _ => return graph.add(node),
            };
            graph.constant(value)
        });
        let mut live = Graph::default();
        let outputs = graph.rebuild(&outputs, |_, node| live.add(node));
        Self { graph: live, input_count: self.input_count, outputs }
    }
}
