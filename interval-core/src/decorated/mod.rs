//! Intervals that remember whether the computation behind them was defined and continuous.

use crate::Interval;
use crate::plan::{Op, Regularity};

/// What is known of a function on the box that it was evaluated on, as in IEEE 1788. A greater
/// decoration implies each lesser one but `Ill`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Decoration {
    /// Ill-formed: not an interval at all.
    Ill,
    /// Trivial: the function may be undefined somewhere.
    Trv,
    /// Defined on the whole box, but it may jump.
    Def,
    /// Defined and continuous on the box.
    Dac,
    /// Common: also continuous at the box's boundary, and the box and result are bounded.
    Com,
}

/// An [`Interval`] with a [`Decoration`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct Decorated {
    interval: Interval,
    decoration: Decoration,
}

impl Decorated {
    /// With `decoration`, or the best below it that the interval can have.
    pub fn with_decoration(interval: Interval, decoration: Decoration) -> Self {
        let interval = if decoration == Decoration::Ill { Interval::EMPTY } else { interval };
        let best = match () {
            () if interval.is_common() => Decoration::Com,
            () if interval.is_empty() => Decoration::Trv,
            () => Decoration::Dac,
        };
        Self { interval, decoration: decoration.min(best) }
    }

    /// The enclosure.
    pub const fn interval(self) -> Interval {
        self.interval
    }

    /// What is known of the computation.
    #[must_use]
    pub const fn decoration(self) -> Decoration {
        self.decoration
    }

    /// Whether every operation was defined on all of its operands.
    #[must_use]
    pub fn is_defined(self) -> bool {
        self.decoration >= Decoration::Def
    }

    /// Whether every operation was defined and continuous on all of its operands.
    #[must_use]
    pub fn is_continuous(self) -> bool {
        self.decoration >= Decoration::Dac
    }

    /// An operation of a formula as written.
    pub(crate) fn apply(op: Op, args: &[Self]) -> Self {
        let intervals: [Interval; 3] = std::array::from_fn(|index| args[index.min(args.len() - 1)].interval);
        let intervals = &intervals[..args.len()];
        let own = match op.regularity(intervals) {
            Regularity::Partial => Decoration::Trv,
            Regularity::Defined => Decoration::Def,
            Regularity::Continuous if op.may_jump_at_boundary(intervals) => Decoration::Dac,
            Regularity::Continuous => Decoration::Com,
        };
        // A branch that is not taken does not count.
        let counts = |index: usize| op != Op::Select || index == 0 || intervals[0].contains((2 - index) as f64);
        let inherited = (0..args.len()).filter(|&index| counts(index)).map(|index| args[index].decoration);
        Self::with_decoration(op.apply(intervals), inherited.fold(own, Decoration::min))
    }
}

/// With the best decoration that the interval can have.
impl From<Interval> for Decorated {
    fn from(interval: Interval) -> Self {
        Self::with_decoration(interval, Decoration::Com)
    }
}
