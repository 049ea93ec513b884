//! The primitive integer types.

use std::fmt;
use std::ops::RangeInclusive;

/// A primitive integer type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Primitive {
    pub is_signed: bool,
    /// `None` for `isize` and `usize`.
    pub bits: Option<u32>,
}

impl Primitive {
    pub const USIZE: Self = Self { is_signed: false, bits: None };
    pub const I128: Self = Self { is_signed: true, bits: Some(128) };

    pub fn all() -> impl Iterator<Item = Self> {
        let widths = [Some(8), Some(16), Some(32), Some(64), Some(128), None];
        widths.into_iter().flat_map(|bits| [true, false].map(|is_signed| Self { is_signed, bits }))
    }

    pub fn named(name: &str) -> Option<Self> {
        let bits = match name.strip_prefix(['i', 'u'])? {
            "size" => None,
            size @ ("8" | "16" | "32" | "64" | "128") => size.parse().ok(),
            _ => return None,
        };
        Some(Self { is_signed: name.starts_with('i'), bits })
    }

    /// Whether a cast keeps every value, on targets of 32 and 64 bits.
    pub fn fits_in(self, other: Self) -> bool {
        let magnitude = |ty: Self, pointer: u32| ty.bits.unwrap_or(pointer) - u32::from(ty.is_signed);
        (other.is_signed || !self.is_signed)
            && [32, 64].iter().all(|&pointer| magnitude(self, pointer) <= magnitude(other, pointer))
    }

    /// Values that it holds on targets of 32 bits or more.
    pub fn sure_range(self) -> RangeInclusive<i128> {
        let bits = self.bits.unwrap_or(32).min(126);
        let least = if self.is_signed { -1 << (bits - 1) } else { 0 };
        least..=least + (1 << bits) - 1
    }
}

impl fmt::Display for Primitive {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_signed { 'i' } else { 'u' };
        match self.bits {
            Some(bits) => write!(formatter, "{sign}{bits}"),
            None => write!(formatter, "{sign}size"),
        }
    }
}
