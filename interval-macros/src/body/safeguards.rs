//! The checks that keep the inputs right when plain Rust changes things.
//!
//! There are two dangers. A value that is read twice may have changed in between: see `rereads`. And
//! the prelude runs both sides of a condition that the box leaves undecided, so that what it reads
//! afterwards may not be what a run at one point would read: see `doubts`.

use super::{Live, Rereads, doubts, rereads};
use crate::prelude::{AccessId, Conversion, EffectId, Place, Prelude, Temporary};
use interval_optimizer::{Graph, Id};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
pub struct Safeguards {
    pub watches: BTreeMap<EffectId, Watch>,
    /// By the index of a statement that sets an input.
    pub doubtful_loads: BTreeMap<usize, (Doubt, Fallback)>,
    /// The inputs that the compiler proves to be the same as an earlier one.
    pub proved_equal: BTreeMap<usize, usize>,
    /// Those of which that is checked at run time.
    pub rereads: Vec<Rereads>,
}

/// What goes around an effect.
#[derive(Default)]
pub struct Watch {
    /// Borrows that last through it, so that it does not compile if it changes those places.
    pub holds: Vec<Hold>,
    /// The holes of functions that it must call through a shared reference, for the same reason.
    pub stateless_callees: BTreeSet<usize>,
    /// When what it reads is not to be trusted.
    pub taint: Doubt,
    /// The places to read just before it.
    pub earlier_values: Vec<(Place, Conversion)>,
}

pub enum Hold {
    Always(Place),
    /// A number may change, since comparing it afterwards shows that. An interval may be replaced by
    /// another quantity with the same bounds.
    IfInterval(Place),
}

/// Something that the prelude finds out at run time. It is false until then.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Flag {
    Ran(EffectId),
    /// Its effect ran, and it is a mutable borrow.
    RanMutably(AccessId),
    /// It ran, and its taint held.
    Tainted(EffectId),
    /// The box does not decide this condition.
    Undecided(Id),
    /// This truncation may be off through rounding.
    Rounded(Temporary),
    /// This input has been set.
    IsSet(usize),
    /// This input has been set from something that is no integer.
    IsReal(usize),
    /// This input of the formula has been widened for a doubt.
    Widened(usize),
}

impl Flag {
    /// The flags of which one is set if an effect has borrowed a place mutably.
    pub(super) fn of_mutable_borrows(prelude: &Prelude, effect: EffectId, place: &Place) -> Vec<Self> {
        prelude[effect].touching(place).map(|index| Self::RanMutably(AccessId { effect, index })).collect()
    }
}

/// It holds if all flags of any one member do.
pub type Doubt = BTreeSet<Vec<Flag>>;

/// What a doubtful value is widened by.
#[derive(Clone, Copy)]
pub enum Fallback {
    Entire,
    /// One of the earlier values of the only effect that may have changed it.
    Earlier(EffectId, usize),
    Unrounded(Id),
}

impl Safeguards {
    pub fn of(prelude: &Prelude, graph: &Graph, live: &Live, in_formula: &BTreeSet<usize>) -> Self {
        let mut safeguards = Self::default();
        rereads::add(&mut safeguards, prelude, in_formula);
        doubts::add(&mut safeguards, prelude, graph, live);
        safeguards
    }

    pub(super) fn watch(&mut self, effect: EffectId) -> &mut Watch {
        self.watches.entry(effect).or_default()
    }

    /// Has the compiler confirm that an effect leaves a place alone, elements and all.
    pub(super) fn hold(&mut self, effect: EffectId, place: &Place) {
        let (place, holds) = (place.before_indices().without_borrows(), &mut self.watch(effect).holds);
        if !holds.iter().any(|hold| matches!(hold, Hold::Always(held) if held.is_spelled_like(&place))) {
            holds.push(Hold::Always(place));
        }
    }
}
