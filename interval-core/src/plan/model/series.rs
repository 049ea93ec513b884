//! The Taylor polynomials of a few functions, with their remainders. The others are made of these.

use super::basis::MAX_DEGREE;
use crate::Interval;

#[derive(Clone, Copy)]
pub enum Function {
    Exp,
    Ln,
    Sin,
    Cos,
    /// `x` to a whole power.
    Powi(i32),
    /// `x` to some member of this.
    Powf(Interval),
}

/// Coefficients from the constant up.
pub type Coefficients = [Interval; MAX_DEGREE + 1];

impl Function {
    /// Each `x` in `side` has `f(x) = Σ cₖ·(x - centre)ᵏ`, up to this degree and for some members `cₖ`. The
    /// constant holds the remainder. `centre` is in `side`. `None` if the function may be singular inside.
    pub fn expanded(self, centre: f64, side: Interval, degree: usize) -> Option<Coefficients> {
        let is_smooth = match self {
            Self::Exp | Self::Sin | Self::Cos => true,
            Self::Ln => side.inf() > 0.0,
            Self::Powi(_) => !side.contains(0.0),
            Self::Powf(exponent) => side.inf() > 0.0 || (side.inf() == 0.0 && centre > 0.0 && exponent.inf() > 0.0),
        };
        if !is_smooth || !side.is_common() {
            return None;
        }
        let mut series = self.coefficients(centre.into(), degree);
        let remainder = if let Self::Sin | Self::Cos = self {
            let reach = Interval::from((side - centre).mag());
            (1..=degree as u32 + 1).fold(Interval::new(-1.0, 1.0), |bound, k| bound * reach / k)
        } else {
            // The next derivative keeps its sign, so the remainder is monotonic on each side of the centre.
            let remainder_at = |end: Interval| {
                let polynomial =
                    series[..=degree].iter().rev().fold(Interval::ZERO, |sum, &c| sum * (end - centre) + c);
                self.value(end) - polynomial
            };
            remainder_at(side.inf().into()).hull(remainder_at(side.sup().into())).hull(Interval::ZERO)
        };
        series[0] += remainder;
        Some(series)
    }

    fn value(self, x: Interval) -> Interval {
        match self {
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Powi(exponent) => x.powi(exponent),
            Self::Powf(exponent) => x.powf(exponent),
        }
    }

    fn coefficients(self, centre: Interval, degree: usize) -> Coefficients {
        let mut series = [Interval::ZERO; MAX_DEGREE + 1];
        series[0] = self.value(centre);
        for k in 1..=degree {
            let (previous, order) = (series[k - 1], k as f64);
            let of_power = |exponent: Interval| previous * (exponent - (order - 1.0)) / (centre * order);
            series[k] = match (self, k) {
                (Self::Exp, _) => previous / order,
                (Self::Ln, 1) => centre.recip(),
                (Self::Ln, _) => of_power(Interval::ZERO),
                (Self::Sin, 1) => centre.cos(),
                (Self::Cos, 1) => -centre.sin(),
                (Self::Sin | Self::Cos, _) => -series[k - 2] / (order * (order - 1.0)),
                (Self::Powi(exponent), _) => of_power(exponent.into()),
                (Self::Powf(exponent), _) => of_power(exponent),
            };
        }
        series
    }
}
