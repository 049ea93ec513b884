//! A tail away from zero, from the library's own function. All of it is interval arithmetic on identities.

use super::Tail;
use crate::Interval;
use crate::plan::Series;
use crate::plan::auxiliary::around;
use std::f64::consts::FRAC_2_SQRT_PI;

/// The exponential of anything greater is near overflow, though a tail may not be.
const STEEP: f64 = 700.0;

/// Nearer to zero the series needs only a few terms, and knows on which side of 1 the value lies.
const TINY: f64 = 1e-8;

impl Tail {
    /// The two commonest tails, whose numerators the library has as functions of their own.
    #[inline]
    pub(super) fn without_cancellation(self, z: f64) -> Option<Interval> {
        if self.order != 1 || self.is_slope || !(TINY..STEEP).contains(&z.abs()) {
            return None;
        }
        let point = Interval::from_bounds(z, z);
        match self.series {
            Series::Exp => Some(point.exp_m1() / point),
            Series::Ln1p if z > -1.0 => Some(point.ln_1p() / point),
            _ => None,
        }
    }

    /// For a narrow `z` of one sign, or any `z <= -1` of a whole power. It is empty at a singular point.
    pub(super) fn closed_form(self, z: Interval) -> Interval {
        if let Some(quotient) = self.large_quotient(z) {
            // The recurrence is linear, so the function's share can be added afterwards.
            return quotient + self.recurrence(z, Interval::ZERO, Interval::ZERO);
        }
        let value = function(self.series, z);
        let slope = if self.is_slope { derivative(self.series, z, value) } else { Interval::ZERO };
        self.recurrence(z, value, slope)
    }

    /// From `T₀` and its slope, by `Tₖ = aₖ + z·Tₖ₊₁` and the derivative of that.
    fn recurrence(self, z: Interval, mut value: Interval, mut slope: Interval) -> Interval {
        for index in 0..self.order {
            value = (value - self.series.coefficient(index)) / z;
            if self.is_slope {
                slope = (slope - value) / z;
            }
        }
        if self.is_slope { slope } else { value }
    }

    /// `f(z)/z^order` or its slope, where `f` alone might overflow.
    fn large_quotient(self, z: Interval) -> Option<Interval> {
        match self.series {
            Series::Power(numerator, denominator) if z.inf() > 1.0 => {
                Some(self.quotient_of_power(z, numerator, denominator))
            }
            Series::Exp if z.inf() > STEEP => Some(self.quotient_by_logarithm(z, z, Interval::ONE)),
            Series::Cos | Series::Sin if z.sup() < -STEEP * STEEP => {
                // `cosh r`, `sinh r` and their slopes differ from `exp(r)/2` by far less than this factor.
                let (root, neglected) = ((-z).sqrt(), around(1.0));
                let (mut logarithm, mut growth) = (root - Interval::LN_2, -0.5 / root);
                if self.series == Series::Sin {
                    (logarithm, growth) = (logarithm - root.ln(), growth - 0.5 / z);
                }
                Some(self.quotient_by_logarithm(z, logarithm, growth) * neglected)
            }
            _ => None,
        }
    }

    /// `(1 + z)^p/z^k` is `(1 + z)^(p - k)·(1 + 1/z)^k`, and its slope is that times `(p - k - k/z)/(1 + z)`.
    fn quotient_of_power(self, z: Interval, numerator: i32, denominator: u16) -> Interval {
        let (order, reciprocal) = (i32::from(self.order), z.recip());
        let exponent = |less: u8| lowered_exponent(numerator, denominator, less);
        let power = (z + 1.0).powf(exponent(self.first_index()));
        let factor = (reciprocal + 1.0).powi(order);
        power * if self.is_slope { factor * (exponent(self.order) - reciprocal * order) } else { factor }
    }

    /// From `ln f` and its derivative `growth`, which has the sign of `z` and outweighs `order/z`.
    fn quotient_by_logarithm(self, z: Interval, logarithm: Interval, growth: Interval) -> Interval {
        let order = f64::from(self.order);
        let mut logarithm = logarithm - z.abs().ln() * order;
        if self.is_slope {
            logarithm += (growth - order / z).abs().ln();
        }
        let is_negative = z.sup() < 0.0 && !self.first_index().is_multiple_of(2);
        if is_negative { -logarithm.exp() } else { logarithm.exp() }
    }
}

fn function(series: Series, z: Interval) -> Interval {
    let of_root = |above_zero: &dyn Fn(Interval) -> Interval, below_zero: &dyn Fn(Interval) -> Interval| {
        let root = z.abs().sqrt();
        (if z.inf() > 0.0 { above_zero(root) } else { below_zero(root) }) / root
    };
    match series {
        Series::Exp => z.exp(),
        Series::Ln1p => z.ln_1p(),
        Series::Power(numerator, denominator) => power(z, lowered_exponent(numerator, denominator, 0)),
        Series::Cos if z.inf() > 0.0 => z.sqrt().cos(),
        Series::Cos => (-z).sqrt().cosh(),
        Series::Sin => of_root(&Interval::sin, &Interval::sinh),
        // These spellings of `atanh` and `asin` do not magnify the rounding of a root near 1.
        Series::Atan => of_root(&Interval::atan, &|root| root.ln_1p() - z.ln_1p() * 0.5),
        Series::Asin if z.inf() > 0.75 => (Interval::FRAC_PI_2 - (1.0 - z).sqrt().asin()) / z.sqrt(),
        Series::Asin => of_root(&Interval::asin, &Interval::asinh),
        Series::Erf => of_root(&Interval::erf, &Interval::erf) / around(FRAC_2_SQRT_PI),
    }
}

/// The derivative, given the function's value.
fn derivative(series: Series, z: Interval, value: Interval) -> Interval {
    // That of `g(√z)/√z`, given `g′(√z)`.
    let of_quotient = |inner_slope: Interval| (inner_slope - value) * 0.5 / z;
    match series {
        Series::Exp => value,
        Series::Ln1p => (z + 1.0).recip(),
        Series::Power(numerator, denominator) => {
            let exponent = |less: u8| lowered_exponent(numerator, denominator, less);
            exponent(0) * power(z, exponent(1))
        }
        Series::Cos => function(Series::Sin, z) * -0.5,
        Series::Sin => of_quotient(function(Series::Cos, z)),
        Series::Atan => of_quotient((z + 1.0).recip()),
        Series::Asin => of_quotient((1.0 - z).sqrt().recip()),
        Series::Erf => of_quotient((-z).exp()),
    }
}

/// `(1 + z)^exponent`. A large exponent would magnify the rounding of `1 + z`, so a small `z` goes by logarithms.
fn power(z: Interval, exponent: Interval) -> Interval {
    if z.mag() < 0.5 { (z.ln_1p() * exponent).exp() } else { (z + 1.0).powf(exponent) }
}

/// `numerator/denominator - less`. It is exact if it is whole, and otherwise holds no whole number.
fn lowered_exponent(numerator: i32, denominator: u16, less: u8) -> Interval {
    let denominator = f64::from(denominator);
    Interval::from(f64::from(numerator) - f64::from(less) * denominator) / denominator
}
