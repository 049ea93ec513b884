//! Two doubles on any CPU. A comparison gives a mask: all ones in a lane where it holds.

/// Two doubles, operated on lane by lane and rounded to nearest.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub struct Pair([f64; 2]);

#[inline(always)]
fn mask(holds: bool) -> f64 {
    f64::from_bits(u64::from(holds).wrapping_neg())
}

macro_rules! lanewise {
    ($($(#[$doc:meta])* $name:ident = |$a:ident, $b:ident| $lane:expr;)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub(crate) fn $name(self, other: Self) -> Self {
            let lane = |$a: f64, $b: f64| $lane;
            Self([lane(self.0[0], other.0[0]), lane(self.0[1], other.0[1])])
        }
    )*};
}

impl Pair {
    #[inline(always)]
    pub(crate) const fn new(first: f64, second: f64) -> Self {
        Self([first, second])
    }

    #[inline(always)]
    pub(crate) const fn lanes(self) -> [f64; 2] {
        self.0
    }

    lanewise! {
        add = |a, b| a + b;
        sub = |a, b| a - b;
        mul = |a, b| a * b;
        div = |a, b| a / b;
        /// Gives `other` where either is NaN.
        min = |a, b| if a < b { a } else { b };
        /// Gives `other` where either is NaN.
        max = |a, b| if a > b { a } else { b };
        and = |a, b| f64::from_bits(a.to_bits() & b.to_bits());
        /// `!self & other`.
        and_not = |a, b| f64::from_bits(!a.to_bits() & b.to_bits());
        or = |a, b| f64::from_bits(a.to_bits() | b.to_bits());
        xor = |a, b| f64::from_bits(a.to_bits() ^ b.to_bits());
        less = |a, b| mask(a < b);
        /// Where neither is NaN.
        ordered = |a, b| mask(!a.is_nan() && !b.is_nan());
        /// Where either is NaN.
        unordered = |a, b| mask(a.is_nan() || b.is_nan());
    }

    /// `self * factor - term`, rounded once.
    #[inline(always)]
    pub(crate) fn mul_sub(self, factor: Self, term: Self) -> Self {
        Self([0, 1].map(|lane| self.0[lane].mul_add(factor.0[lane], -term.0[lane])))
    }

    /// `(self.first, other.first)`.
    #[inline(always)]
    pub(crate) fn firsts(self, other: Self) -> Self {
        Self([self.0[0], other.0[0]])
    }

    /// `(self.second, other.second)`.
    #[inline(always)]
    pub(crate) fn seconds(self, other: Self) -> Self {
        Self([self.0[1], other.0[1]])
    }

    #[inline(always)]
    pub(crate) fn swap(self) -> Self {
        Self([self.0[1], self.0[0]])
    }

    /// Whether this mask is set in either lane.
    #[inline(always)]
    pub(crate) fn any(self) -> bool {
        self.0[0].is_sign_negative() || self.0[1].is_sign_negative()
    }

    /// Moves to the next double above in the lanes where `step` has its sign bit set.
    #[inline(always)]
    pub(super) fn next_up_where(self, step: Self) -> Self {
        let lane = |value: f64, step: f64| if step.is_sign_negative() { value.next_up() } else { value };
        Self([lane(self.0[0], step.0[0]), lane(self.0[1], step.0[1])])
    }
}
