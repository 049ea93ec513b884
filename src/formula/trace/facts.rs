//! What holds at every point that takes the current path, so that a comparison need not fork.
//!
//! A fork on an undefined number makes the function undefined. So after one, both sides count as defined,
//! and the recorder notes the fork as a *premise* once a later answer may rest on that.

use super::doubt::Doubt;
use crate::Interval;
use interval_core::plan::{Op, Regularity};
use interval_optimizer::Id;
use std::collections::{HashMap, HashSet};

/// What is known of one node.
#[derive(Clone, Copy)]
pub struct Known {
    /// Holds its value wherever it has one.
    pub range: Interval,
    pub is_defined: bool,
}

/// The ways in which one number may still stand to another.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Orders {
    less: bool,
    equal: bool,
    greater: bool,
}

impl Orders {
    const ANY: Self = Self { less: true, equal: true, greater: true };
    const NONE: Self = Self { less: false, equal: false, greater: false };

    /// Those in which a comparison has this answer.
    fn of(op: Op, answer: bool) -> Self {
        Self { less: (op != Op::Equal) == answer, equal: (op != Op::Less) == answer, greater: !answer }
    }

    fn between(a: Interval, b: Interval) -> Self {
        Self { less: a.inf() < b.sup(), equal: !a.intersection(b).is_empty(), greater: a.sup() > b.inf() }
    }

    fn and(self, other: Self) -> Self {
        Self { less: self.less && other.less, equal: self.equal && other.equal, greater: self.greater && other.greater }
    }

    fn reversed(self) -> Self {
        Self { less: self.greater, greater: self.less, ..self }
    }
}

/// Every table is only looked up, so no hash order can reach the output.
#[derive(Default)]
pub struct Facts {
    nodes: HashMap<Id, Known>,
    /// What the forks have said of each pair, under both its orders.
    pairs: HashMap<[Id; 2], Orders>,
    /// For each node, those that a fork has found to be no less.
    above: HashMap<Id, Vec<Id>>,
    /// The nodes that are in those lists. No chain ends at any other.
    upper_ends: HashSet<Id>,
    /// How each doubt about a node was settled.
    pub exceptions: HashMap<(Id, Doubt), bool>,
}

impl Facts {
    pub fn of(&self, id: Id) -> Known {
        self.nodes.get(&id).copied().unwrap_or(Known { range: Interval::ENTIRE, is_defined: false })
    }

    pub fn learn(&mut self, id: Id, new: Known) {
        let known = self.nodes.entry(id).or_insert(new);
        *known = Known { range: known.range.intersection(new.range), is_defined: known.is_defined || new.is_defined };
    }

    /// Whether an operation has a value wherever its arguments do.
    pub fn is_in_domain(&self, op: Op, args: &[Id]) -> bool {
        op.regularity(&self.ranges(args)) != Regularity::Partial
    }

    fn ranges(&self, ids: &[Id]) -> Vec<Interval> {
        ids.iter().map(|&id| self.of(id).range).collect()
    }

    /// Learns of a new result what follows from its arguments.
    pub fn derive(&mut self, id: Id, op: Op, args: &[Id]) {
        let ranges = self.ranges(args);
        let range = if op == Op::Mul && args[0] == args[1] { ranges[0].sqr() } else { op.apply(&ranges) };
        let is_defined =
            args.iter().all(|&arg| self.of(arg).is_defined) && op.regularity(&ranges) != Regularity::Partial;
        self.learn(id, Known { range, is_defined });
    }

    /// The answer to a comparison, if it is the same at every point of the path.
    pub fn decide(&self, op: Op, [a, b]: [Id; 2]) -> Option<bool> {
        let (left, right) = (self.of(a), self.of(b));
        // Only a fork puts the comparison in the formula, which must show where it is undefined.
        if !(left.is_defined && right.is_defined) {
            return None;
        }
        let possible = Orders::between(left.range, right.range)
            .and(self.stated([a, b]))
            .and(self.by_chain(a, b))
            .and(self.by_chain(b, a).reversed());
        [true, false].into_iter().find(|&answer| possible.and(Orders::of(op, !answer)) == Orders::NONE)
    }

    fn stated(&self, pair: [Id; 2]) -> Orders {
        self.pairs.get(&pair).copied().unwrap_or(Orders::ANY)
    }

    /// What follows from a chain `low <= … <= high`. Missing one only costs a fork, so the search is short.
    fn by_chain(&self, low: Id, high: Id) -> Orders {
        const MAX_LINKS: usize = 48;
        if !self.upper_ends.contains(&high) {
            return Orders::ANY;
        }
        let (mut pending, mut seen, mut orders) = (vec![(low, false)], HashSet::new(), Orders::ANY);
        while let Some((id, is_strict)) = pending.pop() {
            if id == high {
                orders = orders.and(Orders { less: true, equal: !is_strict, greater: false });
            }
            for &next in self.above.get(&id).into_iter().flatten().rev().take(MAX_LINKS - seen.len()) {
                let link = (next, is_strict || !self.stated([id, next]).equal);
                if seen.insert(link) {
                    pending.push(link);
                }
            }
        }
        orders
    }

    /// Learns the answer of a fork.
    pub fn assume(&mut self, op: Op, [a, b]: [Id; 2], answer: bool) {
        let orders = self.stated([a, b]).and(Orders::of(op, answer));
        for ([low, high], orders) in [([a, b], orders), ([b, a], orders.reversed())] {
            self.pairs.insert([low, high], orders);
            let (mut at_most, mut at_least) = (Interval::ENTIRE, Interval::ENTIRE);
            if !orders.greater {
                self.above.entry(low).or_default().push(high);
                self.upper_ends.insert(high);
                at_most = self.of(high).range + Interval::new(f64::NEG_INFINITY, 0.0);
                at_least = self.of(low).range + Interval::new(0.0, f64::INFINITY);
            }
            self.learn(low, Known { range: at_most, is_defined: true });
            self.learn(high, Known { range: at_least, is_defined: true });
        }
    }
}
