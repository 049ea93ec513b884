//! `x - f(x)`, where `f` rounds to a whole number.

use crate::Interval;
use crate::plan::Builtin;

pub(super) fn value(rounding: Builtin, x: Interval) -> Interval {
    let whole = rounding.apply(&[x]);
    if whole.is_singleton() {
        return x - whole;
    }
    // There is a jump, at which the excess goes from one of its extremes to the other.
    match rounding {
        Builtin::Floor => Interval::new(0.0, 1.0),
        Builtin::Ceil => Interval::new(-1.0, 0.0),
        Builtin::Round | Builtin::RoundTiesEven => Interval::new(-0.5, 0.5),
        Builtin::Trunc => x.fract(),
        _ => unreachable!("{rounding:?} does not round to a whole number"),
    }
}
