//! Bounds a difference quotient by a slope, where no series cancels it: `(erf a - erf b)/(a - b)`.

use super::Rewriter;
use crate::Id;
use crate::planner::calculus::{Gradient, has_chain_rule};
use crate::planner::structure::{bits, variables_of};
use crate::planner::{continuity, samples, spelling};
use interval_core::plan::Op;
use std::collections::BTreeMap;

impl Rewriter<'_> {
    /// The same value, in which two factors that vanish together are bounded by the quotient of their slopes.
    pub(super) fn with_mean_value(&mut self, id: Id) -> Option<Id> {
        let factors = Self::merged(self.factors(id));
        let pairs = factors.iter().flat_map(|&a| factors.iter().map(move |&b| (a, b))).filter(|(a, b)| a.1 == -b.1);
        let pairs: Vec<_> = pairs.filter(|(_, curved)| !self.functions_in(curved.0).is_empty()).collect();
        let bound = pairs.into_iter().find_map(|((linear, _), (curved, power))| {
            let variables = variables_of(&self.graph, linear, self.variables);
            let ratio = bits(variables).find_map(|variable| self.ratio_of_slopes(curved, linear, variable))?;
            let others = factors.iter().copied().filter(|other| other.0 != linear && other.0 != curved);
            Some(self.product(others.chain([(ratio, power)])))
        })?;
        // Series do better, and two quotients may have one bound, so the node must name this one.
        self.clone().with_factor_cancelled(id).is_none().then(|| self.graph.op(Op::Within, &[bound, id]))
    }

    /// Encloses `curved/linear` if both are zero at one value of the variable. It is unknown where `curved` may not be
    /// continuous on the way there.
    fn ratio_of_slopes(&mut self, curved: Id, linear: Id, variable: usize) -> Option<Id> {
        let (zero, input) = (self.graph.integer(0), self.graph.input(variable));
        let place = spelling::solved_for(&mut self.graph, linear, zero, variable, self.budget)?;
        let curved = self.without_bounds(curved);
        // The formula of a gradient has steps, which neither the slope nor the continuity check would see.
        self.graph.reachable(&[curved]).into_iter().all(|id| has_chain_rule(&self.graph[id])).then_some(())?;
        let at_place = self.graph.substitute(curved, &[(input, place)]);
        let at_place = spelling::normalized_throughout(&mut self.graph, at_place, self.budget);
        (at_place == zero).then_some(())?;
        let Gradient { graph, everywhere, .. } = Gradient::forward(&self.graph, curved, 1 << variable)?;
        self.graph = graph;
        // By the mean-value theorem, `curved/(x - place)` is a slope somewhere between the two.
        let (between, step) = (self.graph.op(Op::Hull, &[input, place]), self.op(Op::Sub, &[input, place]));
        let [value, slope] = [curved, everywhere[0]].map(|root| self.graph.substitute(root, &[(input, between)]));
        let (check, scale) = (continuity::add_check(&mut self.graph, value), self.op(Op::Div, &[step, linear]));
        let (slope, scale) =
            (self.op(Op::Add, &[check, slope]), spelling::normalized(&mut self.graph, scale, self.budget));
        // A function that is not even defined at the place would only cost time.
        let samples = samples::of_graph(&self.graph, &[slope], &self.samples, self.budget);
        samples[slope].iter().any(|sample| !sample.is_empty()).then(|| self.graph.op(Op::Mul, &[slope, scale]))
    }

    /// The same value, without the bounds that earlier rewrites put on its parts. They have no derivative.
    fn without_bounds(&mut self, root: Id) -> Id {
        let mut bare = BTreeMap::new();
        for id in self.graph.reachable(&[root]) {
            let node = self.graph[id].with_args(|arg| bare[&arg]);
            bare.insert(id, if node.is(Op::Within) { node.args[1] } else { self.graph.add(node) });
        }
        bare[&root]
    }
}
