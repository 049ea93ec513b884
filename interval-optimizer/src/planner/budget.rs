//! The work that planning may still do. It is counted, never timed, so that every machine makes the
//! same plan. A unit is a fraction of a microsecond of an unoptimized build.
//!
//! Running out never makes a result wrong: optional steps look at the budget and give up.

use crate::{Limit, Rational};
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

/// How far the reserves of all blocks together may go past the budget.
const MAX_OVERDRAFT: i64 = 4_000_000;

/// The nodes of all expressions that one plan takes apart. Outputs and branches that share a part each visit it.
pub const MAX_VISITS: usize = 100_000;

/// Every step of a plan shares one, down to the arithmetic of polynomials.
pub struct Budget {
    spent: Cell<i64>,
    /// The value of `spent` at which the step at hand must end, and that for the whole plan.
    end_of_step: Cell<i64>,
    end: i64,
    visits: Cell<usize>,
    reached: RefCell<BTreeSet<Limit>>,
    refusals: Cell<usize>,
}

impl Budget {
    pub fn new(units: i64) -> Self {
        Self {
            spent: 0.into(),
            end_of_step: units.into(),
            end: units,
            visits: 0.into(),
            reached: RefCell::default(),
            refusals: 0.into(),
        }
    }

    pub fn spend(&self, units: usize) {
        // `set` would make one more call, and this is the planner's commonest.
        self.spent.replace(self.spent.get() + units as i64);
    }

    pub fn remaining(&self) -> i64 {
        self.end_of_step.get() - self.spent.get()
    }

    /// Whether the caller must leave out its next step. If so, that is recorded.
    pub fn is_spent(&self) -> bool {
        !self.allows(Limit::Work, self.remaining() > 0)
    }

    /// Whether an expression of this size may be taken apart. That work is no step's share, and it goes on when the
    /// units are spent. After one refusal, all are refused.
    pub fn visit(&self, nodes: usize) -> bool {
        self.visits.set(self.visits.get() + nodes);
        self.has_visits_left()
    }

    /// If not, that is recorded.
    pub fn has_visits_left(&self) -> bool {
        self.allows(Limit::Work, self.visits.get() <= MAX_VISITS)
    }

    /// Passes on whether something `fits` a limit, and records the limit if it does not.
    pub fn allows(&self, limit: Limit, fits: bool) -> bool {
        if !fits {
            self.record(limit);
        }
        fits
    }

    /// Records that a limit made the planner leave something out.
    pub fn record(&self, limit: Limit) {
        self.reached.borrow_mut().insert(limit);
        self.refusals.set(self.refusals() + 1);
    }

    /// How often a limit has been recorded.
    pub fn refusals(&self) -> usize {
        self.refusals.get()
    }

    /// The limits that were reached since the last call.
    pub fn take_reached(&self) -> BTreeSet<Limit> {
        self.reached.take()
    }

    /// Runs `work` with at most `limit` of the remaining units.
    pub fn at_most<T>(&self, limit: i64, work: impl FnOnce() -> T) -> T {
        self.with_reserve(limit.min(self.remaining()), work)
    }

    /// Runs `work` with `limit` units, even if fewer remain: for small steps on which much depends.
    pub fn with_reserve<T>(&self, limit: i64, work: impl FnOnce() -> T) -> T {
        let end = self.spent.get().saturating_add(limit).min(self.end.saturating_add(MAX_OVERDRAFT));
        let outer_end = self.end_of_step.replace(end);
        let result = work();
        self.end_of_step.set(outer_end);
        result
    }

    /// Pays for an operation on two coefficients. Small ones are included in the price of a term; big
    /// ones cost a gcd, whose time goes with the smaller part of the result.
    #[inline(always)]
    pub fn spend_on(&self, a: &Rational, b: &Rational) {
        let smaller_part = |number: &Rational| match number {
            Rational::Small(numerator, denominator) => u64::from(numerator.abs().min(*denominator).max(1).ilog2()),
            Rational::Big(parts) => parts.0.bits().min(parts.1.bits()),
        };
        if matches!(a, Rational::Big(_)) || matches!(b, Rational::Big(_)) {
            self.spend(20 + (smaller_part(a) + smaller_part(b)) as usize / 4);
        }
    }
}
