//! Makes one operation of `x - k·floor(x/k)` and its kin.

use super::Rewriter;
use crate::planner::spelling;
use crate::planner::structure::occurrences;
use crate::{Id, Node};
use interval_core::plan::{Auxiliary, Builtin::*, Op};

impl Rewriter<'_> {
    /// The same value with `u - excess(u)` for a rounded `u`, if variables then cancel.
    pub(super) fn with_excess(&mut self, id: Id) -> Option<Id> {
        let mut best = id;
        for rounded in self.functions_in(id).into_iter().filter(|_| self.graph[id].is_rational_op()).collect::<Vec<_>>()
        {
            let node: Node = self.graph[rounded].clone();
            let Some(function @ (Floor | Ceil | Round | RoundTiesEven | Trunc)) = node.function() else { continue };
            let excess = self.auxiliary(Auxiliary::Excess(function), &node.args);
            let difference = self.op(Op::Sub, &[node.args[0], excess]);
            let other = self.graph.substitute_until(best, &[(rounded, difference)], |node| !node.is_rational_op());
            let other = spelling::normalized(&mut self.graph, other, self.budget);
            if occurrences(&self.graph, other, self.variables) < occurrences(&self.graph, best, self.variables) {
                best = other;
            }
        }
        (best != id).then_some(best)
    }
}
