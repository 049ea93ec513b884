//! Conversions. Any number may come in, but only a constant may go out.

use crate::formula::trace::constant::{Constant, enclose_decimal};
use crate::formula::trace::session;
use crate::{TraceError, Traced};
use interval_optimizer::Rational;
use num_traits::{FromPrimitive, Num, NumCast, ParseFloatError, ToPrimitive};
use std::any::type_name;
use std::cell::Cell;
use std::panic::Location;

/// The double, or the decimal that it was rounded from: the bounds hold for both.
impl From<f64> for Traced {
    fn from(double: f64) -> Self {
        Self::constant(Constant::meant_by(double))
    }
}

impl From<&f64> for Traced {
    fn from(double: &f64) -> Self {
        (*double).into()
    }
}

/// The float, or the decimal that it was rounded from: the bounds hold for both.
impl From<f32> for Traced {
    fn from(single: f32) -> Self {
        Self::constant(Constant::meant_by_single(single))
    }
}

impl From<i32> for Traced {
    fn from(integer: i32) -> Self {
        Self::exact(integer.into())
    }
}

impl From<&Self> for Traced {
    fn from(number: &Self) -> Self {
        *number
    }
}

/// A double near a constant. For any other number the trace fails.
impl From<Traced> for f64 {
    #[track_caller]
    fn from(number: Traced) -> Self {
        number.double_for("into")
    }
}

impl FromPrimitive for Traced {
    fn from_i64(integer: i64) -> Option<Self> {
        Self::from_i128(integer.into())
    }

    fn from_u64(integer: u64) -> Option<Self> {
        Self::from_i128(integer.into())
    }

    fn from_i128(integer: i128) -> Option<Self> {
        let (high, low) = (integer >> 62, integer & ((1 << 62) - 1));
        Some(match i64::try_from(integer) {
            Ok(small) if small != i64::MIN => {
                Self::constant(Constant::rational(&Rational::integer(integer), integer as f64))
            }
            // By arithmetic, which a trace keeps exact at any length.
            _ => Self::from_i128(high)? * Self::exact((1u64 << 62) as f64) + Self::from_i128(low)?,
        })
    }

    fn from_u128(integer: u128) -> Option<Self> {
        Some(Self::from_i128((integer / 2) as i128)? * 2.0 + Self::from_i128((integer % 2) as i128)?)
    }

    fn from_f32(single: f32) -> Option<Self> {
        Some(single.into())
    }

    fn from_f64(double: f64) -> Option<Self> {
        Some(double.into())
    }
}

/// A cast from one traced number to another. `NumCast` shows its argument only through `to_f64`.
#[derive(Clone, Copy)]
enum Handover {
    Idle,
    Awaited,
    Done(Traced),
}

thread_local! {
    static HANDOVER: Cell<Handover> = const { Cell::new(Handover::Idle) };
}

impl NumCast for Traced {
    fn from<N: ToPrimitive>(number: N) -> Option<Self> {
        // A type that merely wraps a traced number may compute with the double, so it must not get this far.
        if type_name::<N>() == type_name::<Self>() {
            HANDOVER.set(Handover::Awaited);
            number.to_f64();
            if let Handover::Done(itself) = HANDOVER.replace(Handover::Idle) {
                return Some(itself);
            }
        }
        let double = number.to_f64()?;
        // A long integer is more exact than its double.
        match (number.to_i128(), number.to_u128()) {
            (Some(integer), _) if integer != double as i128 => Self::from_i128(integer),
            (_, Some(integer)) if integer != double as u128 => Self::from_u128(integer),
            _ => Some(double.into()),
        }
    }
}

impl Traced {
    /// Fails the trace. The caller gets `stand_in`, so that its `unwrap` does not panic, or outside a trace `None`.
    #[track_caller]
    fn refuse_conversion<T>(self, method: &'static str, stand_in: T) -> Option<T> {
        session::fail(self, TraceError::Converted { method, location: Some(Location::caller()) }).then_some(stand_in)
    }

    /// The double of a constant, for a method that cannot return `None`.
    #[track_caller]
    pub(super) fn double_for(self, method: &'static str) -> f64 {
        let double = match self.as_constant() {
            Some(constant) => Some(constant.double),
            None => self.refuse_conversion(method, 1.0),
        };
        double.unwrap_or_else(|| session::panic_outside_trace(TraceError::ForeignNumber))
    }

    /// Truncates as a cast does, unless it is in doubt which integer that gives.
    #[track_caller]
    fn to_integer<T: NumCast + Default>(self, method: &'static str) -> Option<T> {
        let exact = self.as_constant().and_then(|constant| constant.as_rational());
        match (exact, self.trunc().as_double()) {
            (Some(Rational::Small(numerator, denominator)), _) => T::from(numerator / denominator),
            (_, Some(whole)) => T::from(whole),
            _ => self.refuse_conversion(method, T::default()),
        }
    }
}

macro_rules! to_integers {
    ($($method:ident $Integer:ty),*) => {$(
        #[track_caller]
        fn $method(&self) -> Option<$Integer> {
            self.to_integer(stringify!($method))
        }
    )*};
}

impl ToPrimitive for Traced {
    to_integers!(to_i8 i8, to_i16 i16, to_i32 i32, to_i64 i64, to_i128 i128, to_isize isize);
    to_integers!(to_u8 u8, to_u16 u16, to_u32 u32, to_u64 u64, to_u128 u128, to_usize usize);

    #[track_caller]
    fn to_f32(&self) -> Option<f32> {
        match self.as_constant() {
            Some(constant) => Some(constant.double as f32),
            None => self.refuse_conversion("to_f32", 1.0),
        }
    }

    #[track_caller]
    fn to_f64(&self) -> Option<f64> {
        if let Handover::Awaited = HANDOVER.get() {
            HANDOVER.set(Handover::Done(*self));
            return None;
        }
        match self.as_constant() {
            Some(constant) => Some(constant.double),
            None => self.refuse_conversion("to_f64", 1.0),
        }
    }
}

impl Num for Traced {
    type FromStrRadixErr = ParseFloatError;

    /// Reads decimals only, since num-traits rounds any other radix by an unknown amount.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseFloatError> {
        let invalid = || ParseFloatError { kind: num_traits::FloatErrorKind::Invalid };
        let double: f64 = text.parse().ok().filter(|_| radix == 10).ok_or_else(invalid)?;
        let meant = Constant::meant_by(double);
        // Text can have more digits than its double remembers.
        Ok(Self::constant(match enclose_decimal(text) {
            Some(bounds) if double.is_finite() && meant.bounds.hull(bounds) != meant.bounds => {
                Constant::computed(bounds, true, double)
            }
            _ => meant,
        }))
    }
}
