//! Remembers the costly results of the algebra. The regions of a formula, its forms and its derivatives have many
//! pieces in common.

use super::{Decomposition, Factorization, Fraction, Polynomial, decompose, factor};
use crate::planner::Budget;
use crate::table::{Digest, Table};
use std::cell::RefCell;
use std::rc::Rc;

/// A known result is paid for like a new one, so a plan does not depend on what is remembered.
#[derive(Default)]
pub struct Memo {
    factors: Results<Polynomial, Factorization>,
    decompositions: Results<Fraction, Option<Decomposition>>,
}

type Results<K, V> = RefCell<Table<K, Priced<V>>>;

/// A result, with the units of work that it took.
struct Priced<V> {
    result: Rc<V>,
    price: i64,
}

impl Memo {
    /// See [`factor`].
    pub fn factor(&self, polynomial: &Polynomial, budget: &Budget) -> Rc<Factorization> {
        remembered(&self.factors, factor, polynomial, budget)
    }

    /// See [`decompose`].
    pub fn decompose(&self, fraction: &Fraction, budget: &Budget) -> Rc<Option<Decomposition>> {
        remembered(&self.decompositions, decompose, fraction, budget)
    }
}

fn remembered<K: Clone + Eq + Digest, V>(
    table: &Results<K, V>,
    work: fn(&K, &Budget) -> V,
    key: &K,
    budget: &Budget,
) -> Rc<V> {
    if let Some(Priced { result, price }) = table.borrow().get(key) {
        if *price >= budget.remaining() {
            // This time the work may stop early.
            return Rc::new(work(key, budget));
        }
        budget.spend(*price as usize);
        return result.clone();
    }
    let (remaining, refusals) = (budget.remaining(), budget.refusals());
    let result = Rc::new(work(key, budget));
    if budget.refusals() == refusals {
        table.borrow_mut().push(key.clone(), Priced { result: result.clone(), price: remaining - budget.remaining() });
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_known_result_and_its_price_are_those_of_a_new_one_at_any_budget() {
        let (ample, memo) = (Budget::new(i64::MAX), Memo::default());
        let [x, y] = [0, 1].map(|slot| Polynomial::unknown(slot, 1).add(&Polynomial::one(), &ample));
        let product = x.pow(2, &ample).mul(&y, &ample);
        for units in (0..1000).chain((0..1000).rev()) {
            let (own, fresh) = (Budget::new(units), Budget::new(units));
            assert_eq!(*memo.factor(&product, &own), factor(&product, &fresh));
            assert_eq!((own.remaining(), own.take_reached()), (fresh.remaining(), fresh.take_reached()));
        }
        assert_eq!(memo.factors.borrow().len(), 1);
    }
}
