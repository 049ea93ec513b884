//! Exact rationals as an oracle, and seeded samples to try against it.
#![allow(dead_code, reason = "each test binary uses a different part")]

pub mod samples;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A rational with a positive denominator. It is never reduced: that would take most of the time.
#[derive(Clone, Debug)]
pub struct Exact(BigRational);

impl Exact {
    pub fn ratio(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        let sign = if denominator < BigInt::ZERO { -1 } else { 1 };
        Self(BigRational::new_raw(numerator * sign, denominator * sign))
    }

    pub fn of(value: f64) -> Self {
        Self(BigRational::from_float(value).expect("a finite double"))
    }

    /// Reads text such as `-1.25e-3`.
    pub fn decimal(text: &str) -> Self {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits: BigInt = format!("{whole}{fraction}").parse().expect("decimal digits");
        let last_place = exponent.parse::<i32>().expect("an exponent") - fraction.len() as i32;
        &Self::ratio(digits, 1) * &Self::of(10.0).powi(last_place)
    }

    pub fn powi(&self, exponent: i32) -> Self {
        let [top, bottom] = [self.0.numer(), self.0.denom()].map(|part| part.pow(exponent.unsigned_abs()));
        if exponent < 0 { Self::ratio(bottom, top) } else { Self::ratio(top, bottom) }
    }

    pub fn floor(&self) -> Self {
        Self(self.0.floor())
    }

    /// The greatest double that is not above, and the least that is not below.
    pub fn neighbours(&self) -> (f64, f64) {
        let near = self.nearest().clamp(f64::MIN, f64::MAX);
        let (below, above) = match Self::of(near).cmp(self) {
            Ordering::Equal => return (near, near),
            Ordering::Less => (near, near.next_up()),
            Ordering::Greater => (near.next_down(), near),
        };
        assert!((below.is_infinite() || Self::of(below) < *self) && (above.is_infinite() || *self < Self::of(above)));
        (below, above)
    }

    pub fn nearest(&self) -> f64 {
        self.0.to_f64().expect("a denominator that is not zero")
    }
}

impl Neg for &Exact {
    type Output = Exact;

    fn neg(self) -> Exact {
        Exact(-&self.0)
    }
}

macro_rules! operators {
    ($($Operator:ident $method:ident = |$a:ident / $b:ident, $c:ident / $d:ident| $top:expr, $bottom:expr;)*) => {$(
        impl $Operator for &Exact {
            type Output = Exact;

            fn $method(self, other: Self) -> Exact {
                let ($a, $b, $c, $d) = (self.0.numer(), self.0.denom(), other.0.numer(), other.0.denom());
                Exact::ratio($top, $bottom)
            }
        }
    )*};
}

operators! {
    Add add = |a / b, c / d| a * d + c * b, b * d;
    Sub sub = |a / b, c / d| a * d - c * b, b * d;
    Mul mul = |a / b, c / d| a * c, b * d;
    Div div = |a / b, c / d| a * d, b * c;
}

impl Ord for Exact {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.0.numer() * other.0.denom()).cmp(&(other.0.numer() * self.0.denom()))
    }
}

impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Exact {}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

impl Operator {
    pub const ALL: [Self; 4] = [Self::Add, Self::Sub, Self::Mul, Self::Div];

    pub fn apply<T, R>(self, a: T, b: T) -> R
    where
        T: Add<Output = R> + Sub<Output = R> + Mul<Output = R> + Div<Output = R>,
    {
        match self {
            Self::Add => a + b,
            Self::Sub => a - b,
            Self::Mul => a * b,
            Self::Div => a / b,
        }
    }
}
