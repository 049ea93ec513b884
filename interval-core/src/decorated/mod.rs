//! Intervals that remember whether the computation behind them was defined and continuous.

mod dual;
mod functions;
mod operators;
mod queries;
mod reduction;
mod reverse;
mod smoothness;

use crate::plan::{Op, Regularity};
use crate::{BoundsError, Interval};

pub use dual::{Differentiating, Dual};
pub use smoothness::Smoothness;

/// What is known of a function on the box that it was evaluated on, as in IEEE 1788. A greater
/// decoration implies each lesser one but `Ill`.
///
/// ```
/// # use interval_core::{Decorated, Decoration};
/// let x = Decorated::new(-0.5, 0.5);
/// assert_eq!(x.exp().decoration(), Decoration::Com);
/// assert_eq!(x.floor().decoration(), Decoration::Def);
/// assert_eq!(x.recip().decoration(), Decoration::Trv);
/// ```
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

/// An [`Interval`] with a [`Decoration`], which tells whether the computation behind it was defined
/// and continuous.
///
/// It has the operators and functions of `Interval`, with the same bounds. Each result takes the
/// worst of its operands' decorations and the operation's own. Numbers and bare intervals mix in on
/// either side of an operator, and count as fresh inputs.
///
/// `==` compares the decorations too; [`is_same_set`](Self::is_same_set) does not.
///
/// ```
/// # use interval_core::{Decorated, Decoration, Interval};
/// let f = |x: Decorated| x.sqrt() - 1;
/// assert_eq!(f(Decorated::new(0.0, 1.0)).decoration(), Decoration::Com);
///
/// let partial = f(Decorated::new(-4.0, 1.0));
/// assert_eq!(partial.interval(), Interval::new(-1.0, 0.0));
/// assert!(partial.has_domain_overflow());
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use]
pub struct Decorated {
    interval: Interval,
    decoration: Decoration,
}

impl Decorated {
    /// Not an Interval: the ill-formed value, which every operation passes on. Its measures are NaN,
    /// and every relation with it is false.
    pub const NAI: Self = Self { interval: Interval::EMPTY, decoration: Decoration::Ill };
    /// The set with no members, `trv`.
    pub const EMPTY: Self = Self { interval: Interval::EMPTY, decoration: Decoration::Trv };
    /// All real numbers, `dac`.
    pub const ENTIRE: Self = Self { interval: Interval::ENTIRE, decoration: Decoration::Dac };
    /// `[0, 0]`, `com`.
    pub const ZERO: Self = Self::new(0.0, 0.0);
    /// `[1, 1]`, `com`.
    pub const ONE: Self = Self::new(1.0, 1.0);

    /// The reals from `inf` to `sup`: `com` if bounded, otherwise `dac`.
    ///
    /// # Panics
    /// Where [`try_new`](Self::try_new) gives an error.
    #[track_caller]
    pub const fn new(inf: f64, sup: f64) -> Self {
        Self::fresh(Interval::new(inf, sup))
    }

    /// The reals from `inf` to `sup`. IEEE 1788's constructor is this with `.unwrap_or(Decorated::NAI)`.
    ///
    /// # Errors
    /// If a bound is NaN, the bounds are reversed, or both are the same infinity.
    pub const fn try_new(inf: f64, sup: f64) -> Result<Self, BoundsError> {
        match Interval::try_new(inf, sup) {
            Ok(interval) => Ok(Self::fresh(interval)),
            Err(error) => Err(error),
        }
    }

    #[inline]
    const fn fresh(interval: Interval) -> Self {
        let decoration = if interval.is_common() {
            Decoration::Com
        } else if interval.is_empty() {
            Decoration::Trv
        } else {
            Decoration::Dac
        };
        Self { interval, decoration }
    }

    /// With `decoration`, or the best below it that the interval can have. `Ill` gives [`NAI`](Self::NAI).
    #[inline]
    pub fn with_decoration(interval: Interval, decoration: Decoration) -> Self {
        if decoration == Decoration::Ill {
            return Self::NAI;
        }
        Self { interval, decoration: decoration.min(Self::fresh(interval).decoration) }
    }

    /// The enclosure; empty for [`NAI`](Self::NAI).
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

    /// Kulisch's flag: whether an operand may have reached outside an operation's domain, so that the
    /// enclosure covers only the part inside. The opposite of [`is_defined`](Self::is_defined).
    #[must_use]
    pub fn has_domain_overflow(self) -> bool {
        !self.is_defined()
    }

    /// Whether this is [`NAI`](Self::NAI).
    #[must_use]
    pub const fn is_nai(self) -> bool {
        matches!(self.decoration, Decoration::Ill)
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
        let operands = (0..args.len()).filter(|&index| counts(index)).map(|index| args[index]);
        Self::derived(op.apply(intervals), own, operands)
    }

    /// The result of an operation that by itself earns the decoration `own`.
    #[inline]
    fn derived(result: Interval, own: Decoration, operands: impl IntoIterator<Item = Self>) -> Self {
        Self::with_decoration(result, operands.into_iter().map(Self::decoration).fold(own, Decoration::min))
    }
}

/// With the best decoration that the interval can have.
impl From<Interval> for Decorated {
    #[inline]
    fn from(interval: Interval) -> Self {
        Self::fresh(interval)
    }
}

/// As for [`Interval`]. A NaN or an infinity is `trv`, since whatever gave it may have been undefined.
impl From<f64> for Decorated {
    #[inline]
    fn from(value: f64) -> Self {
        Self::with_decoration(value.into(), if value.is_finite() { Decoration::Com } else { Decoration::Trv })
    }
}

macro_rules! from_integer {
    ($($Integer:ty)*) => {$(
        /// As for [`Interval`], and `com`.
        impl From<$Integer> for Decorated {
            #[inline]
            fn from(value: $Integer) -> Self {
                Self::fresh(value.into())
            }
        }
    )*};
}

from_integer!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
