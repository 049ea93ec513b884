//! Gives each call of a formula one run of its callee's plan.
//!
//! Each result and each form that uses a call plans its arguments anew. If they each ran the callee's
//! plan, a chain of functions would take exponential time.

use super::Planner;
use crate::{CallMode, Graph, Kind, Node, Program};
use std::collections::BTreeMap;

/// The same program, in which nodes have the same `site` if they call one function with equal arguments.
pub fn with_sites(program: &Program) -> Program {
    let (mut simplest, mut graph, mut sites) = (Graph::default(), Graph::default(), BTreeMap::new());
    // Simplified, `f(1·x)` and `f(x)` are one call, and different sites must not keep them apart.
    let mut site_of = BTreeMap::new();
    program.graph.rebuild(&program.outputs, |id, node| {
        if let Kind::Call(call) = &node.kind {
            let next = sites.len();
            site_of.insert(id, *sites.entry((call.callee, node.args.clone())).or_insert(next));
        }
        simplest.add_simplified(node)
    });
    let outputs = program.graph.rebuild(&program.outputs, |id, mut node| {
        if let Kind::Call(call) = &mut node.kind {
            call.site = Some(site_of[&id]);
        }
        graph.add(node)
    });
    Program { graph, input_count: program.input_count, outputs }
}

impl Planner<'_> {
    /// A call gets the callee's own plan, except in a search, where the two would multiply.
    pub(super) fn tightened_call(&mut self, mut node: Node) -> Node {
        if let Kind::Call(call) = &mut node.kind
            && call.mode == CallMode::AsWritten
            && !self.context.in_search
        {
            call.mode = CallMode::Tight;
            // Every plan of a site's arguments encloses their values on the whole box, so the first serves all.
            let site = call.site.expect("the calls are numbered");
            node.args = self.arguments_of_site.entry(site).or_insert(node.args).clone();
            self.draft.outline.exact = false;
        }
        node
    }
}
