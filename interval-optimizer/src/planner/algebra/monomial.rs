//! Products of powers of up to 16 unknowns.

/// The index of an unknown.
pub type Slot = usize;

/// One byte of exponent for each slot, each below 128, so that a product is a sum and the order of
/// the integers is lexicographic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial(pub(super) u128);

impl Monomial {
    pub const SLOTS: usize = 16;
    pub const ONE: Self = Self(0);
    const TOP_BITS: u128 = u128::MAX / 255 * 128;

    pub fn power(slot: Slot, exponent: u32) -> Self {
        Self((exponent as u128) << (120 - 8 * slot))
    }

    pub fn exponent(self, slot: Slot) -> u32 {
        (self.0 >> (120 - 8 * slot)) as u8 as u32
    }

    /// The slots that occur, with their exponents.
    pub fn powers(self) -> Vec<(Slot, u32)> {
        let (mut powers, mut rest) = (Vec::new(), self);
        while rest.0 != 0 {
            let slot = rest.0.leading_zeros() as usize / 8;
            powers.push((slot, rest.exponent(slot)));
            rest = rest.without(slot);
        }
        powers
    }

    pub fn is_square(self) -> bool {
        self.0 & Self::TOP_BITS >> 7 == 0
    }

    pub fn without(self, slot: Slot) -> Self {
        Self(self.0 & !Self::power(slot, 255).0)
    }

    pub fn times(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    pub fn over(self, other: Self) -> Option<Self> {
        (self.at_least(other) == u128::MAX).then(|| Self(self.0 - other.0))
    }

    /// All ones in the bytes where this exponent is at least the other's.
    fn at_least(self, other: Self) -> u128 {
        ((((self.0 | Self::TOP_BITS) - other.0) & Self::TOP_BITS) >> 7) * 255
    }

    pub fn gcd(self, other: Self) -> Self {
        let mask = self.at_least(other);
        Self(other.0 & mask | self.0 & !mask)
    }

    pub fn lcm(self, other: Self) -> Self {
        Self(self.0 + other.0 - self.gcd(other).0)
    }
}
