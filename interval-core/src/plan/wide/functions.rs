//! Named functions on lanes.

use super::{OnLanes, Value};
use crate::Interval;
use crate::elementary::quads::Intervals;
use crate::plan::{Builtin, Machine};
use crate::rounding::lanes::{Four, Lanes, Wide};

impl<L: Lanes> OnLanes<L> {
    /// `None` for a function that goes lane by lane.
    #[inline(always)]
    pub(super) fn function(self, function: Builtin, a: Value<L>) -> Option<Value<L>> {
        match function {
            Builtin::Exp => Some(self.exp(a)),
            Builtin::Ln => Some(self.ln(a)),
            Builtin::Sin => Some(self.sin(a)),
            Builtin::Cos => Some(self.cos(a)),
            _ => None,
        }
    }

    /// The continuity check of a function, if its domain is simple.
    #[inline(always)]
    pub(super) fn continuity(self, function: Builtin, a: Value<L>) -> Option<Value<L>> {
        let zero = self.lift(Interval::ZERO);
        match function {
            Builtin::Sqrt => {
                let reaches_below_zero = self.0.less(self.0.splat(0.0), a.negated_inf);
                Some(self.empty_where(reaches_below_zero, self.empty_where(self.is_unknown(a), zero)))
            }
            Builtin::Ln | Builtin::Log2 | Builtin::Log10 => {
                Some(self.select(self.is_negative(a.negated_inf), zero, self.lift(Interval::EMPTY)))
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn four_at_a_time(self, a: Value<L>, function: impl Fn(Four, &Intervals) -> Intervals) -> Value<L> {
        self.by_fours(a, |four, x| [function(four, x)])[0]
    }

    /// The `N` results of a function that takes four lanes at a time.
    #[inline(always)]
    pub(super) fn by_fours<const N: usize>(
        self,
        mut a: Value<L>,
        function: impl Fn(Four, &Intervals) -> [Intervals; N],
    ) -> [Value<L>; N] {
        let mut results = [a; N];
        for index in 0..L::COUNT / 4 {
            let x =
                Wide { negated_inf: *four_of::<L>(&mut a.negated_inf, index), sup: *four_of::<L>(&mut a.sup, index) };
            for (result, four) in results.iter_mut().zip(function(self.0.four(), &x)) {
                *four_of::<L>(&mut result.negated_inf, index) = four.negated_inf;
                *four_of::<L>(&mut result.sup, index) = four.sup;
            }
        }
        results
    }
}

#[inline(always)]
fn four_of<L: Lanes>(vector: &mut L::Vector, index: usize) -> &mut [f64; 4] {
    &mut L::numbers(vector).as_chunks_mut().0[index]
}
