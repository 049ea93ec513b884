//! An interval as one string in every serde format. Stored data depends on this: it must not change.
//!
//! Numbers would not do. JSON has no infinity, and its readers round to nearest or worse, which may
//! move a bound inward.

use crate::{Decorated, Interval, ParseError};
use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::{Serialize, Serializer};
use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

struct LiteralVisitor<T>(PhantomData<T>);

impl<T: FromStr<Err = ParseError>> Visitor<'_> for LiteralVisitor<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an interval in a string, such as \"[0.1, 0.3]\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(|error| E::custom(format_args!("invalid interval: {error}")))
    }
}

macro_rules! as_literal {
    ($($(#[$doc:meta])* $Type:ty;)*) => {$(
        $(#[$doc])*
        impl Serialize for $Type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&format!("{self:x}"))
            }
        }

        /// From a string, as by `FromStr`. Numbers are refused, since the format has already rounded them.
        impl<'de> Deserialize<'de> for $Type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                deserializer.deserialize_str(LiteralVisitor(PhantomData))
            }
        }
    )*};
}

as_literal! {
    /// As the string that `{:x}` prints, which is exact.
    ///
    /// ```
    /// # use interval_core::Interval;
    /// let x = Interval::new(1.5, f64::INFINITY);
    /// assert_eq!(serde_json::to_string(&x)?, r#""[0x1.8p+0, inf]""#);
    /// assert_eq!(serde_json::from_str::<Interval>(r#""[1.5, inf]""#)?, x);
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    Interval;

    /// As the string that `{:x}` prints, such as `"[0x1p+0, 0x1p+1]_com"` or `"[nai]"`.
    Decorated;
}
