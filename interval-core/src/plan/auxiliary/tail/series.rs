//! The coefficients and the domain of each series.

use crate::Interval;
use crate::plan::Series;

/// Up to the denominator of the last coefficient that a slope of `Sin` starts with. All are exact, up to `22!`.
const FACTORIALS: [f64; 2 * Series::MAX_ORDER as usize + 4] = {
    let mut table = [1.0; _];
    assert!(table.len() <= 23);
    let mut n = 1;
    while n < table.len() {
        table[n] = table[n - 1] * n as f64;
        n += 1;
    }
    table
};

impl Series {
    /// Encloses the coefficient of `z^index`, for an index of at most `MAX_ORDER + 1`.
    pub(super) fn coefficient(self, index: u8) -> Interval {
        let (n, odd) = (usize::from(index), f64::from(2 * index + 1));
        // The products of doubles here are small whole numbers, and so exact.
        let (numerator, denominator) = match self {
            Self::Ln1p if index == 0 => return Interval::ZERO,
            _ if index == 0 => return Interval::ONE,
            Self::Power(..) => return self.binomial_coefficient(index),
            Self::Exp => (1.0, FACTORIALS[n]),
            Self::Ln1p => (1.0, f64::from(index)),
            Self::Cos => (1.0, FACTORIALS[2 * n]),
            Self::Sin => (1.0, FACTORIALS[2 * n + 1]),
            Self::Atan => (1.0, odd),
            Self::Asin => (FACTORIALS[2 * n] / (FACTORIALS[n] * FACTORIALS[n]), odd * f64::from(1_u32 << (2 * n))),
            Self::Erf => (1.0, FACTORIALS[n] * odd),
        };
        Interval::from(numerator * f64::from(self.coefficient_sign(index))) / denominator
    }

    fn binomial_coefficient(self, index: u8) -> Interval {
        let ratios = (0..index).map(|n| self.coefficient_ratio(n.into()));
        let (numerator, denominator) =
            ratios.fold((Interval::ONE, Interval::ONE), |product, ratio| (product.0 * ratio.0, product.1 * ratio.1));
        numerator / denominator
    }

    /// -1, 0 or 1.
    pub(super) fn coefficient_sign(self, index: u8) -> i32 {
        let alternating = if index.is_multiple_of(2) { 1 } else { -1 };
        match self {
            Self::Exp | Self::Asin => 1,
            Self::Ln1p if index == 0 => 0,
            Self::Ln1p => -alternating,
            Self::Cos | Self::Sin | Self::Atan | Self::Erf => alternating,
            Self::Power(numerator, denominator) => {
                let factor = |n: u8| i64::from(numerator) - i64::from(n) * i64::from(denominator);
                (0..index).map(|n| factor(n).signum() as i32).product()
            }
        }
    }

    /// `aₙ₊₁/aₙ` as an exact numerator and denominator.
    ///
    /// As `n` grows, its magnitude falls if the series [is entire](Self::is_entire). Otherwise it falls while it is
    /// above 1, and never passes 1 again.
    #[inline(always)]
    pub(super) fn coefficient_ratio(self, n: f64) -> (f64, f64) {
        let odd = 2.0 * n + 1.0;
        match self {
            Self::Exp => (1.0, n + 1.0),
            Self::Ln1p => (-n, n + 1.0),
            Self::Power(numerator, denominator) => {
                (f64::from(numerator) - n * f64::from(denominator), (n + 1.0) * f64::from(denominator))
            }
            Self::Cos => (-1.0, odd * (odd + 1.0)),
            Self::Sin => (-1.0, (odd + 1.0) * (odd + 2.0)),
            Self::Atan => (-odd, odd + 2.0),
            Self::Asin => (odd * odd, (odd + 1.0) * (odd + 2.0)),
            Self::Erf => (-odd, (n + 1.0) * (odd + 2.0)),
        }
    }

    /// Whether it converges everywhere. The others are only used for `|z| < 1`.
    pub(super) fn is_entire(self) -> bool {
        matches!(self, Self::Exp | Self::Cos | Self::Sin | Self::Erf)
    }

    pub(super) fn is_whole_power(self) -> bool {
        matches!(self, Self::Power(numerator, denominator) if numerator % i32::from(denominator) == 0)
    }

    /// Whether all of `z` is in the domain. The function and its tails are continuous there.
    pub(in crate::plan::auxiliary) fn is_defined_on(self, z: Interval) -> bool {
        match self {
            Self::Exp | Self::Cos | Self::Sin => true,
            Self::Power(numerator, _) if self.is_whole_power() => numerator >= 0 || !z.contains(-1.0),
            Self::Power(1.., _) => z.inf() >= -1.0,
            Self::Power(..) | Self::Ln1p | Self::Atan => z.inf() > -1.0,
            Self::Asin => z.sup() <= 1.0,
            Self::Erf => z.inf() >= 0.0,
        }
    }

    /// The closure of the members that are in the domain, without those that give a power a negative base.
    pub(super) fn regular_part(self, z: Interval) -> Interval {
        let from = |least: f64| z.intersection(Interval::from_bounds(least, f64::INFINITY));
        match self {
            Self::Exp | Self::Cos | Self::Sin => z,
            Self::Power(..0, _) | Self::Ln1p | Self::Atan if z.sup() <= -1.0 => Interval::EMPTY,
            Self::Power(..) | Self::Ln1p | Self::Atan => from(-1.0),
            Self::Asin => z.intersection(Interval::new(f64::NEG_INFINITY, 1.0)),
            Self::Erf => from(0.0),
        }
    }
}
