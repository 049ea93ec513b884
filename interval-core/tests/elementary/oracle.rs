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

pub fn erf(x: f64) -> FpResult<Big> {
    PRECISE.add(long_erf(x).repr(), &repr(0.0))
}

pub fn erfc(x: f64) -> FpResult<Big> {
    PRECISE.sub(&repr(1.0), long_erf(x).repr())
}

/// Maclaurin's series, since `dashu` has no error function. It is long enough for `1 - erf x` too.
fn long_erf(x: f64) -> Big {
    if x.abs() > 28.0 {
        // This lies between the same doubles as the true value, and so does its complement.
        return big(x.signum()).with_precision(1300).value() - (big(x.signum()) >> 1200);
    }
    // The terms rise to about `exp(x²)`, and the complement is about `exp(-x²)`.
    let bits = 256 + (3.0 * x * x) as usize;
    let x = big(x).with_precision(bits).value();
    let (factor, mut power, mut sum) = (-x.sqr(), x.clone(), x);
    for n in 1_u32.. {
        power = power * &factor / n;
        sum += &power / (2 * n + 1);
        if power.sqr() <= sum.sqr() >> (2 * bits as isize) {
            break;
        }
    }
    sum * 2 / Context::<Down>::new(bits).sqrt(Big::pi(bits).repr()).unwrap().value()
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
