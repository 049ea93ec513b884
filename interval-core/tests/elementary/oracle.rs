//! True values from `dashu-float`, and the comparison of results with them.

use dashu_float::round::mode::Down;
use dashu_float::{Context, FBig, FpResult, Repr};
use interval_core::Interval;

pub type Big = FBig<Down>;

/// Rounds down, far beyond the precision of a double.
pub const PRECISE: Context<Down> = Context::new(160);

pub fn big(value: f64) -> Big {
    Big::try_from(value + 0.0).unwrap()
}

pub fn repr(value: f64) -> Repr<2> {
    big(value).into_repr()
}

/// A real number among the doubles.
#[derive(Clone, Copy, Debug)]
pub struct Truth {
    pub tightest: Interval,
    pub nearest: f64,
}

impl Truth {
    /// From a value rounded down by [`PRECISE`].
    pub fn of(result: FpResult<Big>) -> Self {
        let rounded = result.unwrap();
        let inexact = rounded.error_ref().is_some();
        let value = rounded.value();
        let below = value.to_f64();
        let exact = !inexact && below.error_ref().is_none();
        let below = below.value();
        if exact {
            return Self { tightest: below.into(), nearest: below };
        }
        // dashu's own conversion to nearest is wrong just above half the least subnormal.
        let above = below.next_up();
        let finite = |x: f64| if x.is_finite() { big(x) } else { big(x.signum()) << 1024 };
        let midpoint = PRECISE.add(finite(below).repr(), finite(above).repr()).unwrap().value() >> 1;
        let rounds_up = value > midpoint || (value == midpoint && (inexact || above.to_bits().is_multiple_of(2)));
        Self { tightest: Interval::new(below, above), nearest: if rounds_up { above } else { below } }
    }
}

/// Asserts that `result` holds `tightest` and reaches at most `ulps` doubles past each bound.
#[track_caller]
pub fn assert_encloses(result: Interval, tightest: Interval, ulps: u32, case: impl std::fmt::Debug) {
    assert!(tightest.is_subset(result), "{case:?}: {result:?} loses part of {tightest:?}");
    let widen = |x: Interval| if x.is_empty() { x } else { Interval::new(x.inf().next_down(), x.sup().next_up()) };
    let allowed = (0..ulps).fold(tightest, |x, _| widen(x));
    assert!(result.is_subset(allowed), "{case:?}: {result:?} is over {ulps} ulps outside {tightest:?}");
}

/// Asserts that `result` is at most one ulp outside `tightest`, and exact if that is a point.
#[track_caller]
pub fn assert_accurate(result: Interval, tightest: Interval, case: impl std::fmt::Debug) {
    assert_encloses(result, tightest, u32::from(!tightest.is_singleton()), case);
}

pub fn hull(parts: impl IntoIterator<Item = Interval>) -> Interval {
    parts.into_iter().fold(Interval::EMPTY, Interval::hull)
}
