//! The tails of power series, and their slopes.
//!
//! The tail `Tₖ(z)` of `f` is the divided difference `f[0, …, 0, z]` with `k` zeros. By the formula of Hermite and
//! Genocchi, its `j`th derivative is a mean of `f⁽ᵏ⁺ʲ⁾` between 0 and `z`, with positive weights. So it has the sign
//! of the coefficient `aₖ₊ⱼ` for as long as `f⁽ᵏ⁺ʲ⁾` keeps its sign. Then a tail and its slope are monotonic, and
//! their ranges come from the ends.
//!
//! | series               | why each derivative keeps its sign              |
//! |----------------------|-------------------------------------------------|
//! | `Exp`                | It is `exp z`                                   |
//! | `Ln1p`, `Power`      | It is a multiple of a power of `1 + z > 0`      |
//! | `Atan`, `Asin`, `Erf`| `f` is the mean over `0 < t < 1` of `1/(1 + z·t²)`, `1/√(1 - z·t²)` or `exp(-z·t²)` |
//! | `Cos`, `Sin`         | Only up to a point: see [`wave`]                |

mod closed_form;
mod near_zero;
mod series;
mod wave;

use super::{NONNEGATIVE, Series, end};
use crate::Interval;
use crate::arithmetic::excludes_zero;

/// How often a side may be halved where a whole power has a negative base.
const MAX_HALVINGS: u8 = 10;

/// A tail, or its derivative.
#[derive(Clone, Copy)]
pub(super) struct Tail {
    series: Series,
    order: u8,
    is_slope: bool,
}

impl Tail {
    pub fn value(series: Series, order: u8) -> Self {
        Self { series, order, is_slope: false }
    }

    pub fn slope(series: Series, order: u8) -> Self {
        Self { series, order, is_slope: true }
    }

    /// Encloses its values on the members of `z` that are in the domain.
    pub fn range(self, z: Interval) -> Interval {
        match self.series {
            Series::Cos | Series::Sin => self.wave_range(z),
            series if z.inf() < -1.0 && series.is_whole_power() => {
                self.range_for_negative_bases(z).hull(self.monotonic_range(series.regular_part(z)))
            }
            series => self.monotonic_range(series.regular_part(z)),
        }
    }

    /// The index of the first coefficient that it uses.
    fn first_index(self) -> u8 {
        self.order + u8::from(self.is_slope)
    }

    /// The range on the members below -1, for a power with a whole exponent.
    fn range_for_negative_bases(self, z: Interval) -> Interval {
        if self.series.coefficient_sign(self.first_index()) == 0 {
            // The polynomial has no more terms.
            return Interval::ZERO;
        }
        self.range_by_halves(Interval::from_bounds(z.inf(), z.sup().min(-1.0)), Interval::EMPTY, MAX_HALVINGS)
    }

    /// The hull of `known` and the range on a `z <= -1`, where the tail may turn. Interval arithmetic on the closed
    /// form needs no monotonicity, and is tight on narrow parts.
    fn range_by_halves(self, z: Interval, known: Interval, halvings: u8) -> Interval {
        let whole = self.closed_form(z);
        if self.is_slope || halvings == 0 || !z.wid().is_finite() || z.is_singleton() || whole.is_subset(known) {
            return known.hull(whole);
        }
        let ends = [z.inf(), z.sup()].map(|bound| self.closed_form(end(bound)));
        let known = known.hull(ends[0]).hull(ends[1]);
        // The only pole is at -1, so with a value at both ends it has a slope throughout.
        if !ends[1].is_empty() && excludes_zero(Self::slope(self.series, self.order).closed_form(z)) {
            return known;
        }
        let halves = [Interval::from_bounds(z.inf(), z.mid()), Interval::from_bounds(z.mid(), z.sup())];
        halves.into_iter().fold(known, |known, half| self.range_by_halves(half, known, halvings - 1))
    }

    /// For a `z` on which it is monotonic, and whose ends are in the domain or on its edge.
    fn monotonic_range(self, z: Interval) -> Interval {
        if z.is_empty() {
            return z;
        }
        let first = self.at(z.inf());
        if z.is_singleton() {
            return first;
        }
        let last = self.at(z.sup());
        let rises = self.series.coefficient_sign(self.first_index() + 1) >= 0;
        let (least, greatest) = if rises { (first, last) } else { (last, first) };
        Interval::from_bounds(least.inf(), greatest.sup())
    }

    /// Encloses the value at one number, or the limit at an infinity or at an edge of the domain.
    fn at(self, z: f64) -> Interval {
        if let Some(value) = self.without_cancellation(z) {
            return value;
        }
        let possible = self.possible_values(z);
        if possible == Interval::ZERO {
            return possible;
        }
        if self.is_near_zero(z) {
            return self.sum_of_series(z);
        }
        let mut value = self.closed_form(end(z));
        if value.is_empty() {
            // `z` is a singular edge at ±1. The values between it and the next double inside come as near as any.
            value = self.closed_form(end(z).hull(end(1.0_f64.next_down().copysign(z))));
        }
        // Beside a limit of zero or infinity the closed form may be unbounded both ways, and the sign decides.
        value.intersection(possible)
    }

    /// What its sign at `z` allows.
    fn possible_values(self, z: f64) -> Interval {
        let keeps_sign = match self.series {
            Series::Ln1p => self.first_index() > 0,
            Series::Cos | Series::Sin => z <= 0.0 || self.wave_keeps_sign(),
            _ => true,
        };
        match self.series.coefficient_sign(self.first_index()) {
            _ if !keeps_sign => Interval::ENTIRE,
            0 => Interval::ZERO,
            1 => NONNEGATIVE,
            _ => -NONNEGATIVE,
        }
    }
}
