//! Finds a product such as `t/l` that a block spells in several ways, so that it becomes one quantity.

use super::{Factors, Rewriter};
use crate::Id;
use crate::planner::regroup::Chain;
use crate::planner::structure::Structure;

impl Rewriter<'_> {
    /// The same value in fewer quantities, by way of a product in the argument of one of its functions.
    pub(super) fn with_product_shared(&mut self, root: Id) -> Option<Id> {
        const MAX_TRIALS: usize = 4;
        let before = self.widest_block(root);
        let mut products = Vec::new();
        for id in self.graph.reachable(&[root]).into_iter().filter(|&id| self.graph[id].function().is_some()) {
            let mut factors = Self::merged(self.factors(self.graph[id].args[0]));
            factors.retain(|factor| self.varies(factor.0));
            if factors.len() > 1 && !products.contains(&factors) {
                products.push(factors);
            }
        }
        products.into_iter().take(MAX_TRIALS).find_map(|product| {
            let shared = self.in_terms_of(root, &product);
            (self.widest_block(shared) < before).then_some(shared)
        })
    }

    fn widest_block(&self, root: Id) -> usize {
        self.budget.spend(self.graph.len());
        let varies = |index: usize| index < 64 && self.variables >> index & 1 == 1;
        Structure::of(&self.graph, root, &varies).widest_block(&self.graph, root)
    }

    /// The block always evaluates the product, so it is defined. What divides by it divided by its factors before.
    fn in_terms_of(&mut self, root: Id, product: &Factors) -> Id {
        let (shared, source) = (self.product(product.iter().copied()), self.graph.clone());
        source.rebuild(&[root], |old, node| {
            let id = self.graph.add(node);
            if Chain::of(&source, old) != Some(Chain::PRODUCT) {
                return id;
            }
            let (inside, others): (Factors, Factors) =
                Self::merged(self.factors(id)).into_iter().partition(|own| product.iter().any(|part| part.0 == own.0));
            let power = inside.first().map_or(0, |first| first.1 / product[0].1);
            let is_power = inside.iter().copied().eq(product.iter().map(|&(base, own)| (base, own * power)));
            if is_power { self.product([(shared, power)].into_iter().chain(others)) } else { id }
        })[0]
    }
}
