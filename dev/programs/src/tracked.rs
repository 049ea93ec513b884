//! The oracle's number: an `f64` with a bound on its distance from the real value.
//!
//! It shares no code with the library. Exact operations add no error, so a comparison of dyadic numbers is decided even
//! on its threshold. A comparison or jump that rounding may have flipped spoils the whole run.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The relative error allowed to the platform's elementary functions.
const ELEMENTARY_ERROR: f64 = 8.0 * f64::EPSILON;

/// Products of such magnitudes neither overflow nor underflow, so their residuals are exact.
const SAFE_MAGNITUDES: std::ops::Range<f64> = 1e-100..1e100;

/// Why a run has no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoValue {
    /// The program panicked, or left an operation's domain.
    Undefined,
    /// Rounding may have changed the program's course.
    Fragile,
}

thread_local! {
    /// Operators have no other way to report.
    static SPOILED: Cell<Option<NoValue>> = const { Cell::new(None) };
    static STAIRS: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

/// Keeps the first reason, since all that follows it is unreliable.
fn spoil(reason: NoValue) {
    SPOILED.set(SPOILED.get().or(Some(reason)));
}

/// A run that has a value.
pub struct Run {
    pub result: Tracked,
    /// What each `floor`, `ceil`, `round` and `trunc` gave.
    pub stairs: Vec<f64>,
}

/// Runs plain Rust on tracked numbers.
pub fn run(program: impl FnOnce() -> Tracked) -> Result<Run, NoValue> {
    SPOILED.set(None);
    let result = catch_unwind(AssertUnwindSafe(program));
    let stairs = STAIRS.take();
    match SPOILED.get() {
        Some(reason) => Err(reason),
        None => result.map(|result| Run { result, stairs }).map_err(|_| NoValue::Undefined),
    }
}

/// A real number within `error` of `value`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tracked {
    /// What `f64` arithmetic gives, bit for bit.
    pub value: f64,
    pub error: f64,
}

impl Tracked {
    pub const fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// A number whose nearest double is `value`.
    pub const fn rounded(value: f64) -> Self {
        Self { value, error: value.abs() * f64::EPSILON }
    }

    fn new(value: f64, error: f64) -> Self {
        if !(value == 0.0 || SAFE_MAGNITUDES.contains(&value.abs())) || !error.is_finite() {
            spoil(NoValue::Fragile);
        }
        // The error was rounded too.
        Self { value, error: error * (1.0 + 1e-12) }
    }

    fn ends(self) -> [f64; 2] {
        if self.error == 0.0 {
            return [self.value; 2];
        }
        [(self.value - self.error).next_down(), (self.value + self.error).next_up()]
    }

    /// For a function whose slope is at most 1 in magnitude.
    fn contracting(self, function: fn(f64) -> f64) -> Self {
        let value = function(self.value);
        Self::new(value, self.error + ELEMENTARY_ERROR * value.abs())
    }

    fn monotonic(self, function: fn(f64) -> f64) -> Self {
        let (value, ends) = (function(self.value), self.ends().map(function));
        match ends.map(f64::is_nan) {
            [true, true] => spoil(NoValue::Undefined),
            [false, false] => {}
            _ => spoil(NoValue::Fragile),
        }
        let spread = (ends[0] - value).abs().max((ends[1] - value).abs());
        Self::new(value, spread + ELEMENTARY_ERROR * (value.abs() + spread))
    }

    fn stepped(self, function: fn(f64) -> f64) -> Self {
        let [low, high] = self.ends().map(function);
        if low != high {
            spoil(NoValue::Fragile);
        }
        let stair = function(self.value);
        STAIRS.with_borrow_mut(|stairs| stairs.push(stair));
        Self::exact(stair)
    }

    pub fn abs(self) -> Self {
        Self { value: self.value.abs(), ..self }
    }

    pub fn min(self, other: Self) -> Self {
        Self::new(self.value.min(other.value), self.error.max(other.error))
    }

    pub fn max(self, other: Self) -> Self {
        Self::new(self.value.max(other.value), self.error.max(other.error))
    }

    /// For the exponents 0 to 3, at which `f64::powi` multiplies in this order too.
    pub fn powi(self, exponent: i32) -> Self {
        (0..exponent).map(|_| self).product()
    }

    pub fn rem_euclid(self, divisor: Self) -> Self {
        let remainder = self % divisor;
        if remainder < Self::exact(0.0) { remainder + divisor.abs() } else { remainder }
    }

    pub fn div_euclid(self, divisor: Self) -> Self {
        let quotient = self / divisor;
        if divisor.value > 0.0 { quotient.floor() } else { quotient.ceil() }
    }

    pub fn erf(self) -> Self {
        self.monotonic(libm::erf)
    }

    pub fn erfc(self) -> Self {
        self.monotonic(libm::erfc)
    }
}

macro_rules! functions {
    ($($rule:ident: $($name:ident),*;)*) => {
        impl Tracked {$($(
            pub fn $name(self) -> Self {
                self.$rule(f64::$name)
            }
        )*)*}
    };
}

functions! {
    contracting: sin, cos, atan, tanh;
    monotonic: sqrt, cbrt, exp, exp_m1, ln, ln_1p, acos;
    stepped: floor, ceil, round, round_ties_even, trunc;
}

impl From<f64> for Tracked {
    fn from(value: f64) -> Self {
        Self::exact(value)
    }
}

impl Neg for Tracked {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Add for Tracked {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        // Knuth's two-sum gives the rounding error exactly.
        let sum = self.value + other.value;
        let other_part = sum - self.value;
        let residual = (self.value - (sum - other_part)) + (other.value - other_part);
        Self::new(sum, self.error + other.error + residual.abs())
    }
}

impl Sub for Tracked {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Tracked {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let product = self.value * other.value;
        let residual = self.value.mul_add(other.value, -product);
        let inherited = self.value.abs() * other.error + other.value.abs() * self.error + self.error * other.error;
        Self::new(product, inherited + residual.abs())
    }
}

impl Div for Tracked {
    type Output = Self;

    fn div(self, divisor: Self) -> Self {
        if divisor.value.abs() <= 2.0 * divisor.error {
            spoil(if divisor.error == 0.0 { NoValue::Undefined } else { NoValue::Fragile });
        }
        let quotient = self.value / divisor.value;
        let residual = quotient.mul_add(divisor.value, -self.value);
        let excess = residual.abs() + self.error + quotient.abs() * divisor.error;
        Self::new(quotient, excess / (divisor.value.abs() - divisor.error))
    }
}

impl Rem for Tracked {
    type Output = Self;

    fn rem(self, divisor: Self) -> Self {
        // The remainder of two doubles is exact, and `trunc` spoils the run if the whole quotient is in doubt.
        let quotient = (self / divisor).trunc();
        Self::new(self.value % divisor.value, self.error + quotient.value.abs() * divisor.error)
    }
}

/// Operators take references, as those of `f64` do.
macro_rules! on_references {
    ($($Trait:ident $method:ident),*) => {$(
        impl $Trait<&Tracked> for Tracked {
            type Output = Tracked;

            fn $method(self, other: &Tracked) -> Tracked {
                self.$method(*other)
            }
        }

        impl $Trait<Tracked> for &Tracked {
            type Output = Tracked;

            fn $method(self, other: Tracked) -> Tracked {
                (*self).$method(other)
            }
        }
    )*};
}

on_references!(Add add, Mul mul);

impl RemAssign for Tracked {
    fn rem_assign(&mut self, other: Self) {
        *self = *self % other;
    }
}

impl AddAssign for Tracked {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Tracked {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl MulAssign for Tracked {
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}

impl Sum for Tracked {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::exact(0.0), Add::add)
    }
}

impl Product for Tracked {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::exact(1.0), Mul::mul)
    }
}

impl PartialEq for Tracked {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Tracked {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let error = self.error + other.error;
        if error > 0.0 && (self.value - other.value).abs() <= 2.0 * error {
            spoil(NoValue::Fragile);
        }
        self.value.partial_cmp(&other.value)
    }
}
