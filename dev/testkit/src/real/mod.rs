//! Real numbers between two rationals. Nothing here computes with the library under test.

mod error_function;
mod functions;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use interval_core::Interval;
use interval_core::plan::Op;
use std::cmp::Ordering;
use std::fmt;

/// Longer rationals are rounded outward to `KEPT_BITS`, or to more if a narrow enclosure has them.
const MAX_EXACT_BITS: usize = 6000;
const KEPT_BITS: isize = 320;
const MAX_KEPT_BITS: isize = 1400;
/// The oracle gives up on numbers beyond this power of two, or below its reciprocal.
const MAX_MAGNITUDE: isize = 30_000;

/// A real number: exact while it is a rational of moderate length, and enclosed otherwise.
#[derive(Clone)]
pub struct Real {
    low: RBig,
    high: RBig,
}

fn rational(value: f64) -> RBig {
    RBig::try_from(value).expect("a real number is finite")
}

/// The binary logarithm, give or take one.
fn magnitude(value: &RBig) -> isize {
    value.numerator().unsigned_abs().bit_len() as isize - value.denominator().bit_len() as isize
}

fn power_of_two(exponent: isize) -> RBig {
    RBig::from_parts(IBig::ONE << exponent.max(0) as usize, UBig::ONE << (-exponent).max(0) as usize)
}

impl From<RBig> for Real {
    fn from(value: RBig) -> Self {
        Self { low: value.clone(), high: value }
    }
}

impl From<f64> for Real {
    fn from(value: f64) -> Self {
        rational(value).into()
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [low, high] = self.nearest_doubles();
        if low == high { write!(formatter, "{low:?}") } else { write!(formatter, "{low:?}..{high:?}") }
    }
}

impl Real {
    /// The quotient of two integers, given in decimal.
    pub fn ratio(numerator: impl ToString, denominator: impl ToString) -> Self {
        let integer = |digits: String| digits.parse::<IBig>().expect("this is an integer");
        RBig::from_parts_signed(integer(numerator.to_string()), integer(denominator.to_string())).into()
    }

    /// Any number of a bounded interval. The rational operations give the range over such sets.
    pub fn anywhere_in(side: Interval) -> Self {
        Self { low: rational(side.inf()), high: rational(side.sup()) }
    }

    /// Both ends of the enclosure, rounded to nearest.
    pub fn nearest_doubles(&self) -> [f64; 2] {
        [&self.low, &self.high].map(|end| end.to_f64().value())
    }

    /// Whether the two are equal to about forty digits.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let tolerance = (RBig::ONE + self.abs().high) * power_of_two(-130);
        self.minus(other).abs().high <= tolerance
    }

    /// Whether it certainly is no member of `set`.
    pub fn is_outside(&self, set: Interval) -> bool {
        set.is_empty()
            || (set.inf().is_finite() && self.high < rational(set.inf()))
            || (set.sup().is_finite() && self.low > rational(set.sup()))
    }

    /// `None` if the result is undefined, or may be, or is out of the oracle's reach.
    pub fn apply(op: Op, args: &[Self]) -> Option<Self> {
        let (a, b) = (&args[0], &args[args.len().min(2) - 1]);
        let truth = |holds: fn(Ordering) -> bool| Some(Self::from(f64::from(holds(a.minus(b).sign()?))));
        match op {
            Op::Add => a.plus(b),
            Op::Sub => a.minus(b),
            Op::Mul => a.times(b),
            Op::Div | Op::Quot => a.over(b)?,
            Op::Neg => a.negated(),
            Op::Powi(exponent) => a.powi(exponent)?,
            Op::Apply(function) => functions::apply(function, args)?,
            Op::Less => truth(Ordering::is_lt)?,
            Op::LessOrEqual => truth(Ordering::is_le)?,
            Op::Equal => truth(Ordering::is_eq)?,
            _ => panic!("{op:?} is no operation on real numbers"),
        }
        .shortened()
    }

    /// `None` if the enclosure cannot tell.
    pub fn sign(&self) -> Option<Ordering> {
        let sign = self.low.cmp(&RBig::ZERO);
        (sign == self.high.cmp(&RBig::ZERO)).then_some(sign)
    }

    fn exact(&self) -> Option<&RBig> {
        (self.low == self.high).then_some(&self.low)
    }

    fn shortened(self) -> Option<Self> {
        let ends = [&self.low, &self.high];
        if ends.iter().any(|end| magnitude(end).abs() > MAX_MAGNITUDE) {
            return None;
        }
        let length = |end: &RBig| end.numerator().unsigned_abs().bit_len() + end.denominator().bit_len();
        if self.exact().is_some_and(|value| length(value) <= MAX_EXACT_BITS) {
            return Some(self);
        }
        let width = &self.high - &self.low;
        let rounded = |end: &RBig, to_integer: fn(&RBig) -> IBig| {
            let known_bits = if width == RBig::ZERO { MAX_KEPT_BITS } else { magnitude(end) - magnitude(&width) };
            let unit = power_of_two(magnitude(end) - (known_bits + 16).clamp(KEPT_BITS, MAX_KEPT_BITS));
            RBig::from(to_integer(&(end / &unit))) * unit
        };
        Some(Self { low: rounded(&self.low, RBig::floor), high: rounded(&self.high, RBig::ceil) })
    }

    fn negated(&self) -> Self {
        Self { low: -&self.high, high: -&self.low }
    }

    fn plus(&self, other: &Self) -> Self {
        Self { low: &self.low + &other.low, high: &self.high + &other.high }
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn times(&self, other: &Self) -> Self {
        if let (Some(a), Some(b)) = (self.exact(), other.exact()) {
            return (a * b).into();
        }
        let mut products =
            [&self.low * &other.low, &self.low * &other.high, &self.high * &other.low, &self.high * &other.high];
        products.sort();
        let [low, _, _, high] = products;
        Self { low, high }
    }

    fn recip(&self) -> Option<Self> {
        self.sign()?.is_ne().then(|| Self { low: RBig::ONE / &self.high, high: RBig::ONE / &self.low })
    }

    fn over(&self, other: &Self) -> Option<Self> {
        Some(self.times(&other.recip()?))
    }

    fn max(&self, other: &Self) -> Self {
        Self { low: (&self.low).max(&other.low).clone(), high: (&self.high).max(&other.high).clone() }
    }

    fn abs(&self) -> Self {
        self.max(&self.negated()).max(&RBig::ZERO.into())
    }

    fn powi(&self, exponent: i32) -> Option<Self> {
        if exponent.unsigned_abs() > 400 {
            return None;
        }
        let base = if exponent < 0 { self.recip()? } else { self.clone() };
        let base = if exponent % 2 == 0 { base.abs() } else { base };
        let power = |end: &RBig| {
            let count = exponent.unsigned_abs() as usize;
            (magnitude(end).abs() * count as isize <= 2 * MAX_MAGNITUDE)
                .then(|| RBig::from_parts(end.numerator().pow(count), end.denominator().pow(count)))
        };
        Some(Self { low: power(&base.low)?, high: power(&base.high)? })
    }
}
