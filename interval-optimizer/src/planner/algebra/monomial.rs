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
    const LOW_BITS: u128 = u128::MAX / 255;
    const TOP_BITS: u128 = Self::LOW_BITS << 7;

    #[inline(always)]
    pub fn power(slot: Slot, exponent: u32) -> Self {
        Self((exponent as u128) << (120 - 8 * slot))
    }

    #[inline(always)]
    pub fn exponent(self, slot: Slot) -> u32 {
        (self.0 >> (120 - 8 * slot)) as u8 as u32
    }

    /// The slots that occur, with their exponents.
    pub fn powers(self) -> Powers {
        Powers(self)
    }

    pub fn slots(self) -> Vec<Slot> {
        let mut slots = Vec::with_capacity(Self::SLOTS);
        for (slot, _) in self.powers() {
            slots.push(slot);
        }
        slots
    }

    /// How many slots occur.
    pub fn slot_count(self) -> usize {
        ((self.0 + Self::LOW_BITS * 127) & Self::TOP_BITS).count_ones() as usize
    }

    /// Whether no exponent is above `limit`, which is below 128.
    pub fn is_within(self, limit: u32) -> bool {
        Self(Self::LOW_BITS * limit as u128).at_least(self) == u128::MAX
    }

    #[inline(always)]
    pub fn is_one(self) -> bool {
        self.0 == 0
    }

    pub fn is_square(self) -> bool {
        self.0 & Self::LOW_BITS == 0
    }

    #[inline(always)]
    pub fn without(self, slot: Slot) -> Self {
        Self(self.0 & !Self::power(slot, 255).0)
    }

    #[inline(always)]
    pub fn times(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    pub fn over(self, other: Self) -> Option<Self> {
        if self.at_least(other) == u128::MAX { Some(Self(self.0 - other.0)) } else { None }
    }

    /// All ones in the bytes where this exponent is at least the other's.
    #[inline(always)]
    fn at_least(self, other: Self) -> u128 {
        let tops = ((self.0 | Self::TOP_BITS) - other.0) & Self::TOP_BITS;
        tops | (tops - (tops >> 7))
    }

    pub fn gcd(self, other: Self) -> Self {
        let mask = self.at_least(other);
        Self(other.0 & mask | self.0 & !mask)
    }

    pub fn lcm(self, other: Self) -> Self {
        let mask = self.at_least(other);
        Self(self.0 & mask | other.0 & !mask)
    }
}

/// What is left of a monomial's slots and exponents, from the first slot up.
pub struct Powers(Monomial);

impl Iterator for Powers {
    type Item = (Slot, u32);

    fn next(&mut self) -> Option<(Slot, u32)> {
        let rest = self.0;
        if rest.is_one() {
            return None;
        }
        let slot = rest.0.leading_zeros() as usize / 8;
        self.0 = rest.without(slot);
        Some((slot, rest.exponent(slot)))
    }
}
